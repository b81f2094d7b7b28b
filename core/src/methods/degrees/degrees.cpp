// What makes a problem with degree bounds smaller or simpler before a solver sees it.
#include "methods/degrees/degrees.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/lists.hpp"
#include "geometry/nearest_foreign.hpp"
#include "methods/degrees/by_flow.hpp"
#include "methods/pairs/pairs.hpp"

namespace linkcover {
namespace {

/// Where every point takes just the links that it needs and all have one penalty, a link spares
/// both its ends alike. So the side that needs fewer can pay both penalties, and the other nothing.
/// Radii then stay as small as the links, however high the penalty is.
class OneSided {
 public:
  static bool suits(const Problem& problem) {
    if (!problem.penalty.isShared()) return false;
    for (Index site = 0; site < problem.size(); ++site) {
      const double least = problem.minDegree[site];
      if (least != problem.maxDegree[site] || least > problem.size()) return false;
    }
    return true;
  }

  explicit OneSided(const Problem& problem) : problem_(problem) {
    for (Index site = 0; site < problem.size(); ++site)
      needs_[sideOf(site)] += problem.count(site) * problem.minDegree[site];
    payingSide_ = needs_[0] <= needs_[1] ? 0 : 1;
  }

  Solution solve(Effort effort, Monitor& monitor) const {
    std::vector<double> minDegrees(problem_.size());
    for (Index site = 0; site < problem_.size(); ++site)
      minDegrees[site] = pays(site) ? problem_.minDegree[site] : 0;
    Problem oneSided = problem_;
    oneSided.minDegree = {minDegrees, 0};
    oneSided.penalty = PerPoint(2 * problem_.penalty[0]);
    Solution solution = solveByFlow(oneSided, effort, monitor);
    shareOutRadii(solution);
    return solution;
  }

 private:
  static bool isHard(const Problem& problem) { return problem.penalty[0] == kInfinity; }

  [[nodiscard]] std::size_t sideOf(Index site) const {
    return problem_.points.colors[site] == problem_.points.colors[0] ? 0 : 1;
  }
  [[nodiscard]] bool pays(Index site) const { return sideOf(site) == payingSide_; }

  // Half of the largest radius moves to the other side. That is the least price that holds all.
  void shareOutRadii(Solution& solution) const {
    Certificate& certificate = solution.certificate;
    double missing = needs_[0] + needs_[1];
    for (const Link& link : solution.links) missing -= 2.0 * link.amount;
    const double largest = *std::max_element(certificate.radii.begin(), certificate.radii.end());
    const double shift = missing > 0 && !isHard(problem_)
                             ? problem_.penalty[0]
                             : larger(largest, certificate.price.value_or(0)) / 2;
    for (Index site = 0; site < problem_.size(); ++site)
      certificate.radii[site] = atHigherPrice(certificate.radii[site], pays(site) ? -1 : 1, shift);
    solution.rounding += kPriceRounding * shift * (needs_[0] + needs_[1]);
    if (missing == 0) return;
    if (!isHard(problem_)) {
      solution.lowerBound += shift * std::abs(needs_[0] - needs_[1]);
      return;
    }
    certificate.price = shift;
    certificate.shortage.resize(problem_.size());
    for (Index site = 0; site < problem_.size(); ++site) {
      std::int8_t& sign = certificate.shortage[site];
      sign = static_cast<std::int8_t>(2 * sign + (pays(site) ? -1 : 1));
    }
  }

  const Problem& problem_;
  std::array<double, 2> needs_{};
  std::size_t payingSide_ = 0;
};

Solution solveAll(const Problem& problem, Effort effort, Monitor& monitor) {
  if (isForBlossoms(problem)) return solvePairs(problem, effort, monitor);
  return OneSided::suits(problem) ? OneSided(problem).solve(effort, monitor)
                                  : solveByFlow(problem, effort, monitor);
}

// In the order of space.
std::vector<Index> sitesWithPartners(const Problem& problem, Monitor& monitor) {
  const KdTree tree(problem.points, monitor);
  const std::vector<Index> nearest = findForeignNeighbors(tree, 0, monitor).nearest;
  std::vector<Index> sites;
  for (Index site = 0; site < tree.size(); ++site) {
    if (nearest[site] != kNone) sites.push_back(tree.original(site));
  }
  return sites;
}

// The others have nobody in reach.
Solution solveSome(const Problem& problem, std::span<const Index> chosen, Effort effort,
                   Monitor& monitor) {
  Solution solution;
  if (!chosen.empty()) {
    const Selection some(problem, chosen, gathered(problem.counts, chosen));
    solution = solveAll(some.problem(), effort, monitor);
  }
  scatter(solution, chosen, problem.size());
  std::vector<Index> lonely = firstIndices(problem.size());
  for (const Index site : chosen) lonely[site] = kNone;
  std::erase(lonely, kNone);
  chargeLonely(problem, lonely, solution);
  return solution;
}

}  // namespace

Solution solveWithDegrees(const Problem& problem, Effort effort, Monitor& monitor) {
  if (countColors(problem.points.colors) < 2) return solveSome(problem, {}, effort, monitor);
  if (problem.points.cost.hasReach()) {
    const std::vector<Index> chosen = sitesWithPartners(problem, monitor);
    if (chosen.size() < problem.size()) return solveSome(problem, chosen, effort, monitor);
  }
  return solveAll(problem, effort, monitor);
}

}  // namespace linkcover
