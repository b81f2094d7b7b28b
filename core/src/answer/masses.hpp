#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/instance.hpp"

namespace linkcover {

/// The points of two sets that have mass, as an instance of their own. The others cannot matter,
/// however far away they lie.
class Masses {
 public:
  /// Each set's masses are empty for equal ones. Throws `Error` for any that are invalid.
  Masses(const Input& joined, Index sizeOfA, std::span<const double> ofA,
         std::span<const double> ofB, double p, Metric metric);

  [[nodiscard]] const Instance& instance() const { return *instance_; }
  /// Each point's share of its set's mass, which is above 0.
  [[nodiscard]] std::span<const double> shares() const { return shares_; }
  /// Each point's number among all points of both sets.
  [[nodiscard]] std::span<const Index> originals() const { return originals_; }

  /// How far rounding the masses can move the optimum, in the instance's unit.
  [[nodiscard]] double rounding() const;

 private:
  void addSet(Set set, std::span<const double> mass, Index first, Index size);

  std::vector<Index> originals_;
  std::vector<double> shares_;
  std::vector<double> coordinates_;  // empty if all points have mass
  std::optional<Instance> instance_;
};

}  // namespace linkcover
