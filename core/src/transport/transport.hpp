#pragma once

#include <span>
#include <vector>

#include "flow/auction.hpp"
#include "transport/tree_market.hpp"

namespace linkcover {

/// The linear relaxation of a b-matching between the points of a tree, solved on its double cover:
/// each link is bought once from either end, and each purchase counts for half. For two colours
/// the relaxation is exact.
class Transport {
 public:
  /// The guesses are for each point's radius, and for the slope of the radii there.
  Transport(const KdTree& tree, std::vector<Trader> traders, bool singleLinks,
            std::span<const double> radiusGuess, std::span<const double> slopeGuess,
            Monitor& monitor);

  /// Leaves out the pairs that are no nearer than the sum of their ranges; `radii` ignores them
  /// too.
  void limitRanges(std::span<const double> ranges) { market_.limitRanges(ranges); }

  /// Runs a phase from the current values. Each time its patience ends, the step is raised. Returns
  /// the last step.
  double runPhase(Auction::Phase phase);

  [[nodiscard]] const Auction& auction() const { return auction_; }

  /// If `proven`, no two radii overlap across colours, except on an arc that is sold out.
  std::vector<double> radii(bool proven);

  /// For each point, the mean direction away from its partners. A point with `units` units takes
  /// `idleSlopes` for those that have none, and stands for a box of half-widths `halves`. All may
  /// be empty.
  std::span<const double> updateSlopes(std::span<const Count> units,
                                       std::span<const double> idleSlopes,
                                       std::span<const double> halves);

 private:
  void directionBetween(Pair arc, std::span<const double> halves,
                        std::vector<double>& direction) const;

  const KdTree& tree_;
  Monitor& monitor_;
  std::vector<double> slopes_;
  TreeMarket market_;
  Auction auction_;
};

}  // namespace linkcover
