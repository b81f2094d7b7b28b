#include "certificate/heavy_paths.hpp"

#include "base/lists.hpp"

namespace linkcover {
namespace {

// Looking at all pairs of a smaller set takes less than a search of its own.
constexpr Index kLeastLargeSet = 32;

struct SetSize {
  Index points = 0;
  std::int32_t largestWithin = -1;
};

// By set + 1.
std::vector<SetSize> sizesOf(const Certificate& certificate) {
  std::vector<SetSize> sizes(certificate.setParent.size() + 1);
  for (const std::int32_t set : certificate.setOf) ++sizes[set + 1].points;
  for (std::int32_t set = 0; set < std::ssize(certificate.setParent); ++set) {
    SetSize& parent = sizes[certificate.setParent[set] + 1];
    parent.points += sizes[set + 1].points;
    if (parent.largestWithin < 0 || sizes[set + 1].points > sizes[parent.largestWithin + 1].points)
      parent.largestWithin = set;
  }
  return sizes;
}

}  // namespace

HeavyPaths::HeavyPaths(const Certificate& certificate)
    : paths(1), anchors(certificate.setParent.size() + 1, -1) {
  const std::vector<SetSize> sizes = sizesOf(certificate);
  std::vector<Index> pathOf(sizes.size());
  std::vector<Index> depths(sizes.size());
  std::vector<Index> depthsOfPaths{0};
  for (auto set = static_cast<std::int32_t>(certificate.setParent.size()); set-- > 0;) {
    const std::int32_t parent = certificate.setParent[set];
    const bool isLarge = sizes[set + 1].points >= kLeastLargeSet;
    hasLargeSets |= isLarge;
    depths[set + 1] = depths[parent + 1] + 1;
    anchors[set + 1] = isLarge ? set : anchors[parent + 1];
    const Index outer = pathOf[set + 1] = pathOf[parent + 1];
    if (!isLarge || sizes[parent + 1].largestWithin == set) continue;
    pathOf[set + 1] = static_cast<Index>(paths.size());
    paths.push_back({set, outer});
    depthsOfPaths.push_back(depths[set + 1]);
  }
  const Buckets byDepth(sizes.size(), depthsOfPaths);
  for (const Index path : byDepth.items()) {
    if (path > 0) paths[paths[path].parent].branches.push_back(path);
  }
  for (Index point = 0; point < certificate.setOf.size(); ++point) {
    Index path = pathOf[certificate.setOf[point] + 1];
    paths[path].loose.push_back(point);
    for (; path != 0; path = paths[path].parent) paths[path].members.push_back(point);
  }
}

}  // namespace linkcover
