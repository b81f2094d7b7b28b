#pragma once

#include "cover/draft.hpp"

namespace linkcover {

/// The default method under degree bounds. The instance must have points, in at most two colours.
Draft solveWithDegrees(const Instance& instance, double epsilon, Monitor& monitor);

}  // namespace linkcover
