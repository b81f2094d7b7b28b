#pragma once

#include "methods/degrees/degrees.hpp"

namespace linkcover {

/// `solveWithDegrees` for two colours, as the flow engine's problem.
Solution solveByFlow(const Problem& problem, Effort effort, Monitor& monitor);

}  // namespace linkcover
