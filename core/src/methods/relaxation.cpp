#include "methods/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"
#include "blossom/rounding.hpp"

namespace linkcover {
namespace {

// Blossoms around a few odd cycles move radii little, so they rarely need more.
constexpr std::size_t kLikelyPairsPerSite = 6;
// Each copy starts out knowing this many copies of a likely partner.
constexpr Index kCopiesKnown = 3;

}  // namespace

Relaxation::Relaxation(const Problem& sites, std::span<const Index> chosen,
                       std::span<const Index> fallback, Goal goal, Monitor& monitor)
    : sites_(sites), goal_(goal) {
  const Points& points = sites.points;
  const int colors = countColors(gathered(points.colors, chosen));
  isDoubled_ = colors > 2;
  if (colors < 2) {
    siteOfNode_.assign(chosen.begin(), chosen.end());
    return;
  }
  Level level(points.cost);
  const auto size = static_cast<Index>(chosen.size());
  level.reserve(size, isDoubled_);
  siteOfNode_.reserve(size);
  if (sites.maxDegree[chosen[0]] == kInfinity) level.priceSlopes.resize(size * points.dim());
  const auto addSide = [&](bool isSource) {
    inChunks(0, size, [&](Index place) {
      const Index site = chosen[place];
      if (isDoubled_ || (points.colors[site] == points.colors[chosen[0]]) == isSource)
        addNode(site, fallback.empty() ? kNone : fallback[site], level);
      monitor.pulse(8 * points.dim());
    });
  };
  addSide(true);
  level.network.sources = level.size();
  isDoubled_ ? level.mirror() : addSide(false);
  engine_.emplace(std::move(level), monitor);
}

// In a cover no phi is above the cost of a link at its site, so a radius of 0 overlaps nothing.
void Relaxation::addNode(Index site, Index fallback, Level& level) {
  const Points& points = sites_.points;
  const Amount count = sites_.count(site);
  const bool isCover = sites_.maxDegree[site] == kInfinity;
  siteOfNode_.push_back(site);
  level.add(points.at(site), points.colors[site], {count, count, count, sites_.penalty[site]},
            {fallback == kNone ? 0.0F : 1.0F, isCover});
  if (fallback == kNone) return;
  points.cost.gradientAlong(points.at(fallback), points.at(site),
                            &level.priceSlopes[level.coordinates.size() - points.dim()]);
}

Relaxed Relaxation::solve(double epsilon) {
  goal_.epsilon = epsilon;
  if (engine_) engine_->solve(goal_);
  Relaxed relaxed{{}, std::vector<double>(sites_.size())};
  if (!engine_) {
    for (const Index site : siteOfNode_) relaxed.radii[site] = sites_.penalty[site];
    return relaxed;
  }
  const std::vector<double>& radii = engine_->proof().radii;
  for (Index node = 0; node < radii.size(); ++node)
    relaxed.radii[siteOf(node)] += radii[node] / (isDoubled_ ? 2 : 1);
  relaxed.links = roundedLinks();
  return relaxed;
}

std::vector<Link> Relaxation::roundedLinks() const {
  std::vector<Link> links;
  links.reserve(engine_->level().size() / 2);
  for (const Network::Arc& arc : engine_->level().network.arcs) {
    if (arc.flow > 0)
      links.push_back({siteOf(arc.source), siteOf(arc.sink), static_cast<Count>(arc.flow)});
  }
  if (!isDoubled_) return links;
  std::vector<HalfLinks> halves;
  halves.reserve(links.size());
  for (const auto& [first, second, amount] : links) {
    halves.push_back(
        {first, second, amount,
         sites_.penalty[first] + sites_.penalty[second] - sites_.points.costOf(first, second)});
  }
  links = std::vector<Link>();
  std::vector<Count> counts(sites_.counts.begin(), sites_.counts.end());
  counts.resize(sites_.size(), 1);
  return roundHalfLinks(std::move(halves), counts);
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

std::vector<Link> linksOfCopies(std::span<const Link> links, const Buckets& copiesOf) {
  std::vector<Link> single;
  std::vector<Index> used(copiesOf.size());
  for (const auto& [first, second, amount] : links) {
    for (Count left = amount; left > 0; --left)
      single.push_back({copiesOf[first][used[first]++], copiesOf[second][used[second]++]});
  }
  return single;
}

std::vector<Pair> pairsOfCopies(std::span<const Pair> pairs, const Buckets& copiesOf) {
  std::vector<Pair> single;
  for (const auto& [first, second] : pairs) {
    std::span<const Index> many = copiesOf[first];
    std::span<const Index> few = copiesOf[second];
    if (many.size() < few.size()) std::swap(many, few);
    for (Index copy = 0; copy < many.size(); ++copy) {
      for (Index step = 0; step < kCopiesKnown && step < few.size(); ++step)
        single.push_back({many[copy], few[(copy + step) % few.size()]});
    }
  }
  return single;
}

}  // namespace linkcover
