#pragma once

#include <algorithm>

#include "base/types.hpp"

namespace linkcover {

/// Calls `visit(item)` for each item from `begin` up to `end`.
///
/// A WebAssembly engine first runs a function unoptimised, and swaps in better code only between
/// its calls. So a long loop that runs once must be many calls, which no compiler may inline.
template <class Visit>
void inChunks(Index begin, Index end, Visit visit) {
  constexpr Index kChunk = 128;
  void (*const volatile run)(Visit&, Index, Index) = [](Visit& own, Index first, Index last) {
    for (Index item = first; item < last; ++item) own(item);
  };
  for (; begin < end; begin += kChunk) run(visit, begin, std::min(begin + kChunk, end));
}

/// WebAssembly cannot prefetch, but loads that do not wait for each other come to the same.
template <class Number>
void prefetch(const Number& value) {
  static_cast<void>(Number{*static_cast<const volatile Number*>(&value)});
}

}  // namespace linkcover
