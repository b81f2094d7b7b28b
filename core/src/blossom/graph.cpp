#include "blossom/graph.hpp"

#include <algorithm>
#include <numeric>

#include "base/chunks.hpp"

namespace linkcover {

Graph::Graph(const Points& points, std::span<const Pair> pairs, Monitor& monitor)
    : isSquared_(points.cost.isSquared()),
      firstArc_(std::size_t{points.size()} + 2),
      heads_(2 * pairs.size()) {
  if (points.dim() == 2 && points.cost.norm().isPlainEuclidean()) plane_ = points.at(0);
  if (plane_ == nullptr) lengths_.resize(heads_.size());
  inChunks(0, pairs.size(), [&](Index slot) {
    ++firstArc_[pairs[slot].first + 2];
    ++firstArc_[pairs[slot].second + 2];
  });
  std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
  inChunks(0, pairs.size(), [&](Index slot) {
    const auto [forward, backward] = addArcs(pairs[slot]);
    if (plane_ == nullptr)
      lengths_[forward] = lengths_[backward] = points.costOf(pairs[slot].first, pairs[slot].second);
    monitor.pulse(4 * points.dim());
  });
}

void Graph::makeRoomFor(std::span<const Pair> pairs) {
  std::vector<Index> addedBefore(firstArc_.size());
  for (const Pair& pair : pairs) {
    ++addedBefore[pair.first + 1];
    ++addedBefore[pair.second + 1];
  }
  std::partial_sum(addedBefore.begin(), addedBefore.end(), addedBefore.begin());
  heads_.resize(heads_.size() + 2 * pairs.size());
  lengths_.resize(heads_.size());
  for (Index vertex = size(); vertex-- > 0;) {
    const Index shift = addedBefore[vertex];
    for (Index arc = firstArc_[vertex + 1]; arc-- > firstArc_[vertex];) {
      heads_[arc + shift] = heads_[arc];
      lengths_[arc + shift] = lengths_[arc];
    }
    firstArc_[vertex + 1] += shift;
  }
}

}  // namespace linkcover
