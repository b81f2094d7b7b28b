#include "certificate/repair.hpp"

#include <algorithm>

namespace linkcover {

void CertificateRepair::removeExcess(Index first, Index second, double total, double limit) {
  // The margin covers the rounding of the subtractions, which is relative to `total`.
  double excess = total - limit + 1e-15 * total;
  const auto takeFrom = [&](double& variable) {
    const double taken = std::min(variable, excess);
    variable -= taken;
    excess -= taken;
  };
  takeFrom(certificate_.radii[first]);
  takeFrom(certificate_.radii[second]);
  for (const Index point : {first, second}) {
    for (std::int32_t set = certificate_.setOf[point]; set >= 0 && excess > 0;
         set = certificate_.setParent[set]) {
      takeFrom(certificate_.setWidth[set]);
    }
  }
}

}  // namespace linkcover
