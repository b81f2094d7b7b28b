#include "cover/edges.hpp"

#include <algorithm>
#include <numeric>

namespace linkcover {

std::vector<std::uint32_t> groupsOf(std::span<const std::uint32_t> edges, Index size) {
  // A union-find forest in which a parent never has a higher number than its child.
  std::vector<std::uint32_t> parent(size);
  std::iota(parent.begin(), parent.end(), 0);
  const auto rootOf = [&](Index point) {
    while (parent[point] != point) point = parent[point] = parent[parent[point]];
    return point;
  };
  for (std::size_t slot = 0; slot < edges.size(); slot += 2) {
    const Index first = rootOf(edges[slot]);
    const Index second = rootOf(edges[slot + 1]);
    parent[std::max(first, second)] = std::min(first, second);
  }
  Index groups = 0;
  for (Index point = 0; point < size; ++point) {
    parent[point] = parent[point] == point ? groups++ : parent[parent[point]];
  }
  return parent;
}

double costOf(const Instance& instance, std::span<const std::uint32_t> edges,
              std::span<const Count> degree) {
  const Points points = instance.points();
  double cost = 0;
  for (std::size_t slot = 0; slot < edges.size(); slot += 2) {
    cost += points.distance(edges[slot], edges[slot + 1]);
  }
  const PerPoint minDegree = instance.minDegree();
  const PerPoint penalty = instance.penalty();
  for (Index point = 0; point < instance.size(); ++point) {
    const double missing = minDegree[point] - degree[point];
    if (missing > 0) cost += missing * penalty[point];
  }
  return cost;
}

}  // namespace linkcover
