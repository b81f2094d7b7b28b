#include "flow/primal.hpp"

#include <algorithm>
#include <numeric>

namespace linkcover {

Primal::Primal(const Level& level, Monitor& monitor)
    : degrees(degreesOf(level.network)),
      level_(level),
      monitor_(monitor),
      firstFlow_(level.size() + 2),
      gradient_(level.dim()) {
  const std::vector<Network::Arc>& arcs = level.network.arcs;
  for (const Network::Arc& arc : arcs) {
    if (arc.flow > 0) ++firstFlow_[arc.source + 2], ++firstFlow_[arc.sink + 2];
  }
  std::partial_sum(firstFlow_.begin(), firstFlow_.end(), firstFlow_.begin());
  flows_.resize(firstFlow_.back());
  for (Index id = 0; id < arcs.size(); ++id) {
    if (arcs[id].flow == 0) continue;
    flows_[firstFlow_[arcs[id].source + 1]++] = flows_[firstFlow_[arcs[id].sink + 1]++] = id;
  }
  monitor.pulse(arcs.size() + 8 * std::size_t{level.size()});
}

// A radius follows the price where a node is short, stays at 0 where it is free to take more or
// less, and otherwise follows the cost of its links.
void Primal::slopeAt(Index node, double* slope) const {
  const std::size_t dim = level_.dim();
  const Demand demand = level_.demand(node);
  const Amount degree = degrees[node];
  const bool followsPrice = degree < demand.least && !level_.priceSlopes.empty();
  for (std::size_t axis = 0; axis < dim; ++axis)
    slope[axis] = followsPrice ? level_.priceSlopes[level_.rowOf(node) * dim + axis] : 0;
  if (degree != demand.least && degree != demand.most) return;
  forEachFlow(node, [&](Index partner, const Network::Arc& arc) {
    level_.cost.gradientAlong(level_.at(partner), level_.at(node), gradient_.data());
    const double share = static_cast<double>(arc.flow) / static_cast<double>(degree);
    for (std::size_t axis = 0; axis < dim; ++axis) slope[axis] += share * gradient_[axis];
    monitor_.pulse(8 * dim);
  });
}

}  // namespace linkcover
