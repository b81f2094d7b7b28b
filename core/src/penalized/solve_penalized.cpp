#include "penalized/solve_penalized.hpp"

#include <algorithm>
#include <utility>

#include "geometry/nearest_foreign.hpp"
#include "penalized/match_sites.hpp"

namespace linkcover {
namespace {

constexpr double kNeighborShare = 0.15;

Sites sitesOf(const PenalizedProblem& problem, const KdTree& tree, double epsilon,
              Monitor& monitor) {
  ForeignNeighbors neighbors = findForeignNeighbors(tree, epsilon, monitor);
  Sites sites{tree,
              std::move(neighbors.floor),
              std::move(neighbors.distance),
              std::move(neighbors.nearest),
              {}};
  for (Index site = 0; site < tree.size(); ++site) {
    const double penalty = problem.penalty[tree.original(site)];
    if (!problem.counts.empty()) sites.counts.push_back(problem.counts[tree.original(site)]);
    if (penalty >= sites.idleCost[site]) continue;
    sites.phi[site] = smaller(sites.phi[site], penalty);
    sites.idleCost[site] = penalty;
    sites.fallback[site] = kNone;
  }
  return sites;
}

PenalizedSolution everyonePays(const PenalizedProblem& problem) {
  const Index size = problem.points.size();
  PenalizedSolution solution;
  solution.fallback.assign(size, kNone);
  solution.certificate.setOf.assign(size, -1);
  for (Index point = 0; point < size; ++point) {
    solution.certificate.radii.push_back(problem.penalty[point]);
    solution.cost += (problem.counts.empty() ? 1 : problem.counts[point]) * problem.penalty[point];
  }
  solution.lowerBound = solution.cost;
  return solution;
}

PenalizedSolution inOriginalNumbering(const Sites& sites, Incumbent best) {
  const KdTree& tree = sites.tree;
  PenalizedSolution solution{std::move(best.links), std::vector<Index>(tree.size()), best.cost,
                             best.bound, best.certificate};
  for (Link& link : solution.links) {
    link = {tree.original(link.first), tree.original(link.second), link.amount};
  }
  const bool hasSets = !best.certificate.setWidth.empty();
  for (Index site = 0; site < tree.size(); ++site) {
    const Index point = tree.original(site);
    const Index fallback = sites.fallback[site];
    solution.fallback[point] = fallback == kNone ? kNone : tree.original(fallback);
    solution.certificate.radii[point] = best.certificate.radii[site];
    if (hasSets) solution.certificate.setOf[point] = best.certificate.setOf[site];
  }
  return solution;
}

// Odd sets count single units, so the last resort gives each unit a point of its own.
// NOLINTNEXTLINE(misc-no-recursion): the inner problem has no counts
PenalizedSolution solveUnitByUnit(const PenalizedProblem& problem, double epsilon,
                                  Monitor& monitor) {
  const Points& points = problem.points;
  std::vector<Index> owners;
  std::vector<double> coordinates;
  std::vector<std::int32_t> colors;
  std::vector<double> penalties;
  for (Index point = 0; point < points.size(); ++point) {
    for (Count unit = 0; unit < problem.counts[point]; ++unit) {
      owners.push_back(point);
      coordinates.insert(coordinates.end(), points.at(point), points.at(point) + points.dim());
      colors.push_back(points.colors[point]);
      penalties.push_back(problem.penalty[point]);
    }
  }
  PenalizedSolution solution = solvePenalized(
      {{points.metric, coordinates, colors}, {penalties, kInfinity}}, epsilon, monitor);
  for (Link& link : solution.links) link = {owners[link.first], owners[link.second]};
  std::vector<Index> fallback(points.size(), kNone);
  for (Index unit = 0; unit < owners.size(); ++unit) {
    if (solution.fallback[unit] != kNone) fallback[owners[unit]] = owners[solution.fallback[unit]];
  }
  solution.fallback = std::move(fallback);
  return solution;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): see solveUnitByUnit
PenalizedSolution solvePenalized(const PenalizedProblem& problem, double epsilon,
                                 Monitor& monitor) {
  if (countColors(problem.points.colors) < 2) return everyonePays(problem);
  const KdTree tree(problem.points, monitor);
  const double neighborEpsilon = epsilon > kExactGap ? kNeighborShare * std::min(epsilon, 1.0) : 0;
  const Sites sites = sitesOf(problem, tree, neighborEpsilon, monitor);
  Incumbent best = matchSites(sites, std::clamp(epsilon, kExactGap, 1.0), monitor);
  if (!best.isGoodEnough() && !problem.counts.empty()) {
    return solveUnitByUnit(problem, epsilon, monitor);
  }
  const Monitor::Stage stage(monitor, "cover", 0.3);
  return inOriginalNumbering(sites, std::move(best));
}

}  // namespace linkcover
