// LEMON's matching and flow algorithms under C++20. Include this before any other LEMON header.
#pragma once

// LEMON's ArrayMap calls allocator members that C++20 removed, and its VectorMap does the same job.
#define LEMON_BITS_ARRAY_MAP_H
#include <lemon/bits/vector_map.h>

namespace lemon {
template <class Graph, class Item, class Value>
using ArrayMap = VectorMap<Graph, Item, Value>;
}  // namespace lemon

#include <lemon/matching.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>
