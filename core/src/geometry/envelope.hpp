#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/batch_shape.hpp"
#include "geometry/kd_tree.hpp"

namespace linkcover {

/// Answers a `Query` by a tree. Over each node it keeps a constant and a linear function that
/// lie above the values. Where links are long the values rise nearly as fast as the cost, and only
/// the linear bound prunes. Targets are in the tree's numbering.
class Envelope {
 public:
  explicit Envelope(const KdTree& tree) : tree_(tree) {}

  /// Zeros, with the spare room that saves `fit` a copy.
  static std::vector<double> roomForValues(Index size) {
    std::vector<double> values(size + 1);
    values.pop_back();
    return values;
  }

  /// Writes a mean of the cost's gradients as a point moves away from its partners.
  using SlopeAt = std::function<void(Index point, double* slope)>;

  /// Slopes are optional. Poor ones cost time, never correctness.
  void fit(std::vector<double> values, const SlopeAt& slopeAt = {});
  /// Gives points, which come in rising order, their entries of `values`. None may be higher than
  /// what was fitted. With no `values` it hides them from all answers, also from within a search.
  void setValues(std::span<const Index> points, std::span<const double> values);

  [[nodiscard]] std::span<const double> values() const { return {values_.data(), tree_.size()}; }

  /// The instructions that a tree spends on the distance to one point.
  static double distanceWork(std::size_t dim) { return 2 * static_cast<double>(dim + 2); }
  /// Returns the work done, in arithmetic instructions.
  double search(Batch& batch, Query& query);

 private:
  template <class Norm>
  class Walk;

  // The linear bound is a difference of terms as large as the boxes, and gives up this share of
  // them.
  static constexpr double kRounding = 2e-15;

  /// No value in a node is above `top`, nor above `offset` + slope . (point - centre).
  struct DualBound {
    double top = 0;
    double offset = kInfinity;
    double girth = 0;  ///< the sum of the box's half-widths
  };

  [[nodiscard]] const double* slope(Index id) const { return &slopes_[id * tree_.dim()]; }
  [[nodiscard]] bool suitsOnePlane(const BatchShape& shape, double slack) const;
  double planeUnder(Index id, const double* source, double apart, double* gradient) const;
  [[nodiscard]] double topOf(const KdTree::Node& node) const;
  /// Returns the end of the point's leaf.
  Index refitTopsAbove(Index point);
  void fitSlope(Index id, const SlopeAt& slopeAt);
  void fitOffset(Index id);

  const KdTree& tree_;
  std::vector<double> values_;  // with one more, for the lane past the last point
  std::vector<DualBound> dualBounds_;
  std::vector<double> slopes_;
  std::vector<double> scratch_;  // one row, and the room of a `BatchShape`
};

}  // namespace linkcover
