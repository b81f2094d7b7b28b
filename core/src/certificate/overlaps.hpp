#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

class OverlapSink {
 public:
  enum class Next : std::uint8_t { Continue, SkipPoint, Stop };

  virtual ~OverlapSink() = default;
  /// `SkipPoint` asks for no more pairs with this `point`.
  virtual Next overlap(Index point, Index other, double reach, double distance) = 0;
};

/// Reports, once each, the pairs of different colours whose reach under a well-formed certificate
/// exceeds (1 + tolerance) times their distance. All is in the tree's numbering. `links` only
/// speed the search up: the radii of a good certificate rise along them.
void findOverlaps(const KdTree& tree, const Certificate& certificate, std::span<const Link> links,
                  double tolerance, OverlapSink& sink, Monitor& monitor);

}  // namespace linkcover
