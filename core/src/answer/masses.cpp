#include "answer/masses.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "base/message.hpp"
#include "base/sum.hpp"

namespace linkcover {
namespace {

// Each share is off by a few roundings, and so is each term of the bound. No potential need be
// larger than the cost of the dearest pair.
constexpr double kMassRounding = 8 * kBoundRounding;

void validateMass(Set set, std::span<const double> mass, Index size) {
  const char* name = set == Set::A ? "massOfA" : "massOfB";
  if (size == 0)
    fail(ErrorCode::InvalidInput, "a and b must each have a point, to hold their mass");
  if (mass.empty()) return;
  if (mass.size() != size)
    fail(ErrorCode::InvalidInput,
         name + message(" has {} values for {} points", mass.size(), size));
  for (Index point = 0; point < size; ++point) {
    if (mass[point] >= 0 && mass[point] < kInfinity) continue;
    fail(ErrorCode::InvalidInput,
         name + message("[{}] is {}; it must be a finite number, 0 or more", point, mass[point]),
         point, set);
  }
  if (*std::max_element(mass.begin(), mass.end()) > 0) return;
  fail(ErrorCode::InvalidInput, name + std::string(" is 0 for every point; some must be above 0"));
}

}  // namespace

Masses::Masses(const Input& joined, Index sizeOfA, std::span<const double> ofA,
               std::span<const double> ofB, double p, Metric metric) {
  const auto size =
      static_cast<Index>(joined.points.empty() ? 0 : joined.points.size() / joined.dim);
  originals_.reserve(size);
  shares_.reserve(size);
  addSet(Set::A, ofA, 0, sizeOfA);
  const auto heavyOfA = static_cast<Index>(originals_.size());
  addSet(Set::B, ofB, sizeOfA, size - sizeOfA);
  if (originals_.size() < size) coordinates_ = gathered(joined.points, originals_, joined.dim);
  const std::span<const double> points = coordinates_.empty() ? joined.points : coordinates_;
  instance_.emplace(Input{points, joined.dim}, p, metric, Naming{heavyOfA});
}

// Scaling by a power of two first keeps the total finite, and changes no digit.
void Masses::addSet(Set set, std::span<const double> mass, Index first, Index size) {
  validateMass(set, mass, size);
  const int exponent = mass.empty() ? 0 : std::ilogb(*std::max_element(mass.begin(), mass.end()));
  const std::size_t begin = shares_.size();
  Sum total;
  for (Index point = 0; point < size; ++point) {
    if (!mass.empty() && mass[point] == 0) continue;
    originals_.push_back(first + point);
    total.add(shares_.emplace_back(mass.empty() ? 1 : std::ldexp(mass[point], -exponent)));
  }
  for (double& share : std::span<double>(shares_).subspan(begin))
    share = larger(share / total.value(), std::numeric_limits<double>::denorm_min());
}

double Masses::rounding() const {
  const Points points = instance_->points();
  return kMassRounding * points.cost.of(extentOf(points));
}

}  // namespace linkcover
