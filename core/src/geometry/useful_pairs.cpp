#include "geometry/useful_pairs.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "geometry/tree_view.hpp"

namespace linkcover {
namespace {

constexpr Index kPairsPerPoint = 24;
// Where few points are crowded, listing all their pairs is cheaper than treating them apart.
constexpr std::size_t kSparePairs = 20'000;

/// One walk through the tree for the pairs that some points of one leaf own.
template <class Norm>
class PairSearch {
 public:
  PairSearch(TreeView<Norm> view, std::span<const double> phi, Monitor& monitor)
      : view_(view),
        tree_(view.tree),
        phi_(phi.begin(), phi.end()),
        nodePhi_(tree_.largestInNodes(phi)),
        monitor_(monitor) {
    phi_.push_back(0);  // for the lane past the last point
  }

  /// Appends the pairs of the slots in `wanted`, and returns those with more than `limit`.
  Slots run(Index leaf, Slots wanted, Index limit, std::vector<Pair>& pairs) {
    leaf_ = leaf;
    first_ = tree_.node(leaf).begin;
    active_ = wanted;
    limit_ = limit;
    owned_.fill(0);
    found_.clear();
    view_.descend(tree_.low(leaf), tree_.high(leaf), *this);
    for (const Pair& pair : found_) {
      if (((active_ >> (pair.first - first_)) & 1) != 0) pairs.push_back(pair);
    }
    return wanted & ~active_;
  }

  bool operator()(Index id, double power) {
    const KdTree::Node& node = tree_.node(id);
    const KdTree::Node& own = tree_.node(leaf_);
    if (active_ == 0 || (node.color == own.color && own.color != KdTree::kMixed)) return false;
    const double farthest = nodePhi_[leaf_] + smaller(nodePhi_[leaf_], nodePhi_[id]);
    if (power >= view_.norm.toPower(farthest)) return false;
    if (!node.isLeaf() && node.begin <= first_ && first_ < node.end) return true;
    monitor_.pulse(own.size() * tree_.dim());
    const Slots interested = active_ & slotsNear(id, own.size());
    if (interested == 0 || !node.isLeaf()) return interested != 0;
    forEachSlot(interested, [&](Index slot) { scan(slot, node); });
    return false;
  }

 private:
  [[nodiscard]] Slots slotsNear(Index id, Index count) const {
    const Lanes color = both(static_cast<double>(tree_.node(id).color));
    const Lanes theirs = both(nodePhi_[id]);
    return slotsWhere(count, [&](Index slot) {
      const Lanes phi = loadLanes(&phi_[first_ + slot]);
      const Lanes reach = view_.norm.toPower(phi + smaller(phi, theirs));
      return (view_.boxToPoints(id, first_ + slot) < reach) &
             (tree_.colorLanes(first_ + slot) != color);
    });
  }

  void scan(Index slot, const KdTree::Node& leaf) {
    const Index point = first_ + slot;
    const double* from = tree_.at(point);
    const Lanes color = both(tree_.color(point));
    const Lanes phi = both(phi_[point]);
    const Slots useful = slotsWhere(leaf.size(), [&](Index offset) {
      const Index other = leaf.begin + offset;
      const Lanes theirs = loadLanes(&phi_[other]);
      return (view_.toPoints(from, other) < view_.norm.toPower(phi + theirs)) &
             (tree_.colorLanes(other) != color) & (theirs <= phi) & (theirs > both(0));
    });
    forEachSlot(useful, [&](Index offset) {
      const Index other = leaf.begin + offset;
      if (other > point && phi_[other] == phi_[point]) return;
      found_.push_back({point, other});
      ++owned_[slot];
    });
    if (owned_[slot] > limit_) active_ &= ~(Slots{1} << slot);
  }

  TreeView<Norm> view_;
  const KdTree& tree_;
  std::vector<double> phi_;
  std::vector<double> nodePhi_;
  Monitor& monitor_;
  Index leaf_ = 0;
  Index first_ = 0;
  Slots active_ = 0;
  Index limit_ = 0;
  std::array<Index, KdTree::kLargestLeaf> owned_{};
  std::vector<Pair> found_;
};

struct LeafSlots {
  Index leaf;
  Slots slots;
};

// Lists the pairs of all crowded points if they fit in `spare`, and otherwise of none.
template <class Search>
bool listCrowded(Search& search, const std::vector<LeafSlots>& crowded, std::size_t spare,
                 std::vector<Pair>& pairs) {
  const std::size_t listed = pairs.size();
  for (const auto& [leaf, slots] : crowded) {
    const auto limit = static_cast<Index>(spare / std::popcount(slots));
    if (search.run(leaf, slots, limit, pairs) != 0 || pairs.size() > listed + spare) {
      pairs.resize(listed);
      return false;
    }
  }
  return true;
}

}  // namespace

UsefulPairs findUsefulPairs(const KdTree& tree, std::span<const double> phi, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "pairs", 0.3);
  UsefulPairs useful;
  useful.pairs.reserve(2 * std::size_t{tree.size()});
  withNorm(tree.metric(), [&]<class Norm>(const Norm& norm) {
    PairSearch<Norm> search({tree, norm}, phi, monitor);
    std::vector<LeafSlots> crowded;
    for (const Index leaf : tree.leaves()) {
      const KdTree::Node& node = tree.node(leaf);
      stage.reach(static_cast<double>(node.begin) / tree.size());
      Slots wanted = 0;
      for (Index slot = 0; slot < node.size(); ++slot) {
        wanted |= static_cast<Slots>(phi[node.begin + slot] > 0) << slot;
      }
      const Slots overflowed = search.run(leaf, wanted, kPairsPerPoint, useful.pairs);
      if (overflowed != 0) crowded.push_back({leaf, overflowed});
    }
    if (listCrowded(search, crowded, kSparePairs + tree.size(), useful.pairs)) return;
    for (const LeafSlots& some : crowded) {
      const Index first = tree.node(some.leaf).begin;
      forEachSlot(some.slots, [&](Index slot) { useful.crowded.push_back(first + slot); });
    }
  });
  return useful;
}

}  // namespace linkcover
