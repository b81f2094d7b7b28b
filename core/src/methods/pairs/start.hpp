// What the blossom algorithm is given first, for pairs within one set.
#pragma once

#include "methods/priced_matching.hpp"
#include "methods/solution.hpp"
#include "problem/problem.hpp"

namespace linkcover {

struct PairsStart {
  PricedMatching::Start start;
  double price = 0;  ///< above 0; no radius is above it, nor above its point's penalty
};

/// `problem` has the tree's points.
PairsStart startOfPairs(const KdTree& tree, const Problem& problem, Effort effort,
                        Monitor& monitor);

}  // namespace linkcover
