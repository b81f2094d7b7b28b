#include "penalized/match_sites.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "cells/dense_solver.hpp"
#include "geometry/useful_pairs.hpp"
#include "matching/blossom_matching.hpp"
#include "penalized/pricing.hpp"
#include "penalized/sparse_part.hpp"

namespace linkcover {
namespace {

constexpr Index kLikelyPairsPerSite = 12;

/// Tries ever more general and costly ways, and stops at the first that is certified.
class SiteMatcher {
 public:
  SiteMatcher(const Sites& sites, double epsilon, Monitor& monitor)
      : sites_(sites), monitor_(monitor), best_(sites, epsilon) {
    double phiSum = 0;
    double surcharge = 0;
    for (Index site = 0; site < sites.size(); ++site) {
      phiSum += sites.count(site) * sites.phi[site];
      surcharge += sites.count(site) * (sites.idleCost[site] - sites.phi[site]);
    }
    // The optimum is at least half of the sum of phi.
    tolerance_ = epsilon - (phiSum > 0 ? 2 * surcharge / phiSum : 0);
    allowance_ = tolerance_ * phiSum / 2;
  }

  Incumbent run() && {
    UsefulPairs useful = findUsefulPairs(sites_.tree, sites_.phi, sites_.counts.empty(), monitor_);
    pairs_ = std::move(useful.pairs);
    markCrowded(useful.crowded);
    if (useful.isPartial) {
      solveFromNearPairs();
    } else if (std::find(zones_.begin(), zones_.end(), Zone::Crowded) == zones_.end()) {
      matchSparse(sites_, std::move(pairs_), allowance_ / 2, best_, monitor_);
    } else if (!solveCrowdedApart() && !solveRelaxation()) {
      solveSiteBySite();
    }
    return std::move(best_);
  }

 private:
  void markCrowded(std::span<const Index> crowded) {
    zones_.resize(sites_.size());
    for (const Index site : crowded) zones_[site] = Zone::Crowded;
    for (Index site = 0; site < sites_.counts.size(); ++site) {
      if (sites_.counts[site] > 1 && sites_.phi[site] > 0) zones_[site] = Zone::Crowded;
    }
  }

  void solveFromNearPairs() {
    matchByPricing(sites_, std::move(pairs_), emptyMatching(sites_.phi).certificate.radii, {},
                   allowance_ / 4, best_, monitor_);
  }

  // Cells for the crowded sites and their surroundings, and blossoms for the rest.
  bool solveCrowdedApart() {
    markSurroundings(sites_, pairs_, zones_, monitor_);
    Marks near(sites_.size());
    for (Index site = 0; site < sites_.size(); ++site) near[site] = zones_[site] != Zone::Far;
    const auto nearCount = static_cast<Index>(std::count(near.begin(), near.end(), 1));
    const auto allCount =
        sites_.size() - static_cast<Index>(std::count(sites_.phi.begin(), sites_.phi.end(), 0.0));
    if (nearCount > allCount - allCount / 5) return false;
    dense_.emplace(sites_, near, monitor_);
    matchAround(sites_, zones_, dense_->solve(0.85 * tolerance_), pairs_, allowance_ / 10, best_,
                monitor_);
    // With cells this fine, mending the seam site by site costs less than starting again.
    if (!best_.isGoodEnough() && dense_->cellCount() > nearCount / 2) solveSiteBySite();
    return best_.isGoodEnough();
  }

  // Cells for all sites. For two colours this always succeeds.
  bool solveRelaxation() {
    Marks all(sites_.size());
    for (Index site = 0; site < sites_.size(); ++site) all[site] = sites_.phi[site] > 0;
    dense_.emplace(sites_, all, monitor_);
    for (const double share : {0.98, 0.6, 0.3}) {
      const CellLevel::Outcome& outcome = dense_->solve(share * tolerance_);
      best_.offer(outcome.links);
      best_.offer(Certificate{outcome.radii, std::vector<std::int32_t>(sites_.size(), -1), {}, {}});
      if (best_.isGoodEnough()) return true;
      matchAround(sites_, zones_, outcome, pairs_, allowance_ / 10, best_, monitor_);
      if (best_.isGoodEnough()) return true;
      const double oddCycleGap = best_.cost - best_.bound - outcome.gap;
      if (oddCycleGap > tolerance_ * best_.bound) break;
    }
    return false;
  }

  void solveSiteBySite() {
    if (!sites_.counts.empty()) return;
    dense_->demandFinestCells();
    const CellLevel::Outcome& relaxed = dense_->solve(tolerance_ / 4);
    dense_->level().addLikelyPairs(kLikelyPairsPerSite, pairs_);
    matchByPricing(sites_, pairs_, relaxed.radii, relaxed.links, allowance_ / 4, best_, monitor_);
  }

  const Sites& sites_;
  Monitor& monitor_;
  Incumbent best_;
  double tolerance_ = 0;  // what approximate neighbours leave of epsilon
  double allowance_ = 0;  // the same, as a length
  std::vector<Pair> pairs_;
  Zones zones_;
  std::optional<DenseSolver> dense_;
};

}  // namespace

Incumbent matchSites(const Sites& sites, double epsilon, Monitor& monitor) {
  return SiteMatcher(sites, epsilon, monitor).run();
}

}  // namespace linkcover
