#pragma once

#include "methods/cover/sites.hpp"
#include "methods/relaxation.hpp"

namespace linkcover {

/// Closes what odd cycles leave of the relaxation's gap, until `best` is good enough.
///
/// Blossoms need single copies. So the bulk of each link and of each site's idle copies is fixed,
/// two at a time, which keeps the parity of every set. The blossoms get the rest, whose size
/// depends on the number of sites alone. A fixed copy takes the dual of a kept one, which overlaps
/// nothing new. If that proves too little, more is kept.
void matchRemainder(const Sites& sites, const Relaxed& relaxed, std::span<const Pair> likelyPairs,
                    double epsilon, double allowance, Incumbent& best, Monitor& monitor);

}  // namespace linkcover
