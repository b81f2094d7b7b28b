#pragma once

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Gives a level its optimal flow and radii by shortest paths among near pairs. Returns false, and
/// changes nothing, as soon as that looks slower than going by cells.
bool solveNearFirst(Level& level, Monitor& monitor);

}  // namespace linkcover
