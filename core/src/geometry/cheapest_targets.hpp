#pragma once

#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"

namespace linkcover {

/// For one source at a time, the few targets of least reduced cost. Unlike a `Search`, it lets the
/// targets' values fall between questions, and suits values that are small beside the distances.
class CheapestTargets {
 public:
  struct Found {
    double reduced;
    double cost;
    Index target;  ///< in the tree's numbering
  };

  /// `values` has one more than the tree has points, and must outlive this. None may ever rise.
  CheapestTargets(const KdTree& targets, std::span<const double> values, Monitor& monitor);

  /// The `wanted` best within reach and below `limit`, the best first, whatever their colours.
  /// Valid until the next call.
  std::span<const Found> find(const double* source, Index wanted, double limit);

 private:
  template <class Norm>
  class Walk;

  const KdTree& tree_;
  std::span<const double> values_;
  Monitor& monitor_;
  std::vector<double> tops_;  // no value in a node is higher; each walk refreshes those it passes
  std::vector<Found> found_;
};

}  // namespace linkcover
