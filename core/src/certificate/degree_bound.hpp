#pragma once

#include "geometry/kd_tree.hpp"
#include "input/instance.hpp"

namespace linkcover {

/// What radii prove under the instance's degree bounds. The certificate has no sets; it and
/// `links`, which only guide the search, are in the tree's numbering.
double degreeBoundOf(const Instance& instance, const KdTree& tree, const Certificate& certificate,
                     std::span<const Link> links, Monitor& monitor);

}  // namespace linkcover
