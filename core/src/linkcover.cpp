#include "linkcover/linkcover.hpp"

#include <cmath>
#include <utility>

#include "answer/draft.hpp"
#include "answer/edges.hpp"
#include "base/message.hpp"
#include "base/out_of_memory.hpp"
#include "geometry/nearest_foreign.hpp"
#include "methods/cover/solve_penalized.hpp"
#include "methods/degrees.hpp"
#include "methods/shifting/report.hpp"
#include "methods/shifting/shifting.hpp"
#include "problem/feasibility.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

void requireShiftingCovers(const Input& input, const Options& options) {
  if (options.epsilon == 0) {
    fail(ErrorCode::InvalidInput,
         "epsilon is 0, but method 'shifting' needs one above 0; for the optimum use the default "
         "method, 'auto'");
  }
  const char* rule = options.metric != Metric::Distance ? "a metric other than 'distance'"
                     : input.maxDistance < kInfinity    ? "maxDistance"
                     : input.partial                    ? "partial"
                                                        : nullptr;
  if (rule == nullptr) return;
  fail(ErrorCode::InvalidInput,
       std::string("method 'shifting' does not take ") + rule + "; use the default method, 'auto'");
}

void requireDegreesSupported(const Instance& instance, const Options& options) {
  const Problem problem = instance.problem();
  const bool shifting = options.method == Method::Shifting;
  if (shifting || countColors(problem.points.colors) > 2) {
    fail(ErrorCode::InvalidInput,
         std::string("minDegree and maxDegree are supported for two colours with the default "
                     "method, 'auto', but ") +
             (shifting ? "method is 'shifting'" : "the points have more than two colours"));
  }
  if (problem.size() == 0) return;
  if (!instance.isPartial()) requireFeasibleDegrees(problem);
  requireFewLinks(problem);
}

Solution solveCover(const Problem& sites, double epsilon, Monitor& monitor) {
  PenalizedSolution solution = solvePenalized(sites, epsilon, monitor);
  const Monitor::Stage stage(monitor, "cover", 0.2);
  solution.links = withFallbacks(std::move(solution.links), solution.fallback, sites.counts);
  return std::move(static_cast<Solution&>(solution));
}

Cover solveStrata(const Instance& instance, const Options& options, bool atLeastPrice,
                  Monitor& monitor) {
  Draft draft(instance);
  shifting::Report report(options.partition ? instance.size() : 0);
  instance.forEachStratum(monitor, [&](const Instance::Stratum& stratum) {
    const Problem& points = stratum.problem;
    const Copies copies(points, monitor);
    Solution solution;
    if (options.method == Method::Shifting && countColors(points.points.colors) > 1) {
      solution = solveByShifting(stratum, options.epsilon, report, monitor);
      for (Link& link : solution.links)
        link = {copies.siteOf(link.first), copies.siteOf(link.second)};
    } else {
      solution = instance.hasDegreeBounds()
                     ? solveWithDegrees(copies.sites(), options.epsilon, atLeastPrice, monitor)
                     : solveCover(copies.sites(), options.epsilon, monitor);
      solution.certificate = certificateOfPoints(
          copies, points.size(), std::move(solution.certificate), solution.exceptions);
    }
    draft.add(stratum, copies, std::move(solution), monitor);
  });
  Cover cover = std::move(draft).finish(monitor);
  cover.stats.shifting = std::move(report).finish();
  return cover;
}

Cover solveInstance(const Instance& instance, const Options& options) {
  if (instance.hasDegreeBounds()) requireDegreesSupported(instance, options);
  Monitor monitor(options.onProgress);
  Cover cover = solveStrata(instance, options, false, monitor);
  // All strata share the highest price of any, whose rounding can outweigh the links of the others.
  if (!isCertified(cover.gap, options.epsilon) && cover.certificate.price)
    cover = solveStrata(instance, options, true, monitor);
  requireCertified(cover.gap, options.epsilon);
  std::optional<ShiftingStats> shifting = std::move(cover.stats.shifting);
  cover.stats = monitor.finish();
  cover.stats.shifting = std::move(shifting);
  return cover;
}

void findNeighbors(const Instance& instance, const Instance::Stratum& stratum, double epsilon,
                   Neighbors& neighbors, Monitor& monitor) {
  const Points& points = stratum.problem.points;
  if (countColors(points.colors) == 1) {
    if (stratum.members.empty())
      fail(ErrorCode::NoCover, "colors holds only one colour, so no point has a foreign neighbour");
    fail(ErrorCode::NoCover,
         message("the stratum of point {} holds only one colour, so it has no foreign neighbour",
                 stratum.original(0)),
         stratum.original(0));
  }
  const KdTree tree(points, monitor);
  const ForeignNeighbors found =
      findForeignNeighbors(tree, points.cost.distanceTolerance(epsilon), monitor);
  for (Index own = 0; own < tree.size(); ++own) {
    const Index point = stratum.original(tree.original(own));
    neighbors.index[point] = stratum.original(tree.original(found.nearest[own]));
    neighbors.distance[point] = instance.toCallerCost(
        points.cost.isDistance() ? found.distance[own] : tree.costOf(own, found.nearest[own]));
    if (std::isfinite(neighbors.distance[point])) continue;
    fail(ErrorCode::TooLarge,
         message("the distance from point {} is past 1.8e308, the largest double", point), point);
  }
}

}  // namespace

Cover solve(const Input& input, const Options& options) {
  validateEpsilon(options.epsilon);
  if (options.method == Method::Shifting) requireShiftingCovers(input, options);
  return reportingOutOfMemory(
      [&] { return solveInstance(Instance(input, options.p, options.metric), options); });
}

Neighbors nearestForeign(const Input& input, const NeighborOptions& options) {
  validateEpsilon(options.epsilon);
  validateInput(input);
  Input atAnyDistance = input;
  atAnyDistance.maxDistance = kInfinity;
  return reportingOutOfMemory([&] {
    const Instance instance(atAnyDistance, options.p, options.metric);
    Monitor monitor(options.onProgress);
    Neighbors neighbors{std::vector<Index>(instance.size()), std::vector<double>(instance.size())};
    instance.forEachStratum(monitor, [&](const Instance::Stratum& stratum) {
      findNeighbors(instance, stratum, options.epsilon, neighbors, monitor);
    });
    monitor.finish();
    return neighbors;
  });
}

}  // namespace linkcover
