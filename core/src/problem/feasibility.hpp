// Degree bounds that can be refused by counting, for one or two colours and at least one point.
#pragma once

#include <string>

#include "problem/problem.hpp"

namespace linkcover {

/// Throws `NoCover` if the bounds could not be met even with every pair allowed.
void requireFeasibleDegrees(const Problem& problem);

/// Throws `TooLarge` past `kMaxLinks`.
void requireFewLinks(const Problem& problem);

[[noreturn]] void refuseAsUncovered(const std::string& cause, Index point);

}  // namespace linkcover
