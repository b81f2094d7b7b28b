#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "blossom/graph.hpp"

namespace linkcover {

/// Why some vertices stay exposed: a graph without its *barrier* falls into more *islands* of odd
/// size than the barrier has vertices.
struct Shortage {
  std::vector<std::int8_t> signs;     ///< 1 in an island, -1 in the barrier, and 0 elsewhere
  std::vector<std::int32_t> islands;  ///< numbers those of several vertices from 0; otherwise -1
};

/// Gallai and Edmonds's decomposition of all that alternating paths reach from `roots`, which are
/// exposed. Nothing if such a path ends at an exposed vertex.
std::optional<Shortage> findShortage(const Graph& graph, std::span<const Index> mates,
                                     std::span<const Index> roots, Monitor& monitor);

}  // namespace linkcover
