#pragma once

#include "certificate/set_forest.hpp"

namespace linkcover {

/// Only a point with a `maxDegree` may have a negative radius.
enum class Radii : std::uint8_t { AtLeastZero, AnySign };

/// Takes each set's depth from the reach of the pairs that leave it, and from the bound just once.
void narrowMoats(Certificate& certificate, std::span<const double> depths);

/// Lowers radii and widths until given inequalities hold. Lowering never breaks another one.
class CertificateRepair {
 public:
  CertificateRepair(Certificate& certificate, Radii radii);

  void capPotential(Index point, double limit) {
    const double potential = sets_.potential(point);
    if (potential > limit * (1 + kRepairTolerance.ofCost)) lower(point, point, potential - limit);
  }

  void separate(Index first, Index second, double cost) {
    if (potentials_[first] + potentials_[second] <= cost * (1 + kRepairTolerance.ofCost)) return;
    const double reach = sets_.reach(first, second);
    if (sets_.overlaps(first, second, reach, cost, kRepairTolerance))
      lower(first, second, reach - cost);
  }

  /// Takes `excess` from the reach of two points, or from that of all pairs of a point named twice.
  void lower(Index first, Index second, double excess);

 private:
  Certificate& certificate_;
  SetForest sets_;
  double leastRadius_;
  std::vector<double> potentials_;  // before any repair
};

}  // namespace linkcover
