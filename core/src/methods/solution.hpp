#pragma once

#include <vector>

#include "base/sum.hpp"
#include "base/types.hpp"
#include "certificate/set_forest.hpp"
#include "linkcover/linkcover.hpp"
#include "problem/problem.hpp"

namespace linkcover {

/// How hard a method with degree bounds must try.
struct Effort {
  double epsilon = 0;
  /// Spend a second solve on the smallest radii and price that will do.
  bool atLeastPrice = false;
};

/// What a method makes of a `Problem`, in its numbering and its costs.
struct Solution {
  /// In any order; some may be removable.
  std::vector<Link> links;
  /// Has an entry for each point, which all its copies share, and then one for each exception. It
  /// has a `shortage` and a `price` if links are missing that no penalty excuses. Its `islands`, if
  /// any, number only those of several points.
  Certificate certificate;
  /// Points of which one copy has an entry of its own; a point may be named more than once.
  std::vector<Index> exceptions;
  /// Leaves out the links that `shortage` excuses.
  double lowerBound = 0;
  /// What a checker subtracts from that for the rounding of a price, before it forgives any.
  double rounding = 0;
};

/// For each link of a point whose radius was moved by a price: a checker subtracts the rounding of
/// that radius and of its refund, and moving it shaves it.
inline constexpr double kPriceRounding = 2.5 * kBoundRounding;

/// What a checker subtracts from the bound for each negative radius that stands beside sets.
inline constexpr double kNegativeRounding = kCheckingTolerance.ofNegativeRadii;

/// Renumbers a solution for the points `chosen` among `size`. The others get a radius of 0.
void scatter(Solution& solution, std::span<const Index> chosen, Index size);

/// A point that can link to nobody proves all of its penalty, or else a shortage by itself. Returns
/// the penalties that these points pay.
double chargeLonely(const Problem& problem, std::span<const Index> lonely, Solution& solution);

/// A radius follows its sign in `shortage` as the price rises, and then proves no less.
inline double atHigherPrice(double radius, int sign, double rise) {
  return sign == 0 ? radius : radius + sign * rise - kShaving * rise;
}

/// The same for a whole certificate, in which each point's price rises by its entry of `rise`. An
/// island gets a moat, so no set may cross its edge. Returns the rounding that this adds.
double raisePrice(Certificate& certificate, PerPoint rise, PerPoint minDegree, PerPoint maxDegree);

}  // namespace linkcover
