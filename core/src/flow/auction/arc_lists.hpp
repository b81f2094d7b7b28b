#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/chunks.hpp"
#include "base/lanes.hpp"

namespace linkcover {

/// An auction's costs and radii are whole numbers, so that every bid gains something.
using Ticks = std::int32_t;
/// No cost and no radius is larger, and no radius lower, which leaves room for their sums.
inline constexpr Ticks kFar = 1 << 28;
inline constexpr Ticks kLowestRadius = -3 * kFar;

inline Ticks clampedTicks(double value) {
  return static_cast<Ticks>(value > -kFar ? smaller(value, kFar) : -kFar);
}

/// The arcs that an auction knows, listed at both of their ends.
class ArcLists {
 public:
  struct Arc {
    Index node;  ///< at the other end
    Ticks cost;
  };

  ArcLists(Index sources, Index size) : sources_(sources), first_(size + 3) {}

  std::span<const Arc> operator[](Index node) const {
    const Index side = node < sources_ ? 0 : 1;
    return {arcs_[side].data() + first_[node + side],
            first_[node + side + 1] - first_[node + side]};
  }
  [[nodiscard]] std::size_t count() const { return arcs_[0].size(); }

  /// `write(source, old, arcs)` appends what a source has in place of its `old` arcs.
  template <class Write>
  void relist(std::size_t expected, Write write);

 private:
  /// Empties a list. One that must grow or halve is freed first, so that its memory can serve
  /// again.
  static void makeRoom(std::vector<Arc>& arcs, std::size_t count);
  void listAtSinks();

  Index sources_;
  std::vector<Index> first_;  // with an end for each side
  std::array<std::vector<Arc>, 2> arcs_;
};

template <class Write>
void ArcLists::relist(std::size_t expected, Write write) {
  // The sinks' lists follow from the sources', so their memory is free to take the new ones.
  std::vector<Arc>& fresh = arcs_[1];
  makeRoom(fresh, expected);
  inChunks(0, sources_, [&](Index source) {
    const std::span<const Arc> old = (*this)[source];
    first_[source] = static_cast<Index>(fresh.size());
    write(source, old, fresh);
  });
  first_[sources_] = static_cast<Index>(fresh.size());
  arcs_[0].swap(fresh);
  listAtSinks();
}

}  // namespace linkcover
