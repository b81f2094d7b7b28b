#include "flow/level.hpp"

namespace linkcover {

void Level::reserve(Index nodes, bool willBeMirrored) {
  coordinates.reserve(nodes * dim());
  colors.reserve(nodes);
  traits.reserve(nodes);
  network.demands.reserve(willBeMirrored ? 2 * nodes : nodes);
}

void Level::add(const double* place, std::int32_t color, const Demand& demand, Traits own) {
  for (const double coordinate : std::span(place, dim())) coordinates.push_back(coordinate);
  colors.push_back(color);
  network.demands.add(demand);
  traits.add(own);
}

void Level::mirror() {
  network.sources = size();
  inChunks(0, network.sources, [&](Index node) { network.demands.add(demand(node)); });
}

Side tighterSide(const Level& level) {
  const auto roomOf = [&](Side side) {
    const Range nodes = level.nodesOf(side);
    double room = 0;
    for (Index node = nodes.begin; node < nodes.end; ++node)
      room += static_cast<double>(level.demand(node).most);
    return room;
  };
  return roomOf(Side::Sources) <= roomOf(Side::Sinks) ? Side::Sources : Side::Sinks;
}

bool hasHubs(const Level& level) {
  for (Index node = 0; node < level.size(); ++node) {
    if (level.isFloored(node) && level.demand(node).most > level.demand(node).least) return true;
  }
  return false;
}

bool hasLightNodes(const Level& level) {
  constexpr double kLightShare = 0.05;
  const auto weightOf = [&](Index node) { return static_cast<double>(level.demand(node).count); };
  double total = 0;
  for (Index node = 0; node < level.size(); ++node) total += weightOf(node);
  Index light = 0;
  for (Index node = 0; node < level.size(); ++node)
    light += weightOf(node) * level.size() < kLightShare * total ? 1 : 0;
  return light > level.size() / 10;
}

}  // namespace linkcover
