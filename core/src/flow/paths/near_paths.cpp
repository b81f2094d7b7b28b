#include "flow/paths/near_paths.hpp"

#include <algorithm>

namespace linkcover {
namespace {

// Shorter lists are made anew too often, and longer ones slow every search down.
constexpr Index kListLength = 8;
// A search that runs through a new list asks for this many times as much.
constexpr Index kListGrowth = 3;
// In steps of the monitor.
constexpr std::size_t kStepsForAList = 24;

}  // namespace

NearPaths::NearPaths(const Level& level, Side side, const KdTree& targets, Monitor& monitor)
    : ShortestPaths(level, side, targets.originals(), monitor),
      cheapest_(targets, radii_, monitor),
      lists_(senders_.size()) {}

std::span<const NearPaths::Candidate> NearPaths::candidatesOf(Index sender) const {
  const List& list = lists_[sender];
  if (list.size == 0) return {};
  return {&candidates_[list.first], list.size};
}

// Most senders never need a list, so they start with a floor alone.
ShortestPaths::Best NearPaths::bestOf(Index sender) {
  const double price = demandOf(sender).price;
  const auto found = cheapest_.find(placeOf(sender), 1, price);
  const Best best = found.empty() ? Best{price, kNone} : Best{found[0].reduced, found[0].target};
  lists_[sender].floor = best.reduced;
  return best;
}

double NearPaths::leastReducedCost(Index sender) {
  if (lists_[sender].floor < senders_[sender].radius) return bestOf(sender).reduced;
  double least = lists_[sender].floor;
  for (const auto& [cost, target] : candidatesOf(sender))
    least = smaller(least, cost - radii_[target]);
  return least;
}

// Keeps the first of those that it finds.
std::span<const CheapestTargets::Found> NearPaths::makeList(Index sender, Index wanted) {
  const double price = demandOf(sender).price;
  const auto found = cheapest_.find(placeOf(sender), wanted, price);
  List& list = lists_[sender];
  if (list.first == kNone) {
    list.first = static_cast<Index>(candidates_.size());
    candidates_.resize(candidates_.size() + kListLength);
  }
  list.size = std::min<Index>(found.size(), kListLength);
  list.floor = found.size() < kListLength ? price : found[kListLength - 1].reduced;
  for (Index place = 0; place < list.size; ++place)
    candidates_[list.first + place] = {found[place].cost, found[place].target};
  return found;
}

void NearPaths::relaxPairsOf(Index sender) {
  for (const Candidate& candidate : candidatesOf(sender)) relax(sender, candidate);
  watchFloor(sender, lists_[sender].floor, kListLength);
  monitor_.pulse(kStepsForAList);
}

void NearPaths::relax(Index sender, Candidate candidate) {
  const auto [cost, target] = candidate;
  const Sender& own = senders_[sender];
  const double distance = own.distance + larger(cost - radii_[target] - own.radius, 0);
  if (distance >= endDistance() || distance >= distances_[target]) return;
  if (distances_[target] == kInfinity) reachedTargets_.push_back(target);
  distances_[target] = distance;
  reachedFrom_[target] = sender;
  offerEnd(target);
  if (distance < endDistance()) events_.push({distance, target, 0});
}

void NearPaths::watchFloor(Index sender, double floor, Index wanted) {
  const Sender& own = senders_[sender];
  const double distance = own.distance + larger(floor - own.radius, 0);
  if (distance < endDistance()) events_.push({distance, sender, wanted});
}

// The targets' radii move only after the search, so a second list must be longer than the first.
void NearPaths::relist(Index sender, Index wanted) {
  const auto found = makeList(sender, wanted);
  for (const CheapestTargets::Found& one : found) relax(sender, {one.cost, one.target});
  if (found.size() == wanted) watchFloor(sender, found.back().reduced, kListGrowth * wanted);
}

Index NearPaths::nextTarget() {
  while (!events_.empty() && events_.top().key < endDistance()) {
    const Event event = events_.pop();
    if (event.wanted > 0) {
      relist(event.node, event.wanted);
      if (isOutOfWork()) return kNone;
    } else if (event.key == distances_[event.node]) {
      return event.node;
    }
  }
  return kNone;
}

void NearPaths::clearTargets() {
  for (const Index target : reachedTargets_) distances_[target] = kInfinity;
  reachedTargets_.clear();
  events_.clear();
}

}  // namespace linkcover
