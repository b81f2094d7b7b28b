#pragma once

#include <cstdint>
#include <vector>

#include "base/chunks.hpp"
#include "base/monitor.hpp"
#include "problem/points.hpp"

namespace linkcover {

/// A k-d tree that holds its own copy of the points, renumbered so that each node is a range.
/// Its depth is logarithmic whatever the input. If there are just two colours, each gets a subtree,
/// so that neither loosens the bounds on the other.
class KdTree {
 public:
  static constexpr Index kLargestLeaf = 32;
  static constexpr std::int64_t kMixed = std::int64_t{1} << 32;

  struct Node {
    Index begin = 0;
    Index end = 0;
    Index left = 0;  ///< the right child follows it; both come after their parent; 0 in a leaf
    Index parent = kNone;
    std::int64_t color = kMixed;  ///< the one colour of all its points, if there is one

    [[nodiscard]] bool isLeaf() const { return left == 0; }
    [[nodiscard]] Index size() const { return end - begin; }
  };

  /// `points` must not be empty. Boxes come out thinner along axes of a larger weight, if given.
  KdTree(const Points& points, Monitor& monitor, Index leafSize = kLargestLeaf,
         std::span<const double> axisWeights = {});

  /// The points in the tree's numbering.
  [[nodiscard]] Points points() const {
    return {cost_, {coordinates_.data(), size() * dim()}, {colors_.data(), size()}};
  }
  [[nodiscard]] const Cost& cost() const { return cost_; }
  [[nodiscard]] const LpNorm& norm() const { return cost_.norm(); }
  [[nodiscard]] Index size() const { return static_cast<Index>(original_.size()); }
  [[nodiscard]] std::size_t dim() const { return norm().dim(); }
  [[nodiscard]] const double* at(Index point) const { return &coordinates_[point * dim()]; }
  [[nodiscard]] std::int32_t color(Index point) const { return colors_[point]; }
  /// Of a point and the next.
  [[nodiscard]] Lanes colorsFrom(Index point) const { return loadLanes(&colors_[point]); }
  [[nodiscard]] double distance(Index from, Index to) const {
    return norm().distance(at(from), at(to));
  }
  [[nodiscard]] double costOf(Index from, Index to) const {
    return cost_.between(at(from), at(to));
  }
  /// The number that a point had before the tree renumbered it.
  [[nodiscard]] Index original(Index point) const { return original_[point]; }
  [[nodiscard]] std::span<const Index> originals() const { return original_; }

  [[nodiscard]] Index nodeCount() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] const Node& node(Index id) const { return nodes_[id]; }
  [[nodiscard]] const double* low(Index id) const { return &boxes_[2 * dim() * id]; }
  [[nodiscard]] const double* high(Index id) const { return low(id) + dim(); }
  /// The leaves, in the order of their points.
  [[nodiscard]] const std::vector<Index>& leaves() const { return leaves_; }

  /// Calls `visit(id)` for each node, after its children.
  template <class Visit>
  void fromTheLeaves(Visit visit) const {
    inChunks(0, nodeCount(), [&](Index done) { visit(nodeCount() - 1 - done); });
  }

  /// Rows of `width` numbers for each point, from the original numbering to the tree's.
  [[nodiscard]] std::vector<double> renumbered(std::span<const double> rows,
                                               std::size_t width = 1) const;
  /// The inverse of `original`.
  [[nodiscard]] std::vector<Index> numbering() const;
  /// The largest of `values` in each node.
  [[nodiscard]] std::vector<double> largestInNodes(std::span<const double> values) const;

 private:
  template <std::size_t kDim>
  class Builder;

  /// With `byColor`, the first point's colour goes to the front. Returns the end of that part.
  Index takePoints(const Points& points, bool byColor);
  void colorNodes();

  Cost cost_;
  // Both have one point more, for the lane past the last.
  std::vector<double> coordinates_;
  std::vector<std::int32_t> colors_;
  std::vector<Index> original_;
  std::vector<Node> nodes_;
  std::vector<double> boxes_;
  std::vector<Index> leaves_;
};

}  // namespace linkcover
