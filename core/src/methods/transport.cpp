#include "methods/transport.hpp"

#include <algorithm>
#include <utility>

#include "flow/engine.hpp"

namespace linkcover {
namespace {

// The engine starts with all mass on its way, and no chain of links saves this many of the dearest.
constexpr double kPriceOfStaying = 1 << 26;

}  // namespace

Shipment shipMasses(const Points& sites, std::span<const Amount> masses, double epsilon,
                    Monitor& monitor) {
  const double dearest = sites.cost.of(extentOf(sites));
  const double price = dearest > 0 ? kPriceOfStaying * dearest : 1;
  Level level(sites.cost);
  level.network.sources = std::count(sites.colors.begin(), sites.colors.end(), 0);
  // One side pays for what stays, which fills the other too, and keeps the price out of the radii.
  const std::int32_t payingColor = 2 * level.network.sources >= sites.size() ? 0 : 1;
  level.reserve(sites.size());
  for (Index site = 0; site < sites.size(); ++site) {
    const bool pays = sites.colors[site] == payingColor;
    level.add(sites.at(site), sites.colors[site],
              {masses[site], pays ? masses[site] : 0, masses[site], pays ? price : 0}, {});
  }

  Engine engine(std::move(level), monitor);
  const Goal goal{std::clamp(epsilon, kExactGap, 1.0), 0};
  if (!engine.solve(goal)) {
    engine.forgetRadii();
    engine.solve(goal);
  }
  Shipment shipment{{}, std::vector<double>(sites.size())};
  for (const Network::Arc& arc : engine.level().network.arcs) {
    if (arc.flow > 0)
      shipment.flows.push_back(
          {engine.original(arc.source), engine.original(arc.sink), arc.cost, arc.flow});
  }
  for (Index node = 0; node < sites.size(); ++node)
    shipment.potentials[engine.original(node)] = engine.proof().radii[node];
  return shipment;
}

}  // namespace linkcover
