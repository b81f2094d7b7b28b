#include "geometry/batch_shape.hpp"

#include <algorithm>

#include "problem/points.hpp"

namespace linkcover {

BatchShape::BatchShape(const Batch& batch, const LpNorm& norm, double* room)
    : columns(room),
      low(columns + norm.dim() * Batch::kSize),
      high(low + norm.dim()),
      middle(high + norm.dim()) {
  const std::size_t dim = norm.dim();
  for (Index slot = 0; slot < Batch::kSize; ++slot) {
    const double* row = batch.rows[std::min(slot, batch.size - 1)];
    for (std::size_t axis = 0; axis < dim; ++axis) room[axis * Batch::kSize + slot] = row[axis];
  }
  for (std::size_t axis = 0; axis < dim; ++axis) {
    Lanes least = at(axis, 0);
    Lanes most = least;
    for (Index slot = 2; slot < batch.size; slot += 2) {
      least = smaller(least, at(axis, slot));
      most = larger(most, at(axis, slot));
    }
    low[axis] = leastOf(least)[0];
    high[axis] = mostOf(most)[0];
    middle[axis] = (low[axis] + high[axis]) / 2;
  }
  radius = norm.distance(middle, high);
  if (countColors({batch.colors.data(), batch.size}) == 1) color = batch.colors[0];
}

}  // namespace linkcover
