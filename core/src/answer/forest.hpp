#pragma once

#include <vector>

#include "base/monitor.hpp"
#include "base/types.hpp"

namespace linkcover {

/// Mass that moves between two points, and the cost of each unit of it.
struct Move {
  Index from = 0;
  Index to = 0;
  double mass = 0;
  double cost = 0;
};

/// Shifts mass around each cycle of moves, the cheaper way, until one of them is empty. What is
/// left is a forest, with fewer moves than there are points.
void cancelCycles(std::vector<Move>& moves, Index points, Monitor& monitor);

}  // namespace linkcover
