// Where a certificate's balls overlap. All is in the tree's numbering. `links` only speed the
// search up: the radii of a good certificate rise along them.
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
  virtual Next overlap(Index point, Index other, double reach, double cost) = 0;
};

/// Reports, once each, the pairs that may link and whose reach exceeds (1 + tolerance) times their
/// cost. The certificate is well-formed, and has no negative radius.
void findOverlaps(const KdTree& tree, const Certificate& certificate, std::span<const Link> links,
                  double tolerance, OverlapSink& sink, Monitor& monitor);

/// The sum of max(0, radius + radius - cost) over the pairs that may link. It may leave out terms
/// below `slack`, and stops once it is past `enough`.
double sumOverlaps(const KdTree& tree, std::span<const double> radii, std::span<const Link> links,
                   double slack, double enough, Monitor& monitor);

/// For each point, its deepest overlap with a point before it, or 0. That may come out too small by
/// `slack`.
std::vector<double> deepestOverlaps(const KdTree& tree, std::span<const double> radii,
                                    std::span<const Link> links, double slack, Monitor& monitor);

/// `sumOverlaps` with every cost 0, for radii of -1, 0 and 1.
double sumOverlapsOfSigns(const KdTree& tree, std::span<const double> signs, double enough,
                          Monitor& monitor);

}  // namespace linkcover
