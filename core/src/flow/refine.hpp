#pragma once

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Gives `fine` a feasible flow and radii, from those of the level that was made by coarsening it.
void refine(const Level& coarse, Level& fine, Monitor& monitor);

}  // namespace linkcover
