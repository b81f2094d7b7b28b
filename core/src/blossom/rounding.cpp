#include "blossom/rounding.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/chunks.hpp"

namespace linkcover {
namespace {

// Looks each pair up at its node of smaller capacity, where the list is short.
void mergeRepeats(std::vector<HalfLinks>& halves, std::span<const Count> capacities) {
  std::vector<Index> lastAt(capacities.size(), kNone);
  std::vector<Index> previous(halves.size());
  Index size = 0;
  inChunks(0, halves.size(), [&](Index entry) {
    HalfLinks half = halves[entry];
    if (std::pair(capacities[half.second], half.second) <
        std::pair(capacities[half.first], half.first)) {
      std::swap(half.first, half.second);
    }
    Index twin = lastAt[half.first];
    while (twin != kNone && halves[twin].second != half.second) twin = previous[twin];
    if (twin == kNone) {
      previous[size] = std::exchange(lastAt[half.first], size);
      halves[size++] = half;
    } else {
      halves[twin].amount += half.amount;
    }
  });
  halves.resize(size);
}

/// Makes all amounts even by rounding up and down in turn along trails of odd ones, which leaves
/// the nodes inside a trail as they were. The *ends* of an entry are 2 * entry and the next number.
class TrailRounder {
 public:
  TrailRounder(std::vector<HalfLinks>& halves, std::size_t nodes)
      : halves_(halves), unjoined_(nodes, kNone), joinedTo_(2 * halves.size(), kNone) {
    inChunks(0, joinedTo_.size(), [&](Index end) {
      const HalfLinks& half = halves[end / 2];
      if (half.amount % 2 == 0) return;
      Index& waiting = unjoined_[end % 2 == 0 ? half.first : half.second];
      if (waiting != kNone) joinedTo_[joinedTo_[end] = waiting] = end;
      waiting = waiting == kNone ? end : kNone;
    });
  }

  // A node of odd degree has half a link to spare, so an open trail may round up at both ends.
  void run() {
    inChunks(0, unjoined_.size(), [&](Index node) {
      if (unjoined_[node] != kNone) roundFrom(unjoined_[node]);
    });
    inChunks(0, halves_.size(), [&](Index entry) { roundFrom(2 * entry); });
  }

 private:
  void roundFrom(Index start) {
    if (halves_[start / 2].amount % 2 == 0) return;
    trail_.clear();
    Index end = start;
    do {
      trail_.push_back(end / 2);
      end = joinedTo_[end ^ 1];
    } while (end != kNone && end != start);
    if (end == start && trail_.size() % 2 == 1) dropWeakest();
    alternate();
  }

  // Opens an odd cycle.
  void dropWeakest() {
    const auto weakest = std::min_element(trail_.begin(), trail_.end(), [&](Index a, Index b) {
      return halves_[a].gain < halves_[b].gain;
    });
    --halves_[*weakest].amount;
    std::rotate(trail_.begin(), weakest + 1, trail_.end());
    trail_.pop_back();
  }

  void alternate() {
    std::array<double, 2> gains{};
    for (std::size_t place = 0; place < trail_.size(); ++place) {
      gains[place % 2] += halves_[trail_[place]].gain;
    }
    const std::size_t up = gains[1] > gains[0] ? 1 : 0;
    for (std::size_t place = 0; place < trail_.size(); ++place) {
      Count& amount = halves_[trail_[place]].amount;
      amount = place % 2 == up ? amount + 1 : amount - 1;
    }
  }

  std::vector<HalfLinks>& halves_;
  std::vector<Index> unjoined_;  // the end that is left over at each node
  std::vector<Index> joinedTo_;  // for each end, the one by which its trail leaves the node
  std::vector<Index> trail_;
};

}  // namespace

std::vector<Link> roundHalfLinks(std::vector<HalfLinks> halves, std::span<const Count> capacities) {
  mergeRepeats(halves, capacities);
  TrailRounder(halves, capacities.size()).run();
  std::vector<Link> links;
  for (const HalfLinks& half : halves) {
    if (half.amount > 0) links.push_back({half.first, half.second, half.amount / 2});
  }
  return links;
}

}  // namespace linkcover
