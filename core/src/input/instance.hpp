#pragma once

#include <cstdint>
#include <vector>

#include "geometry/points.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// A validated input. Its lengths are the caller's times a power of two, chosen so that no sum or
/// difference of them leaves the range of a double.
class Instance {
 public:
  /// Throws `Error` for an input or a norm that is invalid or too large.
  Instance(const Input& input, double p);

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Points points() const;
  /// Empty, one value or one for each point; `penalty()` reads it.
  [[nodiscard]] std::span<const double> penalties() const { return penalties_; }
  [[nodiscard]] PerPoint penalty() const { return {penalties_, kInfinity}; }
  [[nodiscard]] PerPoint minDegree() const { return {input_.minDegree, 1}; }
  [[nodiscard]] PerPoint maxDegree() const { return {input_.maxDegree, kInfinity}; }

  /// Whether some degree bound differs from the default.
  [[nodiscard]] bool hasDegreeBounds() const { return hasDegreeBounds_; }

  [[nodiscard]] double toCallerLength(double length) const;
  [[nodiscard]] double fromCallerLength(double length) const;

 private:
  void rescale();

  Input input_;
  double p_;
  Index size_ = 0;
  bool hasDegreeBounds_ = false;
  int shift_ = 0;
  int spread_ = 0;
  std::vector<double> rescaledPoints_;
  std::vector<double> penalties_;
  std::vector<std::int32_t> ownColors_;
};

}  // namespace linkcover
