#include "problem/norm.hpp"

#include <algorithm>

namespace linkcover {
namespace {

// Two coordinates can differ by as little as their last bit; the rest is a margin for sums.
constexpr int kBitsBelowCoordinates = 64;
constexpr int kLargestExponent = 1000;

// Past this, rounding in x^(p-1) could push a gradient's dual norm visibly over 1.
constexpr double kLargestSmoothP = 1e4;

// Four sums side by side, since each addition would wait for the one before.
double squaredDistance(const double* from, const double* to, std::size_t dim) {
  if (dim == 3) return squareInSpace(from, to);
  Lanes first = both(0);
  Lanes second = both(0);
  std::size_t axis = 0;
  for (; axis + 4 <= dim; axis += 4) {
    const Lanes one = loadLanes(to + axis) - loadLanes(from + axis);
    const Lanes other = loadLanes(to + axis + 2) - loadLanes(from + axis + 2);
    first += one * one;
    second += other * other;
  }
  double total = (first + second)[0] + (first + second)[1];
  for (; axis < dim; ++axis) total += (to[axis] - from[axis]) * (to[axis] - from[axis]);
  return total;
}

double toUnitLength(double* vector, std::size_t dim) {
  const double length =
      std::sqrt(Euclidean<0>(dim).powerOf([&](std::size_t axis) { return vector[axis]; }));
  const double inverse = length > 0 ? 1 / length : 0;
  for (std::size_t axis = 0; axis < dim; ++axis) vector[axis] *= inverse;
  return length;
}

void toSigns(double* vector, std::size_t dim) {
  for (std::size_t axis = 0; axis < dim; ++axis) {
    vector[axis] = static_cast<int>(vector[axis] > 0) - static_cast<int>(vector[axis] < 0);
  }
}

void toLargestAxis(double* vector, std::size_t dim) {
  std::size_t largest = 0;
  for (std::size_t axis = 1; axis < dim; ++axis) {
    if (std::abs(vector[axis]) > std::abs(vector[largest])) largest = axis;
  }
  const double sign = vector[largest] == 0 ? 0 : std::copysign(1.0, vector[largest]);
  std::fill(vector, vector + dim, 0.0);
  vector[largest] = sign;
}

}  // namespace

LpNorm::LpNorm(std::size_t dim, double p, int spread) : dim_(dim), p_(p) {
  // On a line all norms agree, and searches are quickest in L2.
  if (dim == 1) p = p_ = 2 * (spread + kBitsBelowCoordinates) <= kLargestExponent ? 2 : 1;
  if (p == 1) {
    kind_ = Kind::Sum;
  } else if (p == kInfinity) {
    kind_ = Kind::Largest;
  } else if (p == std::floor(p) && p * (spread + kBitsBelowCoordinates) <= kLargestExponent) {
    kind_ = p == 2 ? Kind::Square : Kind::WholePower;
    exponent_ = static_cast<int>(p);
  }
}

double LpNorm::length(const double* vector) const {
  return toLength(powerOf([&](std::size_t axis) { return vector[axis]; }));
}

double LpNorm::powerOfAnyRows(const double* from, const double* to) const {
  if (kind_ == Kind::Square) return squaredDistance(from, to, dim_);
  return powerOf([&](std::size_t axis) { return to[axis] - from[axis]; });
}

double LpNorm::toGradient(double* vector) const {
  if (kind_ == Kind::Square) return toUnitLength(vector, dim_);
  const double whole = length(vector);
  if (kind_ == Kind::Sum) {
    toSigns(vector, dim_);
  } else if (p_ > kLargestSmoothP) {
    toLargestAxis(vector, dim_);
  } else if (whole > 0) {
    for (std::size_t axis = 0; axis < dim_; ++axis) {
      const double share = std::abs(vector[axis]) / whole;
      double slope = kind_ == Kind::Rescaled ? std::pow(share, p_ - 1) : 1;
      for (int factor = 1; factor < exponent_; ++factor) slope *= share;
      vector[axis] = std::copysign(slope, vector[axis]);
    }
  }
  return whole;
}

// `total` is the sum of (offset / largest)^p over the offsets so far.
void LpNorm::addRescaled(double offset, double& largest, double& total) const {
  const double size = std::abs(offset);
  if (size == 0) return;
  const double ratio = smaller(size, largest) / larger(size, largest);
  const double power = p_ == 2 || ratio == 0 ? ratio * ratio : std::pow(ratio, p_);
  total = size > largest ? 1 + total * power : total + power;
  largest = larger(largest, size);
}

void LpNorm::addRescaled(Lanes offset, Lanes& largest, Lanes& total) const {
  for (int lane = 0; lane < 2; ++lane) {
    double laneLargest = largest[lane];
    double laneTotal = total[lane];
    addRescaled(offset[lane], laneLargest, laneTotal);
    largest[lane] = laneLargest;
    total[lane] = laneTotal;
  }
}

double LpNorm::rescaledRoot(double total) const {
  return p_ == 2 || total <= 1 ? std::sqrt(total) : std::pow(total, 1 / p_);
}

Lanes LpNorm::rescaledRoot(Lanes total) const {
  return Lanes{rescaledRoot(total[0]), rescaledRoot(total[1])};
}

}  // namespace linkcover
