#pragma once

#include <bit>
#include <cstdint>

#include "base/types.hpp"

namespace linkcover {

/// Moves the items that pass `test` to the front by `swap(one, other)`, and returns their end.
/// It tests a block of items before it swaps any, so that no branch depends on a single test.
template <class Test, class Swap>
Index partitionItems(Index begin, Index end, Test test, Swap swap) {
  constexpr Index kBlock = 32;
  const auto passing = [&](Index first, Index count) {
    std::uint64_t bits = 0;
    for (Index item = first + count; item-- > first;) bits = 2 * bits + (test(item) ? 1 : 0);
    return bits;
  };
  const auto failing = [](std::uint64_t bits, Index count) {
    return ~bits & ((std::uint64_t{1} << count) - 1);
  };
  std::uint64_t early = 0;  // the items that fail, in the first block
  std::uint64_t late = 0;   // those that pass, in the last one
  const auto swapMisplaced = [&](Index lastBlock) {
    for (; early != 0 && late != 0; early &= early - 1, late &= late - 1)
      swap(begin + std::countr_zero(early), lastBlock + std::countr_zero(late));
  };
  while (end - begin >= 2 * kBlock) {
    if (early == 0) early = failing(passing(begin, kBlock), kBlock);
    if (late == 0) late = passing(end - kBlock, kBlock);
    swapMisplaced(end - kBlock);
    begin += early == 0 ? kBlock : 0;
    end -= late == 0 ? kBlock : 0;
  }
  const std::uint64_t rest = passing(begin, end - begin);
  const auto count = static_cast<Index>(std::popcount(rest));
  early = failing(rest, count);
  late = rest >> count;
  swapMisplaced(begin + count);
  return begin + count;
}

}  // namespace linkcover
