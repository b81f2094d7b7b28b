#pragma once

#include "base/monitor.hpp"
#include "methods/solution.hpp"
#include "problem/problem.hpp"

namespace linkcover {

/// With more than two colours every point must take exactly one link, and copies stay unmerged.
inline bool isForBlossoms(const Problem& problem) { return countColors(problem.points.colors) > 2; }

/// Links within `minDegree` and `maxDegree`. Where links that no penalty
/// excuses cannot all be made, it makes as many as can be.
Solution solveWithDegrees(const Problem& problem, Effort effort, Monitor& monitor);

}  // namespace linkcover
