#pragma once

#include "base/message.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// Checks the input, and solves it stratum by stratum. The cover has no `groups` yet.
Cover coverOf(const Input& input, Naming naming, const Options& options);

}  // namespace linkcover
