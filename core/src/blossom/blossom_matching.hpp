#pragma once

#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "blossom/blossom_forest.hpp"
#include "blossom/graph.hpp"
#include "certificate/repair.hpp"

namespace linkcover {

/// A matching and a dual solution that is feasible on every edge of its graph.
struct Matching {
  std::vector<Index> mates;
  Certificate certificate;
};

/// Minimises the matched edges' lengths plus the phi of each vertex left exposed, until that
/// exceeds the potentials' bound by at most `allowance`. The forest must be feasible on every edge,
/// tight on its matched ones, and nowhere above phi.
void settleExposed(const Graph& graph, std::span<const double> phi, BlossomForest& forest,
                   double allowance, Monitor& monitor);

/// Its certificate still needs `repairRounding`.
Matching matchingOf(BlossomForest forest, Monitor& monitor);

/// Rounding at a large scale can spill into a small one, so this checks each inequality on its own.
/// Radii can be kept `AtLeastZero` if no edge is shorter than the phi of an end.
void repairRounding(Certificate& certificate, const Graph& graph, std::span<const double> phi,
                    Radii radii, Monitor& monitor);

/// All three in turn, from an empty matching and with radii of at least 0.
Matching matchWithBlossoms(const Graph& graph, std::span<const double> phi, double allowance,
                           Monitor& monitor);

std::vector<Link> linksOf(std::span<const Index> mates);

}  // namespace linkcover
