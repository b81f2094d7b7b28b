#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "geometry/patch.hpp"

namespace linkcover {

/// A value at each point of a tree, and over each node a constant and a linear function that lie
/// above them. It finds the points q for which distance(p, q) - value(q), the *net*, is small.
/// Where colours lie apart the values rise nearly as fast as distance, and only the linear bound
/// prunes.
class Envelope {
 public:
  /// What to search from: a box with values of its own, which are subtracted from the net too.
  struct Probe {
    Patch patch;
    const double* low = nullptr;
    const double* high = nullptr;
    double top = 0;     ///< no value in the box is above this
    double offset = 0;  ///< nor above this plus the patch's function
    std::int64_t color = KdTree::kMixed;
    double range = kInfinity;  ///< see `limitRanges`
  };

  class Visitor {
   public:
    virtual ~Visitor() = default;
    /// Called for each leaf whose nets may be below `cutoff`, the more promising ones first.
    virtual void scan(Index id) = 0;
    /// With `screensNodes`, says whether to look into a node, all of whose nets are at least
    /// `bound`.
    virtual bool admits(Index /*id*/, double /*bound*/) { return true; }

    double cutoff = kInfinity;
    bool screensNodes = false;
  };

  /// With `halves`, each point stands for a patch with those half-widths.
  Envelope(const KdTree& tree, Monitor& monitor, std::span<const double> halves = {});

  /// `slopes` holds a mean of gradients of the norm for each point, or nothing for no linear
  /// bounds. Poor slopes cost time, never correctness. A value of -infinity hides its point.
  void fit(std::span<const double> values, std::span<const double> slopes);
  /// From now on, two points see each other only if they are nearer than the sum of their ranges.
  void limitRanges(std::span<const double> ranges);
  /// Tightens the bounds after many calls of `lower`.
  void refit();

  [[nodiscard]] const KdTree& tree() const { return tree_; }
  [[nodiscard]] std::span<const double> values() const { return {values_.data(), tree_.size()}; }
  void lower(Index point, double value) {
    values_[point] = value;
    stale_[leafOf_[point]] = 1;
  }

  [[nodiscard]] Probe pointProbe(Index point) const;
  [[nodiscard]] Probe nodeProbe(Index id) const;

  /// Returns a lower bound on the nets in all nodes that `cutoff` skipped.
  double search(const Probe& probe, Visitor& visitor);

  /// The points of a leaf that differ from `point` in colour and whose net is below `limit`.
  [[nodiscard]] Slots netsBelow(Index point, const KdTree::Node& leaf, double limit);
  /// The distance to a point that the last `netsBelow` found.
  [[nodiscard]] double distanceAt(Index slot) const {
    return tree_.metric().toLength(powers_[slot]);
  }

  /// The points of the leaf `own` whose value may exceed a net in node `id`.
  [[nodiscard]] Slots slotsReaching(const KdTree::Node& own, Slots among, Index id) const;

 private:
  template <class Norm>
  class Search;

  // Each node has this many rows of `dim` numbers.
  enum Row : std::uint8_t { Low, High, Center, Half, Slope, Rows };

  [[nodiscard]] const double* row(Index id, Row which) const {
    return &rows_[(std::size_t{id} * Rows + which) * tree_.dim()];
  }
  double* row(Index id, Row which) {
    return &rows_[(std::size_t{id} * Rows + which) * tree_.dim()];
  }
  [[nodiscard]] Patch patchOf(Index id) const {
    return {row(id, Center), row(id, Half), row(id, Slope)};
  }

  void fitBox(Index id);
  void fitSlope(Index id, std::span<const double> slopes);
  void fitToPoints(Index id);
  [[nodiscard]] Lanes risesOver(Index point, const double* slope) const;
  void fitToChildren(Index id);

  const KdTree& tree_;
  Monitor& monitor_;
  PatchGauge gauge_;
  std::span<const double> halves_;
  std::span<const double> patchSlopes_;
  bool linear_ = false;
  std::vector<double> zeros_;
  std::vector<double> values_;
  std::vector<double> ranges_;  // empty without limits
  std::vector<double> nodeRanges_;
  std::vector<double> rows_;
  std::vector<double> tops_;     // the constant bounds
  std::vector<double> offsets_;  // the linear bounds at the nodes' centres
  std::vector<Index> leafOf_;
  std::vector<std::uint8_t> stale_;
  std::vector<std::uint8_t> steep_;
  std::array<double, KdTree::kLargestLeaf> powers_{};
};

}  // namespace linkcover
