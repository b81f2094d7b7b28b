#include "certificate/degree_bound.hpp"

#include "certificate/overlaps.hpp"

namespace linkcover {
namespace {

// Overlaps are summed here, so only those that are mere rounding may be overlooked.
constexpr double kRounding = 4e-15;

struct OverlapSum final : OverlapSink {
  Next overlap(Index /*point*/, Index /*other*/, double reach, double distance) override {
    sum += reach - distance;
    return Next::Continue;
  }

  double sum = 0;
};

}  // namespace

double degreeBoundOf(const Instance& instance, const KdTree& tree, const Certificate& certificate,
                     std::span<const Link> links, Monitor& monitor) {
  double bound = 0;
  for (Index point = 0; point < tree.size(); ++point) {
    const double radius = certificate.radii[point];
    const PerPoint degree = radius >= 0 ? instance.minDegree() : instance.maxDegree();
    bound += radius * degree[tree.original(point)];
  }
  OverlapSum overlaps;
  findOverlaps(tree, certificate, links, kRounding, overlaps, monitor);
  return bound - overlaps.sum;
}

}  // namespace linkcover
