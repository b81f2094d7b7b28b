#include "blossom/gallai_edmonds.hpp"

#include <utility>

#include "base/lists.hpp"

namespace linkcover {
namespace {

/// Edmonds's search without lengths, from all roots at once. It changes no mate.
class CardinalitySearch {
 public:
  CardinalitySearch(const Graph& graph, std::span<const Index> mates)
      : graph_(graph),
        mates_(mates),
        signs_(graph.size()),
        towardBase_(firstIndices(graph.size())),
        parent_(graph.size()),
        visitedAt_(graph.size()) {}

  /// Returns false at the first augmenting path.
  bool run(std::span<const Index> roots, Monitor& monitor) {
    for (const Index root : roots) makeOuter(root);
    bool isStuck = true;
    for (std::size_t next = 0; next < outer_.size() && isStuck; ++next) {
      const Index vertex = outer_[next];
      graph_.forEachEdge(vertex, [&](Index other, double /*length*/) {
        isStuck = isStuck && follow(vertex, other);
      });
      monitor.pulse(graph_.degree(vertex));
    }
    return isStuck;
  }

  Shortage shortage() && {
    std::vector<std::int32_t> islands(graph_.size(), -1);
    std::int32_t count = 0;
    for (const Index vertex : outer_) {
      const Index base = baseOf(vertex);
      if (base == vertex) continue;
      if (islands[base] < 0) islands[base] = count++;
      islands[vertex] = islands[base];
    }
    return {std::move(signs_), std::move(islands)};
  }

 private:
  void makeOuter(Index vertex) {
    signs_[vertex] = 1;
    outer_.push_back(vertex);
  }

  Index baseOf(Index vertex) {
    while (towardBase_[vertex] != vertex)
      vertex = towardBase_[vertex] = towardBase_[towardBase_[vertex]];
    return vertex;
  }

  Index baseAbove(Index base) {
    return mates_[base] == kNone ? kNone : baseOf(parent_[mates_[base]]);
  }

  bool follow(Index vertex, Index other) {
    if (signs_[other] > 0) return shrinkCycle(baseOf(vertex), baseOf(other));
    if (signs_[other] < 0) return true;
    if (mates_[other] == kNone) return false;
    signs_[other] = -1;
    parent_[other] = vertex;
    makeOuter(mates_[other]);
    return true;
  }

  // Climbs from both sides in turn. `kNone` if they are in different trees.
  Index commonBase(Index first, Index second) {
    for (++climbs_; first != kNone || second != kNone; std::swap(first, second)) {
      if (first == kNone) continue;
      if (std::exchange(visitedAt_[first], climbs_) == climbs_) return first;
      first = baseAbove(first);
    }
    return kNone;
  }

  bool shrinkCycle(Index first, Index second) {
    if (first == second) return true;
    const Index top = commonBase(first, second);
    if (top == kNone) return false;
    for (Index base : {first, second}) {
      while (base != top) {
        const Index inner = mates_[base];
        towardBase_[std::exchange(base, baseAbove(base))] = top;
        towardBase_[inner] = top;
        makeOuter(inner);
      }
    }
    return true;
  }

  const Graph& graph_;
  std::span<const Index> mates_;
  std::vector<std::int8_t> signs_;
  std::vector<Index> towardBase_;  // a union-find forest of the blossoms
  std::vector<Index> parent_;      // of an inner vertex
  std::vector<Index> visitedAt_;
  std::vector<Index> outer_;
  Index climbs_ = 0;
};

}  // namespace

std::optional<Shortage> findShortage(const Graph& graph, std::span<const Index> mates,
                                     std::span<const Index> roots, Monitor& monitor) {
  CardinalitySearch search(graph, mates);
  if (!search.run(roots, monitor)) return {};
  return std::move(search).shortage();
}

}  // namespace linkcover
