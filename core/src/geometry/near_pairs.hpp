#pragma once

#include <vector>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// In the tree's numbering.
struct NearPairs {
  std::vector<Pair> pairs;
  std::vector<double> leastCost;    ///< of any link at each point; infinite if it has none
  std::vector<double> listedBelow;  ///< all of a point's pairs that cost less are among `pairs`
};

/// Each point's `wanted` nearest of other colours and within reach, with no pair twice.
NearPairs findNearPairs(const KdTree& tree, Index wanted, Monitor& monitor);

}  // namespace linkcover
