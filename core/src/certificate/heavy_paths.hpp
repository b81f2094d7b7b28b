#pragma once

#include <cstdint>
#include <vector>

#include "base/types.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// A chain of a certificate's large sets, each the largest within the one before. The other large
/// sets within them start *branches*. A branch has at most half the points of the set around it, so
/// a point is in few.
struct HeavyPath {
  std::int32_t top = -1;  ///< -1 for the first path, which holds all points
  Index parent = kNone;
  std::vector<Index> branches{};  ///< the outermost first
  std::vector<Index> members{};   ///< in rising order; not listed for the first path
  std::vector<Index> loose{};     ///< those in no branch
};

struct HeavyPaths {
  explicit HeavyPaths(const Certificate& certificate);

  std::vector<HeavyPath> paths;
  /// By set + 1: the innermost large set that is it or holds it, or -1.
  std::vector<std::int32_t> anchors;
  bool hasLargeSets = false;
};

}  // namespace linkcover
