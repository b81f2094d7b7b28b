#include "geometry/useful_pairs.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <utility>

#include "geometry/tree_view.hpp"

namespace linkcover {
namespace {

// A point that owns more pairs than this is crowded. In some leaves a point owns all that it has.
constexpr Index kPairsPerPoint = 48;
constexpr Slots kAllSlots = (Slots{1} << KdTree::kLargestLeaf) - 1;
// About a thousand points tell a share to a few per cent.
constexpr std::size_t kSampledLeaves = 32;
// A partial list must leave so few points crowded that the spare pairs hold all theirs.
constexpr double kMostCrowdedShare = 0.012;
// No pair is nearer than half of phi + phi.
constexpr std::array kReaches{1.0, 0.85, 0.76, 0.7, 0.65, 0.61, 0.58, 0.56, 0.54, 0.53, 0.52};
// In high dimensions a box is much nearer than its points, so a partial list, which may miss some
// pairs, opens only the boxes within this share of its reach.
constexpr double kBoxReach = 0.65;
// Where few points are crowded, listing all their pairs is cheaper than treating them apart.
constexpr std::size_t kSparePairs = 20'000;

// For each node, the least `nodePhi` above 0 of the leaves under it, or infinity.
std::vector<double> leastOfLeaves(const KdTree& tree, std::vector<double> nodePhi) {
  tree.fromTheLeaves([&](Index id) {
    const KdTree::Node& node = tree.node(id);
    if (!node.isLeaf()) nodePhi[id] = smaller(nodePhi[node.left], nodePhi[node.left + 1]);
    if (nodePhi[id] == 0) nodePhi[id] = kInfinity;
  });
  return nodePhi;
}

// A point whose phi is 0 has no pairs; as NaN it fails every test.
std::vector<double> withZerosVoided(std::span<const double> phi) {
  std::vector<double> voided(phi.size() + 1);
  inChunks(0, phi.size(), [&](Index point) {
    voided[point] = phi[point] > 0 ? phi[point] : std::numeric_limits<double>::quiet_NaN();
  });
  return voided;
}

/// Finds the pairs that some points of one leaf own.
class PairFinder {
 public:
  virtual ~PairFinder() = default;
  /// Sets the share of phi + phi that a pair's distance must stay below.
  virtual void setReach(double share) = 0;
  [[nodiscard]] virtual Slots slotsWithPairs(Index leaf) const = 0;
  /// Appends the pairs of the slots in `wanted`, and returns those with more than `limit`.
  virtual Slots run(Index leaf, Slots wanted, Index limit, std::vector<Pair>& pairs) = 0;
};

/// By one walk through the tree.
template <class Norm>
class PairSearch final : public PairFinder {
 public:
  /// `phi` is in distances. `costPhi` is the same in costs, or empty if that changes nothing.
  PairSearch(TreeView<Norm> view, std::span<const double> phi, std::span<const double> costPhi,
             Monitor& monitor)
      : view_(view),
        tree_(view.tree),
        costPhi_(costPhi),
        nodePhi_(tree_.largestInNodes(phi)),
        phi_(withZerosVoided(phi)),
        leastPhi_(leastOfLeaves(tree_, nodePhi_)),
        interested_(tree_.nodeCount()),
        monitor_(monitor) {}

  void setReach(double share) override {
    share_ = view_.norm.toPower(share);
    boxShare_ = share < 1 ? view_.norm.toPower(kBoxReach * share) : 1;
  }

  [[nodiscard]] Slots slotsWithPairs(Index leaf) const override {
    const KdTree::Node& node = tree_.node(leaf);
    return slotsWhere(node.size(),
                      [&](Index slot) { return loadLanes(&phi_[node.begin + slot]) > both(0); });
  }

  Slots run(Index leaf, Slots wanted, Index limit, std::vector<Pair>& pairs) override {
    leaf_ = leaf;
    first_ = tree_.node(leaf).begin;
    wanted &= slotsWithPairs(leaf);
    active_ = wanted;
    limit_ = limit;
    owned_.fill(0);
    found_ = &pairs;
    const auto listed = static_cast<std::ptrdiff_t>(pairs.size());
    view_.descend(tree_.low(leaf), tree_.high(leaf), *this);
    const auto isCrowded = [&](Pair pair) { return ((active_ >> (pair.first - first_)) & 1) == 0; };
    if (active_ != wanted)
      pairs.erase(std::remove_if(pairs.begin() + listed, pairs.end(), isCrowded), pairs.end());
    return wanted & ~active_;
  }

  bool operator()(Index id, double power) {
    const KdTree::Node& node = tree_.node(id);
    const KdTree::Node& own = tree_.node(leaf_);
    if (active_ == 0 || (node.color == own.color && own.color != KdTree::kMixed)) return false;
    const double ownPhi = nodePhi_[leaf_];
    const double theirPhi = smaller(ownPhi, nodePhi_[id]);
    if (power >= boxShare_ * view_.norm.toPower(ownPhi + theirPhi)) return false;
    if (leastPhi_[id] > ownPhi || (leastPhi_[id] == ownPhi && node.begin > first_)) return false;
    const Slots inherited = id == 0 ? active_ : active_ & interested_[node.parent];
    // Nearly all points reach into a large node that touches their own leaf.
    const bool surrounds = power == 0 && node.size() > 2 * KdTree::kLargestLeaf;
    monitor_.pulse(own.size() * tree_.dim());
    const Slots interested = surrounds ? inherited : slotsNear(id, theirPhi, inherited);
    interested_[id] = interested;
    if (interested == 0 || !node.isLeaf()) return interested != 0;
    forSlotsInTwos(interested, [&](Index one, Index other) { scan({one, other}, node); });
    return false;
  }

 private:
  [[nodiscard]] Slots slotsNear(Index id, double theirPhi, Slots among) const {
    const Lanes color = both(static_cast<double>(tree_.node(id).color));
    return slotsAmong(among, [&](Index slot) {
      const Lanes phi = loadLanes(&phi_[first_ + slot]);
      const Lanes reach = both(boxShare_) * view_.norm.toPower(phi + both(theirPhi));
      return (view_.boxToPoints(id, view_.rowsFrom(first_ + slot)) < reach) &
             (tree_.colorsFrom(first_ + slot) != color);
    });
  }

  void scan(Pair slots, const KdTree::Node& leaf) {
    const Pair points{first_ + slots.first, first_ + slots.second};
    const auto rows = view_.rowsOf(points);
    const Lanes phi{phi_[points.first], phi_[points.second]};
    const bool isOwn = leaf.begin == first_;
    auto [ofFirst, ofSecond] = slotsForBoth(isOwn ? slots.second : leaf.size(), [&](Index slot) {
      const Lanes theirs = both(phi_[leaf.begin + slot]);
      return view_.toPoints(view_.row(leaf.begin + slot), rows) <
             both(share_) * view_.norm.toPower(phi + theirs);
    });
    if (isOwn) ofFirst &= (Slots{1} << slots.first) - 1;
    // One loop for both is mispredicted half as often.
    const Slots near =
        ofFirst | (slots.first == slots.second ? 0 : ofSecond << KdTree::kLargestLeaf);
    forEachSlot(near, [&](Index bit) {
      take(bit < KdTree::kLargestLeaf ? slots.first : slots.second,
           leaf.begin + bit % KdTree::kLargestLeaf);
    });
  }

  void take(Index slot, Index other) {
    const Index point = first_ + slot;
    if (tree_.color(other) == tree_.color(point)) return;
    if (!costPhi_.empty() && tree_.costOf(point, other) >= costPhi_[point] + costPhi_[other])
      return;
    found_->push_back({point, other});
    if (++owned_[slot] > limit_) active_ &= ~(Slots{1} << slot);
  }

  TreeView<Norm> view_;
  const KdTree& tree_;
  std::span<const double> costPhi_;
  std::vector<double> nodePhi_;
  std::vector<double> phi_;        // with one more, for the lane past the last point
  std::vector<double> leastPhi_;   // see `leastOfLeaves`
  std::vector<Slots> interested_;  // the points that may have a pair in a node
  Monitor& monitor_;
  double share_ = 1;
  double boxShare_ = 1;
  Index leaf_ = 0;
  Index first_ = 0;
  Slots active_ = 0;
  Index limit_ = 0;
  std::array<Index, KdTree::kLargestLeaf> owned_{};
  std::vector<Pair>* found_ = nullptr;
};

struct LeafSlots {
  Index leaf;
  Slots slots;
};

// Lists the pairs of all crowded points if they fit in `spare`, and otherwise of none.
bool listCrowded(PairFinder& search, const std::vector<LeafSlots>& crowded, std::size_t spare,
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

// Of the points with a phi above 0, in a sample of the leaves; 0 if there are too few for one.
double crowdedShareAt(double reach, PairFinder& search, const KdTree& tree) {
  const std::size_t stride = tree.leaves().size() / kSampledLeaves;
  std::vector<Pair> pairs;
  search.setReach(reach);
  double crowded = 0;
  double points = 0;
  for (std::size_t place = stride / 2; stride > 0 && place < tree.leaves().size();
       place += stride) {
    const Index leaf = tree.leaves()[place];
    crowded += std::popcount(search.run(leaf, kAllSlots, kPairsPerPoint, pairs));
    points += std::popcount(search.slotsWithPairs(leaf));
  }
  return crowded / larger(points, 1);
}

// The longest reach at which a sample is not crowded. In high dimensions a little less reach means
// far fewer pairs. Where it does not, the answer is 1.
double chooseReach(PairFinder& search, const KdTree& tree) {
  for (const double reach : kReaches) {
    if (crowdedShareAt(reach, search, tree) <= kMostCrowdedShare) return reach;
  }
  return 1;
}

UsefulPairs listPairs(PairFinder& search, const KdTree& tree, double reach, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "pairs", 0.3);
  UsefulPairs useful;
  useful.isPartial = reach < 1;
  useful.pairs.reserve(2 * std::size_t{tree.size()});
  search.setReach(reach);
  std::vector<LeafSlots> crowded;
  for (const Index leaf : tree.leaves()) {
    stage.reach(static_cast<double>(tree.node(leaf).begin) / tree.size());
    const Slots overflowed = search.run(leaf, kAllSlots, kPairsPerPoint, useful.pairs);
    if (overflowed != 0) crowded.push_back({leaf, overflowed});
  }
  if (listCrowded(search, crowded, kSparePairs + tree.size(), useful.pairs)) return useful;
  for (const LeafSlots& some : crowded) {
    const Index first = tree.node(some.leaf).begin;
    forEachSlot(some.slots, [&](Index slot) { useful.crowded.push_back(first + slot); });
  }
  return useful;
}

}  // namespace

std::optional<UsefulPairs> findUsefulPairs(const KdTree& tree, std::span<const double> phi,
                                           bool mayBePartial, double mostCrowded,
                                           Monitor& monitor) {
  // A convex cost is superadditive, so a useful pair is useful in distances too.
  const bool isPlain = tree.cost().isDistance() && !tree.cost().hasReach();
  std::vector<double> distances(isPlain ? 0 : tree.size());
  for (Index point = 0; point < distances.size(); ++point)
    distances[point] = tree.cost().distanceOf(phi[point]);
  const auto search =
      withNorm(tree.norm(), [&]<class Norm>(const Norm& norm) -> std::unique_ptr<PairFinder> {
        return std::make_unique<PairSearch<Norm>>(TreeView<Norm>{tree, norm},
                                                  isPlain ? phi : distances,
                                                  isPlain ? distances : phi, monitor);
      });
  distances = std::vector<double>();
  for (double reach = mayBePartial ? chooseReach(*search, tree) : 1;; reach = 1) {
    if (reach == 1 && crowdedShareAt(1, *search, tree) > mostCrowded) return {};
    UsefulPairs useful = listPairs(*search, tree, reach, monitor);
    if (!useful.isPartial || useful.crowded.empty()) return useful;
  }
}

}  // namespace linkcover
