#pragma once

#include "base/monitor.hpp"
#include "methods/solution.hpp"
#include "problem/problem.hpp"

namespace linkcover {

struct Effort {
  double epsilon = 0;
  /// Spend a second solve on the smallest radii and price that will do.
  bool atLeastPrice = false;
};

/// Links within `minDegree` and `maxDegree`, for one or two colours. Where links that no penalty
/// excuses cannot all be made, it makes as many as can be.
Solution solveWithDegrees(const Problem& problem, Effort effort, Monitor& monitor);

}  // namespace linkcover
