#pragma once

#include <span>
#include <vector>

#include "blossom/blossom_matching.hpp"
#include "geometry/kd_tree.hpp"

namespace linkcover {

/// The blossom algorithm on some pairs of a tree's points, to which pricing adds those that it
/// overlaps. Blossoms and links stay from one round to the next.
class PricedMatching {
 public:
  /// Where it begins: radii that do not overlap, and links that they nearly span. Such a link
  /// counts as no longer than they do. The dual stays feasible, and the difference shows in the
  /// gap.
  struct Start {
    std::vector<Pair> pairs;
    std::vector<double> radii;
    std::vector<Link> links;
    std::vector<double> listedBelow{};  ///< see `NearPairs`; may be empty
  };

  PricedMatching(const KdTree& tree, Start start, Radii radii, Monitor& monitor);

  /// See `settleExposed`. `phi` may have risen since the last call.
  void settle(std::span<const double> phi, double allowance) {
    settleExposed(graph_, phi, forest_, allowance, monitor_);
  }
  /// Its certificate holds once `repair` and `price` have both seen it.
  [[nodiscard]] Matching matching() const { return matchingOf(forest_, monitor_); }
  void repair(Certificate& certificate, std::span<const double> phi) const {
    repairRounding(certificate, graph_, phi, radii_, monitor_);
  }
  /// Lowers the certificate until no pair overlaps that is not listed, and returns some that did.
  /// `links` are as for `findOverlaps`.
  std::vector<Pair> price(Certificate& certificate, std::span<const Link> links) const;
  void add(std::span<const Pair> pairs);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const BlossomForest& forest() const { return forest_; }

 private:
  const KdTree& tree_;
  Radii radii_;
  Monitor& monitor_;
  std::vector<double> listedBelow_;
  Graph graph_;
  BlossomForest forest_;
};

}  // namespace linkcover
