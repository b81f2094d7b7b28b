// Checks of anybody's answer, from the input alone.
#pragma once

#include <optional>

#include "answer/masses.hpp"
#include "base/monitor.hpp"

namespace linkcover {

/// The count of missing links is checked only if one is given.
Verdict verifyCover(const Instance& instance, const Cover& cover, std::optional<double> missing,
                    Monitor& monitor);

/// `plan` is for all points, of which `sizeOfA` are in the first set and `size` in both.
Verdict verifyPlan(const Masses& masses, const Plan& plan, Index sizeOfA, Index size,
                   Monitor& monitor);

/// For an answer that cannot even be read.
Verdict malformed(std::string reason);

/// Whether `cost` is what was recomputed; if not, why.
std::string faultOfCost(double cost, double recomputed);
/// Whether `lowerBound` and `gap` follow from the verdict's figures, give or take `allowance`.
std::string faultOfClaims(double cost, double lowerBound, double gap, const Verdict& verdict,
                          double allowance = 0);

}  // namespace linkcover
