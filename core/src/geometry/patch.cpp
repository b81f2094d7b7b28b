#include "geometry/patch.hpp"

namespace linkcover {

PatchGauge::Clearance PatchGauge::along(const double* direction, double sign, const Patch& first,
                                        const Patch& second) const {
  Clearance clearance;
  for (std::size_t axis = 0; axis < metric_.dim(); ++axis) {
    const double component = sign * direction[axis];
    clearance.bound += component * (second.center[axis] - first.center[axis]);
    clearance.firstLoss += std::abs(component + first.slope[axis]) * first.half[axis];
    clearance.secondLoss += std::abs(component - second.slope[axis]) * second.half[axis];
  }
  clearance.bound -= clearance.firstLoss + clearance.secondLoss;
  return clearance;
}

PatchGauge::Clearance PatchGauge::between(const Patch& first, const Patch& second) {
  metric_.gradientAlong(first.center, second.center, direction_.data());
  Clearance best = along(direction_.data(), 1, first, second);
  if (metric_.p() == 2) return best;
  // Near a corner of the norm the gradient jumps. Slopes are means of gradients, so they serve too.
  for (const Clearance& other :
       {along(first.slope, -1, first, second), along(second.slope, 1, first, second)}) {
    if (other.bound > best.bound) best = other;
  }
  return best;
}

}  // namespace linkcover
