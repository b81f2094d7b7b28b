#include "flow/auction/bidding.hpp"

namespace linkcover {
namespace {

// This many neighbours bid together for a while, so that what they touch stays in the cache.
constexpr std::size_t kNeighborsTogether = 64;
// Uneven masses splinter. Hunger under this share of the mean waits until more has come to it.
constexpr double kDustShare = 0.8;
// In steps of the monitor, beside those for each arc.
constexpr std::size_t kStepsForABid = 8;

}  // namespace

void Bidding::restart(Ticks step) {
  step_ = step;
  market_.releaseSlackHolds(step);
  for (std::vector<Index>& nodes : waiting_) nodes.clear();
  inChunks(0, market_.size(), [&](Index node) {
    market_.nodes[node].isWaiting = market_.hunger(node) > 0;
    if (market_.nodes[node].isWaiting) waiting_[market_.sideOf(node)].push_back(node);
  });
}

double Bidding::totalHunger() const {
  double total = 0;
  for (const std::vector<Index>& nodes : waiting_) {
    for (const Index node : nodes) total += static_cast<double>(market_.hunger(node));
  }
  return total;
}

void Bidding::enqueue(Index node) {
  if (!std::exchange(market_.nodes[node].isWaiting, true)) queue_.push_back(node);
}

// Lowers a radius until the node's worst hold is a whole step from tight, and gives that one up for
// as long as the node has too much.
void Bidding::shed(Index holder) {
  const Market::Node& node = market_.nodes[holder];
  Ticks& radius = market_.radii[holder];
  while (node.extra >= 0 && (node.firstHold != kNone || node.spare > 0)) {
    Ticks lowest = kLowestRadius;
    Pair worst;
    Index count = 0;
    market_.forEachHold(holder, [&](Index partner, Index id) {
      const Ticks level = market_.holds[id].cost - market_.radii[partner] - step_;
      worst = level >= lowest ? Pair{partner, id} : worst;
      lowest = std::max(lowest, level);
      ++count;
    });
    market_.monitor.pulse(count);
    if (node.extra < node.spare) lowest = std::max(lowest, node.zero);
    radius = std::min(radius, lowest);
    const Amount over = node.extra - (radius > node.zero ? 0 : node.spare);
    if (over <= 0) return;
    const Amount held = market_.holds[worst.second].amount;
    market_.release(worst.second, std::min(over, held));
    enqueue(worst.first);
    if (over < held) return;
  }
}

void Bidding::bid(Index bidder) {
  // A key is a reduced cost in its high half and a node in its low one, so no branch is needed.
  const auto keyOf = [](Ticks reduced, Index node) {
    return std::int64_t{reduced} * (std::int64_t{1} << 32) + node;
  };
  const Amount amount = market_.hunger(bidder);
  const Ticks bend = market_.nextBend(bidder);
  Ticks* const radii = market_.radii.data();
  const std::span<const ArcLists::Arc> arcs = market_.arcs[bidder];
  std::int64_t best = keyOf(bend, 0);
  std::int64_t second = best;
  for (const ArcLists::Arc arc : arcs) {
    const std::int64_t key = keyOf(arc.cost - radii[arc.node], arc.node);
    second = std::min(second, std::max(best, key));
    best = std::min(best, key);
  }
  market_.monitor.pulse(kStepsForABid + arcs.size() / 2);
  const auto reduced = static_cast<Ticks>(best >> 32);
  radii[bidder] = std::min(static_cast<Ticks>(second >> 32), reduced + leap_);
  if (reduced == bend) return enqueue(bidder);

  const auto holder = static_cast<Index>(best);
  const Ticks cost = reduced + radii[holder];
  market_.hold(bidder, holder, cost, amount);
  shed(holder);
  radii[bidder] = std::min(radii[bidder], cost - radii[holder]);
}

void Bidding::warmCache(std::span<const Index> bidders) const {
  for (const Index bidder : bidders) {
    const std::span<const ArcLists::Arc> arcs = market_.arcs[bidder];
    if (arcs.empty()) continue;
    prefetch(arcs.front().node);
    prefetch(arcs[arcs.size() / 2].node);
    prefetch(arcs.back().node);
    prefetch(market_.holds[bidder].next[0]);
  }
  market_.monitor.pulse(bidders.size());
}

std::size_t Bidding::bidTogether(std::span<const Index> neighbors, std::size_t patience,
                                 Amount dust) {
  queue_.assign(neighbors.begin(), neighbors.end());
  std::size_t next = 0;
  for (std::size_t fetched = 0; next < queue_.size() && next < patience * neighbors.size();
       ++next) {
    if (next == fetched) {
      warmCache(std::span(queue_).subspan(next));
      fetched = queue_.size();
    }
    const Index node = queue_[next];
    const Amount hunger = market_.hunger(node);
    if (hunger > 0 && hunger < dust) {
      later_.push_back(node);
      continue;
    }
    market_.nodes[node].isWaiting = false;
    if (hunger > 0) bid(node);
  }
  later_.insert(later_.end(), queue_.begin() + static_cast<std::ptrdiff_t>(next), queue_.end());
  return next;
}

double Bidding::sweep(std::size_t patience, Ticks leap) {
  const auto count = static_cast<double>(waiting_[0].size() + waiting_[1].size());
  const auto dust = static_cast<Amount>(kDustShare * totalHunger() / larger(count, 1));
  leap_ = leap;
  std::size_t bids = 0;
  for (std::vector<Index>& nodes : waiting_) {
    later_.clear();
    for (std::size_t first = 0; first < nodes.size(); first += kNeighborsTogether) {
      const std::size_t size = std::min(kNeighborsTogether, nodes.size() - first);
      bids += bidTogether(std::span(nodes).subspan(first, size), patience, dust);
    }
    std::sort(later_.begin(), later_.end());
    nodes.swap(later_);
  }
  return static_cast<double>(bids);
}

}  // namespace linkcover
