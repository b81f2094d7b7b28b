#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/types.hpp"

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

  /// Takes time linear in the whole graph.
  template <class LengthOf>
  void add(std::span<const Pair> pairs, LengthOf lengthOf) {
    makeRoomFor(pairs);
    for (std::size_t slot = 0; slot < pairs.size(); ++slot) {
      const auto [first, second] = pairs[slot];
      const Index forward = firstArc_[first + 1]++;
      const Index backward = firstArc_[second + 1]++;
      heads_[forward] = second;
      heads_[backward] = first;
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

  /// Calls `visit(neighbour, length)`.
  template <class Visit>
  void forEachEdge(Index vertex, Visit visit) const {
    const Index end = firstArc_[vertex + 1];
    for (Index arc = firstArc_[vertex]; arc < end; ++arc) visit(heads_[arc], lengths_[arc]);
  }

 private:
  /// Leaves `firstArc_[vertex + 1]` at the vertex's first free arc.
  void makeRoomFor(std::span<const Pair> pairs);

  std::vector<Index> firstArc_;
  std::vector<Index> heads_;
  std::vector<double> lengths_;
};

}  // namespace linkcover
