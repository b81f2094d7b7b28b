#pragma once

#include <vector>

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
    for (Index place = firstFlow_[node]; place < firstFlow_[node + 1]; ++place) {
      const Network::Arc& arc = level_.network.arcs[flows_[place]];
      visit(arc.source + arc.sink - node, arc);
    }
  }

  /// Writes how a node's radius is expected to rise from its place.
  void slopeAt(Index node, double* slope) const;

  std::vector<Amount> degrees;

 private:
  const Level& level_;
  Monitor& monitor_;
  std::vector<Index> firstFlow_;
  std::vector<Index> flows_;
  mutable std::vector<double> gradient_;
};

}  // namespace linkcover
