#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

#include "base/chunks.hpp"
#include "base/monitor.hpp"
#include "base/types.hpp"

namespace linkcover {

inline std::uint64_t hashWith(std::uint64_t hash, double value) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  std::uint64_t bits = 0;
  value += 0.0;  // -0 equals 0
  std::memcpy(&bits, &value, sizeof bits);
  hash = (hash ^ bits ^ (bits >> 32)) * kGoldenRatio;
  return hash ^ (hash >> 29);
}

/// Items sorted into classes of equal ones, which are numbered in order of first item.
struct Classes {
  std::vector<Index> classOf;
  std::vector<Index> firstOf;
};

/// Calls `visit(item, first)` with the first item that equals each, for as long as that returns
/// true. Returns whether it got to the end.
template <class HashOf, class AreEqual, class Visit>
bool forEachFirst(Index size, HashOf hashOf, AreEqual areEqual, Visit visit, Monitor& monitor) {
  // An entry holds an item in its low bits and part of its hash above, which saves comparisons.
  // A small table is kept sparse, since a collision takes longer than clearing a few entries.
  constexpr Index kMostSpare = 256;
  const Index mask = std::bit_ceil(size + size / 2 + std::min(4 * size, kMostSpare) + 2) - 1;
  std::vector<Index> table(std::size_t{mask} + 1, kNone);
  std::array<Index, 256> hashes;
  bool goesOn = true;
  inChunks(0, (size + hashes.size() - 1) / hashes.size(), [&](Index batch) {
    const Index begin = batch * hashes.size();
    const Index end = goesOn ? std::min<Index>(begin + hashes.size(), size) : begin;
    for (Index item = begin; item < end; ++item) hashes[item - begin] = hashOf(item) >> 32;
    for (Index item = begin; item < end; ++item) prefetch(table[hashes[item - begin] & mask]);
    for (Index item = begin; item < end && goesOn; ++item) {
      const Index hash = hashes[item - begin];
      const auto isOther = [&](Index entry) {
        return (entry ^ hash) > mask || !areEqual(entry & mask, item);
      };
      Index place = hash & mask;
      while (table[place] != kNone && isOther(table[place])) place = (place + 1) & mask;
      if (table[place] == kNone) table[place] = (hash & ~mask) | item;
      goesOn = visit(item, table[place] & mask);
    }
    monitor.pulse(4 * (end - begin));
  });
  return goesOn;
}

template <class HashOf, class AreEqual>
Classes classesOf(Index size, HashOf hashOf, AreEqual areEqual, Monitor& monitor) {
  Classes classes{std::vector<Index>(size), {}};
  const auto join = [&](Index item, Index first) {
    classes.classOf[item] = item == first ? classes.firstOf.size() : classes.classOf[first];
    if (item == first) classes.firstOf.push_back(item);
    return true;
  };
  forEachFirst(size, hashOf, areEqual, join, monitor);
  return classes;
}

Classes classesOfLabels(std::span<const std::int32_t> labels, Monitor& monitor);

}  // namespace linkcover
