#include "problem/cost.hpp"

#include <numbers>

namespace linkcover {
namespace {

// The great circle's slope has no limit at opposite places, so tangents are taken short of them.
constexpr double kSteepestSine = 0.9999;

}  // namespace

Cost::Cost(const LpNorm& norm, Metric metric, double maxDistance, double sphereRadius)
    : norm_(norm), metric_(metric), sphereDiameter_(2 * sphereRadius) {
  const bool isSphere = metric == Metric::Haversine;
  if (isSphere && maxDistance >= std::numbers::pi * sphereRadius) return;
  reach_ = isSphere ? distanceOf(maxDistance) : maxDistance;
  reachPower_ = norm.toPower(reach_);
}

double Cost::arcOf(double chord) const {
  return sphereDiameter_ * std::asin(smaller(chord / sphereDiameter_, 1));
}

double Cost::distanceOf(double cost) const {
  if (metric_ != Metric::Haversine) return isSquared() ? std::sqrt(cost) : cost;
  return sphereDiameter_ * std::sin(smaller(cost / sphereDiameter_, std::numbers::pi / 2));
}

Cost::Tangent Cost::tangentAt(double distance) const {
  if (isDistance()) return {0, 1};
  if (isSquared()) return {-distance * distance, 2 * distance};
  const double sine = smaller(distance / sphereDiameter_, kSteepestSine);
  const double slope = 1 / std::sqrt((1 - sine) * (1 + sine));
  return {sphereDiameter_ * (std::asin(sine) - slope * sine), slope};
}

void Cost::gradientAlong(const double* from, const double* to, double* gradient) const {
  if (norm_.isPlainEuclidean() && metric_ != Metric::Haversine) {
    const double square = isSquared() ? 0.25 : norm_.powerBetween(from, to);
    const double scale = square > 0 ? 1 / std::sqrt(square) : 0;
    for (std::size_t axis = 0; axis < norm_.dim(); ++axis)
      gradient[axis] = (to[axis] - from[axis]) * scale;
    return;
  }
  for (std::size_t axis = 0; axis < norm_.dim(); ++axis) gradient[axis] = to[axis] - from[axis];
  const double slope = tangentAt(norm_.toGradient(gradient)).slope;
  for (std::size_t axis = 0; axis < norm_.dim(); ++axis) gradient[axis] *= slope;
}

// Near opposite places the great circle grows as the square root of the chord's change.
double Cost::distanceTolerance(double epsilon) const {
  epsilon = smaller(epsilon, 1);
  if (metric_ == Metric::Haversine) return epsilon * epsilon / 4;
  return isSquared() ? std::sqrt(1 + epsilon) - 1 : epsilon;
}

}  // namespace linkcover
