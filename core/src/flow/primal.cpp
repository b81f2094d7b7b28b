#include "flow/primal.hpp"

#include <algorithm>

namespace linkcover {

Primal::Primal(const Level& level, Monitor& monitor)
    : degrees(degreesOf(level.network)), level_(level), monitor_(monitor) {
  std::vector<Index> ends;
  for (Index id = 0; id < level.network.arcs.size(); ++id) {
    const Network::Arc& arc = level.network.arcs[id];
    if (arc.flow == 0) continue;
    loaded_.push_back(id);
    ends.push_back(arc.source);
    ends.push_back(arc.sink);
  }
  ends_ = Buckets(level.size(), ends);
  monitor.pulse(level.network.arcs.size() + 8 * std::size_t{level.size()});
}

// A radius follows the price where a node is short, stays at 0 where it is free to take more or
// less, and otherwise follows the cost of its links.
std::vector<double> Primal::slopes(Range nodes) const {
  const std::size_t dim = level_.dim();
  std::vector<double> result(nodes.size() * dim);
  std::vector<double> gradient(dim);
  for (Index node = nodes.begin; node < nodes.end; ++node) {
    const Demand& demand = level_.demand(node);
    const Amount degree = degrees[node];
    double* slope = &result[(node - nodes.begin) * dim];
    if (degree < demand.least && !level_.priceSlopes.empty())
      std::copy_n(&level_.priceSlopes[node * dim], dim, slope);
    if (degree != demand.least && degree != demand.most) continue;
    forEachFlow(node, [&](Index partner, const Network::Arc& arc) {
      level_.cost.gradientAlong(level_.at(partner), level_.at(node), gradient.data());
      const double share = static_cast<double>(arc.flow) / static_cast<double>(degree);
      for (std::size_t axis = 0; axis < dim; ++axis) slope[axis] += share * gradient[axis];
      monitor_.pulse(8 * dim);
    });
  }
  return result;
}

}  // namespace linkcover
