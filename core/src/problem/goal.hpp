#pragma once

#include "base/lanes.hpp"
#include "base/trimmed_sum.hpp"

namespace linkcover {

/// What a solution's cost is made of.
struct Spending {
  double links = 0;
  double ordinaryLinks = 0;  ///< without the `Goal::longLinkShare` of them that cost most
  double penalties = 0;
};

/// How close to the optimum is close enough. Neither penalties nor a few long links loosen it for
/// the other links, but for their rounding.
struct Goal {
  double epsilon = 0;
  double penaltyShare = 0;
  double longLinkShare = kLongLinkShare;

  /// By how much the cost may exceed the bound.
  [[nodiscard]] double allowedGap(const Spending& spent) const {
    return epsilon / (1 + epsilon) * spent.ordinaryLinks +
           smaller(epsilon, kExactGap) * (spent.links - spent.ordinaryLinks) +
           penaltyShare * spent.penalties;
  }
};

}  // namespace linkcover
