#pragma once

#include "flow/paths/shortest_paths.hpp"

namespace linkcover {

/// Shortest paths on a table of all costs, which for few points beats any tree or heap.
class DensePaths final : public ShortestPaths {
 public:
  DensePaths(const Level& level, Side side, Monitor& monitor);

 private:
  [[nodiscard]] const double* costsOf(Index sender) const { return &costs_[sender * width_]; }
  double* scanned() { return &costs_[senders_.size() * width_]; }

  Best bestOf(Index sender) override;
  void relaxPairsOf(Index sender) override;
  Index nextTarget() override;
  void clearTargets() override;

  std::size_t width_;  // the targets, rounded up to whole lanes
  /// A row for each sender, and a last one that is infinite for scanned targets and 0 for others.
  std::vector<double> costs_;
};

}  // namespace linkcover
