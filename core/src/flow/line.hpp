#pragma once

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Whether the nodes lie on a line, links cost their length and no pair is limited; under a reach,
/// every link must also come before any length.
bool suitsLineSweep(const Level& level);

/// Gives a level whose sides are sorted along a line its optimal flow and radii, but for rounding.
/// Returns false, and changes nothing, if it does not suit or very uneven masses would make it
/// slow.
bool solveOnLine(Level& level, Monitor& monitor);

}  // namespace linkcover
