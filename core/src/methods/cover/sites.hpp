#pragma once

#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "linkcover/linkcover.hpp"
#include "problem/goal.hpp"

namespace linkcover {

/// A penalised problem in its tree's numbering.
struct Sites {
  const KdTree& tree;
  /// At most the site's penalty and the cost of any link at it, so at most `idleCost`.
  std::vector<double> phi;
  /// What a copy without a link really pays: the link to `fallback`, or else its penalty.
  std::vector<double> idleCost;
  std::vector<Index> fallback;
  /// Empty for one copy each.
  std::vector<Count> counts;
  double longLinkShare = kLongLinkShare;  ///< see `Goal`

  [[nodiscard]] Index size() const { return tree.size(); }
  [[nodiscard]] Count count(Index site) const { return counts.empty() ? 1 : counts[site]; }
};

/// The copies of each site that `links` leave without one. `counts` is empty for one copy each.
std::vector<Count> idleCopies(Index size, std::span<const Count> counts,
                              std::span<const Link> links);

/// The best b-matching and the best certificate found so far, which need not belong together.
class Incumbent {
 public:
  Incumbent(const Sites& sites, double epsilon)
      : sites_(sites), goal_{epsilon, kPenaltyRounding, sites.longLinkShare} {}

  void offer(std::vector<Link> newLinks);
  /// See `Solution` for the exceptions.
  void offer(Certificate newCertificate, std::vector<Index> newExceptions);
  [[nodiscard]] bool isGoodEnough() const {
    return cost - bound <= goal_.allowedGap(spent_) && cost < kInfinity;
  }

  std::vector<Link> links;
  double cost = kInfinity;
  Certificate certificate;
  std::vector<Index> exceptions;
  double bound = -kInfinity;

 private:
  const Sites& sites_;
  Goal goal_;
  Spending spent_;
};

}  // namespace linkcover
