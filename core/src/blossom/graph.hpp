#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "problem/points.hpp"

namespace linkcover {

/// An undirected graph with lengths, as adjacency arrays.
class Graph {
 public:
  explicit Graph(Index size) : firstArc_(std::size_t{size} + 2) {}

  /// `lengthOf(k)` is the length of `pairs[k]`.
  template <class LengthOf>
  Graph(Index size, std::span<const Pair> pairs, LengthOf lengthOf) : Graph(size) {
    add(pairs, lengthOf);
  }

  /// The lengths are the costs between `points`, which must outlive the graph. It takes no `add`.
  Graph(const Points& points, std::span<const Pair> pairs, Monitor& monitor);

  /// Takes time linear in the whole graph.
  template <class LengthOf>
  void add(std::span<const Pair> pairs, LengthOf lengthOf) {
    makeRoomFor(pairs);
    for (std::size_t slot = 0; slot < pairs.size(); ++slot) {
      const auto [forward, backward] = addArcs(pairs[slot]);
      lengths_[forward] = lengths_[backward] = lengthOf(slot);
    }
  }

  [[nodiscard]] Index size() const { return static_cast<Index>(firstArc_.size() - 2); }
  [[nodiscard]] Index degree(Index vertex) const {
    return firstArc_[vertex + 1] - firstArc_[vertex];
  }

  [[nodiscard]] bool has(Pair pair) const {
    const auto last = heads_.begin() + firstArc_[pair.first + 1];
    return std::find(heads_.begin() + firstArc_[pair.first], last, pair.second) != last;
  }

  /// Calls `visit(neighbour, length)` for the neighbours from `least` on.
  template <class Visit>
  void forEachEdge(Index vertex, Visit visit, Index least = 0) const {
    const Index end = firstArc_[vertex + 1];
    for (Index arc = firstArc_[vertex]; arc < end; ++arc) {
      if (heads_[arc] < least) continue;
      visit(heads_[arc], rows_ == nullptr ? lengths_[arc] : lengthBetween(vertex, heads_[arc]));
    }
  }

 private:
  /// Leaves `firstArc_[vertex + 1]` at the vertex's first free arc.
  void makeRoomFor(std::span<const Pair> pairs);
  Pair addArcs(Pair pair) {
    const Pair arcs{firstArc_[pair.first + 1]++, firstArc_[pair.second + 1]++};
    heads_[arcs.first] = pair.second;
    heads_[arcs.second] = pair.first;
    return arcs;
  }

  [[nodiscard]] double lengthBetween(Index from, Index to) const {
    const double square = isPlane_ ? squareInPlane(rows_ + 2 * from, rows_ + 2 * to)
                                   : squareInSpace(rows_ + 3 * from, rows_ + 3 * to);
    return isSquared_ ? square : std::sqrt(square);
  }

  // In the plane and in space a length is as quick to compute as to store and read, and would be a
  // fifth of all memory or more.
  const double* rows_ = nullptr;
  bool isPlane_ = false;
  bool isSquared_ = false;
  std::vector<Index> firstArc_;
  std::vector<Index> heads_;
  std::vector<double> lengths_;
};

}  // namespace linkcover
