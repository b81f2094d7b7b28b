// The sites with few useful pairs, and how they meet the crowded ones.
#pragma once

#include <cstdint>
#include <vector>

#include "methods/cover/sites.hpp"
#include "methods/relaxation.hpp"

namespace linkcover {

using Marks = std::vector<std::uint8_t>;

enum class Zone : std::uint8_t {
  Far,
  Near,     ///< a listed pair or so away from a site that is `Beside`
  Beside,   ///< has a useful pair with a crowded site
  Crowded,  ///< has too many pairs to list, or several copies
};
using Zones = std::vector<Zone>;

/// Runs the blossom algorithm on `pairs`, which must be all useful pairs there are.
void matchSparse(const Sites& sites, std::vector<Pair> pairs, double allowance, Incumbent& best,
                 Monitor& monitor);

/// Given the crowded sites, marks those beside and near them.
void markSurroundings(const Sites& sites, std::span<const Pair> pairs, Zones& zones,
                      Monitor& monitor);

/// Keeps the radii and links that `dense` gives the crowded sites and their partners, lowers each
/// other site's phi to the room those radii leave it, and runs the blossom algorithm on the others.
void matchAround(const Sites& sites, const Zones& zones, const Relaxed& dense,
                 std::vector<Pair> pairs, double allowance, Incumbent& best, Monitor& monitor);

}  // namespace linkcover
