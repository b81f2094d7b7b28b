// Exact optima, found without the core.
#pragma once

#include <optional>

#include "sample.hpp"

namespace linkcover::test {

/// Each point's distance to its nearest point of another colour.
std::vector<double> nearestForeignDistances(const Sample& sample, double p);

/// The cheapest cover, straight from the definition, over all subsets of up to about 14 points.
double optimumByBruteForce(const Sample& sample, double p);

/// The cheapest cover, as the sum of phi less LEMON's heaviest matching.
double optimumByMatching(const Sample& sample, double p);

/// The cheapest links within the degree bounds, by LEMON's min-cost flow; nothing if there are
/// none. For two colours.
std::optional<double> optimumByFlow(const Sample& sample, double p);

}  // namespace linkcover::test
