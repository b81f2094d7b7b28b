#include "simplex/simplex.hpp"

#include <cmath>
#include <cstring>

#include "base/lanes.hpp"

namespace linkcover {
namespace {

// Pricing looks at this many arcs for each step that recent pivots took: the dearer they are, the
// more it pays to choose well.
constexpr double kPricingEffort = 0.2;
constexpr double kPivotsRemembered = 32;
// After this many pivots for each node, twice as much counts as rounding error. That ends any
// cycling, whether drift or floating parts caused it.
constexpr std::uint64_t kPatience = 16;

}  // namespace

// Takes an arc at `node` if it beats `best`; a pair's arc must have room. `gain` is for raising the
// node's degree, or what stands in for it, along the arc.
void Simplex::consider(Index node, Index other, Index arc, double gain, Entering& best) const {
  const double noise = noise_ * (std::abs(potentials_[node]) + std::abs(potentials_[other]));
  if (std::abs(gain) <= larger(best.gain, tolerance_ + noise)) return;
  if (tree_.parentArc(node).arc == arc || tree_.parentArc(other).arc == arc) return;
  const bool outwards = (gain > 0) == isSource(node);
  if (arc >= pairArcs_) {
    const SpanningTree::TreeArc treeArc = treeArcOf(arc, node);
    if ((outwards ? treeArc.up : treeArc.down) == 0) return;
  }
  best = {std::abs(gain), arc, outwards ? node : other, outwards ? other : node};
}

// An empty arc can only have become worth filling if a radius rose, and one with flow worth
// emptying if a radius fell.
Simplex::Entering Simplex::price(Index node) const {
  const double sign = signOf(node);
  const double radius = sign * potentials_[node];
  const Demand& demand = network_.demands[node];
  Entering best{tolerance_};
  if (radius > demand.price || flowOf(shortArc(node)) > 0)
    consider(node, tree_.root(), shortArc(node), radius - demand.price, best);
  if (radius < 0 ? demand.most > demand.least : flowOf(extraArc(node)) > 0)
    consider(node, tree_.root(), extraArc(node), radius, best);

  const auto gainOf = [&](const Neighbor& other) {
    return radius - sign * potentials_[other.node] - other.cost;
  };
  if ((changes_[node] & Rose) != 0) {
    forEachNeighbor(node, [&](const Neighbor& other) {
      if (gainOf(other) > best.gain && (rooms_[other.arc] & ToFill) != 0)
        consider(node, other.node, other.arc, gainOf(other), best);
    });
  }
  if ((changes_[node] & Fell) != 0 && isLoaded_[node] != 0) {
    forEachNeighbor(node, [&](const Neighbor& other) {
      if ((rooms_[other.arc] & ToEmpty) != 0 && gainOf(other) < -best.gain)
        consider(node, other.node, other.arc, gainOf(other), best);
    });
  }
  return best;
}

// Goes round the nodes in their order, which is that of space and of memory.
Simplex::Entering Simplex::chooseEntering() {
  const auto effort = static_cast<Index>(kPricingEffort * pivotWork_);
  Entering best;
  Index seen = 0;
  for (Index passed = 0; passed <= changes_.size() && (best.arc == kNone || seen < effort);) {
    std::uint64_t word = 0;
    std::memcpy(&word, &changes_[cursor_], sizeof word);
    const Index step = word == 0 ? sizeof word : 1;
    if (changes_[cursor_] != 0) {
      const Entering entering = price(cursor_);
      seen += (changes_[cursor_] & Rose) != 0 ? 1 + arcCountAt(cursor_) : 1;
      if (entering.arc == kNone) {
        changes_[cursor_] = {};
      } else if (entering.gain > best.gain) {
        best = entering;
      }
    } else {
      seen += step / sizeof word;
    }
    passed += step;
    cursor_ = cursor_ + step < tree_.root() ? cursor_ + step : 0;
  }
  monitor_.pulse(seen);
  return best;
}

// Of several arcs that block the cycle, the last from the join leaves: Cunningham's rule against
// stalling. A floating part above the head blocks all flow too, but is tied down only if nothing
// else blocks, or if it is the smaller part to move.
Simplex::Leaving Simplex::chooseLeaving(Path tail, Amount room, Path head) const {
  Leaving leaving{kUnlimited, false, kNone};
  for (Index place = 0; place < tail.size() && leaving.room > 0; ++place) {
    if (tree_.parentArc(tail[place]).down < leaving.room)
      leaving = {tree_.parentArc(tail[place]).down, false, place};
  }
  if (!head.empty() && tree_.parentArc(head.back()).arc == kNone) {
    const bool isSmaller =
        leaving.room > 0 || tree_.sizeUnder(head.back()) < tree_.sizeUnder(tail[leaving.place]);
    return isSmaller ? Leaving{0, true, static_cast<Index>(head.size() - 1)} : leaving;
  }
  if (leaving.room == 0) return leaving;
  if (room <= leaving.room) leaving = {room, false, kNone};
  for (Index place = 0; place < head.size(); ++place) {
    if (tree_.parentArc(head[place]).up <= leaving.room)
      leaving = {tree_.parentArc(head[place]).up, true, place};
  }
  return leaving;
}

void Simplex::pivot(const Entering& entering) {
  const auto [tailPath, headPath] = tree_.pathsToJoin(entering.tail, entering.head);
  SpanningTree::TreeArc treeArc = treeArcOf(entering.arc, entering.tail);
  const auto [amount, movesHead, place] = chooseLeaving(tailPath, treeArc.up, headPath);
  if (amount > 0) {
    saving_ += entering.gain * static_cast<double>(amount);
    tree_.pushUp(headPath, amount);
    tree_.pushUp(tailPath, -amount);
    treeArc = {treeArc.up - amount, treeArc.down + amount, treeArc.arc};
  }
  const Path inner = movesHead ? headPath : tailPath;
  const std::size_t work =
      tailPath.size() + headPath.size() + (place == kNone ? 0 : tree_.sizeUnder(inner[place]));
  pivotWork_ += (static_cast<double>(work) - pivotWork_) / kPivotsRemembered;
  monitor_.pulse(work);
  if (place == kNone) return storeTreeArc(entering.tail, treeArc);

  storeTreeArc(inner[place], tree_.parentArc(inner[place]));
  const auto shiftPotential = [potentials = potentials_.data(), changes = changes_.data(),
                               sources = network_.sources,
                               shift = movesHead ? entering.gain : -entering.gain,
                               rises = movesHead](Index node) {
    potentials[node] += shift;
    changes[node] = static_cast<Change>(changes[node] | ((node < sources) == rises ? Rose : Fell));
  };
  tree_.rehang(inner, place, movesHead ? entering.tail : entering.head,
               movesHead ? tailPath : headPath, movesHead ? treeArc.reversed() : treeArc,
               shiftPotential);
}

// Engines optimise between calls only, so it stays apart.
[[gnu::noinline]] bool Simplex::step() {
  const Entering entering = chooseEntering();
  if (entering.arc == kNone) return false;
  pivot(entering);
  if (++pivots_ % (kPatience * tree_.root()) == 0) noise_ *= 2;
  return true;
}

bool optimize(Network& network, double tolerance, PivotBudget budget, Monitor& monitor) {
  const std::int64_t before = monitor.work();
  Simplex simplex(network, tolerance, monitor);
  const auto mayGoOn = [&] {
    return static_cast<double>(monitor.work() - before) <=
           (simplex.saving() < budget.enough ? budget.most : budget.least);
  };
  bool pivoted = false;
  while (mayGoOn() && simplex.step()) pivoted = true;
  simplex.store();
  return pivoted;
}

}  // namespace linkcover
