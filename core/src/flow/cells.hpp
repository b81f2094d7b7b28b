// The hierarchy of cells behind the levels.
#pragma once

#include <vector>

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Cuts each colour of each side in two at its centroid, again and again, and reorders the nodes so
/// that every cell is a range. A cut's seam is what merging its two halves would blur, and is below
/// that of the cut around it. On a line each colour ends up sorted, which the sweep relies on.
/// Returns each row's former number.
std::vector<Index> sortIntoCells(Level& level, Monitor& monitor);

/// Merges nodes across the weakest seams, until about a quarter is left or no seam can be closed.
Level coarsened(const Level& fine, Monitor& monitor);

/// What a range of nodes needs together. Writes their centroid to `centre`.
Demand summarize(const Level& level, Range nodes, double* centre);

}  // namespace linkcover
