// Exact optima, found without the core.
#pragma once

#include <compare>
#include <optional>

#include "sample.hpp"
#include "simplex/network.hpp"

namespace linkcover::test {

/// Each point's distance to its nearest point of another colour.
std::vector<double> nearestForeignDistances(const Sample& sample, double p);

/// The cheapest cover, straight from the definition, over all subsets of up to about 14 points.
/// Infinite if there is none.
double optimumByBruteForce(const Sample& sample, double p);

/// The cheapest cover, as the sum of phi less LEMON's heaviest matching.
double optimumByMatching(const Sample& sample, double p);

/// The best pairs leave the fewest points out that no penalty excuses, and then cost least.
struct BestPairs {
  int unexcused = 0;
  double cost = 0;  ///< with the penalties paid

  bool operator<(const BestPairs& other) const {
    return unexcused != other.unexcused ? unexcused < other.unexcused : cost < other.cost;
  }
};

/// Over all subsets of up to about 14 points.
BestPairs pairsByBruteForce(const Sample& sample, double p);

/// By LEMON's heaviest matching, for a sample without penalties.
BestPairs pairsByMatching(const Sample& sample, double p);

/// The cheapest links within the degree bounds, by LEMON's min-cost flow; nothing if there are
/// none. For two colours. With `partial`, the cheapest of those that miss the fewest.
std::optional<double> optimumByFlow(const Sample& sample, double p);

/// The least cost of a network's arcs and of what its nodes are short, by LEMON's min-cost flow.
double optimumOfNetwork(const Network& network);

}  // namespace linkcover::test
