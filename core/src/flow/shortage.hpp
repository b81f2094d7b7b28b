#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Whether the nodes with this `price`, the highest, lack as few links as they can. If so, returns
/// the proof, by König and Hall: 1 for the nodes that compete for too few partners, -1 for those
/// partners, and 0 for the rest. It is empty if they lack none.
std::optional<std::vector<std::int8_t>> proveShortage(const Level& level, double price,
                                                      Monitor& monitor);

}  // namespace linkcover
