#include "methods/solution.hpp"

namespace linkcover {

double chargeLonely(const Problem& problem, std::span<const Index> lonely, Solution& solution) {
  Certificate& certificate = solution.certificate;
  Sum paid;
  for (const Index point : lonely) {
    const double missing = problem.count(point) * problem.minDegree[point];
    if (missing == 0) continue;
    if (problem.penalty[point] < kInfinity) {
      certificate.radii[point] = problem.penalty[point];
      paid.add(missing * problem.penalty[point]);
    } else {
      certificate.price = certificate.radii[point] = certificate.price.value_or(0);
      certificate.shortage.resize(certificate.radii.size());
      certificate.shortage[point] = 1;
      solution.rounding += kPriceRounding * missing * certificate.radii[point];
    }
  }
  solution.lowerBound += paid.value();
  return paid.value();
}

}  // namespace linkcover
