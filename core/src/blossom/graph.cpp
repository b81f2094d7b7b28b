#include "blossom/graph.hpp"

#include <algorithm>
#include <numeric>

#include "base/chunks.hpp"

namespace linkcover {

namespace {

// Leaves in `counts[vertex + offset]` the arcs that `pairs` have at the vertices up to that one.
void countArcs(std::span<const Pair> pairs, Index offset, std::vector<Index>& counts) {
  inChunks(0, pairs.size(), [&](Index slot) {
    ++counts[pairs[slot].first + offset];
    ++counts[pairs[slot].second + offset];
  });
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
}

bool hasQuickCosts(const Points& points) {
  return (points.dim() == 2 || points.dim() == 3) && points.cost.norm().isPlainEuclidean() &&
         (points.cost.isDistance() || points.cost.isSquared());
}

}  // namespace

Graph::Graph(const Points& points, std::span<const Pair> pairs, Monitor& monitor)
    : rows_(hasQuickCosts(points) ? points.at(0) : nullptr),
      isPlane_(points.dim() == 2),
      isSquared_(points.cost.isSquared()),
      firstArc_(std::size_t{points.size()} + 2),
      heads_(2 * pairs.size()),
      lengths_(rows_ == nullptr ? heads_.size() : 0) {
  countArcs(pairs, 2, firstArc_);
  inChunks(0, pairs.size(), [&](Index slot) {
    const auto [forward, backward] = addArcs(pairs[slot]);
    if (rows_ == nullptr)
      lengths_[forward] = lengths_[backward] = points.costOf(pairs[slot].first, pairs[slot].second);
    monitor.pulse(4 * points.dim());
  });
}

void Graph::makeRoomFor(std::span<const Pair> pairs) {
  std::vector<Index> addedBefore(firstArc_.size());
  countArcs(pairs, 1, addedBefore);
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
