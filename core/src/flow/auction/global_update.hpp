#pragma once

#include "flow/auction/market.hpp"

namespace linkcover {

/// Raises the radii of one side, and lowers the other's, until each of these nodes has a path of
/// tight arcs to an *exit*, where its hunger ends. Bids would get there only step by step. It keeps
/// the invariant, and makes no node hungry.
void updateGlobally(Market& market, Index side, std::span<const Index> hungry);

}  // namespace linkcover
