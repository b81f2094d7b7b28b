#pragma once

#include <vector>

#include "flow/auction/bidding.hpp"
#include "flow/auction/blocks.hpp"

namespace linkcover {

/// What is still hungry after a few bids is the charge of a smooth error in the radii, which bids
/// would take away one step at a time. Poisson's equation on the blocks gives that error at once.
class Correction {
 public:
  /// Shifts the radii, unless that would change little. The invariant then needs restoring.
  bool apply(Market& market, const Blocks& blocks, const Bidding& bidding, Ticks step);
  /// For a new phase, whose hunger does not tell how well the last shift worked.
  void forgetLast() { potentials_.clear(); }

 private:
  void adaptGain(std::span<const double> charges);

  std::vector<double> potentials_;
  double energy_ = 0;
  // Blocks that move as one conduct better than their nodes do, by about this factor.
  double gain_ = 10;
};

}  // namespace linkcover
