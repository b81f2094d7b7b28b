#pragma once

#include <cstdint>
#include <vector>

#include "base/monitor.hpp"
#include "geometry/points.hpp"

namespace linkcover {

/// A leaf's colours and coordinates, column by column in one block. Each function reads the points
/// `slot` and `slot + 1`; a lane past the leaf's end holds some other number.
struct LeafColumns {
  const double* block = nullptr;
  Index size = 0;

  [[nodiscard]] Lanes colors(Index slot) const { return loadLanes(block + slot); }
  [[nodiscard]] Lanes coordinates(std::size_t axis, Index slot) const {
    return loadLanes(block + (axis + 1) * size + slot);
  }
};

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

  /// `points` must not be empty.
  KdTree(const Points& points, Monitor& monitor, Index leafSize = kLargestLeaf);

  /// The points in the tree's numbering.
  [[nodiscard]] Points points() const { return {metric_, coordinates_, colors_}; }
  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(colors_.size()); }
  [[nodiscard]] std::size_t dim() const { return metric_.dim(); }
  [[nodiscard]] const double* at(Index point) const { return &coordinates_[point * dim()]; }
  [[nodiscard]] std::int32_t color(Index point) const { return colors_[point]; }
  [[nodiscard]] double distance(Index from, Index to) const {
    return metric_.distance(at(from), at(to));
  }
  /// The number that a point had before the tree renumbered it.
  [[nodiscard]] Index original(Index point) const { return original_[point]; }

  [[nodiscard]] Index nodeCount() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] const Node& node(Index id) const { return nodes_[id]; }
  [[nodiscard]] const double* low(Index id) const { return &boxes_[2 * dim() * id]; }
  [[nodiscard]] const double* high(Index id) const { return low(id) + dim(); }
  /// The leaves, in the order of their points.
  [[nodiscard]] const std::vector<Index>& leaves() const { return leaves_; }

  [[nodiscard]] LeafColumns columns(const Node& leaf) const {
    return {&columns_[(dim() + 1) * leaf.begin], leaf.size()};
  }

  /// The largest of `values` in each node.
  [[nodiscard]] std::vector<double> largestInNodes(std::span<const double> values) const;

 private:
  template <std::size_t kDim>
  class Builder;

  void colorNodes();
  void fillColumns(Monitor& monitor);

  Metric metric_;
  std::vector<double> coordinates_;
  std::vector<std::int32_t> colors_;
  std::vector<Index> original_;
  std::vector<double> columns_;
  std::vector<Node> nodes_;
  std::vector<double> boxes_;
  std::vector<Index> leaves_;
};

}  // namespace linkcover
