#pragma once

#include "answer/masses.hpp"
#include "base/monitor.hpp"

namespace linkcover {

/// The transport plan, in the numbering of `masses.instance()` and without its `stats`.
Plan planOf(const Masses& masses, const Options& options, Monitor& monitor);

}  // namespace linkcover
