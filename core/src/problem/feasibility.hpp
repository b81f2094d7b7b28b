// Degree bounds that can be refused by counting, for one or two colours and at least one point.
#pragma once

#include "problem/instance.hpp"

namespace linkcover {

/// Throws `NoCover` if the bounds could not be met even with every pair allowed.
void requireFeasibleDegrees(const Problem& problem, const Instance& instance);

/// Throws `TooLarge` past `kMaxLinks`.
void requireFewLinks(const Problem& problem);

/// For pairs: throws `NoCover` if a stratum has an odd number of points, and nothing excuses one.
void requireEvenCounts(const Instance& instance);

}  // namespace linkcover
