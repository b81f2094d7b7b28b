#include "methods/cover/sparse_part.hpp"

#include <algorithm>
#include <utility>

#include "blossom/blossom_matching.hpp"
#include "geometry/search.hpp"

namespace linkcover {
namespace {

/// Lowers each point's room to the least reduced cost of a crowded site.
class RoomQuery final : private Query {
 public:
  /// With `anyWillDo`, it stops at the first reduced cost that is lower.
  RoomQuery(std::vector<double>& room, bool anyWillDo) : room_(room), anyWillDo_(anyWillDo) {}

  void run(const Sites& sites, const Zones& zones, std::span<const double> radii,
           std::span<const Index> chosen, Monitor& monitor) {
    std::vector<double> shown(sites.size());
    for (Index site = 0; site < sites.size(); ++site) {
      shown[site] = zones[site] == Zone::Crowded ? radii[site] : -kInfinity;
    }
    radii_ = radii;
    Search search(sites.tree, sites.tree.points(), monitor);
    search.fit(std::move(shown));
    search.run(chosen, 0, *this);
  }

 private:
  double begin(Index slot, Index source) override { return room_[sources_[slot] = source]; }
  double offer(Index slot, Index target, double cost) override {
    room_[sources_[slot]] = cost - radii_[target];
    return anyWillDo_ ? -kInfinity : room_[sources_[slot]];
  }

  std::vector<double>& room_;
  bool anyWillDo_;
  std::span<const double> radii_;
  std::array<Index, Batch::kSize> sources_{};
};

// The largest radius, up to phi, that the radii of the fixed sites leave each other site; 0 for a
// fixed one. Only pairs with a crowded site can be missing from `pairs`.
std::vector<double> roomBeside(const Sites& sites, const Zones& zones, const Marks& fixed,
                               std::span<const double> radii, std::span<const Pair> pairs,
                               Monitor& monitor) {
  std::vector<double> room = sites.phi;
  for (auto [first, second] : pairs) {
    if (fixed[first] == fixed[second]) continue;
    if (fixed[first] != 0) std::swap(first, second);
    room[first] = smaller(room[first], sites.tree.costOf(first, second) - radii[second]);
  }
  std::vector<Index> beside;
  for (Index site = 0; site < sites.size(); ++site) {
    if (fixed[site] != 0) room[site] = 0;
    if (room[site] > 0 && zones[site] == Zone::Beside) beside.push_back(site);
  }
  RoomQuery(room, false).run(sites, zones, radii, beside, monitor);
  for (double& left : room) left = larger(left, 0);
  return room;
}

Matching matchPairs(const KdTree& tree, std::span<const double> phi, std::vector<Pair> pairs,
                    double allowance, Monitor& monitor) {
  const Graph graph = [&] {
    const Monitor::Stage stage(monitor, "pairs", 0.1);
    return Graph(tree.points(), pairs, monitor);
  }();
  pairs = std::vector<Pair>();
  return matchWithBlossoms(graph, phi, allowance, monitor);
}

}  // namespace

void matchSparse(const Sites& sites, std::vector<Pair> pairs, double allowance, Incumbent& best,
                 Monitor& monitor) {
  Matching matching = matchPairs(sites.tree, sites.phi, std::move(pairs), allowance, monitor);
  const Monitor::Stage stage(monitor, "certificate", 0.3);
  best.offer(linksOf(matching.mates));
  best.offer(std::move(matching.certificate), {});
}

void markSurroundings(const Sites& sites, std::span<const Pair> pairs, Zones& zones,
                      Monitor& monitor) {
  const Monitor::Stage stage(monitor, "pairs", 0.05);
  std::vector<Index> others;
  for (Index site = 0; site < sites.size(); ++site) {
    if (zones[site] == Zone::Far && sites.phi[site] > 0) others.push_back(site);
  }
  std::vector<double> room = sites.phi;
  RoomQuery(room, true).run(sites, zones, sites.phi, others, monitor);
  for (const Index site : others) {
    if (room[site] < sites.phi[site]) zones[site] = Zone::Beside;
  }
  const Zones before = zones;
  for (const auto& [first, second] : pairs) {
    if ((before[first] == Zone::Far) == (before[second] == Zone::Far)) continue;
    zones[before[first] == Zone::Far ? first : second] = Zone::Near;
  }
}

void matchAround(const Sites& sites, const Zones& zones, const Relaxed& dense,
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
  best.offer(std::move(matching.certificate), {});
}

}  // namespace linkcover
