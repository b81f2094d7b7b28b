#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/heap.hpp"
#include "base/monitor.hpp"
#include "blossom/blossom_forest.hpp"
#include "blossom/graph.hpp"

namespace linkcover {

/// Edmonds's search, one tree at a time. As time passes the outer groups of the tree grow and the
/// inner ones shrink at the same rate, until an edge to an exposed vertex becomes tight or a
/// potential reaches its vertex's phi. The second way out is what keeps the trees small.
///
/// While a group is in the tree, the forest holds the potentials it would have had at time 0. No
/// step tests two doubles for equality, so rounding can misplace an event but never lose one.
class AlternatingTree {
 public:
  AlternatingTree(const Graph& graph, std::span<const double> phi, BlossomForest& forest,
                  Monitor& monitor);

  /// Grows a tree from the exposed vertex `root`. Returns `kNone` once the root is settled. After
  /// looking at more than `budget` edges it gives up, and returns the vertex left exposed.
  Index settle(Index root, std::uint64_t budget);

 private:
  enum Label : std::int8_t { Inner = -1, Free = 0, Outer = 1 };

  /// An edge from an outer vertex becomes tight or, without an `outside`, an inner blossom's width
  /// reaches 0.
  struct Event {
    double key = kInfinity;
    Edge edge;
    double length = 0;
  };

  [[nodiscard]] std::uint64_t workToScan(Index vertex) const;
  [[nodiscard]] std::uint64_t workToHandle(const Event& event) const;
  bool settlesAlone(Index root);
  void relabel(Index group, Label label);
  void addInner(Index group, Edge toParent);
  void scanOuter(Index group);
  void scanReleased(Index group);
  void schedule(Edge edge, double length);
  [[nodiscard]] double timeOf(Edge edge, double length) const;

  void handle(const Event& event);
  void noteObsoleteEvent();
  void extend(Edge edge);
  void shrinkCycle(Edge edge);
  void expandInner(Index group);
  void flipPathTo(Edge edge);
  void uproot();

  [[nodiscard]] Index outerParent(Index group) const;
  Index commonAncestor(Index first, Index second);
  [[nodiscard]] Edge edgeToParent(Index group) const;

  const Graph& graph_;
  std::span<const double> phi_;
  BlossomForest& forest_;
  Monitor& monitor_;

  std::vector<Label> label_;
  std::vector<Edge> parentEdge_;  // of an inner group
  std::vector<std::uint8_t> visited_;
  std::vector<Index> labelled_;
  MinHeap<Event> events_;
  Event augmentation_;  // the first tight edge to an exposed vertex
  Event dropOut_;       // the first outer vertex to reach its phi
  double now_ = 0;
  std::uint64_t work_ = 0;
  std::size_t obsolete_ = 0;  // events popped since the last sweep

  std::vector<Index> path_;
  std::vector<BlossomForest::Child> cycle_;
};

}  // namespace linkcover
