#include "cells/dense_solver.hpp"

#include <algorithm>
#include <cmath>

namespace linkcover {
namespace {

constexpr double kStepRatio = 4;
constexpr double kFirstStep = 0.1;
constexpr double kLargestGrowth = 4;
constexpr double kSmallestGrowth = 1.4;
constexpr double kSmallestStep = 1e-14;

}  // namespace

DenseSolver::DenseSolver(const Sites& sites, std::span<const std::uint8_t> chosen, Monitor& monitor)
    : sites_(sites), monitor_(monitor), partition_(sites, chosen, monitor) {
  double phiSum = 0;
  for (Index cell = 0; cell < partition_.size(); ++cell) {
    units_ += partition_[cell].units;
    phiSum += partition_[cell].units * partition_[cell].phi;
  }
  meanPhi_ = perUnit(phiSum);
}

// Runs phases with falling steps, from just below the last one down to `step`.
void DenseSolver::descendTo(double step) {
  const double phases =
      std::max(1.0, std::ceil(std::log(step_ / step) / std::log(kStepRatio) - 0.2));
  const double ratio = std::pow(step / step_, 1 / phases);
  for (int phase = 0; phase < static_cast<int>(phases); ++phase) {
    step_ *= ratio;
    level_->runPhase(step_);
  }
  outcome_ = level_->evaluate(step_ / 8);
}

// The cells' share of the gap falls with the square of their size.
void DenseSolver::refine(double tolerance) {
  const double wanted = perUnit(tolerance * outcome_.bound);
  const double cellGap = std::max(perUnit(outcome_.gap - outcome_.auctionGap), wanted / 2);
  const double exponent = static_cast<double>(std::clamp<std::size_t>(sites_.tree.dim(), 2, 4)) / 2;
  const double growth = finestDemanded_ ? kLargestGrowth
                                        : std::clamp(std::pow(cellGap / (0.6 * wanted), exponent),
                                                     kSmallestGrowth, kLargestGrowth);
  partition_.refine(growth);
  level_ = std::make_unique<CellLevel>(sites_, partition_, level_.get(), monitor_);
  const double expected = cellGap / std::pow(growth, 1 / exponent);
  const double step = std::min(expected * 0.5, kFirstStep * meanPhi_);
  step_ = std::max(step, std::min(cellGap * 1, kFirstStep * meanPhi_));
  descendTo(step);
}

const CellLevel::Outcome& DenseSolver::solve(double tolerance) {
  const Monitor::Stage stage(monitor_, "cells", 0.7);
  if (!level_) {
    level_ = std::make_unique<CellLevel>(sites_, partition_, nullptr, monitor_);
    step_ = kFirstStep * meanPhi_;
    descendTo(step_);
  }
  while (true) {
    const bool finest = partition_.isFinest();
    const double wanted = tolerance * outcome_.bound;
    if (outcome_.gap <= wanted && (finest || !finestDemanded_)) return outcome_;
    stage.reach(std::log(outcome_.gap / outcome_.bound) / std::log(std::min(tolerance, 0.5)));
    const bool stepCanFall = step_ > kSmallestStep * meanPhi_;
    const double cellGap = finest ? 0 : outcome_.gap - outcome_.auctionGap;
    const double room = std::max(wanted - cellGap, cellGap / 2);
    if (stepCanFall && (finest || outcome_.auctionGap > room)) {
      const double factor = 0.8 * room / (outcome_.gap - cellGap);
      descendTo(step_ * std::clamp(factor, 1 / (kStepRatio * kStepRatio), 0.7));
    } else if (!finest) {
      refine(tolerance);
    } else {
      return outcome_;
    }
  }
}

}  // namespace linkcover
