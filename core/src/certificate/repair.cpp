#include "certificate/repair.hpp"

#include "base/chunks.hpp"

namespace linkcover {

// A moat's width falls by twice its depth, and the radii within it rise by that depth.
void narrowMoats(Certificate& certificate, std::span<const double> depths) {
  const SetForest before(certificate);
  std::vector<double> depthsAround(depths.size() + 1);
  std::vector<double> widthsAround(depths.size() + 1);
  for (auto set = static_cast<std::int32_t>(depths.size()); set-- > 0;) {
    const std::int32_t parent = certificate.setParent[set];
    depthsAround[set + 1] = depths[set] + depthsAround[parent + 1];
    widthsAround[set + 1] =
        larger(before.around(set) - 2 * depthsAround[set + 1], widthsAround[parent + 1]);
    certificate.setWidth[set] = widthsAround[set + 1] - widthsAround[parent + 1];
  }
  for (Index point = 0; point < certificate.radii.size(); ++point) {
    const std::int32_t set = certificate.setOf[point];
    if (depthsAround[set + 1] > 0)
      certificate.radii[point] += depthsAround[set + 1] - 2 * kShaving * before.around(set);
  }
}

CertificateRepair::CertificateRepair(Certificate& certificate, Radii radii)
    : certificate_(certificate),
      sets_(certificate),
      leastRadius_(radii == Radii::AnySign ? -kInfinity : 0),
      potentials_(certificate.radii.size()) {
  inChunks(0, potentials_.size(), [&](Index point) {
    certificate.radii[point] = larger(certificate.radii[point], leastRadius_);
    potentials_[point] = sets_.potential(point);
  });
}

void CertificateRepair::lower(Index first, Index second, double excess) {
  // The margin covers the rounding of the subtractions.
  for (const Index point : {first, second})
    excess += 2 * kShaving * (std::abs(sets_.potential(point)) + sets_.negativePart(point));
  const auto takeFrom = [&](double& variable, double least) {
    const double taken = smaller(variable - least, excess);
    variable -= taken;
    excess -= taken;
  };
  for (const Index point : {first, second}) takeFrom(certificate_.radii[point], leastRadius_);
  for (const Index point : {first, second}) {
    for (std::int32_t set = certificate_.setOf[point]; set >= 0 && excess > 0;
         set = certificate_.setParent[set]) {
      takeFrom(certificate_.setWidth[set], 0);
    }
  }
}

}  // namespace linkcover
