#include "problem/validate.hpp"

#include <algorithm>
#include <cmath>

#include "base/chunks.hpp"
#include "base/message.hpp"
#include "base/types.hpp"
#include "problem/sphere.hpp"

namespace linkcover {
namespace {

void refuse(const std::string& text) { fail(ErrorCode::InvalidInput, text); }

// A setting of one value is for all points, so no one of them is at fault.
void refuseSetting(const std::string& text, std::size_t values, std::size_t point,
                   std::optional<Set> set = {}) {
  values == 1 ? refuse(text) : fail(ErrorCode::InvalidInput, text, point, set);
}

const char* nameOf(std::optional<Set> set) { return !set ? "points" : set == Set::A ? "a" : "b"; }

std::string entry(const char* name, std::span<const double> values, std::size_t point) {
  if (values.size() == 1) return name + message(" is {}", values[0]);
  return name + message("[{}] is {}", point, values[point]);
}

std::size_t validatePoints(std::optional<Set> set, std::span<const double> points,
                           std::size_t dim) {
  const char* name = nameOf(set);
  if (dim > kMaxDimensions) {
    fail(ErrorCode::TooLarge, message("dim is {}; the limit is {,}", dim, kMaxDimensions));
  }
  if (points.empty()) return 0;
  if (dim == 0) refuse("dim is 0; it must be at least 1");
  if (points.size() % dim != 0) {
    refuse(name +
           message(" has {} coordinates, which is no multiple of dim, {}", points.size(), dim));
  }
  const std::size_t size = points.size() / dim;
  if (size > kMaxPoints || points.size() > kMaxCoordinates) {
    fail(ErrorCode::TooLarge,
         name + message(" has {,} points and {,} coordinates; the limits are {,} and {,}", size,
                        points.size(), kMaxPoints, kMaxCoordinates));
  }
  inChunks(0, points.size(), [&](std::size_t slot) {
    if (std::isfinite(points[slot])) return;
    fail(ErrorCode::InvalidInput,
         name + message("[{}] is {} (point {}, coordinate {}); it must be a finite number", slot,
                        points[slot], slot / dim, slot % dim),
         slot / dim, set);
  });
  return size;
}

void validateLatitudes(std::optional<Set> set, std::span<const double> points) {
  for (std::size_t slot = 1; slot < points.size(); slot += 2) {
    if (std::abs(points[slot]) <= kPoleLatitude) continue;
    fail(ErrorCode::InvalidInput,
         std::string(nameOf(set)) +
             message("[{}] is {} (point {}); a latitude must be from -90 to 90, and "
                     "longitude comes first",
                     slot, points[slot], slot / 2),
         slot / 2, set);
  }
}

void validateSetting(const char* name, std::span<const double> values, std::size_t size,
                     bool (*isValid)(double), const char* rule, std::optional<Set> set = {}) {
  if (values.size() > 1 && values.size() != size) {
    refuse(name + message(" has {} values for {} points", values.size(), size));
  }
  for (std::size_t point = 0; point < values.size(); ++point) {
    if (isValid(values[point])) continue;
    refuseSetting(entry(name, values, point) + "; it must be " + rule, values.size(), point, set);
  }
}

bool isLength(double value) { return value >= 0; }
bool isLimit(double value) { return value >= 0 && value == std::floor(value); }
bool isWhole(double value) { return isLimit(value) && value < kInfinity; }

void validateDegrees(const Input& input, std::size_t size) {
  validateSetting("minDegree", input.minDegree, size, isWhole, "a whole number, 0 or more");
  validateSetting("maxDegree", input.maxDegree, size, isLimit,
                  "a whole number, 0 or more, or Infinity");
  const PerPoint least(input.minDegree, 1);
  const PerPoint most(input.maxDegree, kInfinity);
  const std::size_t given = std::max(input.minDegree.size(), input.maxDegree.size());
  for (std::size_t point = 0; point < given; ++point) {
    if (least[point] <= most[point]) continue;
    refuseSetting(entry("maxDegree", input.maxDegree, point) + ", but " +
                      (input.minDegree.empty() ? "minDegree is 1 by default"
                                               : entry("minDegree", input.minDegree, point)) +
                      "; maxDegree must be at least minDegree",
                  given, point);
  }
}

void validateRules(const Input& input, std::size_t size) {
  if (!input.strata.empty() && input.strata.size() != size) {
    refuse(message("strata has {} values for {} points", input.strata.size(), size));
  }
  if (!isLength(input.maxDistance)) {
    refuse(message("maxDistance is {}; it must be 0 or more", input.maxDistance));
  }
  if (input.partial && !input.penalty.empty()) {
    refuse("partial and penalty are both given; choose one");
  }
}

}  // namespace

void validateInput(const Input& input) {
  const std::size_t size = validatePoints({}, input.points, input.dim);
  if (!input.colors.empty() && input.colors.size() != size) {
    refuse(message("colors has {} values for {} points", input.colors.size(), size));
  }
  validateSetting("penalty", input.penalty, size, isLength, "0 or more");
  validateDegrees(input, size);
  validateRules(input, size);
}

void validateMeasure(const Input& input, double p, Metric metric) {
  if (!(p >= 1)) refuse(message("p is {}; it must be from 1 to Infinity", p));
  if (metric != Metric::Haversine) return;
  if (p != 2) refuse(message("p is {}, but metric 'haversine' takes no p", p));
  if (input.dim != 2 && !input.points.empty()) {
    refuse(message("dim is {}, but metric 'haversine' needs longitude and latitude", input.dim));
  }
  validateLatitudes({}, input.points);
}

std::uint32_t validateSet(Set set, std::span<const double> points, std::size_t dim, Metric metric) {
  const std::size_t size = validatePoints(set, points, dim);
  if (metric == Metric::Haversine && dim == 2) validateLatitudes(set, points);
  return static_cast<std::uint32_t>(size);
}

void validatePenalties(Set set, std::span<const double> penalties, std::size_t size) {
  validateSetting(set == Set::A ? "penaltyOfA" : "penaltyOfB", penalties, size, isLength,
                  "0 or more", set);
}

void validateEpsilon(double epsilon) {
  if (epsilon >= 0 && epsilon < kInfinity) return;
  refuse(message("epsilon is {}; it must be a finite number, 0 or more", epsilon));
}

}  // namespace linkcover
