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

/// With more than two colours every point must take exactly one link, and copies stay unmerged.
inline bool isForBlossoms(const Problem& problem) { return countColors(problem.points.colors) > 2; }

/// Links within `minDegree` and `maxDegree`. Where links that no penalty
/// excuses cannot all be made, it makes as many as can be.
Solution solveWithDegrees(const Problem& problem, Effort effort, Monitor& monitor);

}  // namespace linkcover
