#pragma once

#include <string>

#include "answer/edges.hpp"
#include "base/monitor.hpp"
#include "certificate/set_forest.hpp"

namespace linkcover {

/// The relative error that the interface allows in a cost, and so in each of a certificate's
/// inequalities. That moves no bound by more than the same share of the optimum.
inline constexpr double kCheckTolerance = kCheckingTolerance.ofCost;

/// Far above every cost of an instance, and still safe to add up.
inline constexpr double kLargestPotential = 1e306;
/// The share of the cost that a search for overlaps may give away, to prune pairs that are tight.
inline constexpr double kSearchSlack = 1e-11;

struct ProvedBound {
  double bound = 0;   ///< in the instance's unit, less all that rounding may have added
  std::string fault;  ///< why the certificate proves nothing; empty if it is well-formed
};

/// What anybody's certificate proves. The cover's edges are valid, and come to `tally`.
ProvedBound provedBound(const Instance& instance, const Cover& cover, Tally tally,
                        Monitor& monitor);

}  // namespace linkcover
