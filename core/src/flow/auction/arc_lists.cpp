#include "flow/auction/arc_lists.hpp"

#include <algorithm>
#include <numeric>

namespace linkcover {

void ArcLists::makeRoom(std::vector<Arc>& arcs, std::size_t count) {
  if (arcs.capacity() < count || arcs.capacity() > 2 * count) arcs = std::vector<Arc>();
  arcs.clear();
  arcs.reserve(count);
}

void ArcLists::listAtSinks() {
  const auto ofSinks = first_.begin() + sources_ + 1;
  std::fill(ofSinks, first_.end(), 0);
  inChunks(0, count(), [&](Index id) { ++first_[arcs_[0][id].node + 3]; });
  std::partial_sum(ofSinks, first_.end(), ofSinks);
  makeRoom(arcs_[1], arcs_[0].capacity());
  arcs_[1].resize(count());
  inChunks(0, sources_, [&](Index source) {
    for (const Arc arc : (*this)[source]) arcs_[1][first_[arc.node + 2]++] = {source, arc.cost};
  });
}

}  // namespace linkcover
