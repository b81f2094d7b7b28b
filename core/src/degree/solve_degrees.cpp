#include "degree/solve_degrees.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "degree/feasibility.hpp"
#include "degree/one_sided.hpp"
#include "geometry/nearest_foreign.hpp"
#include "transport/transport.hpp"

namespace linkcover {
namespace {

constexpr double kStepRatio = 4;
// The first phase raises its step whenever this many bids for each unit have not been enough.
constexpr double kPatience = 8;
// A step of this many times epsilon times the cost of a link's end usually certifies.
constexpr double kStepPerGap = 2.6;
// Enough to cross the range of a double.
constexpr int kMostPhases = 1200;

// With no degree free, the double cover is two copies of one problem, and one will do.
bool isRigid(const DegreeProblem& problem) {
  for (Index point = 0; point < problem.size(); ++point) {
    if (problem.minDegree(point) < problem.maxDegree(point)) return false;
    if (problem.penalty(point) < kInfinity) return false;
  }
  return true;
}

// Values drift by a few first steps, so one far above the cost would waste their precision.
double firstStep(const DegreeProblem& problem, Monitor& monitor) {
  const KdTree& tree = problem.tree();
  double total = 0;
  if (problem.partnersOf(0) > 0) {
    const ForeignNeighbors neighbors = findForeignNeighbors(tree, 1, monitor);
    for (Index point = 0; point < tree.size(); ++point) {
      if (problem.minDegree(point) == 0) continue;
      total += smaller(neighbors.distance[point], problem.penalty(point));
    }
  }
  // If that says nothing, any small length does: the step rises as needed.
  if (total == 0) total = tree.metric().distance(tree.low(0), tree.high(0));
  return total > 0 ? total / tree.size() : 1;
}

// Steps fall by equal ratios to `goal`, so that no phase is spent on a small remainder.
double nextStep(double step, double goal) {
  if (!(goal > 0)) return step / kStepRatio;
  const double fall = std::log(step) - std::log(goal);
  const double phases = larger(std::round(fall / std::log(kStepRatio)), 1);
  return step / larger(std::exp(fall / phases), 2);
}

/// A point buys from itself the units it does not use: for nothing above its minDegree, and at
/// twice its penalty below. The purchases of either colour alone then meet all bounds.
void auctionInPhases(DegreeProblem& problem, Monitor& monitor) {
  const bool rigid = isRigid(problem);
  std::vector<Trader> traders;
  std::vector<double> values;
  for (Index point = 0; point < problem.size(); ++point) {
    Trader trader = problem.traderOf(point, 2);
    if (rigid) (problem.hasFirstColor(point) ? trader.stock : trader.units) = 0;
    traders.push_back(trader);
    values.push_back(trader.stock > 0 ? 0 : -kInfinity);
  }
  double step = firstStep(problem, monitor);
  const Monitor::Stage stage(monitor, "auction", 0.9);
  Transport transport(problem.tree(), std::move(traders), true, values, {}, monitor);
  const double units = rigid ? problem.linkEnds() / 2 : problem.linkEnds() + problem.size();
  step = transport.runPhase({step, 4 * step, 0, static_cast<std::uint64_t>(kPatience * units)});
  for (int phase = 0; phase < kMostPhases; ++phase) {
    problem.offerLinks(problem.purchases(transport.auction(), true));
    if (!rigid) problem.offerLinks(problem.purchases(transport.auction(), false));
    const double endCost = problem.cost() / larger(problem.linkEnds(), 1);
    const double likelyEnough = kStepPerGap * smaller(problem.epsilon(), 1) * endCost;
    if (step <= 2 * likelyEnough) problem.offerRadii(transport.radii(true), step);
    if (problem.isSolved()) return;
    step = nextStep(step, likelyEnough);
    stage.reach(std::log(step / endCost) / std::log(smaller(problem.epsilon(), 0.5)));
    transport.updateSlopes({}, {}, {});
    transport.runPhase({step, larger(endCost, step)});
  }
}

}  // namespace

Draft solveWithDegrees(const Instance& instance, double epsilon, Monitor& monitor) {
  requireFeasibleDegrees(instance);
  DegreeProblem problem(instance, larger(epsilon, kExactGap), monitor);
  tryOneSidedAuction(problem, monitor);
  if (!problem.isSolved()) auctionInPhases(problem, monitor);
  return problem.takeDraft();
}

}  // namespace linkcover
