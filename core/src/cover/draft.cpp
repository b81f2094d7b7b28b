#include "cover/draft.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/message.hpp"
#include "cover/edges.hpp"

namespace linkcover {
namespace {

void dropRemovable(std::vector<Link>& links, std::vector<Count>& degree, PerPoint minDegree) {
  std::size_t kept = 0;
  for (const Link& link : links) {
    if (degree[link.first] > minDegree[link.first] &&
        degree[link.second] > minDegree[link.second]) {
      --degree[link.first];
      --degree[link.second];
    } else {
      links[kept++] = link;
    }
  }
  links.resize(kept);
}

// One stable pass of a radix sort.
void sortByDigit(const std::vector<Link>& from, std::vector<Link>& to, unsigned shift,
                 unsigned bits) {
  const auto digit = [&](const Link& link) { return (link.first >> shift) & ((1U << bits) - 1); };
  std::vector<Index> next((std::size_t{1} << bits) + 1);
  for (const Link& link : from) ++next[digit(link) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Link& link : from) to[next[digit(link)]++] = link;
}

std::vector<std::uint32_t> sortedEdges(std::vector<Link> links, Index size) {
  for (Link& link : links) {
    link = {std::min(link.first, link.second), std::max(link.first, link.second)};
  }
  const auto bits = static_cast<unsigned>(33 - std::countl_zero(size)) / 2;
  std::vector<Link> half(links.size());
  sortByDigit(links, half, 0, bits);
  sortByDigit(half, links, bits, bits);

  std::vector<std::uint32_t> edges;
  edges.reserve(2 * links.size());
  std::vector<Index> partners;
  for (std::size_t next = 0; next < links.size();) {
    const Index point = links[next].first;
    partners.clear();
    while (next < links.size() && links[next].first == point) {
      partners.push_back(links[next++].second);
    }
    if (partners.size() > 1) std::sort(partners.begin(), partners.end());
    for (const Index partner : partners) {
      edges.push_back(point);
      edges.push_back(partner);
    }
  }
  return edges;
}

}  // namespace

std::vector<Link> withFallbacks(std::vector<Link> matching, const std::vector<Index>& fallback) {
  std::vector<std::uint8_t> covered(fallback.size());
  for (const Link& link : matching) covered[link.first] = covered[link.second] = 1;
  matching.reserve(fallback.size() - matching.size());
  for (Index point = 0; point < fallback.size(); ++point) {
    if (covered[point] != 0 || fallback[point] == kNone) continue;
    matching.push_back({point, fallback[point]});
    covered[fallback[point]] = 1;
  }
  return matching;
}

Cover finishCover(const Instance& instance, Draft draft, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cover", 0.9);
  std::vector<Count> degree(instance.size());
  for (const Link& link : draft.links) {
    ++degree[link.first];
    ++degree[link.second];
  }
  dropRemovable(draft.links, degree, instance.minDegree());
  monitor.pulse(instance.size());

  Cover cover;
  cover.edges = sortedEdges(std::move(draft.links), instance.size());
  monitor.pulse(instance.size());
  cover.groups = groupsOf(cover.edges, instance.size());
  monitor.pulse(instance.size());
  cover.cost = instance.toCallerLength(costOf(instance, cover.edges, degree));
  if (!std::isfinite(cover.cost)) {
    fail(ErrorCode::TooLarge,
         "the cover's cost is past 1.8e308, the largest double; scale points and penalty down");
  }
  cover.lowerBound = std::min(instance.toCallerLength(draft.lowerBound), cover.cost);
  cover.gap = cover.cost == 0 ? 0 : cover.cost / cover.lowerBound - 1;
  cover.certificate = std::move(draft.certificate);
  for (double& radius : cover.certificate.radii) radius = instance.toCallerLength(radius);
  for (double& width : cover.certificate.setWidth) width = instance.toCallerLength(width);
  return cover;
}

}  // namespace linkcover
