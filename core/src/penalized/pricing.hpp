#pragma once

#include "cells/cell_level.hpp"
#include "penalized/sites.hpp"

namespace linkcover {

/// The blossom algorithm on all sites, which must have one unit each. It starts from `relaxed` and
/// from `pairs`, and adds the pairs that overlap until `best` is good enough or there are none.
void matchByPricing(const Sites& sites, const CellLevel::Outcome& relaxed, std::vector<Pair> pairs,
                    double allowance, Incumbent& best, Monitor& monitor);

}  // namespace linkcover
