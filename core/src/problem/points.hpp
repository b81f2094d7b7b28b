#pragma once

#include <cstdint>
#include <span>

#include "base/types.hpp"
#include "problem/cost.hpp"

namespace linkcover {

/// Loops over long rows take this many at a time through all axes, so that they stay in the cache.
inline constexpr Index kRowsInCache = 32;

/// A view of coloured points and what it costs to link them.
struct Points {
  Cost cost;
  std::span<const double> coordinates;
  std::span<const std::int32_t> colors;

  [[nodiscard]] Index size() const { return static_cast<Index>(colors.size()); }
  [[nodiscard]] std::size_t dim() const { return cost.norm().dim(); }
  [[nodiscard]] const double* at(Index point) const { return &coordinates[point * dim()]; }
  [[nodiscard]] double distance(Index from, Index to) const {
    return cost.norm().distance(at(from), at(to));
  }
  /// Infinite if the two are too far apart to link.
  [[nodiscard]] double costOf(Index from, Index to) const { return cost.between(at(from), at(to)); }
};

/// No two points are further apart than this.
inline double extentOf(const Points& points) {
  const LpNorm& norm = points.cost.norm();
  Lanes farthest = both(0);
  for (Index point = 0; point < points.size(); ++point)
    farthest = larger(farthest, both(norm.powerBetween(points.at(0), points.at(point))));
  return 2 * norm.toLength(farthest[0]);
}

/// The number of different colours, counted no further than 3.
inline int countColors(std::span<const std::int32_t> colors) {
  if (colors.empty()) return 0;
  const std::int32_t first = colors[0];
  std::int32_t second = first;
  for (const std::int32_t color : colors) {
    if (second == first) second = color;
    if ((static_cast<int>(color != first) & static_cast<int>(color != second)) != 0) return 3;
  }
  return second == first ? 1 : 2;
}

}  // namespace linkcover
