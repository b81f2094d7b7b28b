#include "flow/auction/global_update.hpp"

#include "base/heap.hpp"

namespace linkcover {
namespace {

constexpr std::size_t kStepsForANode = 16;

/// Dijkstra's search, backwards from all exits. A node's distance is how far its radius may move.
class GlobalUpdate {
 public:
  GlobalUpdate(Market& market, Index side)
      : market_(market), side_(side), distances_(market.size()) {}

  void run(std::span<const Index> hungry) {
    for (const Index node : hungry) {
      if (market_.hunger(node) == 0) continue;
      ++hungryLeft_;
      farthest_ = std::max(farthest_, roomOf(node));
    }
    inChunks(0, market_.size(), [&](Index node) {
      distances_[node] = farthest_;
      reach(node, roomOf(node));
    });
    inChunks(0, market_.size(), [&](Index) { scanNext(); });
    inChunks(0, market_.size(), [&](Index node) {
      const Ticks move = std::min(distances_[node], farthest_);
      market_.radii[node] += market_.sideOf(node) == side_ ? move : -move;
    });
  }

 private:
  struct OpenNode {
    Ticks key;
    Index node;
  };

  // How far a node's own demand lets its radius move.
  [[nodiscard]] Ticks roomOf(Index id) const {
    const Market::Node& node = market_.nodes[id];
    const Ticks radius = market_.radii[id];
    if (market_.sideOf(id) == side_) {
      const bool stopsAtZero = node.extra > 0 || (node.extra == 0 && radius < node.zero);
      return (stopsAtZero ? node.zero : node.top) - radius;
    }
    if (node.extra < 0) return 0;
    return std::max(radius - (node.extra < node.spare ? node.zero : kLowestRadius), 0);
  }

  void reach(Index node, std::int64_t distance) {
    if (distance >= distances_[node]) return;
    distances_[node] = static_cast<Ticks>(distance);
    open_.push({distances_[node], node});
  }

  void scanNext() {
    while (hungryLeft_ > 0 && !open_.empty()) {
      const auto [distance, node] = open_.pop();
      if (distance == distances_[node]) return scan(node);
    }
  }

  void scan(Index node) {
    const std::int64_t distance = distances_[node];
    if (market_.sideOf(node) == side_) {
      if (market_.hunger(node) > 0 && --hungryLeft_ == 0) farthest_ = distances_[node];
      market_.forEachHold(node, [&](Index partner, Index) { reach(partner, distance); });
    } else {
      for (const ArcLists::Arc arc : market_.arcs[node])
        reach(arc.node, distance + market_.slackOf(node, arc));
    }
    market_.monitor.pulse(kStepsForANode);
  }

  Market& market_;
  Index side_;
  std::vector<Ticks> distances_;
  MinHeap<OpenNode> open_;
  Index hungryLeft_ = 0;
  Ticks farthest_ = 0;  // no hungry node has to go further
};

}  // namespace

void updateGlobally(Market& market, Index side, std::span<const Index> hungry) {
  GlobalUpdate(market, side).run(hungry);
}

}  // namespace linkcover
