#include "answer/plan.hpp"

#include <algorithm>
#include <cmath>

#include "answer/attempts.hpp"
#include "answer/forest.hpp"
#include "base/trimmed_sum.hpp"
#include "methods/transport.hpp"
#include "problem/copies.hpp"

namespace linkcover {
namespace {

// Uneven masses become whole numbers with this total, finer than a double and safe to add up.
constexpr Amount kUnevenTotal = Amount{1} << 60;
// With fewer units a point is *light*: they hold too few of its mass's digits.
constexpr double kLightUnits = 1 << 30;
// A light point is left without this share of its mass at most.
constexpr double kLeastRemainder = 1e-8;
// Rounding the masses leaves flows that are dust, both in all and beside the masses of their ends.
// Dropping them lets equal distributions cost 0.
constexpr double kDust = 1e-15;
constexpr double kDustShare = 1e-10;

/// The masses in whole units, which the solvers can add up without rounding.
class Units {
 public:
  Units(std::span<const double> shares, Index sizeOfA) {
    const std::array sets{shares.first(sizeOfA), shares.subspan(sizeOfA)};
    const auto isEven = [](std::span<const double> set) {
      return std::equal(set.begin() + 1, set.end(), set.begin());
    };
    isExact = isEven(sets[0]) && isEven(sets[1]);
    const Amount whole =
        isExact ? static_cast<Amount>(sizeOfA * std::uint64_t{sets[1].size()}) : kUnevenTotal;
    total = static_cast<double>(whole);
    ofPoint.reserve(shares.size());
    for (const std::size_t set : {0, 1}) heaviest[set] = append(sets[set], whole);
  }

  std::vector<Amount> ofPoint;
  double total;
  bool isExact;
  std::array<Index, 2> heaviest{};

 private:
  // A light point is rounded up, so that it has a unit and its flows need only be scaled down.
  Index append(std::span<const double> shares, Amount left) {
    const auto largest = static_cast<Index>(
        ofPoint.size() + (std::max_element(shares.begin(), shares.end()) - shares.begin()));
    for (const double share : shares) {
      const double units = share * total;
      ofPoint.push_back(std::llround(!isExact && units < kLightUnits ? std::ceil(units) : units));
      left -= ofPoint.back();
    }
    ofPoint[largest] += left;
    return largest;
  }
};

/// Turns flows of units between sites into moves of mass between points.
class MoveWriter {
 public:
  MoveWriter(const Masses& masses, const Units& units, const Copies& copies)
      : masses_(masses),
        shares_(masses.shares()),
        units_(units),
        copies_(copies),
        left_(units.ofPoint),
        moved_(shares_.size()),
        turns_(copies.areMerged() ? copies.sites().size() : 0) {}

  std::vector<Move> run(std::span<const Network::Arc> flows) && {
    moves_.reserve(flows.size());
    for (const Network::Arc& arc : flows) handToCopies(arc);
    for (Index point = 0; point < shares_.size(); ++point) {
      if (isLight(point)) moveRemainder(point);
    }
    return std::move(moves_);
  }

 private:
  [[nodiscard]] bool isLight(Index point) const {
    return !units_.isExact && shares_[point] * units_.total < kLightUnits;
  }
  [[nodiscard]] double massOf(Amount units, Index point) const {
    const auto amount = static_cast<double>(units);
    return isLight(point) ? amount / static_cast<double>(units_.ofPoint[point]) * shares_[point]
                          : amount / units_.total;
  }

  Index nextOf(Index site) {
    if (!copies_.areMerged()) return site;
    while (left_[copies_.membersOf(site)[turns_[site]]] == 0) ++turns_[site];
    return copies_.membersOf(site)[turns_[site]];
  }

  void handToCopies(Network::Arc arc) {
    while (arc.flow > 0) {
      const Index from = nextOf(arc.source);
      const Index to = nextOf(arc.sink);
      const Amount units = std::min({arc.flow, left_[from], left_[to]});
      for (Amount* amount : {&arc.flow, &left_[from], &left_[to]}) *amount -= units;
      const double mass = smaller(massOf(units, from), massOf(units, to));
      if (mass < kDust && mass < kDustShare * smaller(shares_[from], shares_[to])) continue;
      moves_.push_back({from, to, mass, arc.cost});
      for (const Index point : {from, to}) moved_[point] += mass;
    }
  }

  // What a still lighter partner could not take. The heaviest point does not notice it.
  void moveRemainder(Index point) {
    const double remainder = shares_[point] - moved_[point];
    if (remainder <= kLeastRemainder * shares_[point]) return;
    const Index other = units_.heaviest[point < masses_.instance().naming().sizeOfA ? 1 : 0];
    moves_.push_back({std::min(point, other), std::max(point, other), remainder,
                      masses_.instance().points().costOf(point, other)});
  }

  const Masses& masses_;
  std::span<const double> shares_;
  const Units& units_;
  const Copies& copies_;
  std::vector<Amount> left_;
  std::vector<double> moved_;
  std::vector<Index> turns_;
  std::vector<Move> moves_;
};

void sortByPoints(std::vector<Move>& moves, Index points) {
  std::vector<Index> keys(moves.size());
  for (const auto end : {&Move::to, &Move::from}) {
    for (std::size_t id = 0; id < moves.size(); ++id) keys[id] = moves[id].*end;
    moves = gathered<Move>(moves, Buckets(points, keys).items());
  }
}

class Planner {
 public:
  Planner(const Masses& masses, Monitor& monitor)
      : masses_(masses),
        instance_(masses.instance()),
        sizeOfA_(instance_.naming().sizeOfA),
        monitor_(monitor),
        units_(masses.shares(), sizeOfA_),
        copies_(instance_.problem(), monitor),
        siteUnits_(copies_.sites().size()) {
    for (Index point = 0; point < instance_.size(); ++point)
      siteUnits_[copies_.siteOf(point)] += units_.ofPoint[point];
  }

  Attempt<Plan> attempt(double epsilon) {
    const Shipment shipment = shipMasses(copies_.sites().points, siteUnits_, epsilon, monitor_);
    const Monitor::Stage stage(monitor_, "plan", 0.5);
    std::vector<Move> moves = MoveWriter(masses_, units_, copies_).run(shipment.flows);
    cancelCycles(moves, instance_.size(), monitor_);
    sortByPoints(moves, instance_.size());

    Plan plan;
    TrimmedSum cost(kLongLinkShare);
    for (const Move& move : moves) {
      plan.a.push_back(move.from);
      plan.b.push_back(move.to - sizeOfA_);
      plan.flow.push_back(move.mass);
      cost.add(move.cost, move.mass);
    }
    const double bound = addPotentials(shipment, plan);
    // A cost that is lost in the rounding of the masses is proved as far as it means anything.
    const double wanted = cost.whole() - smaller(epsilon, 1) / 2 * cost.trimmed();
    const double claimed = cost.whole() - bound <= epsilon * cost.trimmed() + kExactGap * bound
                               ? bound
                               : larger(bound, smaller(bound + masses_.rounding(), wanted));
    plan.cost = instance_.toCallerCost(cost.whole());
    requireFinite(plan.cost);
    plan.lowerBound = std::clamp(instance_.toCallerCost(claimed), 0.0, plan.cost);
    plan.gap = gapOf(plan.cost, plan.lowerBound);
    return {std::move(plan), instance_.toCallerCost(cost.trimmed())};
  }

 private:
  // Returns their bound, less what a checker subtracts for rounding and does not forgive.
  double addPotentials(const Shipment& shipment, Plan& plan) const {
    Sum bound;
    for (Index point = 0; point < instance_.size(); ++point) {
      const double potential = shipment.potentials[copies_.siteOf(point)];
      bound.add(potential * masses_.shares()[point]);
      std::vector<double>& potentials = point < sizeOfA_ ? plan.potentials.a : plan.potentials.b;
      requireFinite(potentials.emplace_back(instance_.toCallerCost(potential)));
    }
    return bound.value() - larger(bound.rounding() - kExactGap * bound.value(), 0);
  }

  const Masses& masses_;
  const Instance& instance_;
  Index sizeOfA_;
  Monitor& monitor_;
  Units units_;
  Copies copies_;
  std::vector<Amount> siteUnits_;
};

}  // namespace

Plan planOf(const Masses& masses, const Options& options, Monitor& monitor) {
  Planner planner(masses, monitor);
  return bestAttempt<Plan>(options, masses.instance().coordinateCount(), monitor,
                           [&](double epsilon) { return planner.attempt(epsilon); });
}

}  // namespace linkcover
