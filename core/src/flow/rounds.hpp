// Solving one level: pricing finds arcs, the simplex pivots on them, and so on in turn.
#pragma once

#include "base/monitor.hpp"
#include "flow/proof.hpp"

namespace linkcover {

/// For cells: stops when a sample says that they are good enough to start the next level from.
void solveRoughly(Level& level, Index points, Goal goal, Monitor& monitor);

/// For points: stops when `proof`, which may hold an earlier one, meets the goal. Returns false if
/// rounding keeps it from that.
bool solveWithProof(Level& level, Goal goal, Proof& proof, Monitor& monitor);

}  // namespace linkcover
