#include "flow/paths/dense_paths.hpp"

#include <algorithm>

namespace linkcover {
namespace {

// In a step of the monitor.
constexpr std::size_t kPairsInAStep = 8;

/// The least of some values, which come two at a time, and the first place that has it.
struct Least {
  double value;
  Index place;

  template <class ValuesAt>
  Least(std::size_t count, ValuesAt valuesAt) {
    Lanes least = both(kInfinity);
    Lanes where = both(0);
    Lanes places{0, 1};
    for (std::size_t at = 0; at < count; at += 2, places += both(2)) {
      const Lanes values = valuesAt(at);
      where = values < least ? places : where;
      least = smaller(least, values);
    }
    value = leastOf(least)[0];
    place = static_cast<Index>(
        static_cast<std::int32_t>(leastOf(least == both(value) ? where : both(kInfinity))[0]));
  }
};

template <class Norm>
void fillRow(const Norm& norm, const double* from, const Points& targets, double* costs) {
  const Cost& cost = targets.cost;
  const bool isPlain = !std::is_same_v<Norm, LpNorm> && (cost.isDistance() || cost.isSquared());
  for (Index target = 0; target < targets.size(); target += 2) {
    const double* first = targets.at(target);
    const double* second = targets.at(std::min(target + 1, targets.size() - 1));
    const Lanes power = norm.powerOf([&](std::size_t axis) {
      return Lanes{first[axis], second[axis]} - both(from[axis]);
    });
    const Lanes own = !isPlain           ? Lanes{cost.ofPower(power[0]), cost.ofPower(power[1])}
                      : cost.isSquared() ? power
                                         : squareRoot(power);
    storeLanes(costs + target, power <= both(cost.reachPower()) ? own : both(kInfinity));
  }
  if (targets.size() % 2 == 1) costs[targets.size()] = kInfinity;
}

}  // namespace

DensePaths::DensePaths(const Level& level, Side side, Monitor& monitor)
    : ShortestPaths(level, side, {}, monitor),
      width_(radii_.size() / 2 * 2),
      costs_((senders_.size() + 1) * width_) {
  const Points targets = level.pointsOf(level.nodesOf(opposite(side)));
  withNorm(level.cost.norm(), [&](const auto& norm) {
    for (Index sender = 0; sender < senders_.size(); ++sender) {
      fillRow(norm, placeOf(sender), targets, &costs_[sender * width_]);
      monitor.pulse(width_ * level.dim() / kPairsInAStep);
    }
  });
}

ShortestPaths::Best DensePaths::bestOf(Index sender) {
  const double* costs = costsOf(sender);
  const double* radii = radii_.data();
  const Least least(width_,
                    [=](std::size_t at) { return loadLanes(costs + at) - loadLanes(radii + at); });
  const double price = demandOf(sender).price;
  return least.value < price ? Best{least.value, least.place} : Best{price, kNone};
}

// A scanned target is no further than the sender, and so stays as it is.
void DensePaths::relaxPairsOf(Index sender) {
  const double* costs = costsOf(sender);
  const double* radii = radii_.data();
  double* distances = distances_.data();
  Index* reachedFrom = reachedFrom_.data();
  const Lanes radius = both(senders_[sender].radius);
  const Lanes start = both(senders_[sender].distance);
  for (std::size_t at = 0, width = width_; at < width; at += 2) {
    const Lanes distance =
        start + larger(loadLanes(costs + at) - loadLanes(radii + at) - radius, both(0));
    const Lanes before = loadLanes(distances + at);
    const Slots shorter = bitsOf(distance < before);
    storeLanes(distances + at, smaller(before, distance));
    reachedFrom[at] = (shorter & 1) != 0 ? sender : reachedFrom[at];
    reachedFrom[at + 1] = (shorter & 2) != 0 ? sender : reachedFrom[at + 1];
  }
  monitor_.pulse(2 * width_ / kPairsInAStep);
}

Index DensePaths::nextTarget() {
  const double* distances = distances_.data();
  double* isScanned = scanned();
  const Least least(width_, [=](std::size_t at) {
    return loadLanes(distances + at) + loadLanes(isScanned + at);
  });
  if (least.value >= endDistance()) return kNone;
  isScanned[least.place] = kInfinity;
  offerEnd(least.place);
  return least.value < endDistance() ? least.place : kNone;
}

void DensePaths::clearTargets() {
  std::fill(distances_.begin(), distances_.end(), kInfinity);
  std::fill_n(scanned(), width_, 0);
}

}  // namespace linkcover
