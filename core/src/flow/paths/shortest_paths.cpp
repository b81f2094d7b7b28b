#include "flow/paths/shortest_paths.hpp"

#include <algorithm>
#include <utility>

namespace linkcover {
namespace {

// In steps of the monitor.
constexpr std::size_t kStepsToStart = 12;
constexpr std::size_t kStepsForAFlow = 4;
// Room for the searches of a small call, which would spend their time growing it.
constexpr std::size_t kShortSearch = 32;

}  // namespace

bool ShortestPaths::canSend(const Level& level, Side side) {
  const auto all = [&](Side of, auto holds) {
    const Range nodes = level.nodesOf(of);
    Index node = nodes.begin;
    while (node < nodes.end && holds(level.demand(node))) ++node;
    return node == nodes.end;
  };
  if (level.network.limitsPairs || !level.hasTwoColors()) return false;
  return all(side, [](const Demand& demand) { return demand.least == demand.most; }) ||
         all(opposite(side), [](const Demand& demand) { return demand.least == 0; });
}

ShortestPaths::ShortestPaths(const Level& level, Side side, std::span<const Index> order,
                             Monitor& monitor)
    : monitor_(monitor),
      senders_(level.nodesOf(side).size()),
      radii_(level.size() - senders_.size() + 1),
      distances_(radii_.size(), kInfinity),
      reachedFrom_(radii_.size()),
      level_(level),
      own_(level.nodesOf(side)),
      targets_(radii_.size() - 1) {
  const Index first = level.nodesOf(opposite(side)).begin;
  for (Index target = 0; target < targets_.size(); ++target) {
    targets_[target].node = first + (order.empty() ? target : order[target]);
    fill(target, 0);
    radii_[target] = larger(targets_[target].exitRadius, 0);
  }
  flows_.reserve(own_.size() + own_.size() / 4 + kShortSearch);
}

// Up to where the target's `exitRadius` changes.
Amount ShortestPaths::roomAt(Index target) const {
  const Demand& demand = level_.demand(targets_[target].node);
  const Amount degree = targets_[target].degree;
  return (degree < demand.least ? demand.least : demand.most) - degree;
}

void ShortestPaths::fill(Index target, Amount amount) {
  const Demand& demand = level_.demand(targets_[target].node);
  const Amount degree = targets_[target].degree += amount;
  targets_[target].exitRadius = degree < demand.least  ? demand.price
                                : degree < demand.most ? 0
                                                       : -kInfinity;
}

void ShortestPaths::addFlow(Index sender, Index target, Amount amount) {
  Index& first = targets_[target].firstFlow;
  const bool mayHaveOne = demandOf(sender).least > amount;
  for (Index flow = mayHaveOne ? first : kNone; flow != kNone; flow = flows_[flow].next) {
    monitor_.pulse(1);
    if (flows_[flow].sender != sender) continue;
    flows_[flow].amount += amount;
    return;
  }
  const Flow flow{amount, sender, target, first};
  if (firstUnusedFlow_ == kNone) {
    first = static_cast<Index>(flows_.size());
    flows_.push_back(flow);
  } else {
    first = std::exchange(firstUnusedFlow_, flows_[firstUnusedFlow_].next);
    flows_[first] = flow;
  }
}

void ShortestPaths::start(Index sender) {
  const auto [radius, target] = bestOf(sender);
  Sender& own = senders_[sender];
  own.radius = radius;
  own.missing = demandOf(sender).least;
  monitor_.pulse(kStepsToStart);
  if (target == kNone || own.missing == 0 || radii_[target] > targets_[target].exitRadius) return;
  const Amount amount = std::min(own.missing, roomAt(target));
  addFlow(sender, target, amount);
  fill(target, amount);
  own.missing -= amount;
}

bool ShortestPaths::settle(Index sender, std::int64_t mostWork) {
  mostWork_ = mostWork;
  reachedSenders_.reserve(kShortSearch);
  scannedTargets_.reserve(kShortSearch);
  for (bool found = true; found && unsettled(sender) > 0; clearSearch()) {
    found = search(sender);
    if (!found) continue;
    moveRadii();
    augment(sender);
  }
  return unsettled(sender) == 0;
}

// Dijkstra's, on reduced costs.
bool ShortestPaths::search(Index root) {
  reach(root, 0, kNone);
  for (Index target = nextTarget(); target != kNone && !isOutOfWork(); target = nextTarget()) {
    scannedTargets_.push_back(target);
    scanFlows(target);
  }
  return !isOutOfWork();
}

void ShortestPaths::reach(Index sender, double distance, Index flow) {
  Sender& own = senders_[sender];
  own.distance = distance;
  own.reachedBy = flow;
  reachedSenders_.push_back(sender);
  const double paysAt = distance + larger(demandOf(sender).price - own.radius, 0);
  if (paysAt < end_.distance) end_ = {paysAt, kNone, sender};
  relaxPairsOf(sender);
}

void ShortestPaths::scanFlows(Index target) {
  for (Index* link = &targets_[target].firstFlow; *link != kNone;) {
    const Index id = *link;
    Flow& flow = flows_[id];
    monitor_.pulse(kStepsForAFlow);
    if (flow.amount == 0) {
      *link = std::exchange(flow.next, std::exchange(firstUnusedFlow_, id));
      continue;
    }
    if (senders_[flow.sender].distance == kInfinity) reach(flow.sender, distances_[target], id);
    link = &flow.next;
  }
}

// Makes the path tight, and leaves all else feasible.
void ShortestPaths::moveRadii() {
  for (const Index sender : reachedSenders_) {
    senders_[sender].radius += larger(end_.distance - senders_[sender].distance, 0);
    senders_[sender].hasMoved = true;
  }
  for (const Index target : scannedTargets_)
    radii_[target] -= larger(end_.distance - distances_[target], 0);
  if (end_.sender != kNone) senders_[end_.sender].radius = demandOf(end_.sender).price;
}

void ShortestPaths::augment(Index root) {
  if (end_.sender == root) return;
  const Index last = end_.target != kNone ? reachedFrom_[end_.target] : end_.sender;
  const auto flowBefore = [&](Index sender) -> Flow& { return flows_[senders_[sender].reachedBy]; };
  const auto before = [&](Index sender) { return reachedFrom_[flowBefore(sender).target]; };
  Amount amount = senders_[root].missing;
  if (end_.target != kNone) amount = std::min(amount, roomAt(end_.target));
  for (Index sender = last; sender != root; sender = before(sender))
    amount = std::min(amount, flowBefore(sender).amount);

  const auto sendTo = [&](Index target) { addFlow(reachedFrom_[target], target, amount); };
  for (Index sender = last; sender != root; sender = before(sender)) {
    flowBefore(sender).amount -= amount;
    sendTo(flowBefore(sender).target);
  }
  senders_[root].missing -= amount;
  if (end_.target == kNone) {
    senders_[last].missing += amount;
    return;
  }
  sendTo(end_.target);
  fill(end_.target, amount);
}

void ShortestPaths::clearSearch() {
  for (const Index sender : reachedSenders_) senders_[sender].distance = kInfinity;
  reachedSenders_.clear();
  scannedTargets_.clear();
  clearTargets();
  end_ = {};
}

// A radius that has moved is worked out again, so that rounding in the searches cannot add up to an
// overlap. Only rounding can have taken a floored radius below 0.
void ShortestPaths::store(Network& network) {
  network.radii.resize(network.size());
  const auto write = [&](Index node, double radius) {
    network.radii[node] = level_.isFloored(node) ? larger(radius, 0) : radius;
  };
  for (Index target = 0; target < targets_.size(); ++target)
    write(targets_[target].node, radii_[target]);
  for (Index sender = 0; sender < senders_.size(); ++sender)
    write(own_.begin + sender,
          senders_[sender].hasMoved ? leastReducedCost(sender) : senders_[sender].radius);
  network.arcs.reserve(flows_.size());
  for (const Flow& flow : flows_) {
    if (flow.amount == 0) continue;
    const Index source = std::min(own_.begin + flow.sender, targets_[flow.target].node);
    const Index sink = std::max(own_.begin + flow.sender, targets_[flow.target].node);
    const double cost = level_.cost.between(level_.at(source), level_.at(sink));
    network.arcs.push_back({source, sink, cost, flow.amount});
  }
}

}  // namespace linkcover
