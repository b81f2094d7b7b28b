#pragma once

#include <vector>

#include "base/monitor.hpp"
#include "input/instance.hpp"

namespace linkcover {

/// What a method hands over, in the instance's numbering and lengths.
struct Draft {
  /// Different pairs, in any order; some may be removable.
  std::vector<Link> links;
  Certificate certificate;
  double lowerBound = 0;
};

/// The paper's lem-penalized: adds to a matching the link from each point still uncovered to its
/// `fallback`, unless that is `kNone`.
std::vector<Link> withFallbacks(std::vector<Link> matching, const std::vector<Index>& fallback);

/// Drops the removable links, sorts the rest, and fills in all of a cover but its `stats`.
Cover finishCover(const Instance& instance, Draft draft, Monitor& monitor);

}  // namespace linkcover
