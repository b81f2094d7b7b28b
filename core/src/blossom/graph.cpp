#include "blossom/graph.hpp"

#include <algorithm>
#include <numeric>

namespace linkcover {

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
