// The penalised form of the problem (the paper's lem-penalized), which both methods solve.
#pragma once

#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "geometry/points.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

struct PenalizedProblem {
  Points points;
  /// What one unit pays for having no link; finite if there is only one colour.
  PerPoint penalty{{}, kInfinity};
  /// The number of units at each point; empty for one each.
  std::span<const Count> counts{};
};

struct PenalizedSolution {
  /// A b-matching: no point is in more links than it has units.
  std::vector<Link> links;
  /// What a unit left out of `links` does: it joins this point, or pays its penalty if `kNone`.
  std::vector<Index> fallback;
  /// The lengths of `links`, plus that join or penalty for every unit left out.
  double cost = 0;
  /// No solution costs less, and cost <= (1 + max(epsilon, kExactGap)) * lowerBound.
  double lowerBound = 0;
  /// Proves `lowerBound` if `counts` is empty.
  Certificate certificate;
};

PenalizedSolution solvePenalized(const PenalizedProblem& problem, double epsilon, Monitor& monitor);

}  // namespace linkcover
