#pragma once

#include <cstdint>
#include <vector>

#include "base/monitor.hpp"
#include "simplex/spanning_tree.hpp"

namespace linkcover {

/// The network simplex, started from any feasible flow and any radii.
///
/// Besides the network's arcs, each node has two to the root: what it is *short* of `least`, and
/// what it has *extra*. The first basis holds only arcs that are neither empty nor full. Its other
/// parts float at the radii given, until a pivot ties them to something. So good radii are kept,
/// and the subtrees that pivots move stay small for as long as they can.
///
/// A potential is a source's radius, or a sink's negated.
class Simplex {
 public:
  /// The arcs must be in order of their sources. Those that are wrong by no more than `tolerance`
  /// are left alone.
  Simplex(Network& network, double tolerance, Monitor& monitor);

  /// Makes one pivot, or returns false if none is left.
  bool step();
  /// By how much its pivots have lowered the flow's cost.
  [[nodiscard]] double saving() const { return saving_; }
  /// Writes the flows and the radii back to the network.
  void store();

  /// For tests: the first invariant that does not hold, or nullptr.
  [[nodiscard]] const char* brokenInvariant() const;

 private:
  struct Neighbor {
    Index node;
    Index arc;
    double cost;
  };

  /// An arc along which more flow from `tail` to `head` saves `gain` for each unit.
  struct Entering {
    double gain = 0;
    Index arc = kNone;
    Index tail = kNone;
    Index head = kNone;
  };

  /// The tree arc that leaves: at `place` in the head's or the tail's path, or the entering arc
  /// itself if that is `kNone`.
  struct Leaving {
    Amount room;
    bool isAboveHead;
    Index place;
  };

  using Path = SpanningTree::Path;

  /// Which ways the flow of a pair's arc outside the tree can change.
  enum Room : std::uint8_t { ToFill = 1, ToEmpty = 2 };

  /// How a node's radius has moved since it was last priced.
  enum Change : std::uint8_t { Rose = 1, Fell = 2, RoseAndFell = 3 };

  [[nodiscard]] bool isSource(Index node) const { return node < network_.sources; }
  [[nodiscard]] double signOf(Index node) const { return isSource(node) ? 1 : -1; }
  [[nodiscard]] Index shortArc(Index node) const { return pairArcs_ + 2 * node; }
  [[nodiscard]] Index extraArc(Index node) const { return shortArc(node) + 1; }
  [[nodiscard]] Amount flowOf(Index arc) const {
    return arc < pairArcs_ ? network_.arcs[arc].flow : rootFlows_[arc - pairArcs_];
  }
  [[nodiscard]] Index arcCountAt(Index node) const {
    return firstNeighbor_[node + 1] - firstNeighbor_[node];
  }
  template <class Visit>
  void forEachNeighbor(Index node, Visit visit) const {
    const Network::Arc* arcs = network_.arcs.data();
    const Neighbor* ofSinks = neighborsOfSinks_.data();
    const Index firstOfSinks = pairArcs_;
    for (Index at = firstNeighbor_[node], end = firstNeighbor_[node + 1]; at < end; ++at) {
      visit(at < firstOfSinks ? Neighbor{arcs[at].sink, at, arcs[at].cost}
                              : ofSinks[at - firstOfSinks]);
    }
  }
  [[nodiscard]] Amount capacityOf(Index arc) const;
  [[nodiscard]] Index tailOf(Index arc) const;
  [[nodiscard]] double costOf(Index arc) const;
  [[nodiscard]] bool isInterior(Index arc) const {
    return flowOf(arc) > 0 && flowOf(arc) < capacityOf(arc);
  }
  /// An arc outside the tree, as seen from its end `node`.
  [[nodiscard]] SpanningTree::TreeArc treeArcOf(Index arc, Index node) const;
  void noteRoom(Index arc);
  void storeTreeArc(Index node, SpanningTree::TreeArc treeArc);

  void listNeighbors();
  void buildBasis();
  void addSubtree(Index top, Index arc, std::vector<Index>& subtree);
  void floatAtRadii(std::span<const Index> nodes);

  void consider(Index node, Index other, Index arc, double gain, Entering& best) const;
  [[nodiscard]] Entering price(Index node) const;
  Entering chooseEntering();
  [[nodiscard]] Leaving chooseLeaving(Path tail, Amount room, Path head) const;
  void pivot(const Entering& entering);

  Network& network_;
  double tolerance_;
  Monitor& monitor_;
  Index pairArcs_;
  std::vector<Amount> rootFlows_;
  std::vector<std::uint8_t> rooms_;  // so that pricing need not read the arcs
  // A source's neighbours are a run of the network's arcs. Those of the sinks count on from there.
  std::vector<Index> firstNeighbor_;
  std::vector<Neighbor> neighborsOfSinks_;
  SpanningTree tree_;
  std::vector<double> potentials_;
  std::vector<Pair> pending_;  // while building the basis: a node, and the arc that leads to it

  std::vector<std::uint8_t> isLoaded_;  // may have an arc with flow outside the tree
  std::vector<Change> changes_;         // padded, so that they can be read eight at a time
  Index cursor_ = 0;
  double pivotWork_ = 0;  // a running mean
  double saving_ = 0;
  double noise_;
  std::uint64_t pivots_ = 0;
};

/// Pivots stop past the `most` work, or past the `least` once they have saved `enough`.
struct PivotBudget {
  double most = kInfinity;
  double least = 0;
  double enough = kInfinity;
};

/// Pivots until none is left or the budget stops it, and returns whether it made any.
bool optimize(Network& network, double tolerance, PivotBudget budget, Monitor& monitor);

}  // namespace linkcover
