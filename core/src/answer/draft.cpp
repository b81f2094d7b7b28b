#include "answer/draft.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "answer/edges.hpp"
#include "answer/spread.hpp"
#include "base/message.hpp"
#include "certificate/set_forest.hpp"
#include "problem/feasibility.hpp"

namespace linkcover {
namespace {

// A checker subtracts the rounding of a raised radius and of its refund, and raising it shaves it.
constexpr double kPriceRounding = 2.5 * kBoundRounding;

// One stable pass of a radix sort.
void sortByDigit(const std::vector<Link>& from, std::vector<Link>& to, unsigned shift,
                 unsigned bits) {
  const auto digit = [&](const Link& link) { return (link.first >> shift) & ((1U << bits) - 1); };
  std::vector<Index> next((std::size_t{1} << bits) + 1);
  for (const Link& link : from) ++next[digit(link) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Link& link : from) to[next[digit(link)]++] = link;
}

std::vector<std::uint32_t> sortedEdges(std::vector<Link> links, Index size) {
  for (Link& link : links) {
    link = {std::min(link.first, link.second), std::max(link.first, link.second)};
  }
  const auto bits = static_cast<unsigned>(33 - std::countl_zero(size)) / 2;
  std::vector<Link> half(links.size());
  sortByDigit(links, half, 0, bits);
  sortByDigit(half, links, bits, bits);

  std::vector<std::uint32_t> edges;
  edges.reserve(2 * links.size());
  std::vector<Index> partners;
  for (std::size_t next = 0; next < links.size();) {
    const Index point = links[next].first;
    partners.clear();
    while (next < links.size() && links[next].first == point) {
      partners.push_back(links[next++].second);
    }
    if (partners.size() > 1) std::sort(partners.begin(), partners.end());
    for (const Index partner : partners) {
      edges.push_back(point);
      edges.push_back(partner);
    }
  }
  return edges;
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
  const Problem problem = instance_.problem();
  for (Index point = 0; point < instance_.size(); ++point) {
    const std::int8_t sign = certificate_.shortage[point];
    if (sign == 0) continue;
    const double rise = price - prices_[point];
    certificate_.radii[point] = atHigherPrice(certificate_.radii[point], sign, rise);
    priceRounding_ +=
        kPriceRounding * rise * (sign > 0 ? problem.minDegree : problem.maxDegree)[point];
  }
  certificate_.price = instance_.toCallerCost(price);
}

void Draft::refuse(std::span<const Count> degrees) const {
  const Problem problem = instance_.problem();
  Index point = 0;
  while (degrees[point] >= problem.minDegree[point] || problem.penalty[point] < kInfinity) ++point;
  if (countColors(problem.points.colors) == 1) {
    refuseAsUncovered(
        message("colors holds only one colour, so point {} has nothing to link to, and no penalty "
                "excuses it",
                point),
        point);
  }
  std::string cause = message(
      instance_.hasDegreeBounds()
          ? "minDegree cannot be met: point {} competes for too few partners of another colour"
          : "point {} has no partner of another colour",
      point);
  if (instance_.hasStrata()) cause += " in its stratum";
  if (problem.points.cost.hasReach()) cause += " within maxDistance";
  refuseAsUncovered(cause, point);
}

Cover Draft::finish(Monitor& monitor) && {
  const Monitor::Stage stage(monitor, "cover", 0.9);
  Cover cover;
  cover.edges = sortedEdges(std::move(links_), instance_.size());
  monitor.pulse(instance_.size());
  std::vector<Count> degrees(instance_.size());
  for (const Index point : cover.edges) ++degrees[point];
  if (!prices_.empty()) instance_.isPartial() ? setPrice() : refuse(degrees);
  cover.groups = groupsOf(cover.edges, instance_.size());
  monitor.pulse(instance_.size());
  const Tally tally = tallyOf(instance_, cover.edges, degrees);
  cover.missing = static_cast<std::uint64_t>(smaller(tally.missing, kMostMissing));
  cover.cost = instance_.toCallerCost(tally.cost);
  lowerBound_.add(-larger(priceRounding_ - kExactGap * tally.cost, 0));
  cover.lowerBound = std::clamp(instance_.toCallerCost(lowerBound_.value()), 0.0, cover.cost);
  cover.gap = gapOf(cover.cost, cover.lowerBound);
  cover.certificate = std::move(certificate_);
  double largest = larger(cover.cost, cover.certificate.price.value_or(0));
  for (double& radius : cover.certificate.radii)
    largest = larger(largest, std::abs(radius = instance_.toCallerCost(radius)));
  for (double& width : cover.certificate.setWidth) width = instance_.toCallerCost(width);
  requireFinite(largest);
  return cover;
}

}  // namespace linkcover
