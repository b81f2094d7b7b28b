#pragma once

#include "degree/degree_problem.hpp"

namespace linkcover {

/// A shortcut for problems without a maxDegree at a moderate epsilon: one auction without phases,
/// in which one colour bids for the other. It may leave the problem unsolved.
void tryOneSidedAuction(DegreeProblem& problem, Monitor& monitor);

}  // namespace linkcover
