#pragma once

#include "base/heap.hpp"
#include "flow/paths/shortest_paths.hpp"
#include "geometry/cheapest_targets.hpp"

namespace linkcover {

/// Shortest paths in which a sender knows only a short list of its best targets, and a *floor*
/// under the reduced cost of all others. Since the targets' radii only fall, the floor stays true
/// for good. The list is made anew when the sender's radius reaches it.
class NearPaths final : public ShortestPaths {
 public:
  /// `targets` holds the nodes of the other side, and numbers them.
  NearPaths(const Level& level, Side side, const KdTree& targets, Monitor& monitor);

 private:
  struct Candidate {
    double cost;
    Index target;
  };

  struct List {
    double floor = 0;
    Index first = kNone;
    Index size = 0;
  };

  /// The search reaches a target or, if `wanted` is above 0, the floor of a sender.
  struct Event {
    double key;
    Index node;
    Index wanted;
  };

  Best bestOf(Index sender) override;
  double leastReducedCost(Index sender) override;
  void relaxPairsOf(Index sender) override;
  Index nextTarget() override;
  void clearTargets() override;

  [[nodiscard]] std::span<const Candidate> candidatesOf(Index sender) const;
  std::span<const CheapestTargets::Found> makeList(Index sender, Index wanted);
  void relax(Index sender, Candidate candidate);
  void watchFloor(Index sender, double floor, Index wanted);
  void relist(Index sender, Index wanted);

  CheapestTargets cheapest_;
  std::vector<List> lists_;
  std::vector<Candidate> candidates_;
  MinHeap<Event> events_;
  std::vector<Index> reachedTargets_;
};

}  // namespace linkcover
