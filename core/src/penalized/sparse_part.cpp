#include "penalized/sparse_part.hpp"

#include <algorithm>
#include <utility>

#include "geometry/envelope.hpp"
#include "matching/blossom_matching.hpp"

namespace linkcover {
namespace {

constexpr int kStepsAround = 1;

class LeastNet final : private Envelope::Visitor {
 public:
  explicit LeastNet(Envelope& envelope) : envelope_(envelope) {}

  /// The least net, or `limit` if that is less. With `anyBelow`, just some net below the limit.
  double upTo(Index point, double limit, bool anyBelow) {
    point_ = point;
    anyBelow_ = anyBelow;
    least_ = cutoff = smaller(limit, netOfWitness());
    if (anyBelow && least_ < limit) return least_;
    envelope_.search(envelope_.pointProbe(point), *this);
    return least_;
  }

 private:
  // Points are asked in the tree's order, so the last answer tends to be good for the next too.
  [[nodiscard]] double netOfWitness() const {
    const KdTree& tree = envelope_.tree();
    if (witness_ == kNone || tree.color(witness_) == tree.color(point_)) return kInfinity;
    return tree.distance(point_, witness_) - envelope_.values()[witness_];
  }

  void scan(Index id) override {
    const KdTree::Node& node = envelope_.tree().node(id);
    forEachSlot(envelope_.netsBelow(point_, node, cutoff), [&](Index slot) {
      const double net = envelope_.distanceAt(slot) - envelope_.values()[node.begin + slot];
      if (net < least_) witness_ = node.begin + slot;
      least_ = smaller(least_, net);
      cutoff = anyBelow_ && least_ < cutoff ? -kInfinity : smaller(cutoff, least_);
    });
  }

  Envelope& envelope_;
  Index point_ = 0;
  Index witness_ = kNone;
  bool anyBelow_ = false;
  double least_ = 0;
};

Envelope envelopeOfCrowded(const Sites& sites, const Zones& zones, std::span<const double> values,
                           Monitor& monitor) {
  std::vector<double> shown(sites.size());
  for (Index site = 0; site < sites.size(); ++site) {
    shown[site] = zones[site] == Zone::Crowded ? values[site] : -kInfinity;
  }
  Envelope envelope(sites.tree, monitor);
  envelope.fit(shown, {});
  return envelope;
}

// The largest radius, up to phi, that the radii of the fixed sites leave each other site; 0 for a
// fixed one. Only pairs with a crowded site can be missing from `pairs`.
std::vector<double> roomBeside(const Sites& sites, const Zones& zones, const Marks& fixed,
                               std::span<const double> radii, std::span<const Pair> pairs,
                               Monitor& monitor) {
  std::vector<double> room = sites.phi;
  for (auto [first, second] : pairs) {
    if (fixed[first] == fixed[second]) continue;
    if (fixed[first] != 0) std::swap(first, second);
    room[first] = smaller(room[first], sites.tree.distance(first, second) - radii[second]);
  }
  Envelope envelope = envelopeOfCrowded(sites, zones, radii, monitor);
  LeastNet leastNet(envelope);
  for (Index site = 0; site < sites.size(); ++site) {
    if (fixed[site] != 0) room[site] = 0;
    if (room[site] > 0 && zones[site] == Zone::Beside) {
      room[site] = leastNet.upTo(site, room[site], false);
    }
    room[site] = larger(room[site], 0);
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

void markSurroundings(const Sites& sites, std::span<const Pair> pairs, Zones& zones,
                      Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cells", 0.05);
  Envelope envelope = envelopeOfCrowded(sites, zones, sites.phi, monitor);
  LeastNet leastNet(envelope);
  for (Index site = 0; site < sites.size(); ++site) {
    const double phi = sites.phi[site];
    if (zones[site] != Zone::Far || phi == 0) continue;
    if (leastNet.upTo(site, phi, true) < phi) zones[site] = Zone::Beside;
  }
  for (int step = 0; step < kStepsAround; ++step) {
    const Zones before = zones;
    for (const auto& [first, second] : pairs) {
      if ((before[first] == Zone::Far) == (before[second] == Zone::Far)) continue;
      zones[before[first] == Zone::Far ? first : second] = Zone::Near;
    }
    monitor.pulse(pairs.size());
  }
}

void matchAround(const Sites& sites, const Zones& zones, const CellLevel::Outcome& dense,
                 std::vector<Pair> pairs, double allowance, Incumbent& best, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "blossoms", 0.5);
  Marks fixed(sites.size());
  for (Index site = 0; site < sites.size(); ++site) fixed[site] = zones[site] == Zone::Crowded;
  std::vector<Link> links;
  for (const Link& link : dense.links) {
    if (zones[link.first] != Zone::Crowded && zones[link.second] != Zone::Crowded) continue;
    fixed[link.first] = fixed[link.second] = 1;
    links.push_back(link);
  }
  const std::vector<double> room = roomBeside(sites, zones, fixed, dense.radii, pairs, monitor);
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
