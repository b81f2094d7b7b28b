// Which solver takes which problem, and by what rule. All of them prove their answers, so a rule
// decides only the time. Work is in steps of the `Monitor`, and the figures are from WebAssembly.
//
//   The question               The solver                       Where
//   the cover                  blossoms on listed pairs         few sites are crowded
//                              blossoms, and pricing            `suitsPartialList`
//                              the flow engine, and blossoms    elsewhere: `isFewOfTheSites`
//   pairs, past two colours    blossoms, from near pairs        `pairsLookNear`
//                              blossoms, from the flow engine   elsewhere
//   degree bounds, transport   the flow engine                  always
//
//   Within the flow engine, the first that applies:
//   shortest paths, on a table of costs    `suitsTableOfCosts`, and as for the next
//   shortest paths, among near pairs       `pathsLookShort`, within `budgetOfPaths`
//   one sweep                              on a line; it goes first but for `kAlwaysByPaths` nodes
//   level by level, an auction             after `kLongPivots`, if `suitsAuction`
//   level by level, the network simplex    all else
#pragma once

#include <algorithm>

#include "base/types.hpp"

namespace linkcover {

/// The share of the sites that may be crowded for listing the others' pairs to pay. Two colours
/// have no odd cycles for blossoms to close, so there pairs are listed only to save time.
inline double mostCrowdedShare(int colors) { return colors > 2 ? 0.8 : 0.15; }

/// From this dimension on, even mixed points have too many useful pairs to list them all.
inline constexpr std::size_t kHighDimension = 4;

/// There, blossoms may start from the nearer pairs and price the others, by the share of the sites
/// that are someone's nearest. That is over half where colours are mixed. Under a third, many want
/// the same few partners, and pricing takes dozens of rounds.
inline bool suitsPartialList(double nearestShare) { return nearestShare >= 0.35; }

/// Up to this dimension a tree lists those nearer pairs in time, even where it prunes little.
inline constexpr std::size_t kMostAxesForAList = 32;

/// With more of the sites near crowded ones, leaving the rest out of the flow saves too little.
inline bool isFewOfTheSites(std::size_t near, std::size_t all) { return 5 * near <= 4 * all; }

/// For pairs within one set, by the share of the points that one colour has beyond half of a
/// region. Their partners are far away, and in no list of neighbours.
inline constexpr std::size_t kPointsInARegion = 256;
inline bool pairsLookNear(double surplusShare) { return surplusShare <= 0.02; }

/// Up to this many nodes, the worst shortest paths take less than setting up levels.
inline constexpr Index kAlwaysByPaths = 64;

/// A row of the table takes as long as a search in a tree at about 256 targets.
inline bool suitsTableOfCosts(double sources, double sinks) { return sources * sinks <= 256 * 256; }

/// What decides how shortest paths compare with levels.
struct PathsProblem {
  Index nodes;
  /// Whether all nodes take the same amount, so that each path settles one of them for good.
  /// Otherwise flows splinter, and there are ten times as many paths.
  bool isOneToOne;

  [[nodiscard]] bool isTiny() const { return nodes <= (isOneToOne ? 3 : 1) * kAlwaysByPaths; }
};

/// Long links cross each other, and a search then runs through all of them. Two clouds that overlap
/// in part have a share of about twice this one, and a try on them fails late.
inline bool sidesLookMixed(double longLinkShare) { return longLinkShare <= 0.15; }

/// By a sample of senders that each asked their best target: the share that was turned away, and
/// the work for each. Two samples of one distribution turn away under half, and colours that lie
/// apart nearly all. A search costs about 100 in space, and far more in many dimensions.
inline bool pathsLookShort(PathsProblem problem, double refusedShare, double searchWork) {
  return problem.isTiny() || (refusedShare <= 0.75 && searchWork <= 1000);
}

/// The work that the refused senders' paths may take. Levels take 1,200 for each node, and several
/// times that where nearly all links are short. On a few hundred nodes that pair one to one, paths
/// win even at 1,000.
inline double budgetOfPaths(PathsProblem problem, double refusedShare) {
  if (problem.isTiny()) return 1e15;
  const double forFew = problem.isOneToOne && problem.nodes <= 512 ? 1000 : 0;
  return problem.nodes * (std::clamp(40 / refusedShare, 120.0, 600.0) + forFew);
}

/// The work for each node in a level's first round of pivots. It doubles from level to level where
/// links form long chains, and stays under 200 where they do not, as in most covers. Past the first
/// figure the finer levels go to an auction, and past the second this one does too.
inline constexpr double kLongPivots = 250;
inline constexpr double kBudgetOfPivots = 800;

struct AuctionLevel {
  Index sources;
  Index sinks;
  std::size_t dim;
  bool hasLightNodes;
};

/// On few nodes pivots take less than the round of pricing that an auction may add.
inline bool hasNodesForAnAuction(AuctionLevel level) {
  constexpr std::size_t kFewestNodes = 2000;
  constexpr std::size_t kFewestForEachAxis = 64;
  return level.sources + level.sinks >= std::max(kFewestNodes, kFewestForEachAxis * level.dim);
}

/// The gap is a share of the cost. A small one takes few pivots, whose paths grow with the smaller
/// side. A bid takes as long as its target has partners, so each of those asks for a wider gap.
inline bool suitsAuction(AuctionLevel level, double gap) {
  constexpr double kGapForEachPartner = 0.003;
  constexpr Index kMostPartnersCounted = 16;
  // Very light nodes leave an auction as many thin paths as this many partners do.
  constexpr Index kPartnersOfLightNodes = 5;
  // A pivot is cheaper than a bid unless the smaller side has this many nodes for each partner.
  constexpr Index kNodesForEachPartner = 8;
  const auto [fewer, more] = std::minmax(level.sources, level.sinks);
  const Index partners = more / fewer;
  const Index counted =
      std::clamp(partners, level.hasLightNodes ? kPartnersOfLightNodes : 1, kMostPartnersCounted);
  return hasNodesForAnAuction(level) && partners <= fewer / kNodesForEachPartner &&
         gap > kGapForEachPartner * counted;
}

/// Below this gap bids are too many, and the pivots that are left are few.
inline constexpr double kFinestAuctionGap = 5e-4;

}  // namespace linkcover
