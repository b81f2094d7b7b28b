#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"

namespace linkcover {

/// `amount` half links between two nodes; a whole one saves `gain`.
struct HalfLinks {
  Index first = 0;
  Index second = 0;
  Count amount = 0;
  double gain = 0;
};

struct RoundedLinks {
  std::vector<Link> links;
  /// The gain that rounding lost. Only odd cycles lose any.
  double loss = 0;
};

/// Rounds a half-integral b-matching, in which a pair may appear twice, to a whole one.
RoundedLinks roundHalfLinks(std::vector<HalfLinks> halves, std::span<const Count> capacities);

}  // namespace linkcover
