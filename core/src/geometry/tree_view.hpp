#pragma once

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// Distances within a tree under one norm type, as powers (see `Metric`).
template <class Norm>
struct TreeView {
  const KdTree& tree;
  Norm norm;

  /// From `from` to the points `slot` and `slot + 1` of a leaf.
  [[nodiscard]] Lanes toPoints(const double* from, LeafLanes leaf, Index slot) const {
    return norm.powerOf([&](std::size_t axis) {
      return leaf.coordinates(norm.dim(), axis, slot) - both(from[axis]);
    });
  }

  /// From the box of node `id` to the points `slot` and `slot + 1` of a leaf.
  [[nodiscard]] Lanes boxToPoints(Index id, LeafLanes leaf, Index slot) const {
    const double* low = tree.low(id);
    const double* high = tree.high(id);
    return norm.powerOf([&](std::size_t axis) {
      const Lanes at = leaf.coordinates(norm.dim(), axis, slot);
      return at - smaller(larger(at, both(low[axis])), both(high[axis]));
    });
  }

  /// From the box between `low` and `high` to the boxes of the nodes `left` and `left + 1`.
  [[nodiscard]] Lanes toChildren(const double* low, const double* high, Index left) const {
    const std::size_t dim = norm.dim();
    const double* boxes = tree.low(left);
    return norm.powerOf([&](std::size_t axis) {
      const Lanes above = Lanes{boxes[axis], boxes[2 * dim + axis]} - both(high[axis]);
      const Lanes below = both(low[axis]) - Lanes{boxes[dim + axis], boxes[3 * dim + axis]};
      return larger(larger(above, below), both(0));
    });
  }

  /// Walks down from node `id`, the child nearer to the box first. It goes below a node only if
  /// `enter(node, power of its distance)` agrees; for a leaf, `enter` does the work.
  template <class Enter>
  void descend(const double* low, const double* high, Enter& enter, Index id = 0,
               double power = 0) const {
    while (enter(id, power) && !tree.node(id).isLeaf()) {
      const Index left = tree.node(id).left;
      const Lanes powers = toChildren(low, high, left);
      const auto nearer = static_cast<Index>(powers[1] < powers[0]);
      descend(low, high, enter, left + nearer, smaller(powers[0], powers[1]));
      id = left + 1 - nearer;
      power = larger(powers[0], powers[1]);
    }
  }
};

}  // namespace linkcover
