#include "flow/found_arcs.hpp"

#include <utility>

namespace linkcover {

Network::Arc FoundArcs::arcAt(Index id, const Network& network) const {
  if (id < network.arcs.size()) return network.arcs[id];
  const Found& found = found_[id - network.arcs.size()];
  return {found.ends.first, found.ends.second, found.cost, 0};
}

std::vector<Index> FoundArcs::distinctBySource(const Network& network, Monitor& monitor) const {
  std::vector<Index> kept(network.arcs.size() + found_.size());
  inChunks(0, kept.size(), [&](Index id) { kept[id] = arcAt(id, network).source; });
  const Buckets bySource(network.sources, kept);
  std::vector<Index> lastSource(network.size(), kNone);
  Index count = 0;
  inChunks(0, network.sources, [&](Index source) {
    for (const Index id : bySource[source]) {
      if (std::exchange(lastSource[arcAt(id, network).sink], source) != source) kept[count++] = id;
    }
    monitor.pulse(4 * bySource[source].size());
  });
  kept.resize(count);
  return kept;
}

bool FoundArcs::moveInto(Network& network, Monitor& monitor) {
  const std::vector<Index> kept = distinctBySource(network, monitor);
  std::vector<Network::Arc> merged(kept.size());
  inChunks(0, kept.size(), [&](Index place) { merged[place] = arcAt(kept[place], network); });
  found_ = std::vector<Found>();
  std::swap(network.arcs, merged);
  return network.arcs.size() > merged.size();
}

}  // namespace linkcover
