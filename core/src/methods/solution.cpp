#include "methods/solution.hpp"

#include <algorithm>

#include "base/lists.hpp"

namespace linkcover {
namespace {

// The new sets come last. Every width is cut to what the sum of those around it can hold.
void addMoatsOfIslands(Certificate& certificate, PerPoint rise) {
  const SetForest before(certificate);
  const auto oldSets = static_cast<std::int32_t>(certificate.setWidth.size());
  const std::int32_t islands =
      1 + *std::max_element(certificate.islands.begin(), certificate.islands.end());
  certificate.setParent.resize(oldSets + islands, -1);
  certificate.setWidth.resize(oldSets + islands);
  std::vector<double> moats(oldSets);  // around each of the old sets
  for (Index point = 0; point < certificate.radii.size(); ++point) {
    if (certificate.islands[point] < 0) continue;
    const std::int32_t island = oldSets + certificate.islands[point];
    const double width = certificate.setWidth[island] = 2 * rise[point];
    std::int32_t* set = &certificate.setOf[point];
    for (; *set >= 0 && *set < oldSets && moats[*set] < width; set = &certificate.setParent[*set])
      moats[*set] = width;
    if (*set < 0 && width > 0) *set = island;
  }
  for (std::int32_t set = 0; set < oldSets; ++set) {
    const std::int32_t parent = certificate.setParent[set];
    const double outer = parent < oldSets ? before.around(parent) : 0;
    certificate.setWidth[set] = (before.around(set) + moats[set]) - (outer + moats[set]);
  }
}

}  // namespace

void scatter(Solution& solution, std::span<const Index> chosen, Index size) {
  for (Link& link : solution.links) link = {chosen[link.first], chosen[link.second], link.amount};
  Certificate& certificate = solution.certificate;
  certificate.radii = scattered<double>(certificate.radii, chosen, size, 0);
  certificate.setOf = scattered<std::int32_t>(certificate.setOf, chosen, size, -1);
  if (certificate.price)
    certificate.shortage = scattered<std::int8_t>(certificate.shortage, chosen, size, 0);
  if (!certificate.islands.empty())
    certificate.islands = scattered<std::int32_t>(certificate.islands, chosen, size, -1);
}

double raisePrice(Certificate& certificate, PerPoint rise, PerPoint minDegree, PerPoint maxDegree) {
  const bool hasIslands = !certificate.islands.empty();
  if (hasIslands) addMoatsOfIslands(certificate, rise);
  const double rounding = kPriceRounding + (certificate.setWidth.empty() ? 0 : kNegativeRounding);
  double total = 0;
  for (Index point = 0; point < certificate.radii.size(); ++point) {
    const bool isInMoat = hasIslands && certificate.islands[point] >= 0;
    const int sign = isInMoat ? -1 : certificate.shortage[point];
    if (sign == 0) continue;
    certificate.radii[point] = atHigherPrice(certificate.radii[point], sign, rise[point]);
    total += rounding * rise[point] * (sign > 0 ? minDegree : maxDegree)[point];
  }
  return total;
}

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
