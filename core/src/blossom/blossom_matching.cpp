#include "blossom/blossom_matching.hpp"

#include <utility>

#include "base/chunks.hpp"
#include "blossom/alternating_tree.hpp"

namespace linkcover {
namespace {

constexpr std::uint64_t kFirstBudget = 200;
constexpr std::uint64_t kBudgetGrowth = 8;

}  // namespace

// The cost exceeds the bound by exactly what the exposed vertices lack of their phi. Small trees
// go first, so the few huge ones are grown only if the allowance does not cover them.
void settleExposed(const Graph& graph, std::span<const double> phi, BlossomForest& forest,
                   double allowance, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "blossoms", 0.6);
  AlternatingTree tree(graph, phi, forest, monitor);
  const auto lack = [&](Index vertex) {
    return forest.isExposed(vertex) ? phi[vertex] - forest.potential(vertex) : 0;
  };
  std::vector<Index> unsettled;
  const auto settle = [&](Index root, std::uint64_t budget) {
    const Index left = lack(root) > 0 ? tree.settle(root, budget) : kNone;
    if (left != kNone) unsettled.push_back(left);
  };
  inChunks(0, graph.size(), [&](Index root) {
    if (root % 1024 == 0) stage.reach(0.8 * root / graph.size());
    settle(root, kFirstBudget);
  });
  for (std::uint64_t budget = kFirstBudget * kBudgetGrowth;; budget *= kBudgetGrowth) {
    double shortfall = 0;
    for (const Index root : unsettled) shortfall += lack(root);
    if (unsettled.empty() || shortfall <= allowance) return;
    for (const Index root : std::exchange(unsettled, {})) settle(root, budget);
  }
}

Matching matchingOf(BlossomForest forest, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "certificate", 0.2);
  Matching matching{{}, forest.dissolve(monitor)};
  matching.mates.resize(matching.certificate.radii.size());
  inChunks(0, matching.mates.size(),
           [&](Index vertex) { matching.mates[vertex] = forest.match(vertex).outside; });
  return matching;
}

void repairRounding(Certificate& certificate, const Graph& graph, std::span<const double> phi,
                    Radii radii, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "certificate", 0.2);
  CertificateRepair repair(certificate, radii);
  inChunks(0, graph.size(), [&](Index vertex) {
    repair.capPotential(vertex, phi[vertex]);
    const auto separate = [&](Index to, double length) { repair.separate(vertex, to, length); };
    graph.forEachEdge(vertex, separate, vertex);
    monitor.pulse(graph.degree(vertex));
  });
}

Matching matchWithBlossoms(const Graph& graph, std::span<const double> phi, double allowance,
                           Monitor& monitor) {
  BlossomForest forest(phi, monitor);
  settleExposed(graph, phi, forest, allowance, monitor);
  Matching matching = matchingOf(std::move(forest), monitor);
  repairRounding(matching.certificate, graph, phi, Radii::AtLeastZero, monitor);
  return matching;
}

std::vector<Link> linksOf(std::span<const Index> mates) {
  // Half of the matched vertices come first in their pair, so a branch would be mispredicted.
  std::vector<Link> links(mates.size() / 2 + 1);
  Index count = 0;
  inChunks(0, mates.size(), [&](Index vertex) {
    links[count] = {mates[vertex], vertex};
    count += static_cast<Index>(mates[vertex] < vertex);
  });
  links.resize(count);
  return links;
}

}  // namespace linkcover
