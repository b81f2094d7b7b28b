#include "methods/priced_matching.hpp"

#include "certificate/overlaps.hpp"

namespace linkcover {
namespace {

Graph graphOf(const KdTree& tree, PricedMatching::Start& start, Monitor& monitor) {
  const std::size_t unshortened = start.pairs.size();
  for (const Link& link : start.links) start.pairs.push_back({link.first, link.second});
  return {tree.size(), start.pairs, [&](std::size_t slot) {
            const auto [first, second] = start.pairs[slot];
            monitor.pulse(2 + tree.dim());
            return slot < unshortened ? tree.costOf(first, second)
                                      : start.radii[first] + start.radii[second];
          }};
}

std::vector<Index> matesOf(std::span<const Link> links, Index size) {
  std::vector<Index> mates(size, kNone);
  for (const Link& link : links) {
    mates[link.first] = link.second;
    mates[link.second] = link.first;
  }
  return mates;
}

}  // namespace

PricedMatching::PricedMatching(const KdTree& tree, Start start, Radii radii, Monitor& monitor)
    : tree_(tree),
      radii_(radii),
      monitor_(monitor),
      listedBelow_(std::move(start.listedBelow)),
      graph_(graphOf(tree, start, monitor)),
      forest_(start.radii, matesOf(start.links, tree.size()), monitor) {}

std::vector<Pair> PricedMatching::price(Certificate& certificate,
                                        std::span<const Link> links) const {
  Overlaps overlaps =
      findOverlaps(tree_, certificate, kPricingTolerance, {links, listedBelow_}, monitor_);
  narrowMoats(certificate, overlaps.depthsInMoats);
  CertificateRepair repair(certificate, radii_);
  for (Index point = 0; point < tree_.size(); ++point) {
    if (overlaps.depths[point] > 0) repair.lower(point, point, overlaps.depths[point]);
  }
  overlaps.pairs.eraseIf([&](const Overlaps::DeepPair& deep) { return graph_.has(deep.pair); });
  return deepestPairs(std::move(overlaps));
}

void PricedMatching::add(std::span<const Pair> pairs) {
  const auto lengthOf = [&](std::size_t slot) {
    const auto [first, second] = pairs[slot];
    const double cost = tree_.costOf(first, second);
    forest_.separate(first, second, cost);
    monitor_.pulse(8 + tree_.dim());
    return cost;
  };
  graph_.add(pairs, lengthOf);
}

}  // namespace linkcover
