#include "flow/auction/market.hpp"

namespace linkcover {

Market::Market(const Level& ownLevel, double tick, Monitor& ownMonitor)
    : level(ownLevel),
      monitor(ownMonitor),
      arcs(level.network.sources, level.size()),
      radii(level.size()),
      sources_(level.network.sources),
      tick_(tick),
      perTick_(1 / tick),
      bases_(level.network.radii) {
  nodes.reserve(size());
  inChunks(0, size(), [&](Index node) {
    const Demand demand = level.demand(node);
    // A node that takes nothing extra does not mind a radius below 0.
    const Ticks zero = demand.most > demand.least ? ticks(-bases_[node]) : kLowestRadius;
    nodes.push_back(
        {-demand.least, demand.most - demand.least, ticks(demand.price - bases_[node]), zero});
  });
  // Where masses are uneven, a sink has a flow too, and bids add more.
  const std::size_t flows = std::count_if(level.network.arcs.begin(), level.network.arcs.end(),
                                          [](const Network::Arc& arc) { return arc.flow > 0; });
  holds.reserve(std::max<std::size_t>(size() + flows / 2, 2 * flows));
  holds.resize(size());
  for (const Network::Arc& arc : level.network.arcs) {
    if (arc.flow > 0) hold(arc.source, arc.sink, ticksOf(arc.source, arc.sink, arc.cost), arc.flow);
  }
  for (Index node = 0; node < size(); ++node) radii[node] = std::min(0, ceilingOf(node));
  monitor.pulse(16 * std::size_t{size()});
}

Index Market::spareHold() {
  if (firstUnused_ != kNone) return std::exchange(firstUnused_, holds[firstUnused_].next[0]);
  holds.emplace_back();
  return static_cast<Index>(holds.size() - 1);
}

void Market::tighten(Ticks step) {
  inChunks(0, size(), [&](Index node) {
    Ticks radius = ceilingOf(node);
    if (nodes[node].firstHold == kNone) radius = std::min(radius, radii[node] + step);
    for (const ArcLists::Arc arc : arcs[node])
      radius = std::min(radius, arc.cost - radii[arc.node]);
    radii[node] = radius;
    monitor.pulse(2 + arcs[node].size() / 4);
  });
}

void Market::releaseSlackHolds(Ticks step) {
  tighten(step);
  inChunks(0, holds.size(), [&](Index id) {
    const Hold& held = holds[id];
    if (held.amount > 0 && slackOf(held) > step) release(id, holds[id].amount);
  });
}

Market::Totals Market::totals() const {
  Totals totals;
  inChunks(0, holds.size(), [&](Index id) {
    const Hold& held = holds[id];
    const auto amount = static_cast<double>(held.amount);
    totals.holds += smaller(amount, 1);
    totals.units += amount;
    totals.cost += amount * (held.cost * tick_ + bases_[held.ends[0]] + bases_[held.ends[1]]);
    totals.slack += amount * slackOf(held) * tick_;
  });
  return totals;
}

void Market::store(Network& network, bool withEmptyArcs) const {
  network.arcs.clear();
  // A few holds are on no list, since they were sent directly.
  network.arcs.reserve(withEmptyArcs ? arcs.count() + size() / 4
                                     : static_cast<std::size_t>(totals().holds));
  std::vector<Index> listedFor(withEmptyArcs ? size() : 0, kNone);
  inChunks(0, sources_, [&](Index source) {
    const auto add = [&](Index sink, Amount flow) {
      if (withEmptyArcs && std::exchange(listedFor[sink], source) == source) return;
      network.arcs.push_back(
          {source, sink, level.cost.between(level.at(source), level.at(sink)), flow});
      monitor.pulse(2 * level.dim());
    };
    forEachHold(source, [&](Index sink, Index id) { add(sink, holds[id].amount); });
    if (!withEmptyArcs) return;
    for (const ArcLists::Arc arc : arcs[source]) add(arc.node, 0);
  });
  for (Index node = 0; node < size(); ++node) {
    const Ticks radius = radii[node];
    double& stored = network.radii[node] = bases_[node] + tick_ * radius;
    if (std::abs(radius) >= kFar) continue;  // a bend that is this far is not where it says
    if (radius == nodes[node].top) stored = level.demand(node).price;
    if (radius == nodes[node].zero) stored = 0;
  }
}

const char* Market::brokenInvariant(Ticks step) const {
  for (Index id = 0; id < size(); ++id) {
    Amount degree = 0;
    bool areTight = true;
    forEachHold(id, [&](Index, Index held) {
      degree += holds[held].amount;
      areTight &= slackOf(holds[held]) >= 0 && slackOf(holds[held]) <= step;
    });
    const Node& node = nodes[id];
    if (!areTight) return "an arc with flow is not within a step of tight";
    if (degree != level.demand(id).least + node.extra) return "a degree is not that of the holds";
    if (node.extra > node.spare) return "a node has more than it may take";
    if (radii[id] > ceilingOf(id)) return "a radius is too large for its node's degree";
    for (const ArcLists::Arc arc : arcs[id]) {
      if (slackOf(id, arc) < 0) return "a listed arc overlaps";
    }
  }
  return nullptr;
}

}  // namespace linkcover
