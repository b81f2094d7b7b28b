#include "methods/cover/sites.hpp"

#include <utility>

#include "base/chunks.hpp"
#include "certificate/set_forest.hpp"

namespace linkcover {

std::vector<Count> idleCopies(Index size, std::span<const Count> counts,
                              std::span<const Link> links) {
  std::vector<Count> idle(counts.begin(), counts.end());
  idle.resize(size, 1);
  inChunks(0, links.size(), [&](Index id) {
    idle[links[id].first] -= links[id].amount;
    idle[links[id].second] -= links[id].amount;
  });
  return idle;
}

void Incumbent::offer(std::vector<Link> newLinks) {
  const std::vector<Count> idle = idleCopies(sites_.size(), sites_.counts, newLinks);
  std::uint64_t count = 0;
  for (const Link& link : newLinks) count += link.amount;
  inChunks(0, sites_.size(),
           [&](Index site) { count += sites_.fallback[site] == kNone ? 0 : idle[site]; });
  TrimmedSum linked(goal_.longLinkShare, static_cast<double>(count));
  Sum paid;
  inChunks(0, newLinks.size(), [&](Index id) {
    linked.add(sites_.tree.costOf(newLinks[id].first, newLinks[id].second), newLinks[id].amount);
  });
  inChunks(0, sites_.size(), [&](Index site) {
    if (idle[site] == 0) return;
    sites_.fallback[site] == kNone ? paid.add(idle[site] * sites_.idleCost[site])
                                   : linked.add(sites_.idleCost[site], idle[site]);
  });
  if (linked.whole() + paid.value() >= cost) return;
  spent_ = {linked.whole(), linked.trimmed(), paid.value()};
  cost = spent_.links + spent_.penalties;
  links = std::move(newLinks);
}

void Incumbent::offer(Certificate newCertificate, std::vector<Index> newExceptions) {
  std::vector<Count> counts = sites_.counts;
  for (const Index site : newExceptions) {
    --counts[site];
    counts.push_back(1);
  }
  const double newBound = boundOf(newCertificate, counts).value();
  if (newBound <= bound) return;
  bound = newBound;
  certificate = std::move(newCertificate);
  exceptions = std::move(newExceptions);
}

}  // namespace linkcover
