#pragma once

#include "methods/cover/sites.hpp"
#include "methods/priced_matching.hpp"

namespace linkcover {

/// The blossom algorithm on all sites, which must have one unit each. It adds the pairs that
/// overlap until `best` is good enough or there are none.
/// With `mayGiveUp`, it returns false once its rounds gain too little.
bool matchByPricing(const Sites& sites, PricedMatching::Start start, double allowance,
                    bool mayGiveUp, Incumbent& best, Monitor& monitor);

}  // namespace linkcover
