#include "problem/instance.hpp"

#include <algorithm>
#include <cmath>

#include "base/chunks.hpp"
#include "base/classes.hpp"
#include "base/lists.hpp"
#include "base/message.hpp"
#include "problem/sphere.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

// Inputs within 2^-64 to 2^64 are left as they are.
constexpr int kOrdinarySpread = 64;
// Leaves room above for a sum over all links, and below for the last bits of a difference.
constexpr int kWidestSpread = 970;
constexpr int kWidestSpreadOfSquares = 440;

struct Magnitudes {
  double least = kInfinity;
  double most = 0;

  void add(double size) {
    if (size == 0 || size == kInfinity) return;
    // In lanes, because a comparison of single numbers becomes a branch.
    least = smaller(both(least), both(size))[0];
    most = larger(both(most), both(size))[0];
  }

  [[nodiscard]] int spreadAfter(int shift) const {
    if (most == 0) return 0;
    return std::max(std::ilogb(most) + shift + 1, -(std::ilogb(least) + shift));
  }
};

double scaled(double value, int shift) { return shift == 0 ? value : std::ldexp(value, shift); }

bool allEqual(std::span<const double> values, double expected) {
  return std::all_of(values.begin(), values.end(), [&](double value) { return value == expected; });
}

}  // namespace

Instance::Instance(const Input& input, double p, Metric metric, Naming naming)
    : input_(input), p_(p), metric_(metric), naming_(naming) {
  validateInput(input);
  validateMeasure(input, p, metric);
  size_ = input.points.empty() ? 0 : static_cast<Index>(input.points.size() / input.dim);
  hasDegreeBounds_ = !allEqual(input.minDegree, 1) || !allEqual(input.maxDegree, kInfinity);
  if (input.colors.empty()) {
    ownColors_.resize(size_);
    for (Index point = 0; point < size_; ++point)
      ownColors_[point] =
          naming.hasTwoSets() ? point >= naming.sizeOfA : static_cast<std::int32_t>(point);
  }
  if (metric == Metric::Haversine) ownCoordinates_ = placesInSpace(input.points);
  rescale();
}

bool Instance::asksForPairs() const {
  return allEqual(input_.minDegree, 1) && !input_.maxDegree.empty() &&
         allEqual(input_.maxDegree, 1);
}

std::span<const double> Instance::coordinates() const {
  return ownCoordinates_.empty() ? input_.points : std::span<const double>(ownCoordinates_);
}

void Instance::rescale() {
  const bool isSquared = metric_ == Metric::Squared;
  Magnitudes places;
  const std::span<const double> values = coordinates();
  inChunks(0, values.size(), [&](Index slot) { places.add(std::abs(values[slot])); });
  Magnitudes lengths = places;
  for (const double value : input_.penalty) lengths.add(isSquared ? std::sqrt(value) : value);
  if (metric_ == Metric::Haversine) lengths.add(kEarthRadius);
  if (lengths.spreadAfter(0) > kOrdinarySpread) {
    shift_ = -(std::ilogb(lengths.least) + std::ilogb(lengths.most)) / 2;
  }
  if (lengths.spreadAfter(shift_) > (isSquared ? kWidestSpreadOfSquares : kWidestSpread)) {
    fail(ErrorCode::TooLarge,
         message("points and penalty range from {} to {} in magnitude; the limit is {} powers "
                 "of ten between the two",
                 lengths.least, lengths.most, isSquared ? 260 : 580));
  }
  spread_ = places.spreadAfter(shift_);
  const bool isShared = !input_.penalty.empty() && allEqual(input_.penalty, input_.penalty[0]);
  for (const double penalty : isShared ? input_.penalty.first(1) : input_.penalty)
    penalties_.push_back(fromCallerCost(penalty));
  if (shift_ == 0) return;
  if (ownCoordinates_.empty()) ownCoordinates_.assign(input_.points.begin(), input_.points.end());
  for (double& value : ownCoordinates_) value = std::ldexp(value, shift_);
}

Problem Instance::problem(double reach) const {
  const LpNorm norm(metric_ == Metric::Haversine ? 3 : input_.dim, p_, spread_);
  const Cost cost(norm, metric_, reach * scaled(input_.maxDistance, shift_),
                  scaled(kEarthRadius, shift_));
  return {{cost, coordinates(),
           input_.colors.empty() ? std::span<const std::int32_t>(ownColors_) : input_.colors},
          {penalties_, kInfinity},
          {},
          {input_.minDegree, 1},
          {input_.maxDegree, kInfinity}};
}

void Instance::forEachStratum(const Problem& whole, Monitor& monitor,
                              const std::function<void(const Stratum&)>& visit) const {
  if (size_ == 0) return;
  if (!hasStrata()) return visit({whole, {}});
  const Classes labels = classesOfLabels(input_.strata, monitor);
  if (labels.firstOf.size() < 2) return visit({whole, {}});
  const Monitor::Stage stage(monitor, "strata", 0.9);
  const Buckets strata(labels.firstOf.size(), labels.classOf);
  double done = 0;
  for (Index label = 0; label < strata.size(); ++label) {
    visit({Selection(whole, strata[label]).problem(), strata[label]});
    done += static_cast<double>(strata[label].size());
    stage.reach(done / size_);
  }
}

const char* Instance::remedy() const {
  return input_.penalty.empty() ? "; partial gives the best there is"
                                : "; a finite penalty would excuse it, or else partial";
}

void Instance::refuseAsUncovered(Index point, const std::string& cause) const {
  naming_.blame(point, ErrorCode::NoCover, cause + remedy());
}

double Instance::toCallerCost(double cost) const { return scaled(cost, -costShift()); }

double Instance::fromCallerCost(double cost) const { return scaled(cost, costShift()); }

}  // namespace linkcover
