// The sites with few useful pairs, and how they meet the crowded ones.
#pragma once

#include <cstdint>
#include <vector>

#include "cells/cell_level.hpp"
#include "penalized/sites.hpp"

namespace linkcover {

using Marks = std::vector<std::uint8_t>;

/// Runs the blossom algorithm on `pairs`, which must be all useful pairs there are.
void matchSparse(const Sites& sites, std::vector<Pair> pairs, double allowance, Incumbent& best,
                 Monitor& monitor);

/// The crowded sites, those with a useful pair to one, and those a few listed pairs further.
Marks surroundings(const Sites& sites, const Marks& crowded, std::span<const Pair> pairs,
                   Monitor& monitor);

/// Keeps the radii and links that `dense` gives the crowded sites and their partners, lowers each
/// other site's phi to the room those radii leave it, and runs the blossom algorithm on the others.
void matchAround(const Sites& sites, const Marks& crowded, const CellLevel::Outcome& dense,
                 std::vector<Pair> pairs, double allowance, Incumbent& best, Monitor& monitor);

}  // namespace linkcover
