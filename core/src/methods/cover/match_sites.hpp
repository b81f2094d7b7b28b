#pragma once

#include "methods/cover/sites.hpp"

namespace linkcover {

/// Blossoms on listed pairs where sites have few, and the flow engine where they are crowded.
/// `treePrunes` is that of `ForeignNeighbors`.
Incumbent matchSites(const Sites& sites, bool treePrunes, double epsilon, Monitor& monitor);

}  // namespace linkcover
