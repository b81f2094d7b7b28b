#pragma once

#include <vector>

#include "base/lists.hpp"
#include "base/monitor.hpp"
#include "flow/proof.hpp"

namespace linkcover {

/// A level's present flow, listed by node.
class Primal {
 public:
  Primal(const Level& level, Monitor& monitor);

  /// Calls `visit(partner, arc)` for each arc with flow at a node.
  template <class Visit>
  void forEachFlow(Index node, Visit visit) const {
    for (const Index end : ends_[node]) {
      const Network::Arc& arc = level_.network.arcs[loaded_[end / 2]];
      visit(end % 2 == 0 ? arc.sink : arc.source, arc);
    }
  }

  /// For each of these nodes, how its radius is expected to rise from its place.
  [[nodiscard]] std::vector<double> slopes(Range nodes) const;

  std::vector<Amount> degrees;

 private:
  const Level& level_;
  Monitor& monitor_;
  std::vector<Index> loaded_;
  Buckets ends_;  // twice a place in `loaded_`, plus one for the sink
};

}  // namespace linkcover
