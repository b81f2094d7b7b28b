#include "methods/cover/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "blossom/rounding.hpp"

namespace linkcover {
namespace {

// Blossoms around a few odd cycles move radii little, so they rarely need more.
constexpr std::size_t kLikelyPairsPerSite = 6;

}  // namespace

Relaxation::Relaxation(const Sites& sites, std::span<const Index> chosen, Monitor& monitor)
    : sites_(sites) {
  const KdTree& tree = sites.tree;
  const int colors = countColors(gathered(tree.points().colors, chosen));
  isDoubled_ = colors > 2;
  if (colors < 2) {
    siteOfNode_.assign(chosen.begin(), chosen.end());
    return;
  }
  Level level(tree.cost());
  level.isMirrored = isDoubled_;
  level.reserve(chosen.size() * (isDoubled_ ? 2 : 1));
  for (const bool isSource : {true, false}) {
    for (const Index site : chosen) {
      if (isDoubled_ || (tree.color(site) == tree.color(chosen[0])) == isSource)
        addNode(site, level);
      monitor.pulse(8 * tree.dim());
    }
    if (isSource) level.network.sources = level.size();
  }
  engine_.emplace(std::move(level), monitor);
}

// No phi is above the cost of a link at its site, so a radius of 0 overlaps nothing.
void Relaxation::addNode(Index site, Level& level) {
  const KdTree& tree = sites_.tree;
  const Index fallback = sites_.fallback[site];
  const Amount count = sites_.count(site);
  siteOfNode_.push_back(site);
  level.add(tree.at(site), tree.color(site), {count, count, count, sites_.phi[site]},
            {fallback == kNone ? 0.0F : 1.0F, true});
  level.priceSlopes.resize(level.coordinates.size());
  if (fallback == kNone) return;
  tree.cost().gradientAlong(tree.at(fallback), tree.at(site),
                            &level.priceSlopes[level.priceSlopes.size() - tree.dim()]);
}

Relaxed Relaxation::solve(double epsilon) {
  Relaxed relaxed{{}, std::vector<double>(sites_.size())};
  if (!engine_) {
    for (const Index site : siteOfNode_) relaxed.radii[site] = sites_.phi[site];
    return relaxed;
  }
  engine_->solve({epsilon, kPenaltyRounding / 2, sites_.longLinkShare});
  const std::vector<double>& radii = engine_->proof().radii;
  for (Index node = 0; node < radii.size(); ++node)
    relaxed.radii[siteOf(node)] += radii[node] / (isDoubled_ ? 2 : 1);
  relaxed.links = roundedLinks();
  return relaxed;
}

std::vector<Link> Relaxation::roundedLinks() const {
  std::vector<Link> links;
  for (const Network::Arc& arc : engine_->level().network.arcs) {
    if (arc.flow > 0)
      links.push_back({siteOf(arc.source), siteOf(arc.sink), static_cast<Count>(arc.flow)});
  }
  if (!isDoubled_) return links;
  std::vector<HalfLinks> halves;
  halves.reserve(links.size());
  for (const auto& [first, second, amount] : links) {
    halves.push_back({first, second, amount,
                      sites_.phi[first] + sites_.phi[second] - sites_.tree.costOf(first, second)});
  }
  return roundHalfLinks(std::move(halves), sites_.idleCopies({}));
}

std::vector<Pair> Relaxation::likelyPairs(std::span<const double> radii) const {
  std::vector<Pair> pairs;
  if (!engine_) return pairs;
  const std::vector<Network::Arc>& arcs = engine_->level().network.arcs;
  std::vector<std::pair<double, Index>> own;
  for (std::size_t next = 0; next < arcs.size();) {
    const Index source = arcs[next].source;
    for (own.clear(); next < arcs.size() && arcs[next].source == source; ++next) {
      own.emplace_back(arcs[next].cost - radii[siteOf(arcs[next].sink)], siteOf(arcs[next].sink));
    }
    for (std::size_t left = std::min(own.size(), kLikelyPairsPerSite); left > 0; --left) {
      const auto best = std::min_element(own.begin(), own.end());
      pairs.push_back({siteOf(source), best->second});
      best->first = kInfinity;
    }
  }
  return pairs;
}

}  // namespace linkcover
