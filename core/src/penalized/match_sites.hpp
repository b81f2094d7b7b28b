#pragma once

#include "penalized/sites.hpp"

namespace linkcover {

/// The default method. Its result is good enough unless odd cycles through sites with several
/// units stand in the way.
Incumbent matchSites(const Sites& sites, double epsilon, Monitor& monitor);

}  // namespace linkcover
