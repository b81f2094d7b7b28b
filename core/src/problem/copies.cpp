#include "problem/copies.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace linkcover {
namespace {

std::uint64_t hashOfPlace(const Points& points, Index point) {
  std::uint64_t hash = 0;
  for (std::size_t axis = 0; axis < points.dim(); ++axis)
    hash = hashWith(hash, points.at(point)[axis]);
  return hash;
}

bool shareAPlace(const Points& points, Index one, Index other) {
  return std::equal(points.at(one), points.at(one) + points.dim(), points.at(other));
}

// Most inputs have none, and this needs a third of the memory of listing them.
bool hasEqualPlaces(const Points& points, Monitor& monitor) {
  return !forEachFirst(
      points.size(), [&](Index point) { return hashOfPlace(points, point); },
      [&](Index one, Index other) { return shareAPlace(points, one, other); },
      [](Index point, Index first) { return point == first; }, monitor);
}

Classes placesOf(const Points& points, Monitor& monitor) {
  return classesOf(
      points.size(), [&](Index point) { return hashOfPlace(points, point); },
      [&](Index one, Index other) { return shareAPlace(points, one, other); }, monitor);
}

Classes sitesOf(const Problem& problem, std::span<const Index> placeOf, Monitor& monitor) {
  const auto keyOf = [&](Index point) {
    return std::array{static_cast<double>(placeOf[point]),
                      static_cast<double>(problem.points.colors[point]), problem.penalty[point],
                      problem.minDegree[point], problem.maxDegree[point]};
  };
  const auto hashOf = [&](Index point) {
    std::uint64_t hash = 0;
    for (const double part : keyOf(point)) hash = hashWith(hash, part);
    return hash;
  };
  const auto areEqual = [&](Index one, Index other) { return keyOf(one) == keyOf(other); };
  return classesOf(problem.size(), hashOf, areEqual, monitor);
}

}  // namespace

Copies::Copies(const Problem& points, Monitor& monitor) : points_(points) {
  const Monitor::Stage stage(monitor, "copies", 0.03);
  if (!hasEqualPlaces(points.points, monitor)) return;
  const Classes places = placesOf(points.points, monitor);
  Classes sites = sitesOf(points, places.classOf, monitor);
  const auto siteCount = static_cast<Index>(sites.firstOf.size());
  if (siteCount > places.firstOf.size()) places_ = gathered<Index>(places.classOf, sites.firstOf);
  if (siteCount == points.size()) return;

  siteOf_ = std::move(sites.classOf);
  members_ = Buckets(siteCount, siteOf_);
  std::vector<Count> counts(siteCount);
  for (Index site = 0; site < siteCount; ++site) counts[site] = members_[site].size();
  merged_.emplace(points, sites.firstOf, std::move(counts));
}

}  // namespace linkcover
