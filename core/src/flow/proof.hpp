// What a level's flow costs, and how far above the bound of some radii that is.
#pragma once

#include <span>
#include <vector>

#include "flow/level.hpp"
#include "problem/goal.hpp"

namespace linkcover {

/// Radii that are a certificate, and by how much a flow that spends this exceeds their bound.
struct Proof {
  std::vector<double> radii;
  double gap = kInfinity;
  Spending spent;
};

/// The flow on each node's arcs.
std::vector<Amount> degreesOf(const Network& network);

/// The links and the missing units that a flow with these degrees pays for.
double unitsOf(const Network& network, std::span<const Amount> degrees);

/// A price that stands for a link counts as one.
Spending spendingOf(const Level& level, std::span<const Amount> degrees, const Goal& goal);

/// The part of the gap that is due to a node's radius and degree breaking complementary slackness.
inline double slacknessGap(const Demand& demand, Amount degree, double radius) {
  const auto missing = static_cast<double>(demand.least - degree);
  if (radius >= 0) return missing > 0 ? missing * (demand.price - radius) : -missing * radius;
  return (missing > 0 ? missing * demand.price : 0) -
         radius * static_cast<double>(demand.most - degree);
}

/// What a checker must subtract for the rounding of these radii, beyond the share of the cost that
/// it forgives.
double roundingOf(const Level& level, std::span<const double> radii, const Spending& spent,
                  const Goal& goal);

/// The gap, as a share of the cost, that is as good as none on a level of cells. Where solving the
/// level changed its cost much, cutting the cells again will too, and leave a far larger gap.
inline double blurredGap(double costBefore, double cost) {
  constexpr double kLargestChange = 0.2;
  const double change = smaller(kLargestChange, std::abs(costBefore / cost - 1));
  return 2 * change * change;
}

/// Lowers radii by `kShaving`.
std::vector<double> shaved(std::vector<double> radii);

/// Measures the level's own radii, which no pair may overlap but for rounding.
Proof proofOfFeasibleRadii(const Level& level, const Goal& goal);

}  // namespace linkcover
