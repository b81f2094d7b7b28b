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

// In L2 the best gradient belongs to the pair of points whose direction is nearest to the slopes.
void PatchGauge::aimBetween(const Patch& first, const Patch& second) {
  const double distance = metric_.distance(first.center, second.center);
  for (std::size_t axis = 0; axis < metric_.dim(); ++axis) {
    const double offset = second.center[axis] - first.center[axis];
    const double play = first.half[axis] + second.half[axis];
    const double share = play > 0 ? second.half[axis] / play : 0;
    const double slope = share * second.slope[axis] - (1 - share) * first.slope[axis];
    direction_[axis] = smaller(larger(slope * distance, offset - play), offset + play);
  }
  metric_.toGradient(direction_.data());
}

PatchGauge::Clearance PatchGauge::between(const Patch& first, const Patch& second) {
  if (metric_.p() == 2) {
    aimBetween(first, second);
    return along(direction_.data(), 1, first, second);
  }
  metric_.gradientAlong(first.center, second.center, direction_.data());
  Clearance best = along(direction_.data(), 1, first, second);
  // Near a corner of the norm the gradient jumps. Slopes are means of gradients, so they serve too.
  for (const Clearance& other :
       {along(first.slope, -1, first, second), along(second.slope, 1, first, second)}) {
    if (other.bound > best.bound) best = other;
  }
  return best;
}

}  // namespace linkcover
