#include "linkcover/linkcover.hpp"

#include <cmath>

#include "answer/cover.hpp"
#include "answer/edges.hpp"
#include "base/out_of_memory.hpp"
#include "geometry/nearest_foreign.hpp"
#include "joined.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

void findNeighbors(const Instance& instance, const Instance::Stratum& stratum, double epsilon,
                   Neighbors& neighbors, Monitor& monitor) {
  const Points& points = stratum.problem.points;
  if (countColors(points.colors) == 1) {
    if (stratum.members.empty())
      fail(ErrorCode::NoCover, "colors holds only one colour, so no point has a foreign neighbour");
    fail(ErrorCode::NoCover,
         message("the stratum of point {} holds only one colour, so it has no foreign neighbour",
                 stratum.original(0)),
         stratum.original(0));
  }
  const KdTree tree(points, monitor);
  const ForeignNeighbors found =
      findForeignNeighbors(tree, points.cost.distanceTolerance(epsilon), monitor);
  for (Index own = 0; own < tree.size(); ++own) {
    const Index point = stratum.original(tree.original(own));
    neighbors.index[point] = stratum.original(tree.original(found.nearest[own]));
    neighbors.distance[point] = instance.toCallerCost(
        points.cost.isDistance() ? found.distance[own] : tree.costOf(own, found.nearest[own]));
    if (std::isfinite(neighbors.distance[point])) continue;
    fail(ErrorCode::TooLarge,
         message("the distance from point {} is past 1.8e308, the largest double", point), point);
  }
}

}  // namespace

Cover solve(const Input& input, const Options& options) {
  return reportingOutOfMemory([&] {
    Cover cover = coverOf(input, {}, options);
    cover.groups = groupsOf(cover.edges, static_cast<Index>(cover.certificate.radii.size()));
    return cover;
  });
}

// A program that knows no `missing` leaves it at 0.
Verdict verify(const Input& input, const Cover& cover, const VerifyOptions& options) {
  const auto missing = input.partial ? std::optional<double>(cover.missing) : std::nullopt;
  return reportingOutOfMemory([&] { return joined::verify(input, cover, missing, options); });
}

Neighbors nearestForeign(const Input& input, const NeighborOptions& options) {
  validateEpsilon(options.epsilon);
  validateInput(input);
  Input atAnyDistance = input;
  atAnyDistance.maxDistance = kInfinity;
  return reportingOutOfMemory([&] {
    const Instance instance(atAnyDistance, options.p, options.metric);
    Monitor monitor(options.onProgress);
    Neighbors neighbors{std::vector<Index>(instance.size()), std::vector<double>(instance.size())};
    instance.forEachStratum(instance.problem(), monitor, [&](const Instance::Stratum& stratum) {
      findNeighbors(instance, stratum, options.epsilon, neighbors, monitor);
    });
    monitor.finish();
    return neighbors;
  });
}

}  // namespace linkcover
