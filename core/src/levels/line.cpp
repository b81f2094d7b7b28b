#include "levels/line.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "levels/line_sweep.hpp"
#include "levels/shortage.hpp"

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

// Whether all that counts is to make as many links as can be, and then their length.
bool asksForMostLinks(const Level& level) {
  const double price = level.need(0).price;
  const auto isAlike = [&](const Need& need) {
    return need.least == need.most && need.price == price;
  };
  return price > extentOf(level) &&
         std::all_of(level.network.needs.begin(), level.network.needs.end(), isAlike);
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
        std::min(level.need(source).most - used[source], level.need(sink).most - used[sink]);
    level.network.arcs.push_back({source, sink, cost, flow});
    for (Index* node : {&source, &sink}) {
      if ((used[*node] += flow) == level.need(*node).most) ++*node;
    }
  }
}

// Every flow with the most links falls into the same three parts (Dulmage and Mendelsohn): one that
// fills its sinks, one that fills its sources, and one that fills both and so has no choice.
bool solveWithinReach(Level& level, Monitor& monitor) {
  linkGreedily(level);
  std::optional<std::vector<std::int8_t>> signs =
      proveShortage(level, level.need(0).price, monitor);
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
    std::optional<Side> filled = signOfSources > 0 ? Side::Sinks : Side::Sources;
    if (signOfSources == 0) filled.reset();
    if (!LineSweep(level, part, filled, monitor).run()) return false;
  }
  return true;
}

}  // namespace

bool solveOnLine(Level& level, Monitor& monitor) {
  const auto hasOneColor = [&](Side side) {
    return countColors(level.pointsOf(level.nodesOf(side)).colors) == 1;
  };
  if (level.dim() != 1 || !level.cost.isDistance() || level.network.limitsPairs) return false;
  if (!hasOneColor(Side::Sources) || !hasOneColor(Side::Sinks)) return false;
  if (level.cost.hasReach() && !asksForMostLinks(level)) return false;

  const Monitor::Stage stage(monitor, "line", 0.4);
  level.network.radii.resize(level.size());
  if (level.cost.hasReach() ? solveWithinReach(level, monitor)
                            : LineSweep(level, nodesByPosition(level), {}, monitor).run())
    return true;
  level.network.arcs.clear();
  level.network.radii.clear();
  return false;
}

}  // namespace linkcover
