#pragma once

#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// Each point of `centers` stands for a cell, with a radius that extends linearly over its box.
/// Given radii that do not overlap at the centres, lowers them until the extensions do not overlap
/// anywhere. Each may be lowered by up to `slack` more than it has to. The overlaps of `closePairs`
/// are shared out fairly.
void separateCells(const KdTree& centers, std::span<const double> halves,
                   std::span<const double> slopes, std::span<const Pair> closePairs, double slack,
                   std::vector<double>& radii, Monitor& monitor);

}  // namespace linkcover
