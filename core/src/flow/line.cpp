#include "flow/line.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "flow/line_sweep.hpp"
#include "flow/shortage.hpp"

namespace linkcover {
namespace {

std::vector<Index> nodesByPosition(const Level& level) {
  const std::vector<Index> nodes = firstIndices(level.size());
  const auto sinks = nodes.begin() + level.network.sources;
  std::vector<Index> order(nodes.size());
  std::merge(nodes.begin(), sinks, sinks, nodes.end(), order.begin(),
             [&](Index one, Index other) { return *level.at(one) < *level.at(other); });
  return order;
}

// The price of a link not made, if all that counts is to make as many as can be, and then their
// length; or else 0.
double priceOfMostLinks(const Level& level) {
  double price = 0;
  for (const Side side : {Side::Sources, Side::Sinks}) {
    const Range nodes = level.nodesOf(side);
    const double own = level.demand(nodes.begin).price;
    for (Index node = nodes.begin; node < nodes.end; ++node) {
      const Demand& demand = level.demand(node);
      if (demand.price != own || (own > 0 && demand.least != demand.most)) return 0;
    }
    price += own;
  }
  return price > 2 * extentOf(level) ? price : 0;
}

// On a line, linking the first source and sink that can be linked makes the most links.
void linkGreedily(Level& level) {
  std::vector<Amount> used(level.size());
  for (Index source = 0, sink = level.network.sources;
       source < level.network.sources && sink < level.size();) {
    const double cost = level.cost.between(level.at(source), level.at(sink));
    if (cost == kInfinity) {
      ++(*level.at(source) < *level.at(sink) ? source : sink);
      continue;
    }
    const Amount flow =
        std::min(level.demand(source).most - used[source], level.demand(sink).most - used[sink]);
    level.network.arcs.push_back({source, sink, cost, flow});
    for (Index* node : {&source, &sink}) {
      if ((used[*node] += flow) == level.demand(*node).most) ++*node;
    }
  }
}

// Every flow with the most links falls into the same three parts (Dulmage and Mendelsohn): one that
// fills its sinks, one that fills its sources, and one that fills both and so has no choice.
bool solveWithinReach(Level& level, Monitor& monitor) {
  linkGreedily(level);
  std::optional<std::vector<std::int8_t>> signs =
      proveShortage(level, level.demand(0).price, monitor);
  level.network.arcs.clear();
  if (!signs) return false;
  signs->resize(level.size());
  const std::vector<Index> order = nodesByPosition(level);
  for (const int signOfSources : {1, -1, 0}) {
    std::vector<Index> part;
    for (const Index node : order) {
      if ((*signs)[node] == (node < level.network.sources ? signOfSources : -signOfSources))
        part.push_back(node);
    }
    const Side filled = signOfSources > 0 ? Side::Sinks : Side::Sources;
    if (!LineSweep(level, part, signOfSources == 0 ? nullptr : &filled, monitor).run())
      return false;
  }
  return true;
}

// The parts' radii fit together only if both sides pay alike for a link that is not made.
bool solveAtEvenPrices(Level& level, Monitor& monitor) {
  const double price = priceOfMostLinks(level) / 2;
  Demands given = std::exchange(level.network.demands, {});
  for (Index node = 0; node < given.size(); ++node)
    level.network.demands.add({given[node].count, given[node].most, given[node].most, price});
  const bool isSolved = solveWithinReach(level, monitor);
  for (Index node = 0; node < level.size(); ++node)
    level.network.radii[node] += given[node].price - price;
  level.network.demands = std::move(given);
  return isSolved;
}

}  // namespace

bool suitsLineSweep(const Level& level) {
  return level.dim() == 1 && level.cost.isDistance() && !level.network.limitsPairs &&
         level.hasTwoColors() && (!level.cost.hasReach() || priceOfMostLinks(level) > 0);
}

bool solveOnLine(Level& level, Monitor& monitor) {
  if (!suitsLineSweep(level)) return false;
  const Monitor::Stage stage(monitor, "line", 0.4);
  level.network.radii.resize(level.size());
  if (level.cost.hasReach() ? solveAtEvenPrices(level, monitor)
                            : LineSweep(level, nodesByPosition(level), nullptr, monitor).run())
    return true;
  level.network.arcs.clear();
  level.network.radii.clear();
  return false;
}

}  // namespace linkcover
