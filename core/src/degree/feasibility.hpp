#pragma once

#include "input/instance.hpp"

namespace linkcover {

/// Throws `NoCover`, with the reason in numbers, unless some set of links meets the degree bounds
/// of all points without a penalty. The instance must have at most two colours.
void requireFeasibleDegrees(const Instance& instance);

}  // namespace linkcover
