#include "answer/spread.hpp"

#include <algorithm>
#include <numeric>

#include "base/chunks.hpp"

namespace linkcover {
namespace {

// Lists a place's copies colour by colour, the most common first. Returns how many that one has.
std::size_t listByColor(const Problem& sites, std::span<const Index> place,
                        std::vector<Index>& units) {
  std::vector<std::uint64_t> keys;
  for (const Index site : place)
    keys.push_back(std::uint64_t{static_cast<Index>(sites.points.colors[site])} << 32 | site);
  std::sort(keys.begin(), keys.end());
  units.clear();
  for (const std::uint64_t key : keys)
    units.insert(units.end(), sites.count(static_cast<Index>(key)), static_cast<Index>(key));
  std::size_t longest = 0;
  std::size_t longestBegin = 0;
  for (std::size_t begin = 0, end = 1; end <= units.size(); ++end) {
    if (sites.points.colors[units[end - 1]] != sites.points.colors[units[begin]]) begin = end - 1;
    if (end - begin > longest) longest = end - begin, longestBegin = begin;
  }
  std::rotate(units.begin(), units.begin() + static_cast<std::ptrdiff_t>(longestBegin),
              units.end());
  return longest;
}

// Two copies that are as far apart in the list as the longest run have different colours.
void pairOff(const Problem& sites, std::span<const Index> place, std::vector<Index>& units,
             std::vector<Link>& links) {
  const std::size_t longest = listByColor(sites, place, units);
  const std::size_t apart = std::max(longest, (units.size() + 1) / 2);
  const std::size_t pairs = units.size() - apart;
  // Those left over come first, so that they are the first to be dropped.
  for (std::size_t unit = pairs > 0 ? apart : 0; unit-- > 0;) {
    const bool isOddOneOut = unit >= pairs && unit >= longest;
    const Link link{units[unit], units[isOddOneOut ? 0 : apart + unit % pairs]};
    if (!links.empty() && links.back().first == link.first && links.back().second == link.second) {
      ++links.back().amount;
    } else {
      links.push_back(link);
    }
  }
}

}  // namespace

void pairOffWithinPlaces(const Copies& copies, std::vector<Link>& links) {
  const std::span<const Index> placeOf = copies.places();
  if (placeOf.empty()) return;
  std::erase_if(links,
                [&](const Link& link) { return placeOf[link.first] == placeOf[link.second]; });
  const Buckets places(*std::max_element(placeOf.begin(), placeOf.end()) + 1, placeOf);
  std::vector<Index> units;
  for (Index place = 0; place < places.size(); ++place) {
    if (places[place].size() > 1) pairOff(copies.sites(), places[place], units, links);
  }
}

void dropRemovable(const Problem& sites, std::vector<Link>& links) {
  const bool isShared = sites.minDegree.isShared() && sites.maxDegree.isShared();
  if (isShared && sites.minDegree[0] == sites.maxDegree[0]) return;
  std::vector<Count> degrees(sites.size());
  inChunks(0, links.size(), [&](Index id) {
    degrees[links[id].first] += links[id].amount;
    degrees[links[id].second] += links[id].amount;
  });
  const auto spareAt = [&](Index site) {
    return degrees[site] - sites.count(site) * sites.minDegree[site];
  };
  Index kept = 0;
  inChunks(0, links.size(), [&](Index id) {
    Link link = links[id];
    const double spare = leastOf(Lanes{spareAt(link.first), spareAt(link.second)})[0];
    if (spare > 0) {
      const auto dropped = static_cast<Count>(smaller(spare, link.amount));
      for (Count* amount : {&link.amount, &degrees[link.first], &degrees[link.second]})
        *amount -= dropped;
    }
    if (link.amount > 0) links[kept++] = link;
  });
  links.resize(kept);
}

// Both sites' turns come round together after a period, which uses every copy equally often. Each
// whole period is therefore free to shift one side by a further copy, and so to use new pairs.
std::vector<Link> spreadOverCopies(const Copies& copies, std::vector<Link> links) {
  if (!copies.areMerged()) return links;
  std::vector<Link> spread;
  std::vector<Index> turns(copies.sites().size());
  for (const auto& [first, second, amount] : links) {
    const std::span<const Index> ones = copies.membersOf(first);
    const std::span<const Index> others = copies.membersOf(second);
    const std::uint64_t period =
        std::uint64_t{ones.size()} / std::gcd(ones.size(), others.size()) * others.size();
    for (Count link = 0; link < amount; ++link) {
      const auto shift = static_cast<Index>(amount / period - (amount - 1 - link) / period);
      spread.push_back(
          {ones[turns[first]++ % ones.size()], others[(turns[second]++ + shift) % others.size()]});
    }
  }
  return spread;
}

}  // namespace linkcover
