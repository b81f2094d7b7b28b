#pragma once

#include "certificate/set_forest.hpp"

namespace linkcover {

/// Lowers radii and widths until given inequalities hold. Lowering never breaks another one.
class CertificateRepair {
 public:
  explicit CertificateRepair(Certificate& certificate)
      : certificate_(certificate), sets_(certificate) {}

  void capPotential(Index point, double limit) {
    const double potential = sets_.potential(point);
    if (potential > limit * kTolerated) removeExcess(point, point, potential, limit);
  }

  void separate(Index first, Index second, double distance) {
    if (sets_.potential(first) + sets_.potential(second) <= distance * kTolerated) return;
    const double reach = sets_.reach(first, second);
    if (reach > distance * kTolerated) removeExcess(first, second, reach, distance);
  }

 private:
  static constexpr double kTolerated = 1 + 1e-12;

  void removeExcess(Index first, Index second, double total, double limit);

  Certificate& certificate_;
  SetForest sets_;
};

}  // namespace linkcover
