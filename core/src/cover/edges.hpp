// What follows from a list of edges, given as i0, j0, i1, j1, ...
#pragma once

#include <span>
#include <vector>

#include "input/instance.hpp"

namespace linkcover {

/// Each point's connected component, numbered in order of first point.
std::vector<std::uint32_t> groupsOf(std::span<const std::uint32_t> edges, Index size);

/// The edges' lengths plus the penalties for links that are missing, in the instance's lengths.
double costOf(const Instance& instance, std::span<const std::uint32_t> edges,
              std::span<const Count> degree);

}  // namespace linkcover
