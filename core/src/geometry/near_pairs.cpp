#include "geometry/near_pairs.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "geometry/search.hpp"

namespace linkcover {
namespace {

class NearestFew final : public Query {
 public:
  NearestFew(Index points, Index wanted)
      : near{{}, std::vector<double>(points), std::vector<double>(points)},
        wanted_(wanted),
        lists_(std::size_t{points} * wanted, kNone),
        costs_(Batch::kSize * wanted) {}

  /// Nearest first, and filled up with `kNone`.
  [[nodiscard]] std::span<const Index> listOf(Index point) const {
    return {&lists_[std::size_t{point} * wanted_], wanted_};
  }

  NearPairs near;

 private:
  double begin(Index slot, Index source) override {
    sources_[slot] = source;
    std::fill_n(&costs_[slot * wanted_], wanted_, kInfinity);
    return kInfinity;
  }

  double offer(Index slot, Index target, double cost) override {
    Index* list = &lists_[std::size_t{sources_[slot]} * wanted_];
    double* costs = &costs_[slot * wanted_];
    Index place = wanted_ - 1;
    for (; place > 0 && costs[place - 1] > cost; --place) {
      costs[place] = costs[place - 1];
      list[place] = list[place - 1];
    }
    costs[place] = cost;
    list[place] = target;
    return costs[wanted_ - 1];
  }

  void end(Index slot, double /*floor*/) override {
    near.leastCost[sources_[slot]] = costs_[slot * wanted_];
    near.listedBelow[sources_[slot]] = costs_[(slot + 1) * wanted_ - 1];
  }

  Index wanted_;
  std::vector<Index> lists_;
  std::vector<double> costs_;  // of the current batch's lists
  std::array<Index, Batch::kSize> sources_{};
};

}  // namespace

NearPairs findNearPairs(const KdTree& tree, Index wanted, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "pairs", 0.2);
  NearestFew nearest(tree.size(), wanted);
  Search search(tree, tree.points(), monitor);
  search.fit(std::vector<double>(tree.size()));
  for (const Index leaf : tree.leaves()) {
    const KdTree::Node& node = tree.node(leaf);
    std::array<Index, Batch::kSize> sources{};
    std::iota(sources.begin(), sources.end(), node.begin);
    search.run({sources.data(), node.size()}, 0, nearest);
    stage.reach(static_cast<double>(node.begin) / tree.size());
  }
  NearPairs near = std::move(nearest.near);
  near.pairs.reserve(std::size_t{tree.size()} * wanted * 2 / 3);
  for (Index point = 0; point < tree.size(); ++point) {
    for (const Index other : nearest.listOf(point)) {
      if (other == kNone) break;
      const std::span<const Index> theirs = nearest.listOf(other);
      if (other > point || std::find(theirs.begin(), theirs.end(), point) == theirs.end())
        near.pairs.push_back({point, other});
    }
    monitor.pulse(2 * wanted);
  }
  return near;
}

}  // namespace linkcover
