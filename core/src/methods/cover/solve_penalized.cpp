#include "methods/cover/solve_penalized.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"
#include "base/lists.hpp"
#include "base/sum.hpp"
#include "certificate/set_forest.hpp"
#include "geometry/nearest_foreign.hpp"
#include "methods/cover/match_sites.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// Approximate neighbours can cost twice this share of epsilon, and save most of their search where
// colours lie apart.
constexpr double kNeighborShare = 0.08;
// A larger group would crowd its neighbours by itself.
constexpr Count kLargestUnmerged = 8;
// A partial list needs no site to have copies, and pricing copes with groups of this size.
constexpr Count kLargestForPricing = 128;
// Past this, the copies crowd most points anyway, and would only add nodes to the flow.
constexpr double kMostUnmergedGrowth = 1.6;

// A site with nobody in reach gets a phi of 0 and no fallback, which keeps it out of the matching.
Sites sitesOf(const Problem& problem, const KdTree& tree, ForeignNeighbors neighbors,
              std::vector<Index>& lonely) {
  const Cost& cost = tree.cost();
  Sites sites{tree,
              std::move(neighbors.floor),
              std::move(neighbors.distance),
              std::move(neighbors.nearest),
              {}};
  inChunks(0, tree.size(), [&](Index site) {
    const Index point = tree.original(site);
    if (!problem.counts.empty()) sites.counts.push_back(problem.counts[point]);
    const bool isLonely = sites.idleCost[site] > cost.reach() || sites.fallback[site] == kNone;
    if (isLonely) lonely.push_back(point);
    const double penalty = isLonely ? 0 : problem.penalty[point];
    sites.phi[site] = smaller(cost.of(sites.phi[site]), penalty);
    sites.idleCost[site] = cost.of(sites.idleCost[site]);
    if (penalty >= sites.idleCost[site] && !isLonely) return;
    sites.idleCost[site] = penalty;
    sites.fallback[site] = kNone;
  });
  return sites;
}

PenalizedSolution inOriginalNumbering(const Sites& sites, Incumbent best) {
  const KdTree& tree = sites.tree;
  PenalizedSolution solution{
      {std::move(best.links), best.certificate, std::move(best.exceptions), best.bound},
      std::vector<Index>(tree.size()),
      best.cost};
  for (Link& link : solution.links) {
    link = {tree.original(link.first), tree.original(link.second), link.amount};
  }
  for (Index& site : solution.exceptions) site = tree.original(site);
  const bool hasSets = !best.certificate.setWidth.empty();
  inChunks(0, tree.size(), [&](Index site) {
    const Index point = tree.original(site);
    const Index fallback = sites.fallback[site];
    solution.fallback[point] = fallback == kNone ? kNone : tree.original(fallback);
    solution.certificate.radii[point] = best.certificate.radii[site];
    if (hasSets) solution.certificate.setOf[point] = best.certificate.setOf[site];
  });
  return solution;
}

/// A problem in which the copies of some points are points again. They follow the others.
struct Unmerged {
  std::vector<Index> origins;
  std::vector<Count> counts;
};

// Only the flow takes counts. Where most points have no copies, a few more single ones cost less
// than giving up blossoms around each small group.
Unmerged unmergeSmallGroups(const Problem& problem) {
  Unmerged unmerged{firstIndices(problem.counts.size()),
                    {problem.counts.begin(), problem.counts.end()}};
  const bool takesAll = problem.points.dim() >= kHighDimension &&
                        std::all_of(problem.counts.begin(), problem.counts.end(),
                                    [](Count count) { return count <= kLargestForPricing; });
  const Count largest = takesAll ? kLargestForPricing : kLargestUnmerged;
  for (Index point = 0; point < problem.counts.size(); ++point) {
    if (problem.counts[point] > largest) continue;
    unmerged.origins.insert(unmerged.origins.end(), problem.counts[point] - 1, point);
    unmerged.counts[point] = 1;
  }
  if (static_cast<double>(unmerged.origins.size()) > kMostUnmergedGrowth * problem.size())
    return {};
  unmerged.counts.resize(unmerged.origins.size(), 1);
  if (std::all_of(unmerged.counts.begin(), unmerged.counts.end(),
                  [](Count count) { return count == 1; }))
    unmerged.counts.clear();
  return unmerged;
}

// A point that was unmerged has an entry for each copy, so all but its first are exceptions.
void mergeAgain(std::span<const Index> origins, Index points, PenalizedSolution& solution) {
  for (Link& link : solution.links) link = {origins[link.first], origins[link.second], link.amount};
  solution.fallback.resize(points);
  for (Index& point : solution.fallback) point = point == kNone ? kNone : origins[point];
  solution.exceptions.insert(solution.exceptions.begin(), origins.begin() + points, origins.end());
}

// What the longest links lose by approximate neighbours must not outweigh the others' share.
ForeignNeighbors findNeighbors(const KdTree& tree, double epsilon, Monitor& monitor) {
  const Cost& cost = tree.cost();
  ForeignNeighbors found = findForeignNeighbors(tree, cost.distanceTolerance(epsilon), monitor);
  if (epsilon == 0) return found;
  TrimmedSum phi(2 * kLongLinkShare, tree.size());
  double lost = 0;
  inChunks(0, tree.size(), [&](Index site) {
    phi.add(cost.of(found.floor[site]), 1);
    lost += cost.of(found.distance[site]) - cost.of(found.floor[site]);
  });
  if (lost <= epsilon * phi.trimmed()) return found;
  return findForeignNeighbors(tree, cost.distanceTolerance(epsilon * phi.trimmed() / phi.whole()),
                              monitor);
}

PenalizedSolution matchAll(const Problem& problem, double epsilon, Monitor& monitor) {
  const KdTree tree(problem.points, monitor);
  // Only an exact neighbour tells who is out of reach, and who pays a penalty rather than a link.
  const bool isExact = epsilon <= kExactGap || tree.cost().hasReach() ||
                       !problem.penalty.isShared() || problem.penalty[0] < kInfinity;
  epsilon = std::clamp(epsilon, kExactGap, 1.0);
  ForeignNeighbors neighbors = findNeighbors(tree, isExact ? 0 : kNeighborShare * epsilon, monitor);
  const bool treePrunes = neighbors.treePrunes;
  std::vector<Index> lonely;
  const Sites sites = sitesOf(problem, tree, std::move(neighbors), lonely);
  Incumbent best = matchSites(sites, treePrunes, epsilon, monitor);
  const Monitor::Stage stage(monitor, "cover", 0.3);
  PenalizedSolution solution = inOriginalNumbering(sites, std::move(best));
  solution.cost += chargeLonely(problem, lonely, solution);
  return solution;
}

}  // namespace

PenalizedSolution solvePenalized(const Problem& problem, double epsilon, Monitor& monitor) {
  PenalizedSolution solution;
  if (countColors(problem.points.colors) < 2) {
    solution.fallback.assign(problem.size(), kNone);
    solution.certificate = ballsOf(std::vector<double>(problem.size()));
    solution.cost += chargeLonely(problem, firstIndices(problem.size()), solution);
  } else if (Unmerged unmerged = unmergeSmallGroups(problem);
             unmerged.origins.size() > problem.size()) {
    solution = matchAll(Selection(problem, unmerged.origins, std::move(unmerged.counts)).problem(),
                        epsilon, monitor);
    mergeAgain(unmerged.origins, problem.size(), solution);
  } else {
    solution = matchAll(problem, epsilon, monitor);
  }
  return solution;
}

std::vector<Link> withFallbacks(std::vector<Link> matching, std::span<const Index> fallback,
                                std::span<const Count> counts) {
  std::vector<Count> idle = idleCopies(fallback.size(), counts, matching);
  matching.reserve(matching.size() + idle.size() - std::count(idle.begin(), idle.end(), 0));
  inChunks(0, fallback.size(), [&](Index point) {
    if (idle[point] == 0 || fallback[point] == kNone) return;
    matching.push_back({point, fallback[point], idle[point]});
    idle[fallback[point]] -= std::min(idle[fallback[point]], std::exchange(idle[point], 0));
  });
  return matching;
}

}  // namespace linkcover
