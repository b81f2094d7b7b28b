// Which arcs an auction knows.
#pragma once

#include "flow/auction/market.hpp"

namespace linkcover {

/// Needs no search: it takes the pairs whose cells had an arc, and keeps those with flow and the
/// best few of each node. Without leads it lists only those with flow.
void listFirstArcs(Market& market, const Leads& leads);

/// Drops all arcs but those that are among the few tightest of one of their ends.
void keepTightestArcs(Market& market);

/// Gathers what a search finds.
class NewArcs {
 public:
  explicit NewArcs(Market& market) : market_(market) {}

  /// Most are listed already.
  void offer(const Network::Arc& arc);
  /// Leaves out those with more slack than `margin`. The invariant then needs restoring.
  void list(Ticks margin);

 private:
  struct Found {
    Index source;
    ArcLists::Arc arc;
  };

  void lowerOutliers();

  Market& market_;
  std::vector<Found> found_;
};

}  // namespace linkcover
