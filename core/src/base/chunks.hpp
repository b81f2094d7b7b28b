#pragma once

#include "base/types.hpp"

namespace linkcover {

using RunChunk = void (*)(void* visit, Index begin, Index end);
/// The part of `inChunks` that all loops share.
void runChunks(Index begin, Index end, void* visit, RunChunk run);

/// Calls `visit(item)` for each item from `begin` up to `end`.
///
/// A WebAssembly engine first runs a function unoptimised, and swaps in better code only between
/// its calls. So a long loop that runs once must be many calls, which no compiler may inline.
template <class Visit>
void inChunks(Index begin, Index end, Visit visit) {
  runChunks(begin, end, &visit, [](void* own, Index first, Index last) {
    for (Index item = first; item < last; ++item) (*static_cast<Visit*>(own))(item);
  });
}

/// WebAssembly cannot prefetch, but loads that do not wait for each other come to the same.
template <class Number>
void prefetch(const Number& value) {
  static_cast<void>(Number{*static_cast<const volatile Number*>(&value)});
}

}  // namespace linkcover
