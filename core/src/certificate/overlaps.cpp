#include "certificate/overlaps.hpp"

#include <algorithm>

#include "certificate/set_forest.hpp"
#include "geometry/envelope.hpp"

namespace linkcover {
namespace {

// For each point, the mean direction away from its partners.
std::vector<double> slopesAlong(const KdTree& tree, std::span<const Link> links, Monitor& monitor) {
  const std::size_t dim = tree.dim();
  std::vector<double> slopes(tree.size() * dim);
  std::vector<Count> degree(tree.size());
  std::vector<double> direction(dim);
  for (const Link& link : links) {
    tree.metric().gradientAlong(tree.at(link.first), tree.at(link.second), direction.data());
    for (std::size_t axis = 0; axis < dim; ++axis) {
      slopes[link.second * dim + axis] += direction[axis];
      slopes[link.first * dim + axis] -= direction[axis];
    }
    ++degree[link.first];
    ++degree[link.second];
    monitor.pulse(8 * dim);
  }
  for (Index point = 0; point < tree.size(); ++point) {
    const double partners = larger(degree[point], 1);
    for (std::size_t axis = 0; axis < dim; ++axis) slopes[point * dim + axis] /= partners;
  }
  return slopes;
}

/// Searches from one leaf at a time, among the leaves up to it.
class OverlapSearch final : private Envelope::Visitor {
 public:
  OverlapSearch(const KdTree& tree, const Certificate& certificate, std::span<const Link> links,
                double tolerance, OverlapSink& sink, Monitor& monitor)
      : tree_(tree),
        certificate_(certificate),
        sets_(certificate),
        envelope_(tree, monitor),
        tolerance_(tolerance),
        shrink_(1 / (1 + 0.9 * tolerance)),
        sink_(sink),
        monitor_(monitor),
        commonSet_(tree.nodeCount()),
        interested_(tree.nodeCount()) {
    // Shrinking by most of the tolerance lets the bounds prune pairs that are exactly tight.
    std::vector<double> potentials(tree.size());
    for (Index point = 0; point < tree.size(); ++point) {
      potentials[point] = shrink_ * sets_.potential(point);
    }
    envelope_.fit(potentials, slopesAlong(tree, links, monitor));
    for (Index id = tree.nodeCount(); id-- > 0;) commonSet_[id] = findCommonSet(tree.node(id));
  }

  /// Returns false if the sink asked to stop.
  bool run(Index leaf) {
    leaf_ = leaf;
    active_ = (Slots{1} << tree_.node(leaf).size()) - 1;
    cutoff = 0;
    screensNodes = true;
    envelope_.search(envelope_.nodeProbe(leaf), *this);
    return !stopped_;
  }

 private:
  [[nodiscard]] std::int32_t findCommonSet(const KdTree::Node& node) const {
    if (!node.isLeaf()) return sets_.common(commonSet_[node.left], commonSet_[node.left + 1]);
    std::int32_t set = certificate_.setOf[node.begin];
    for (Index point = node.begin + 1; point < node.end && set >= 0; ++point) {
      set = sets_.common(set, certificate_.setOf[point]);
    }
    return set;
  }

  bool admits(Index id, double bound) override {
    const KdTree::Node& node = tree_.node(id);
    const KdTree::Node& own = tree_.node(leaf_);
    if (active_ == 0 || node.begin > own.begin) return false;
    // The potentials count a set around both points twice.
    shared_ = shrink_ * sets_.around(sets_.common(commonSet_[leaf_], commonSet_[id]));
    if (bound + shared_ >= cutoff) return false;
    const Slots inherited = id == 0 ? active_ : active_ & interested_[node.parent];
    const bool holdsOwn = node.end > own.begin;
    interested_[id] = holdsOwn ? inherited : envelope_.slotsReaching(own, inherited, id);
    return interested_[id] != 0;
  }

  void scan(Index id) override {
    const KdTree::Node& node = tree_.node(id);
    forEachSlot(interested_[id], [&](Index slot) {
      monitor_.pulse(node.size() * tree_.dim());
      const Index point = tree_.node(leaf_).begin + slot;
      const Slots near = envelope_.netsBelow(point, node, envelope_.values()[point] - shared_);
      forEachSlot(near, [&](Index offset) { check(slot, point, node.begin + offset); });
    });
  }

  void check(Index slot, Index point, Index other) {
    if (other >= point || ((active_ >> slot) & 1) == 0) return;
    const double distance = tree_.distance(point, other);
    const double reach = sets_.reach(point, other);
    if (reach <= distance * (1 + tolerance_)) return;
    const OverlapSink::Next next = sink_.overlap(point, other, reach, distance);
    if (next == OverlapSink::Next::Continue) return;
    stopped_ = next == OverlapSink::Next::Stop;
    active_ = stopped_ ? 0 : active_ & ~(Slots{1} << slot);
  }

  const KdTree& tree_;
  const Certificate& certificate_;
  SetForest sets_;
  Envelope envelope_;
  double tolerance_;
  double shrink_;
  OverlapSink& sink_;
  Monitor& monitor_;
  std::vector<std::int32_t> commonSet_;  // the innermost set around all of a node
  std::vector<Slots> interested_;        // the points of the leaf that may reach into a node
  Index leaf_ = 0;
  double shared_ = 0;  // the sets around both the leaf and the node last admitted
  Slots active_ = 0;
  bool stopped_ = false;
};

}  // namespace

void findOverlaps(const KdTree& tree, const Certificate& certificate, std::span<const Link> links,
                  double tolerance, OverlapSink& sink, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "overlaps", 0.7);
  OverlapSearch search(tree, certificate, links, tolerance, sink, monitor);
  for (const Index leaf : tree.leaves()) {
    stage.reach(static_cast<double>(tree.node(leaf).begin) / tree.size());
    if (!search.run(leaf)) return;
  }
}

}  // namespace linkcover
