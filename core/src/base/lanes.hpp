// Two doubles in one SIMD register, through the vector extension that GCC and Clang share.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "base/types.hpp"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace linkcover {

using Lanes = double __attribute__((vector_size(16)));
using LaneMask = decltype(Lanes{} < Lanes{});

/// One bit for each point of a leaf.
using Slots = std::uint64_t;

inline Lanes both(double value) { return Lanes{value, value}; }

inline Lanes loadLanes(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline void storeLanes(double* to, Lanes lanes) { std::memcpy(to, &lanes, sizeof lanes); }

inline double larger(double a, double b) { return a < b ? b : a; }
inline double smaller(double a, double b) { return b < a ? b : a; }
inline double magnitude(double value) { return std::abs(value); }

#ifdef __wasm_simd128__
inline Lanes larger(Lanes a, Lanes b) { return (Lanes)wasm_f64x2_pmax((v128_t)a, (v128_t)b); }
inline Lanes smaller(Lanes a, Lanes b) { return (Lanes)wasm_f64x2_pmin((v128_t)a, (v128_t)b); }
inline Lanes squareRoot(Lanes value) { return (Lanes)wasm_f64x2_sqrt((v128_t)value); }
inline Lanes magnitude(Lanes value) { return (Lanes)wasm_f64x2_abs((v128_t)value); }
inline Slots bitsOf(LaneMask mask) { return wasm_i64x2_bitmask((v128_t)mask); }
inline Lanes loadLanes(const std::int32_t* from) {
  return (Lanes)wasm_f64x2_convert_low_i32x4(wasm_v128_load64_zero(from));
}
#else
inline Lanes loadLanes(const std::int32_t* from) {
  return Lanes{static_cast<double>(from[0]), static_cast<double>(from[1])};
}
inline Slots bitsOf(LaneMask mask) { return static_cast<Slots>((mask[0] & 1) | (mask[1] & 2)); }
inline Lanes squareRoot(Lanes value) { return Lanes{std::sqrt(value[0]), std::sqrt(value[1])}; }
inline Lanes larger(Lanes a, Lanes b) { return a < b ? b : a; }
inline Lanes smaller(Lanes a, Lanes b) { return b < a ? b : a; }
inline Lanes magnitude(Lanes value) { return larger(value, -value); }
#endif
/// NaN where `mask` holds, which fails every comparison.
inline Lanes voided(Lanes value, LaneMask mask) { return (Lanes)((LaneMask)value | mask); }
/// The smaller lane, in both.
inline Lanes leastOf(Lanes value) { return smaller(value, Lanes{value[1], value[0]}); }
inline Lanes mostOf(Lanes value) { return larger(value, Lanes{value[1], value[0]}); }

/// Without a branch that depends on the values.
inline double largestOf(std::span<const double> values) {
  Lanes most = both(values.back());
  for (std::size_t place = 0; place + 1 < values.size(); place += 2)
    most = larger(most, loadLanes(&values[place]));
  return mostOf(most)[0];
}

/// The slots below `count` for which `test(slot)` holds; it answers for `slot` and `slot + 1`.
template <class Test>
Slots slotsWhere(Index count, Test test) {
  Slots found = 0;
  for (Index slot = 0; slot < count; slot += 2) found |= bitsOf(test(slot)) << slot;
  return found & ((Slots{1} << count) - 1);
}

/// Visits the even slot of each two that have a bit in `among`.
template <class Visit>
void forEachTwo(Slots among, Visit visit) {
  constexpr Slots kEvenSlots = 0x5555555555555555;
  for (Slots left = (among | among >> 1) & kEvenSlots; left != 0; left &= left - 1) {
    visit(static_cast<Index>(std::countr_zero(left)));
  }
}

/// Like `slotsWhere`, for the slots in `among` only.
template <class Test>
Slots slotsAmong(Slots among, Test test) {
  Slots found = 0;
  forEachTwo(among, [&](Index slot) { found |= bitsOf(test(slot)) << slot; });
  return found & among;
}

template <class Visit>
void forEachSlot(Slots slots, Visit visit) {
  for (; slots != 0; slots &= slots - 1) visit(static_cast<Index>(std::countr_zero(slots)));
}

/// Calls `visit(one, other)` for the slots two by two. An odd one out comes as both.
template <class Visit>
void forSlotsInTwos(Slots slots, Visit visit) {
  while (slots != 0) {
    const Slots others = slots & (slots - 1);
    visit(static_cast<Index>(std::countr_zero(slots)),
          static_cast<Index>(std::countr_zero(others != 0 ? others : slots)));
    slots = others & (others - 1);
  }
}

/// For each lane, the slots below `count` in which `test(slot)` holds. Tests the last slot first.
template <class Test>
std::array<Slots, 2> slotsForBoth(Index count, Test test) {
  LaneMask found{};
  for (Index slot = count; slot-- > 0;) found = found + found - test(slot);
  return {static_cast<Slots>(found[0]), static_cast<Slots>(found[1])};
}

}  // namespace linkcover
