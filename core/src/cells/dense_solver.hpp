#pragma once

#include <memory>

#include "cells/cell_level.hpp"

namespace linkcover {

/// Solves the linear relaxation on some of the sites from coarse cells to fine ones, each level
/// starting from the radii of the one before, and no finer than the gap demands.
///
/// The gap has two parts, one proportional to the cells' error and one to the auction's step.
/// Estimates of both plan the work; only a measured gap ends it.
class DenseSolver {
 public:
  DenseSolver(const Sites& sites, std::span<const std::uint8_t> chosen, Monitor& monitor);

  /// Works until the outcome's gap is at most `tolerance` times its bound, or until doubles can do
  /// no better. It can be called again with a smaller tolerance.
  const CellLevel::Outcome& solve(double tolerance);

  /// Splits all cells down to single sites and heaps of copies at the next `solve`.
  void demandFinestCells() { finestDemanded_ = true; }

  [[nodiscard]] Index cellCount() const { return partition_.size(); }
  [[nodiscard]] const CellLevel& level() const { return *level_; }

 private:
  [[nodiscard]] double expectedCellGap() const { return gapPerError_ * partition_.error(); }
  [[nodiscard]] double stepFor(double auctionGap) const;
  void refine(double wantedGap);
  void descendTo(double step);
  void measure();
  bool tighten(double wantedGap);

  const Sites& sites_;
  Monitor& monitor_;
  CellPartition partition_;
  std::unique_ptr<CellLevel> level_;
  CellLevel::Outcome outcome_;
  double units_ = 0;
  double meanPhi_ = 0;
  double tolerance_ = 0;
  double step_ = 0;
  double gapPerError_ = 0;
  bool finestDemanded_ = false;
};

}  // namespace linkcover
