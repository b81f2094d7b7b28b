#include "cells/dense_solver.hpp"

#include <algorithm>
#include <cmath>

namespace linkcover {
namespace {

constexpr double kStepRatio = 4;
constexpr double kLargestGrowth = 4;
// Steps as shares of the mean phi.
constexpr double kLargestStep = 0.2;
constexpr double kSmallestStep = 1e-14;
// Units left unsold keep wrong values, which steps finer than this would take long to correct.
constexpr double kFinePrecision = 1e-3;
constexpr Index kCheapToMeasure = 1000;
// Typical of real inputs.
constexpr double kGapPerError = 0.42;
constexpr double kGapPerStep = 0.3;
// The shares of the gap that are planned for; the rest is a margin.
constexpr double kCellShare = 0.6;
constexpr double kAuctionShare = 0.3;

}  // namespace

DenseSolver::DenseSolver(const Sites& sites, std::span<const std::uint8_t> chosen, Monitor& monitor)
    : sites_(sites), monitor_(monitor), partition_(sites, chosen, monitor) {
  double phiSum = 0;
  for (Index cell = 0; cell < partition_.size(); ++cell) {
    units_ += partition_[cell].units;
    phiSum += partition_[cell].units * partition_[cell].phi;
  }
  meanPhi_ = phiSum / units_;
}

double DenseSolver::stepFor(double auctionGap) const {
  return std::clamp(auctionGap / (kGapPerStep * units_), kSmallestStep * meanPhi_,
                    kLargestStep * meanPhi_);
}

// Runs phases with falling steps, from just below the last one down to `step`.
void DenseSolver::descendTo(double step) {
  do {
    const double phases = std::round(std::log(step_ / step) / std::log(kStepRatio));
    const double next = phases <= 1 ? step : step_ * std::pow(step / step_, 1 / phases);
    step_ = level_->runPhase(next, std::min(next / meanPhi_, tolerance_) < kFinePrecision);
  } while (step_ > step);
}

// The radii of a level are off by about its cells' gap, so the next starts with a step that size.
void DenseSolver::refine(double wantedGap) {
  const double coarseStep = larger(step_, stepFor(expectedCellGap() / 2));
  const double wantedError =
      smaller(kCellShare * wantedGap / gapPerError_, 0.75 * partition_.error());
  partition_.refine(finestDemanded_ ? 0 : wantedError, kLargestGrowth);
  level_ = std::make_unique<CellLevel>(sites_, partition_, level_.get(), monitor_);
  step_ = coarseStep;
  descendTo(stepFor(larger(kAuctionShare * wantedGap, expectedCellGap() / 4)));
}

void DenseSolver::measure() {
  outcome_ = level_->evaluate(step_ / 8);
  const double error = partition_.error();
  if (error > 0) gapPerError_ = larger((outcome_.gap - outcome_.auctionGap) / error, 1e-3);
}

const CellLevel::Outcome& DenseSolver::solve(double tolerance) {
  const Monitor::Stage stage(monitor_, "cells", 0.7);
  tolerance_ = tolerance;
  if (!level_) {
    level_ = std::make_unique<CellLevel>(sites_, partition_, nullptr, monitor_);
    step_ = kLargestStep * meanPhi_;
    descendTo(step_);
    gapPerError_ = kGapPerError;
  }
  while (true) {
    const double wanted = tolerance * larger(level_->centerBound(), meanPhi_ * units_ / 2);
    const bool finest = partition_.error() == 0;
    stage.reach(std::log(step_ / meanPhi_) / std::log(std::min(tolerance, 0.01)));
    if (!finest && (finestDemanded_ || expectedCellGap() > 0.8 * wanted)) {
      refine(wanted);
      if (partition_.size() < kCheapToMeasure) measure();
      continue;
    }
    if (finest && step_ > kStepRatio * stepFor(wanted)) descendTo(stepFor(0.8 * wanted));
    measure();
    if (outcome_.gap <= tolerance * outcome_.bound) return outcome_;
    if (!tighten(wanted)) return outcome_;
  }
}

// Works on whichever part of the measured gap is in the way. Returns false if neither can fall.
bool DenseSolver::tighten(double wantedGap) {
  const bool finest = partition_.error() == 0;
  const double cellGap = finest ? 0 : outcome_.gap - outcome_.auctionGap;
  const bool stepIsInTheWay = cellGap < kCellShare * wantedGap || outcome_.auctionGap > cellGap;
  if (stepIsInTheWay && step_ > kSmallestStep * meanPhi_) {
    const double room = larger(wantedGap - cellGap, cellGap / 4);
    const double factor = 0.7 * room / (outcome_.gap - cellGap);
    descendTo(step_ * std::clamp(factor, 1 / (kStepRatio * kStepRatio), 0.7));
    return true;
  }
  if (!finest) refine(wantedGap);
  return !finest;
}

}  // namespace linkcover
