// Where a certificate's balls overlap. All is in the tree's numbering. `links` only speed the
// search up: the radii of a good certificate rise along them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/heap.hpp"
#include "certificate/set_forest.hpp"
#include "geometry/kd_tree.hpp"

namespace linkcover {

/// No pair overlaps once each point's radius and each set's moat has given up its depth.
struct Overlaps {
  struct DeepPair {
    double key;  ///< its cost less its reach
    Pair pair;
  };

  std::vector<double> depths;
  std::vector<double> depthsInMoats;  ///< at most half the width
  MinHeap<DeepPair> pairs{};          ///< those that set the depths, and a few others
};

/// What lets a search for overlaps do less.
struct SearchHints {
  std::span<const Link> links{};
  /// No pair of a point that costs less than its entry overlaps. May be empty.
  std::span<const double> leastCosts{};
  /// A depth may come out too small by this much.
  double slack = 0;
};

/// The certificate is well-formed.
Overlaps findOverlaps(const KdTree& tree, const Certificate& certificate, Tolerance tolerance,
                      const SearchHints& hints, Monitor& monitor);

/// The deepest first. All of a cluster may overlap one point outside it most, which gets only a
/// few.
std::vector<Pair> deepestPairs(Overlaps overlaps);

/// Any one pair that a checker must reject.
std::optional<Pair> firstOverlap(const KdTree& tree, const Certificate& certificate,
                                 std::span<const Link> links, Monitor& monitor);

/// The sum of max(0, radius + radius - cost) over the pairs that may link. It may leave out terms
/// below `slack`, and stops once it is past `enough`.
double sumOverlaps(const KdTree& tree, std::span<const double> radii, std::span<const Link> links,
                   double slack, double enough, Monitor& monitor);

/// `sumOverlaps` with every cost 0, for signs of -1, 0 and 1.
double sumOverlapsOfSigns(const KdTree& tree, std::span<const std::int8_t> signs, double enough,
                          Monitor& monitor);

/// A certificate that overlaps in just the pairs that leave an island for a point whose sign is not
/// -1, and most in the shortest of them. A point of sign 1 and island -1 is an island by itself.
Certificate certificateOfIslands(const KdTree& tree, std::span<const std::int8_t> signs,
                                 std::span<const std::int32_t> islands);

}  // namespace linkcover
