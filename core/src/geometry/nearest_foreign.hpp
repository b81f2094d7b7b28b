#pragma once

#include <vector>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// For each point, in the tree's numbering.
struct ForeignNeighbors {
  std::vector<Index> nearest;    ///< `kNone`, at an infinite distance, if none is within reach
  std::vector<double> distance;  ///< to `nearest`
  std::vector<double> floor;     ///< no point of another colour is nearer than this
  /// False if the tree pruned so little that tiles took over. Other walks would fare no better.
  bool treePrunes = true;
};

/// The paper's lem-anfn: distance <= (1 + epsilon) * floor. The tree must hold two colours or more.
/// Returns nothing at all rather than take many more than `mostWork` of the monitor's steps.
ForeignNeighbors findForeignNeighbors(const KdTree& tree, double epsilon, Monitor& monitor,
                                      double mostWork = kInfinity);

}  // namespace linkcover
