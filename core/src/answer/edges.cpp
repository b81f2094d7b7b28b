#include "answer/edges.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/chunks.hpp"
#include "base/message.hpp"
#include "base/trimmed_sum.hpp"

namespace linkcover {

std::vector<std::uint32_t> sortedEdges(std::span<const Link> links, Index size) {
  std::vector<Index> next(std::size_t{size} + 1);
  const auto lowerEnd = [&](Index id) { return std::min(links[id].first, links[id].second); };
  inChunks(0, links.size(), [&](Index id) { ++next[lowerEnd(id) + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  // The higher ends go to the second half first, and are read before they are overwritten.
  std::vector<std::uint32_t> edges(2 * links.size());
  Index* const higher = edges.data() + links.size();
  inChunks(0, links.size(), [&](Index id) {
    higher[next[lowerEnd(id)]++] = std::max(links[id].first, links[id].second);
  });
  Index edge = 0;
  inChunks(0, size, [&](Index point) {
    if (next[point] - edge > 1) std::sort(higher + edge, higher + next[point]);
    for (; edge < next[point]; ++edge) {
      edges[2 * edge + 1] = higher[edge];
      edges[2 * edge] = point;
    }
  });
  return edges;
}

std::vector<std::uint32_t> groupsOf(std::span<const std::uint32_t> edges, Index size) {
  // A union-find forest in which a parent never has a higher number than its child.
  std::vector<std::uint32_t> parent(size);
  std::iota(parent.begin(), parent.end(), 0);
  const auto rootOf = [&](Index point) {
    while (parent[point] != point) point = parent[point] = parent[parent[point]];
    return point;
  };
  inChunks(0, edges.size() / 2, [&](Index edge) {
    const Index first = rootOf(edges[2 * edge]);
    const Index second = rootOf(edges[2 * edge + 1]);
    parent[std::max(first, second)] = std::min(first, second);
  });
  Index groups = 0;
  inChunks(0, size, [&](Index point) {
    // Half of all points are roots, so a branch would be mispredicted.
    const Index above = std::exchange(parent[point], groups);
    parent[point] = parent[above];
    groups += static_cast<Index>(above == point);
  });
  return parent;
}

Tally tallyOf(const Instance& instance, const Problem& problem,
              std::span<const std::uint32_t> edges, std::span<const Count> degrees) {
  TrimmedSum links(kLongLinkShare, static_cast<double>(edges.size()) / 2);
  constexpr std::size_t kBlock = 64;
  inChunks(0, (edges.size() / 2 + kBlock - 1) / kBlock, [&](Index block) {
    const std::span<const Index> ends = edges.subspan(2 * block * kBlock);
    const std::size_t count = std::min(ends.size() / 2, kBlock);
    for (std::size_t id = 0; id < count; ++id) prefetch(*problem.points.at(ends[2 * id + 1]));
    for (std::size_t id = 0; id < count; ++id)
      links.add(problem.points.costOf(ends[2 * id], ends[2 * id + 1]), 1);
  });
  Tally tally{0, links.trimmed()};
  Sum cost;
  cost.add(links.whole());
  inChunks(0, problem.size(), [&](Index point) {
    const double missing = problem.minDegree[point] - degrees[point];
    if (missing <= 0) return;
    tally.missing += missing;
    if (!instance.isPartial()) cost.add(missing * problem.penalty[point]);
  });
  tally.cost = cost.value();
  return tally;
}

void requireFinite(double cost) {
  if (std::isfinite(cost)) return;
  fail(ErrorCode::TooLarge,
       "the cover's cost is past 1.8e308, the largest double; scale points and penalty down");
}

void requireCertified(double gap, double epsilon) {
  if (isCertified(gap, epsilon)) return;
  fail(ErrorCode::InvalidInput,
       message("epsilon is {}, but doubles can prove only a gap of {} for this input; choose a "
               "larger one",
               epsilon, gap));
}

}  // namespace linkcover
