#pragma once

#include <cmath>

namespace linkcover {

/// What rounding can add to a bound, as a share of the magnitudes of its terms: one product and a
/// compensated sum for the bound, and two differences for each comparison behind it.
inline constexpr double kBoundRounding = 1e-15;

/// A radius is lowered by this share of the terms that it came from, so that a pair that is tight
/// does not overlap by a rounding error.
inline constexpr double kShaving = 4e-16;

/// Neumaier's compensated sum, whose error does not grow with the number of terms.
class Sum {
 public:
  void add(double term) {
    const double total = total_ + term;
    lost_ += std::abs(total_) >= std::abs(term) ? (total_ - total) + term : (term - total) + total_;
    total_ = total;
    size_ += std::abs(term);
  }

  [[nodiscard]] double value() const { return std::isfinite(total_) ? total_ + lost_ : total_; }
  /// The most that rounding may have moved the value of a bound.
  [[nodiscard]] double rounding() const { return kBoundRounding * size_; }

 private:
  double total_ = 0;
  double lost_ = 0;
  double size_ = 0;
};

}  // namespace linkcover
