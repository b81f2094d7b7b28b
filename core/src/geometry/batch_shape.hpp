#pragma once

#include <optional>

#include "geometry/query.hpp"
#include "problem/norm.hpp"

namespace linkcover {

/// Where the sources of a batch lie. The arrays are parts of a caller's `room`.
struct BatchShape {
  static std::size_t roomFor(std::size_t dim) { return (Batch::kSize + 3) * dim; }

  BatchShape(const Batch& batch, const LpNorm& norm, double* room);

  /// Of a slot and the next. The slots past the batch's size repeat its last source.
  [[nodiscard]] Lanes at(std::size_t axis, Index slot) const {
    return loadLanes(columns + axis * Batch::kSize + slot);
  }

  double* columns;  ///< the coordinates, axis by axis
  double* low;      ///< of their box
  double* high;
  double* middle;
  double radius;                      ///< no source is further from the middle
  std::optional<std::int32_t> color;  ///< if they all have the same
};

}  // namespace linkcover
