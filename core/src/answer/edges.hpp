// What follows from a list of edges, given as i0, j0, i1, j1, ...
#pragma once

#include <span>
#include <vector>

#include "problem/instance.hpp"

namespace linkcover {

/// With the lower end first, in rising order.
std::vector<std::uint32_t> sortedEdges(std::span<const Link> links, Index size);

/// Each point's connected component, numbered in order of first point.
std::vector<std::uint32_t> groupsOf(std::span<const std::uint32_t> edges, Index size);

/// `Cover::missing` goes no higher.
inline constexpr double kMostMissing = 1e19;

struct Tally {
  double cost = 0;           ///< of the edges and the penalties paid, in the instance's unit
  double ordinaryLinks = 0;  ///< the edges without the most expensive ones
  double missing = 0;
};

Tally tallyOf(const Instance& instance, const Problem& problem,
              std::span<const std::uint32_t> edges, std::span<const Count> degrees);

inline double gapOf(double cost, double lowerBound) {
  return cost == 0 ? 0 : cost / lowerBound - 1;
}

inline bool isCertified(double gap, double epsilon) { return gap <= epsilon + 2 * kExactGap; }

/// Throws `TooLarge` for a cost that doubles cannot hold.
void requireFinite(double cost);
/// No answer leaves without its proof: refuses an epsilon for which doubles are too coarse.
void requireCertified(double gap, double epsilon);

}  // namespace linkcover
