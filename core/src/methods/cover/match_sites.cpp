#include "methods/cover/match_sites.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"
#include "geometry/useful_pairs.hpp"
#include "methods/cover/pricing.hpp"
#include "methods/cover/remainder.hpp"
#include "methods/cover/sparse_part.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// The shares of epsilon that each part may use, so that those which meet in one answer sum to
// under 1. Blossoms stop early by theirs, which saves only their few largest trees.
constexpr double kSparseShare = 0.5;
constexpr double kAroundShare = 0.1;
constexpr double kFlowShare = 0.98;
constexpr double kFlowShareBeforeRounding = 0.88;
constexpr double kPricingShare = 0.25;

class SiteMatcher {
 public:
  SiteMatcher(const Sites& sites, double epsilon, Monitor& monitor)
      : sites_(sites), monitor_(monitor), best_(sites, epsilon), zones_(sites.size()) {
    double copies = sites.size();
    for (const Count count : sites.counts) copies += count - 1;
    TrimmedSum linkedPhi(2 * sites.longLinkShare, copies);
    double surcharge = 0;
    active_.reserve(sites.size());
    inChunks(0, sites.size(), [&](Index site) {
      if (sites.phi[site] > 0) active_.push_back(site);
      if (sites.fallback[site] != kNone) linkedPhi.add(sites.phi[site], sites.count(site));
      surcharge += sites.count(site) * (sites.idleCost[site] - sites.phi[site]);
    });
    // The links cost at least half of the phi of their ends.
    const Spending least{linkedPhi.whole() / 2, linkedPhi.trimmed() / 2};
    tolerance_ =
        larger(epsilon - (surcharge > 0 ? surcharge / least.ordinaryLinks : 0), epsilon / 2);
    allowance_ = Goal{tolerance_}.allowedGap(least);
  }

  Incumbent run(bool treePrunes) && {
    std::optional<UsefulPairs> useful = active_.empty() ? UsefulPairs{} : listPairs(treePrunes);
    if (!useful || !matchListed(std::move(*useful))) flowEverywhere();
    return std::move(best_);
  }

 private:
  // Returns false if it leaves the sites to the flow.
  bool matchListed(UsefulPairs useful) {
    if (useful.isPartial) {
      std::vector<double> radii = sites_.phi;
      for (double& radius : radii) radius /= 2;
      return matchByPricing(sites_, {std::move(useful.pairs), std::move(radii), {}},
                            kPricingShare * allowance_, true, best_, monitor_);
    }
    pairs_ = std::move(useful.pairs);
    const std::size_t crowded = markCrowded(useful.crowded);
    if (crowded > 0) return isFew(crowded) && flowNearCrowds();
    active_ = std::vector<Index>();
    matchSparse(sites_, std::move(pairs_), kSparseShare * allowance_, best_, monitor_);
    return true;
  }

  [[nodiscard]] bool isMerged(Index site) const {
    return sites_.counts[site] > 1 && sites_.phi[site] > 0;
  }

  [[nodiscard]] bool isFew(std::size_t sites) const {
    return isFewOfTheSites(sites, active_.size());
  }

  [[nodiscard]] std::optional<UsefulPairs> listPairs(bool treePrunes) const {
    double merged = 0;
    for (Index site = 0; site < sites_.counts.size(); ++site) merged += isMerged(site) ? 1 : 0;
    const double most = mostCrowdedShare(countColors(sites_.tree.points().colors));
    const double left = most - merged / larger(static_cast<double>(active_.size()), 1);
    const std::size_t dim = sites_.tree.dim();
    const bool mayBePartial =
        dim >= kHighDimension && sites_.counts.empty() && suitsPartialList(nearestShare());
    if (left < 0 || !(treePrunes || (mayBePartial && dim <= kMostAxesForAList))) return {};
    return findUsefulPairs(sites_.tree, sites_.phi, mayBePartial, left, monitor_);
  }

  // A site that would rather pay its penalty counts as its own nearest.
  [[nodiscard]] double nearestShare() const {
    Marks isNearest(sites_.size());
    for (const Index site : active_)
      isNearest[sites_.fallback[site] == kNone ? site : sites_.fallback[site]] = 1;
    return static_cast<double>(std::count(isNearest.begin(), isNearest.end(), 1)) /
           static_cast<double>(active_.size());
  }

  std::size_t markCrowded(std::span<const Index> crowded) {
    for (const Index site : crowded) zones_[site] = Zone::Crowded;
    for (Index site = 0; site < sites_.counts.size(); ++site) {
      if (isMerged(site)) zones_[site] = Zone::Crowded;
    }
    return std::count(zones_.begin(), zones_.end(), Zone::Crowded);
  }

  [[nodiscard]] Relaxation relaxationOf(std::span<const Index> chosen) const {
    return {{sites_.tree.points(), {sites_.phi, 0}, sites_.counts},
            chosen,
            sites_.fallback,
            {0, kPenaltyRounding / 2, sites_.longLinkShare},
            monitor_};
  }

  // The flow for the crowded sites and their surroundings, and blossoms for the rest.
  bool flowNearCrowds() {
    markSurroundings(sites_, pairs_, zones_, monitor_);
    std::vector<Index> near = active_;
    std::erase_if(near, [&](Index site) { return zones_[site] == Zone::Far; });
    if (!isFew(near.size())) return false;
    const Relaxed relaxed = relaxationOf(near).solve(kFlowShareBeforeRounding * tolerance_);
    matchAround(sites_, zones_, relaxed, pairs_, kAroundShare * allowance_, best_, monitor_);
    return best_.isGoodEnough();
  }

  // For two colours the flow is enough. Odd cycles need blossoms, started from a closer flow.
  void flowEverywhere() {
    Relaxation relaxation = relaxationOf(active_);
    if (offer(relaxation.solve(tolerance_ *
                               (relaxation.isDoubled() ? kFlowShareBeforeRounding : kFlowShare))))
      return;
    const Relaxed relaxed = relaxation.solve(kPricingShare * tolerance_);
    if (offer(relaxed) || !relaxation.isDoubled()) return;
    for (const Pair& pair : relaxation.likelyPairs(relaxed.radii)) pairs_.push_back(pair);
    matchRemainder(sites_, relaxed, pairs_, (1 - kPricingShare) * tolerance_,
                   kPricingShare * allowance_, best_, monitor_);
  }

  bool offer(const Relaxed& relaxed) {
    best_.offer(relaxed.links);
    best_.offer(ballsOf(relaxed.radii), {});
    return best_.isGoodEnough();
  }

  const Sites& sites_;
  Monitor& monitor_;
  Incumbent best_;
  double tolerance_ = 0;       // what approximate neighbours leave of epsilon
  double allowance_ = 0;       // the same, as a cost
  std::vector<Index> active_;  // the sites whose phi is above 0
  std::vector<Pair> pairs_;
  Zones zones_;
};

}  // namespace

Incumbent matchSites(const Sites& sites, bool treePrunes, double epsilon, Monitor& monitor) {
  return SiteMatcher(sites, epsilon, monitor).run(treePrunes);
}

}  // namespace linkcover
