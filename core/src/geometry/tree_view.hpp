#pragma once

#include <type_traits>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// Distances within a tree under one norm type, as powers (see `LpNorm`).
template <class Norm>
struct TreeView {
  const KdTree& tree;
  Norm norm;
  const double* rows = tree.at(0);

  struct TwoRows {
    const double* first;
    const double* second;
  };

  [[nodiscard]] TwoRows rowsOf(Pair points) const {
    return {row(points.first), row(points.second)};
  }
  /// A point and the next. Past the last one are some other numbers.
  [[nodiscard]] TwoRows rowsFrom(Index point) const {
    return {row(point), row(point) + norm.dim()};
  }
  [[nodiscard]] const double* row(Index point) const { return rows + point * norm.dim(); }

  [[nodiscard]] Lanes toPoints(const double* from, TwoRows points) const {
    return powersAt(points, [&](Lanes at, auto alongside) { return at - alongside(from); });
  }

  [[nodiscard]] Lanes boxToPoints(Index id, TwoRows points) const {
    const double* low = tree.low(id);
    const double* high = tree.high(id);
    return powersAt(points, [&](Lanes at, auto alongside) {
      return at - smaller(larger(at, alongside(low)), alongside(high));
    });
  }

  /// The powers of one vector for each of two points. `offset(at, alongside)` gives it for the
  /// coordinates `at`; `alongside(row)` reads the same axes of another row.
  template <class Offset>
  [[nodiscard]] Lanes powersAt(TwoRows points, Offset offset) const {
    const std::size_t dim = norm.dim();
    const auto onOneAxis = [&](std::size_t axis) {
      return offset(Lanes{points.first[axis], points.second[axis]},
                    [axis](const double* row) { return both(row[axis]); });
    };
    if constexpr (std::is_same_v<Norm, Euclidean<0>>) {
      // Long rows are read faster two axes at a time.
      Lanes firstSum = both(0);
      Lanes secondSum = both(0);
      for (std::size_t axis = 0; axis + 1 < dim; axis += 2) {
        const auto alongside = [axis](const double* row) { return loadLanes(row + axis); };
        firstSum += norm.toPower(offset(alongside(points.first), alongside));
        secondSum += norm.toPower(offset(alongside(points.second), alongside));
      }
      const Lanes sums = Lanes{firstSum[0], secondSum[0]} + Lanes{firstSum[1], secondSum[1]};
      return dim % 2 == 0 ? sums : sums + norm.toPower(onOneAxis(dim - 1));
    } else {
      return norm.powerOf(onOneAxis);
    }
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

  /// No pair that costs less has a larger power. A chord is no longer than its great circle.
  [[nodiscard]] Lanes powersCosting(Lanes cost) const {
    if (!tree.cost().isSquared()) return norm.toPower(cost);
    constexpr bool kPowersAreSquares =
        !std::is_same_v<Norm, LpNorm> && !std::is_same_v<Norm, Cornered>;
    return kPowersAreSquares ? cost : norm.toPower(squareRoot(cost));
  }

  /// `Cost::ofPower`, for a pair that is known to be within reach.
  [[nodiscard]] double costOfPower(double power) const {
    if constexpr (std::is_same_v<Norm, LpNorm>) return tree.cost().ofPower(power);
    return tree.cost().isSquared() ? power : tree.cost().of(norm.toLength(power));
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
