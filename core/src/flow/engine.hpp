#pragma once

#include <vector>

#include "base/monitor.hpp"
#include "flow/rounds.hpp"

namespace linkcover {

/// The flow engine: shortest paths among near pairs where those will do. Otherwise a network
/// simplex on a few arcs, which pricing keeps extending, and which starts from the solution for
/// cells of the points. Both sides must have a node.
class Engine {
 public:
  Engine(Level points, Monitor& monitor);

  /// Goes on from the last solution, if any. Returns false if rounding keeps it from the goal.
  bool solve(Goal goal);

  /// Gives every node whose price is `from` the price `to`.
  void reprice(double from, double to);
  /// Keeps the flow, and lets the next `solve` grow radii from 0. That keeps them as small, and so
  /// as precise, as they can be.
  void forgetRadii();
  /// Whether the solution is that of shortest paths, whose radii start as large as they can be.
  [[nodiscard]] bool isOnPaths() const { return isOnPaths_; }

  /// Both are in the engine's own numbering; `original` leads back to the row of a node.
  [[nodiscard]] const Level& level() const { return points_; }
  [[nodiscard]] const Proof& proof() const { return proof_; }
  [[nodiscard]] Index original(Index node) const {
    return original_.empty() ? node : original_[points_.rowOf(node)];
  }

 private:
  void start(Goal goal);
  void startFromCells(Goal goal);

  Level points_;
  Monitor& monitor_;
  std::vector<Index> original_;
  Proof proof_;
  bool isOnPaths_ = false;
};

}  // namespace linkcover
