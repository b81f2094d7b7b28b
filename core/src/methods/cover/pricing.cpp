#include "methods/cover/pricing.hpp"

#include <utility>

namespace linkcover {
namespace {

// Where colours are mixed, each round at least halves a large gap. Where they lie apart, rounds
// that leave this share of it go on by the dozen.
constexpr double kSlowGain = 0.75;
constexpr double kHopelessGap = 0.1;

}  // namespace

bool matchByPricing(const Sites& sites, PricedMatching::Start start, double allowance,
                    bool mayGiveUp, Incumbent& best, Monitor& monitor) {
  PricedMatching priced(sites.tree, std::move(start), Radii::AtLeastZero, monitor);
  for (double lastExcess = kInfinity;;) {
    const Monitor::Stage stage(monitor, "blossoms", 0.3);
    priced.settle(sites.phi, allowance);
    Matching matching = priced.matching();
    std::vector<Link> links = linksOf(matching.mates);
    best.offer(links);
    if (best.isGoodEnough()) return true;

    for (Index site = 0; site < sites.size(); ++site) {
      const bool falls = matching.mates[site] == kNone && sites.fallback[site] != kNone;
      if (falls) links.push_back({site, sites.fallback[site]});
    }
    priced.repair(matching.certificate, sites.phi);
    const std::vector<Pair> overlapping = priced.price(matching.certificate, links);
    best.offer(std::move(matching.certificate), {});
    if (best.isGoodEnough() || overlapping.empty()) return true;
    const double excess = best.cost - best.bound;
    if (mayGiveUp && excess > kHopelessGap * best.cost && excess > kSlowGain * lastExcess)
      return false;
    lastExcess = excess;
    priced.add(overlapping);
  }
}

}  // namespace linkcover
