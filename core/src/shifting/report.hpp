#pragma once

#include "linkcover/linkcover.hpp"
#include "shifting/shift_search.hpp"

namespace linkcover::shifting {

/// All of the stats but `shiftsTried`. Parts are numbered in order of their first point.
ShiftingStats describe(const KdTree& tree, const ShiftedMatching& matching, bool withPartition);

}  // namespace linkcover::shifting
