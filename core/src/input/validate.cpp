#include "input/validate.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "base/types.hpp"

namespace linkcover {
namespace {

void refuse(const std::string& text) { fail(ErrorCode::InvalidInput, text); }

std::string entry(const char* name, std::span<const double> values, std::size_t point) {
  if (values.size() == 1) return name + message(" is {}", values[0]);
  return name + message("[{}] is {}", point, values[point]);
}

std::size_t validatedSize(const Input& input) {
  if (input.dim > kMaxDimensions) {
    fail(ErrorCode::TooLarge, message("dim is {}; the limit is {,}", input.dim, kMaxDimensions));
  }
  if (input.points.empty()) return 0;
  if (input.dim == 0) refuse("dim is 0; it must be at least 1");
  if (input.points.size() % input.dim != 0) {
    refuse(message("points has {} coordinates, which is no multiple of dim, {}",
                   input.points.size(), input.dim));
  }
  const std::size_t size = input.points.size() / input.dim;
  if (size > kMaxPoints || input.points.size() > kMaxCoordinates) {
    fail(ErrorCode::TooLarge,
         message("points has {,} points and {,} coordinates; the limits are {,} and {,}", size,
                 input.points.size(), kMaxPoints, kMaxCoordinates));
  }
  return size;
}

void validateSetting(const char* name, std::span<const double> values, std::size_t size,
                     bool (*isValid)(double), const char* rule) {
  if (values.size() > 1 && values.size() != size) {
    refuse(name + message(" has {} values for {} points", values.size(), size));
  }
  for (std::size_t point = 0; point < values.size(); ++point) {
    if (!isValid(values[point])) refuse(entry(name, values, point) + "; it must be " + rule);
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
    refuse(entry("maxDegree", input.maxDegree, point) + ", but " +
           (input.minDegree.empty() ? "minDegree is 1 by default"
                                    : entry("minDegree", input.minDegree, point)) +
           "; maxDegree must be at least minDegree");
  }
}

}  // namespace

void validateInput(const Input& input) {
  const std::size_t size = validatedSize(input);
  for (std::size_t slot = 0; slot < input.points.size(); ++slot) {
    if (std::isfinite(input.points[slot])) continue;
    refuse(message("points[{}] is {} (point {}, coordinate {}); it must be a finite number", slot,
                   input.points[slot], slot / input.dim, slot % input.dim));
  }
  if (!input.colors.empty() && input.colors.size() != size) {
    refuse(message("colors has {} values for {} points", input.colors.size(), size));
  }
  validateSetting("penalty", input.penalty, size, isLength, "0 or more");
  validateDegrees(input, size);
}

void validateNorm(double p) {
  if (!(p >= 1)) refuse(message("p is {}; it must be from 1 to Infinity", p));
}

void validateEpsilon(double epsilon) {
  if (epsilon >= 0 && epsilon < kInfinity) return;
  refuse(message("epsilon is {}; it must be a finite number, 0 or more", epsilon));
}

}  // namespace linkcover
