#include "penalized/sparse_part.hpp"

#include <algorithm>
#include <utility>

#include "geometry/envelope.hpp"
#include "matching/blossom_matching.hpp"

namespace linkcover {
namespace {

constexpr int kStepsAround = 3;

class LeastNet final : private Envelope::Visitor {
 public:
  explicit LeastNet(Envelope& envelope) : envelope_(envelope) {}

  double upTo(Index point, double limit) {
    point_ = point;
    cutoff = limit;
    envelope_.search(envelope_.pointProbe(point), *this);
    return cutoff;
  }

 private:
  bool enter(Index id, double /*bound*/) override {
    const KdTree::Node& node = envelope_.tree().node(id);
    if (!node.isLeaf()) return true;
    forEachSlot(envelope_.netsBelow(point_, node, cutoff), [&](Index slot) {
      const Index other = node.begin + slot;
      cutoff =
          smaller(cutoff, envelope_.tree().distance(point_, other) - envelope_.values()[other]);
    });
    return false;
  }

  Envelope& envelope_;
  Index point_ = 0;
};

// The largest radius, up to phi, that the radii of the fixed sites leave each other site; 0 for a
// fixed one.
std::vector<double> roomBeside(const Sites& sites, const Marks& fixed,
                               std::span<const double> radii, Monitor& monitor) {
  std::vector<double> room(sites.size());
  for (Index site = 0; site < sites.size(); ++site) {
    room[site] = fixed[site] != 0 ? radii[site] : -kInfinity;
  }
  Envelope envelope(sites.tree, monitor);
  envelope.fit(room, {});
  LeastNet leastNet(envelope);
  for (Index site = 0; site < sites.size(); ++site) {
    const bool hasRoom = fixed[site] == 0 && sites.phi[site] > 0;
    room[site] = hasRoom ? larger(leastNet.upTo(site, sites.phi[site]), 0) : 0;
  }
  return room;
}

Matching matchPairs(const KdTree& tree, std::span<const double> phi, std::vector<Pair> pairs,
                    double allowance, Monitor& monitor) {
  const Graph graph = [&] {
    const Monitor::Stage stage(monitor, "pairs", 0.1);
    return Graph(tree.size(), pairs, [&](std::size_t slot) {
      monitor.pulse(4 * tree.dim());
      return tree.distance(pairs[slot].first, pairs[slot].second);
    });
  }();
  pairs = std::vector<Pair>();
  return matchWithBlossoms(graph, phi, emptyMatching(phi), allowance, monitor);
}

}  // namespace

void matchSparse(const Sites& sites, std::vector<Pair> pairs, double allowance, Incumbent& best,
                 Monitor& monitor) {
  Matching matching = matchPairs(sites.tree, sites.phi, std::move(pairs), allowance, monitor);
  const Monitor::Stage stage(monitor, "certificate", 0.3);
  best.offer(linksOf(matching.mates));
  best.offer(std::move(matching.certificate));
}

Marks surroundings(const Sites& sites, const Marks& crowded, std::span<const Pair> pairs,
                   Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cells", 0.05);
  const std::vector<double> room = roomBeside(sites, crowded, sites.phi, monitor);
  Marks marks(sites.size());
  for (Index site = 0; site < sites.size(); ++site) marks[site] = room[site] < sites.phi[site];
  for (int step = 0; step < kStepsAround; ++step) {
    const Marks before = marks;
    for (const auto& [first, second] : pairs) {
      if ((before[first] | before[second]) != 0) marks[first] = marks[second] = 1;
    }
    monitor.pulse(pairs.size());
  }
  return marks;
}

void matchAround(const Sites& sites, const Marks& crowded, const CellLevel::Outcome& dense,
                 std::vector<Pair> pairs, double allowance, Incumbent& best, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "blossoms", 0.5);
  Marks fixed = crowded;
  std::vector<Link> links;
  for (const Link& link : dense.links) {
    if (crowded[link.first] == 0 && crowded[link.second] == 0) continue;
    fixed[link.first] = fixed[link.second] = 1;
    links.push_back(link);
  }
  const std::vector<double> room = roomBeside(sites, fixed, dense.radii, monitor);
  std::erase_if(pairs,
                [&](const Pair& pair) { return (fixed[pair.first] | fixed[pair.second]) != 0; });
  Matching matching = matchPairs(sites.tree, room, std::move(pairs), allowance, monitor);

  for (const Link& link : linksOf(matching.mates)) links.push_back(link);
  for (Index site = 0; site < sites.size(); ++site) {
    if (fixed[site] != 0) matching.certificate.radii[site] = dense.radii[site];
  }
  best.offer(std::move(links));
  best.offer(std::move(matching.certificate));
}

}  // namespace linkcover
