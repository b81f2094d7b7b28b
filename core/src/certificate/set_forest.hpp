#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lanes.hpp"
#include "base/sum.hpp"
#include "base/types.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// How far two points may overlap. Negative radii cancel other terms, whose rounding then no longer
/// vanishes beside the cost.
struct Tolerance {
  double ofCost = 0;
  double ofNegativeRadii = 0;
};

/// Each is above the one before, so that no search finds what the step before it has let pass. The
/// checker's share of the cost is what the interface allows.
inline constexpr Tolerance kRepairTolerance{1e-12, 5e-16};
inline constexpr Tolerance kPricingTolerance{1e-11, 1e-15};
inline constexpr Tolerance kCheckingTolerance{1e-9, 2e-15};

/// Questions about the nested sets of a well-formed certificate, in logarithmic time however deep
/// they nest. It reads the radii as they are, and the widths as they were when it was made.
class SetForest {
 public:
  explicit SetForest(const Certificate& certificate);

  /// The width of a set plus that of all sets around it; 0 for -1.
  [[nodiscard]] double around(std::int32_t set) const { return around_[set + 1]; }

  [[nodiscard]] double potential(Index point) const {
    return certificate_.radii[point] + around(certificate_.setOf[point]);
  }

  /// The innermost set around both, or -1.
  [[nodiscard]] std::int32_t common(std::int32_t first, std::int32_t second) const;

  /// The side of the certificate's inequality that must not exceed the two points' cost.
  [[nodiscard]] double reach(Index first, Index second) const {
    return potential(first) + potential(second) -
           around(common(certificate_.setOf[first], certificate_.setOf[second]));
  }

  /// Whether their reach is above their cost by more than the tolerance.
  [[nodiscard]] bool overlaps(Index first, Index second, double reach, double cost,
                              Tolerance tolerance) const {
    return reach > cost * (1 + tolerance.ofCost) +
                       tolerance.ofNegativeRadii * (negativePart(first) + negativePart(second));
  }
  [[nodiscard]] double negativePart(Index point) const {
    return larger(-certificate_.radii[point], 0);
  }

 private:
  const Certificate& certificate_;
  // All three are indexed by set + 1.
  std::vector<double> around_;
  std::vector<std::int32_t> depth_;
  std::vector<std::int32_t> jump_;  // an ancestor, at a distance that is a skew-binary digit
};

/// A certificate without sets.
Certificate ballsOf(std::vector<double> radii);

/// What balls and moats that do not overlap prove, with `counts` copies of each point if given.
Sum boundOf(const Certificate& certificate, std::span<const Count> counts = {});

}  // namespace linkcover
