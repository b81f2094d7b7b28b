#include "flow/proof.hpp"

namespace linkcover {

std::vector<Amount> degreesOf(const Network& network) {
  std::vector<Amount> degrees(network.size());
  for (const Network::Arc& arc : network.arcs) {
    if (arc.flow == 0) continue;
    degrees[arc.source] += arc.flow;
    degrees[arc.sink] += arc.flow;
  }
  return degrees;
}

double unitsOf(const Network& network, std::span<const Amount> degrees) {
  double units = 0;
  for (Index node = 0; node < network.size(); ++node) {
    const Amount missing = std::max<Amount>(network.demands[node].least - degrees[node], 0);
    units += static_cast<double>(missing + (node < network.sources ? degrees[node] : 0));
  }
  return units;
}

Spending spendingOf(const Level& level, std::span<const Amount> degrees, const Goal& goal) {
  const auto missingAt = [&](Index node) {
    return static_cast<double>(std::max<Amount>(level.demand(node).least - degrees[node], 0));
  };
  double amount = 0;
  for (Index node = 0; node < level.size(); ++node) {
    amount += missingAt(node) * level.linkShare(node);
    if (node < level.network.sources) amount += static_cast<double>(degrees[node]);
  }
  TrimmedSum links(goal.epsilon > kExactGap ? goal.longLinkShare : 0, amount);
  for (const Network::Arc& arc : level.network.arcs) {
    if (arc.flow > 0) links.add(arc.cost, static_cast<double>(arc.flow));
  }
  Sum penalties;
  for (Index node = 0; node < level.size(); ++node) {
    if (missingAt(node) == 0) continue;
    const double linkShare = level.linkShare(node);
    if (linkShare > 0) links.add(level.demand(node).price, missingAt(node) * linkShare);
    penalties.add(level.demand(node).price * missingAt(node) * (1 - linkShare));
  }
  return {links.whole(), links.trimmed(), penalties.value()};
}

double roundingOf(const Level& level, std::span<const double> radii, const Spending& spent,
                  const Goal& goal) {
  double size = 0;
  for (Index node = 0; node < radii.size(); ++node) {
    const Demand& demand = level.demand(node);
    size += radii[node] * static_cast<double>(radii[node] < 0 ? -demand.most : demand.least);
  }
  const double cost = spent.links + (goal.penaltyShare > 0 ? spent.penalties : 0);
  return larger(2 * (kBoundRounding + kShaving) * size - kExactGap * cost, 0);
}

std::vector<double> shaved(std::vector<double> radii) {
  for (double& radius : radii) radius -= kShaving * std::abs(radius);
  return radii;
}

Proof proofOfFeasibleRadii(const Level& level, const Goal& goal) {
  const std::vector<double>& radii = level.network.radii;
  const std::vector<Amount> degrees = degreesOf(level.network);
  double gap = 0;
  for (const Network::Arc& arc : level.network.arcs)
    gap += static_cast<double>(arc.flow) * (arc.cost - radii[arc.sink] - radii[arc.source]);
  for (Index node = 0; node < level.size(); ++node)
    gap += slacknessGap(level.demand(node), degrees[node], radii[node]);
  const Spending spent = spendingOf(level, degrees, goal);
  return {shaved(radii), larger(gap, 0) + roundingOf(level, radii, spent, goal), spent};
}

}  // namespace linkcover
