#pragma once

#include "flow/auction/bidding.hpp"
#include "flow/auction/blocks.hpp"

namespace linkcover {

/// Sends what the waiting nodes still lack along short paths. It leaves the radii alone, so
/// each path adds a little slack. Returns false if the monitor's work passes `mostWork` first.
bool sendAlongPaths(Market& market, const Blocks& blocks, const Bidding& bidding,
                    std::int64_t mostWork);

/// The last resort: links each node that is short to the best one that has room, however far away,
/// if that is cheaper than its price.
void sendDirectly(Market& market);

}  // namespace linkcover
