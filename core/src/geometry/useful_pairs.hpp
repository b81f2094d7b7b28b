#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// The pairs of different colours with cost < phi + phi: by the paper's fact-edgelen, the only
/// ones that a matching demands. Each pair belongs to its point in the leaf whose largest phi is
/// larger, or else to the later point, so no two leaves meet twice.
struct UsefulPairs {
  std::vector<Pair> pairs;
  /// Points that own too many pairs to list. None of theirs is in `pairs`.
  std::vector<Index> crowded;
  /// Whether `pairs` holds only the nearer ones of all points; then no point is crowded.
  bool isPartial = false;
};

/// Takes memory linear in the number of points, however many pairs there are. Returns nothing if a
/// sample says that over `mostCrowded` of the points with pairs are crowded.
std::optional<UsefulPairs> findUsefulPairs(const KdTree& tree, std::span<const double> phi,
                                           bool mayBePartial, double mostCrowded, Monitor& monitor);

}  // namespace linkcover
