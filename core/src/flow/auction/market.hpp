#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/monitor.hpp"
#include "flow/auction/arc_lists.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// A level's flow and radii during an auction. Costs and radii are in ticks, and relative to the
/// radii at the start.
///
/// The invariant: no node has more than it may take at its radius, no listed arc has a *slack*,
/// cost - radius - radius, below 0, and no arc with flow has one above the auction's *step*. All
/// that is still wrong is *hunger*: what a node lacks at its radius.
class Market {
 public:
  /// An arc with flow, in a list at each end. Index 0 is for the source, and 1 for the sink.
  struct Hold {
    std::array<Index, 2> ends;
    std::array<Index, 2> next;
    Amount amount;
    Ticks cost;
  };

  struct Node {
    Amount extra;  ///< the degree, less `least`
    Amount spare;  ///< `most`, less `least`
    Ticks top;     ///< the radius that is the price
    Ticks zero;    ///< the radius that is 0
    Index firstHold = kNone;
    bool isWaiting = false;  ///< for its turn to bid
  };

  Market(const Level& level, double tick, Monitor& monitor);

  [[nodiscard]] Index size() const { return static_cast<Index>(radii.size()); }
  [[nodiscard]] Index sideOf(Index node) const { return node < sources_ ? 0 : 1; }
  [[nodiscard]] Ticks ticksOf(Index one, Index other, double cost) const {
    return ticks(cost - bases_[one] - bases_[other]);
  }
  /// From one node to two others.
  [[nodiscard]] std::array<Ticks, 2> ticksOf(Index one, Pair others, Lanes costs) const {
    using Two = Ticks __attribute__((vector_size(8)));
    const Lanes relative =
        costs - both(bases_[one]) - Lanes{bases_[others.first], bases_[others.second]};
    const Two two = __builtin_convertvector(
        smaller(larger(relative * both(perTick_), both(-kFar)), both(kFar)), Two);
    return {two[0], two[1]};
  }
  [[nodiscard]] Ticks slackOf(Index node, ArcLists::Arc arc) const {
    return arc.cost - radii[node] - radii[arc.node];
  }
  [[nodiscard]] Ticks slackOf(const Hold& held) const {
    return held.cost - radii[held.ends[0]] - radii[held.ends[1]];
  }
  [[nodiscard]] Amount hunger(Index id) const {
    const Node& node = nodes[id];
    if (radii[id] < node.zero) return node.spare - node.extra;
    return radii[id] < node.top && node.extra < 0 ? -node.extra : 0;
  }
  /// Where the radius of a hungry node can rise to, before the node wants less.
  [[nodiscard]] Ticks nextBend(Index id) const {
    return radii[id] < nodes[id].zero ? nodes[id].zero : nodes[id].top;
  }

  /// Calls `visit(partner, id)` for each of a node's holds.
  template <class Visit>
  void forEachHold(Index node, Visit visit) const {
    const Index side = sideOf(node);
    for (Index id = nodes[node].firstHold; id != kNone; id = holds[id].next[side])
      visit(holds[id].ends[1 - side], id);
  }
  void hold(Index one, Index other, Ticks cost, Amount amount);
  void release(Index id, Amount amount);

  /// Gives each source, and then each sink, the largest radius that its arcs allow. One without
  /// flow rises by `step` at most, since it may know only poor arcs.
  void tighten(Ticks step);
  /// Restores the invariant for this step, from any radii.
  void releaseSlackHolds(Ticks step);

  /// Sums over all flow, in the level's costs.
  struct Totals {
    double holds = 0;
    double units = 0;
    double cost = 0;
    double slack = 0;
  };
  [[nodiscard]] Totals totals() const;

  /// Writes the radii, and the arcs with flow or else all of them.
  void store(Network& network, bool withEmptyArcs) const;

  /// For tests: the first part of the invariant that does not hold, or nullptr.
  [[nodiscard]] const char* brokenInvariant(Ticks step) const;

  const Level& level;
  Monitor& monitor;
  ArcLists arcs;
  std::vector<Ticks> radii;
  std::vector<Node> nodes;
  /// Those without an amount are unused. A new one takes the place of its first end if it can,
  /// which keeps neighbours together in memory.
  std::vector<Hold> holds;

 private:
  [[nodiscard]] Ticks ticks(double value) const { return clampedTicks(value * perTick_); }
  [[nodiscard]] Ticks ceilingOf(Index id) const {
    return nodes[id].extra > 0 ? nodes[id].zero : nodes[id].top;
  }
  Index spareHold();
  void unlink(Index id, Index side);

  Index sources_;
  double tick_;
  double perTick_;
  std::vector<double> bases_;
  Index firstUnused_ = kNone;
};

inline void Market::hold(Index one, Index other, Ticks cost, Amount amount) {
  const Index side = sideOf(one);
  nodes[one].extra += amount;
  nodes[other].extra += amount;
  for (Index id = nodes[one].firstHold; id != kNone; id = holds[id].next[side]) {
    if (holds[id].ends[1 - side] != other) continue;
    holds[id].amount += amount;
    return;
  }
  const Index id = holds[one].amount == 0 ? one : spareHold();
  const auto [source, sink] = std::minmax(one, other);
  holds[id] = {{source, sink}, {nodes[source].firstHold, nodes[sink].firstHold}, amount, cost};
  nodes[source].firstHold = nodes[sink].firstHold = id;
}

inline void Market::unlink(Index id, Index side) {
  Index* link = &nodes[holds[id].ends[side]].firstHold;
  while (*link != id) link = &holds[*link].next[side];
  *link = holds[id].next[side];
}

inline void Market::release(Index id, Amount amount) {
  Hold& held = holds[id];
  for (const Index node : held.ends) nodes[node].extra -= amount;
  if ((held.amount -= amount) > 0) return;
  unlink(id, 0);
  unlink(id, 1);
  if (id >= size()) held.next[0] = std::exchange(firstUnused_, id);
}

}  // namespace linkcover
