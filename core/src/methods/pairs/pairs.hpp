#pragma once

#include "base/monitor.hpp"
#include "methods/solution.hpp"
#include "problem/problem.hpp"

namespace linkcover {

/// One link for each point, among any number of colours. The problem has no counts. Where links
/// that no penalty excuses cannot all be made, it makes as many as can be.
Solution solvePairs(const Problem& problem, Effort effort, Monitor& monitor);

}  // namespace linkcover
