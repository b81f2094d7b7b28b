#include "methods/cover/pricing.hpp"

#include <utility>

namespace linkcover {

void matchByPricing(const Sites& sites, PricedMatching::Start start, double allowance,
                    Incumbent& best, Monitor& monitor) {
  PricedMatching priced(sites.tree, std::move(start), Radii::AtLeastZero, monitor);
  while (true) {
    const Monitor::Stage stage(monitor, "blossoms", 0.3);
    priced.settle(sites.phi, allowance);
    Matching matching = priced.matching();
    std::vector<Link> links = linksOf(matching.mates);
    best.offer(links);
    if (best.isGoodEnough()) return;

    for (Index site = 0; site < sites.size(); ++site) {
      const bool falls = matching.mates[site] == kNone && sites.fallback[site] != kNone;
      if (falls) links.push_back({site, sites.fallback[site]});
    }
    priced.repair(matching.certificate, sites.phi);
    const std::vector<Pair> overlapping = priced.price(matching.certificate, links);
    best.offer(std::move(matching.certificate), {});
    if (best.isGoodEnough() || overlapping.empty()) return;
    priced.add(overlapping);
  }
}

}  // namespace linkcover
