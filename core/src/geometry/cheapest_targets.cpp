#include "geometry/cheapest_targets.hpp"

#include <array>

#include "geometry/tree_view.hpp"

namespace linkcover {
namespace {

// In steps of the monitor, for each axis.
constexpr std::size_t kStepsForANode = 2;
constexpr std::size_t kPointsInAStep = 4;

}  // namespace

template <class Norm>
class CheapestTargets::Walk {
 public:
  Walk(CheapestTargets& owner, Norm norm, const double* source, Index wanted, double limit)
      : owner_(owner),
        view_{owner.tree_, norm},
        cost_(owner.tree_.cost()),
        source_(source),
        best_(owner.found_.data()),
        wanted_(wanted),
        limit_(limit) {}

  /// Returns how many it found.
  Index run() {
    visit(0);
    owner_.monitor_.pulse((kStepsForANode * nodes_ + points_ / kPointsInAStep) * view_.norm.dim());
    return count_;
  }

 private:
  void visit(Index id) {
    const KdTree::Node& node = view_.tree.node(id);
    double* const tops = owner_.tops_.data();
    ++nodes_;
    if (node.isLeaf()) {
      tops[id] = scan(node);
      return;
    }
    const Lanes powers = view_.toChildren(source_, source_, node.left);
    const auto nearer = static_cast<Index>(powers[1] < powers[0]);
    const auto mayHoldBetter = [&](Index child) {
      return ((bitsOf(mayBeat(powers, loadLanes(tops + node.left))) >> child) & 1) != 0;
    };
    if (mayHoldBetter(nearer)) visit(node.left + nearer);
    if (mayHoldBetter(1 - nearer)) visit(node.left + 1 - nearer);
    tops[id] = larger(tops[node.left], tops[node.left + 1]);
  }

  // `<=`, because the power of a tiny room may round to 0.
  [[nodiscard]] LaneMask mayBeat(Lanes powers, Lanes values) const {
    const Lanes room = both(limit_) + values;
    return (powers <= smaller(view_.powersCosting(room), both(cost_.reachPower()))) &
           (room > both(0));
  }

  // Returns the leaf's highest value.
  double scan(const KdTree::Node& leaf) {
    const TreeView<Norm> view = view_;
    const Index first = leaf.begin;
    const double* values = &owner_.values_[leaf.begin];
    std::array<double, KdTree::kLargestLeaf> powers;
    Lanes top = both(values[leaf.size() - 1]);
    const Slots near = slotsWhere(leaf.size(), [&](Index slot) {
      const Lanes power = view.toPoints(source_, view.rowsFrom(first + slot));
      storeLanes(&powers[slot], power);
      if (slot + 1 < leaf.size()) top = larger(top, loadLanes(values + slot));
      return mayBeat(power, loadLanes(values + slot));
    });
    forEachSlot(near, [&](Index slot) {
      const double cost = view_.costOfPower(powers[slot]);
      if (cost - values[slot] < limit_) insert({cost - values[slot], cost, leaf.begin + slot});
    });
    points_ += leaf.size();
    return mostOf(top)[0];
  }

  void insert(const Found& found) {
    Index place = count_ < wanted_ ? count_++ : wanted_ - 1;
    for (; place > 0 && best_[place - 1].reduced > found.reduced; --place, ++points_)
      best_[place] = best_[place - 1];
    best_[place] = found;
    if (count_ == wanted_) limit_ = best_[wanted_ - 1].reduced;
  }

  CheapestTargets& owner_;
  TreeView<Norm> view_;
  const Cost& cost_;
  const double* source_;
  Found* best_;
  Index wanted_;
  Index count_ = 0;
  double limit_;
  std::size_t nodes_ = 0;
  std::size_t points_ = 0;
};

CheapestTargets::CheapestTargets(const KdTree& targets, std::span<const double> values,
                                 Monitor& monitor)
    : tree_(targets), values_(values), monitor_(monitor), tops_(targets.largestInNodes(values)) {}

std::span<const CheapestTargets::Found> CheapestTargets::find(const double* source, Index wanted,
                                                              double limit) {
  if (found_.size() < wanted) found_.resize(wanted);
  const Index count = withNorm(tree_.norm(), [&]<class Norm>(const Norm& norm) {
    return Walk<Norm>(*this, norm, source, wanted, limit).run();
  });
  return {found_.data(), count};
}

}  // namespace linkcover
