#include "answer/draft.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "answer/edges.hpp"
#include "answer/spread.hpp"
#include "base/chunks.hpp"
#include "base/message.hpp"
#include "certificate/set_forest.hpp"

namespace linkcover {
namespace {

// Islands that are all single points say no more than `shortage` does.
void numberSingleIslands(Certificate& certificate) {
  std::int32_t count = 0;
  for (const std::int32_t island : certificate.islands) count = std::max(count, island + 1);
  if (count == 0) certificate.islands.clear();
  for (Index point = 0; point < certificate.islands.size(); ++point) {
    std::int32_t& island = certificate.islands[point];
    if (island < 0 && certificate.shortage[point] > 0) island = count++;
  }
}

}  // namespace

Certificate certificateOfPoints(const Copies& copies, Index points, Certificate ofSites,
                                std::span<const Index> exceptions) {
  if (!copies.areMerged()) return ofSites;
  const Index sites = copies.sites().size();
  std::vector<Index> entries(points);
  for (Index point = 0; point < points; ++point) entries[point] = copies.siteOf(point);
  std::vector<Index> taken(sites);
  for (Index place = 0; place < exceptions.size(); ++place) {
    entries[copies.membersOf(exceptions[place])[taken[exceptions[place]]++]] = sites + place;
  }
  ofSites.radii = gathered<double>(ofSites.radii, entries);
  ofSites.setOf = gathered<std::int32_t>(ofSites.setOf, entries);
  ofSites.shortage = gathered<std::int8_t>(ofSites.shortage, entries);
  return ofSites;
}

void Draft::add(const Instance::Stratum& stratum, const Copies& copies, Solution solution,
                Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cover", 0.3);
  if (!instance_.hasDegreeBounds()) pairOffWithinPlaces(copies, solution.links);
  dropRemovable(copies.sites(), solution.links);
  std::vector<Link> links = spreadOverCopies(copies, std::move(solution.links));
  monitor.pulse(8 * links.size());
  if (stratum.members.empty()) {
    links_ = std::move(links);
  } else {
    for (const Link& link : links)
      links_.push_back({stratum.original(link.first), stratum.original(link.second)});
  }
  lowerBound_.add(solution.lowerBound);
  priceRounding_ += solution.rounding;
  addCertificate(stratum, std::move(solution.certificate));
}

void Draft::addCertificate(const Instance::Stratum& stratum, Certificate part) {
  if (part.price) {
    prices_.resize(instance_.size());
    certificate_.shortage.resize(instance_.size());
    for (Index point = 0; point < part.shortage.size(); ++point)
      prices_[stratum.original(point)] = *part.price;
  }
  if (stratum.members.empty()) {
    certificate_ = std::move(part);
    return;
  }
  const std::int32_t firstIsland = islands_;
  if (!part.islands.empty()) certificate_.islands.resize(instance_.size(), -1);
  for (Index point = 0; point < part.islands.size(); ++point) {
    if (part.islands[point] < 0) continue;
    certificate_.islands[stratum.original(point)] = firstIsland + part.islands[point];
    islands_ = std::max(islands_, firstIsland + part.islands[point] + 1);
  }
  certificate_.radii.resize(instance_.size());
  certificate_.setOf.resize(instance_.size());
  const auto firstSet = static_cast<std::int32_t>(certificate_.setWidth.size());
  const auto renumbered = [&](std::int32_t set) { return set < 0 ? set : firstSet + set; };
  for (Index point = 0; point < part.radii.size(); ++point) {
    certificate_.radii[stratum.original(point)] = part.radii[point];
    certificate_.setOf[stratum.original(point)] = renumbered(part.setOf[point]);
    if (part.price) certificate_.shortage[stratum.original(point)] = part.shortage[point];
  }
  for (const std::int32_t parent : part.setParent)
    certificate_.setParent.push_back(renumbered(parent));
  certificate_.setWidth.insert(certificate_.setWidth.end(), part.setWidth.begin(),
                               part.setWidth.end());
}

// One price must serve all strata, and lie above every point's reach.
void Draft::setPrice() {
  const SetForest sets(certificate_);
  double price = 0;
  for (Index point = 0; point < instance_.size(); ++point)
    price = std::max({price, prices_[point], sets.potential(point)});
  std::vector<double> rises = std::exchange(prices_, {});
  for (double& rise : rises) rise = price - rise;
  const Problem problem = instance_.problem();
  priceRounding_ += raisePrice(certificate_, {rises, 0}, problem.minDegree, problem.maxDegree);
  certificate_.price = instance_.toCallerCost(price);
  numberSingleIslands(certificate_);
}

void Draft::refuse(std::span<const Count> degrees) const {
  const Problem problem = instance_.problem();
  Index point = 0;
  while (degrees[point] >= problem.minDegree[point] || problem.penalty[point] < kInfinity) ++point;
  const Naming naming = instance_.naming();
  if (countColors(problem.points.colors) == 1) {
    const char* cause = !naming.hasTwoSets()
                            ? (instance_.hasColors() ? "colors holds only one colour"
                                                     : "there is only one point and one colour")
                        : naming.sizeOfA == 0 ? "a has no points"
                                              : "b has no points";
    instance_.refuseAsUncovered(point, cause + (", so " + naming(point)) +
                                           " has nothing to link to, and no penalty excuses it");
  }
  std::string cause = instance_.hasDegreeBounds()
                          ? "minDegree cannot be met: " + naming(point) +
                                " competes for too few partners of another colour"
                          : naming(point) + " has no partner of another colour";
  if (instance_.hasStrata()) cause += " in its stratum";
  if (problem.points.cost.hasReach()) cause += " within maxDistance";
  instance_.refuseAsUncovered(point, cause);
}

Attempt<Cover> Draft::finish(Monitor& monitor) && {
  const Monitor::Stage stage(monitor, "cover", 0.9);
  Cover cover;
  cover.edges = sortedEdges(std::exchange(links_, {}), instance_.size());
  monitor.pulse(8 * std::size_t{instance_.size()});
  std::vector<Count> degrees(instance_.size());
  inChunks(0, cover.edges.size(), [&](Index end) { ++degrees[cover.edges[end]]; });
  if (!prices_.empty()) instance_.isPartial() ? setPrice() : refuse(degrees);
  const Tally tally = tallyOf(instance_, instance_.problem(), cover.edges, degrees);
  cover.missing = static_cast<std::uint64_t>(smaller(tally.missing, kMostMissing));
  cover.cost = instance_.toCallerCost(tally.cost);
  lowerBound_.add(-larger(priceRounding_ - kExactGap * tally.cost, 0));
  cover.lowerBound = std::clamp(instance_.toCallerCost(lowerBound_.value()), 0.0, cover.cost);
  cover.gap = gapOf(cover.cost, cover.lowerBound);
  cover.certificate = std::move(certificate_);
  double largest = larger(cover.cost, cover.certificate.price.value_or(0));
  inChunks(0, cover.certificate.radii.size(), [&](Index point) {
    double& radius = cover.certificate.radii[point];
    largest = larger(largest, std::abs(radius = instance_.toCallerCost(radius)));
  });
  for (double& width : cover.certificate.setWidth) width = instance_.toCallerCost(width);
  requireFinite(largest);
  return {std::move(cover), instance_.toCallerCost(tally.ordinaryLinks)};
}

}  // namespace linkcover
