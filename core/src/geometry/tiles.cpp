#include "geometry/tiles.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/chunks.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace linkcover {
namespace {

constexpr Index kTileTargets = 8;
constexpr Index kTileSources = 4;
// No point is more steps from the centre, so a squared distance fits in 31 bits.
constexpr double kGridRadius = 16000;
// Covers the rounding of the screen's few operations in float.
constexpr double kFloatMargin = 1e-6;
// Far beyond any distance on the grid, and still safe to add and square in float.
constexpr double kLargestRoom = 1e15;
// A dot product takes half the room of a coordinate.
constexpr double kPairsPerCoordinate = 4;
// Letting a pair wait for its second look takes about as long as this many axes of that look.
constexpr std::size_t kAxesForAWait = 4;
// Instructions, beside those for each axis.
constexpr double kSecondLookWork = 40;

using Ints = std::int32_t __attribute__((vector_size(16)));
using Floats = float __attribute__((vector_size(16)));

template <class Vector>
Vector load(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

// Each lane holds two 16-bit numbers, and gets the sum of their two products.
Ints dotProducts(Ints one, Ints other) {
#if defined(__wasm_simd128__)
  return (Ints)wasm_i32x4_dot_i16x8((v128_t)one, (v128_t)other);
#elif defined(__SSE2__)
  return (Ints)_mm_madd_epi16((__m128i)one, (__m128i)other);
#else
  return (one << 16 >> 16) * (other << 16 >> 16) + (one >> 16) * (other >> 16);
#endif
}

std::uint32_t fourBitsOf(Ints mask) {
#if defined(__wasm_simd128__)
  return wasm_i32x4_bitmask((v128_t)mask);
#elif defined(__SSE2__)
  return _mm_movemask_ps((__m128)mask);
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

// A step that visits all tiles in a scattered order, so that limits fall early.
Index scatteringStep(Index tiles) {
  auto step = static_cast<Index>(0.618 * tiles) | 1;
  while (std::gcd(step, tiles) != 1) ++step;
  return step % tiles;
}

}  // namespace

Tiles::Tiles(const KdTree& targets, const Points& sources, bool isMutual)
    : targets_(targets),
      isMutual_(isMutual),
      axisPairs_((targets.dim() + 1) / 2),
      centre_(targets.dim()),
      tiles_((targets.size() + kTileTargets - 1) / kTileTargets),
      targetGrid_(tiles_.size() * axisPairs_ * 2 * kTileTargets),
      sourceGrid_(axisPairs_ * 2 * Batch::kSize) {
  centreOn(sources);
  double radius = 0;
  for (const Points& points : {targets.points(), sources}) {
    for (Index point = 0; point < points.size(); ++point) {
      radius = larger(radius, targets.norm().distance(centre_.data(), points.at(point)));
    }
  }
  if (radius > 0) scale_ = kGridRadius / radius;
  for (Index target = 0; target < targets.size(); ++target) {
    const Index lane = target % kTileTargets;
    Tile& tile = tiles_[target / kTileTargets];
    std::int16_t* row = &targetGrid_[2 * ((target - lane) * axisPairs_ + lane)];
    const Snapped snapped = snap(targets.at(target), row, 2 * kTileTargets);
    tile.norms[lane] = snapped.norm;
    tile.moved[lane] = snapped.moved;
    const bool isOneColor = lane == 0 || tile.color == targets.color(target);
    tile.color = isOneColor ? targets.color(target) : KdTree::kMixed;
  }
  const double pairs = static_cast<double>(sources.size()) * targets.size();
  if (!isMutual && pairs <= kPairsPerCoordinate * static_cast<double>(targets.dim()) *
                                (sources.size() + targets.size())) {
    // The last row is for the slots that a batch leaves empty.
    dots_.resize((sources.size() + 1) * tiles_.size() * kTileTargets);
    isKnown_.resize(sources.size());
  }
  const double mostMoved = 1 + std::sqrt(static_cast<double>(targets.dim()));
  const double reach = smaller(targets.cost().reach() * scale_ + mostMoved, kLargestRoom);
  reachPower_ = static_cast<float>(reach * reach);
  mostMovedRoom_ = roomOf(0, static_cast<float>(mostMoved));
}

// The box of both sets, so that the reverse search has the same grid.
void Tiles::centreOn(const Points& sources) {
  const std::size_t dim = targets_.dim();
  std::vector<double> low(targets_.low(0), targets_.low(0) + dim);
  std::vector<double> high(targets_.high(0), targets_.high(0) + dim);
  inChunks(0, sources.size(), [&](Index source) {
    for (std::size_t axis = 0; axis < dim; ++axis) {
      low[axis] = smaller(low[axis], sources.at(source)[axis]);
      high[axis] = larger(high[axis], sources.at(source)[axis]);
    }
  });
  for (std::size_t axis = 0; axis < dim; ++axis) centre_[axis] = (low[axis] + high[axis]) / 2;
}

bool Tiles::knowsAllPairs() const {
  return remembers() && std::find(isKnown_.begin(), isKnown_.end(), 0) == isKnown_.end();
}

void Tiles::learnFrom(const Tiles& reverse) {
  const std::size_t width = tiles_.size() * kTileTargets;
  const std::size_t theirWidth = reverse.tiles_.size() * kTileTargets;
  inChunks(0, reverse.targets_.size(), [&](Index theirs) {
    std::int32_t* const row = &dots_[reverse.targets_.original(theirs) * width];
    for (Index target = 0; target < targets_.size(); ++target)
      row[target] = reverse.dots_[targets_.original(target) * theirWidth + theirs];
  });
  std::fill(isKnown_.begin(), isKnown_.end(), 1);
}

double Tiles::workFor(double targets, std::size_t dim) {
  return targets * (static_cast<double>(dim) / 4 + 2);
}

Tiles::Snapped Tiles::snap(const double* point, std::int16_t* row, std::size_t stride) const {
  std::int32_t norm = 0;
  double moved = 0;
  for (std::size_t axis = 0; axis < centre_.size(); ++axis) {
    const double exact = (point[axis] - centre_[axis]) * scale_;
    const auto snapped = static_cast<std::int16_t>(std::floor(exact + 0.5));
    row[axis / 2 * stride + axis % 2] = snapped;
    norm += snapped * snapped;
    moved += (exact - snapped) * (exact - snapped);
  }
  return {norm, static_cast<float>(std::sqrt(moved) + kFloatMargin * kGridRadius)};
}

// A point's part of the largest distance, or squared distance, on the grid that may cost less.
float Tiles::roomOf(double cost, float moved) const {
  const bool isSquared = targets_.cost().isSquared();
  const double room = cost * scale_ * (isSquared ? scale_ : 1);
  const double widened = room + kFloatMargin * smaller(std::abs(room), kLargestRoom) +
                         moved * (isSquared ? 5 * kGridRadius : 1);
  // Past the range of a float, the other point's part must not be able to cancel this one.
  if (widened > kLargestRoom) return static_cast<float>(2 * kLargestRoom);
  return static_cast<float>(larger(widened, -kLargestRoom));
}

void Tiles::fit(std::span<const double> values) {
  values_ = values;
  for (Index target = 0; target < targets_.size(); ++target) refit(target);
}

void Tiles::refit(Index target) {
  Tile& tile = tiles_[target / kTileTargets];
  const Index lane = target % kTileTargets;
  tile.rooms[lane] = roomOf(values_[target], tile.moved[lane]);
  tile.shown = (tile.shown & ~(1U << lane)) | (values_[target] > -kInfinity ? 1U << lane : 0);
}

// For floats, or four of them.
template <class Number>
Number Tiles::mostPower(Number targetRoom, Number sourceRoom) const {
  const Number room = isMutual_
                          ? (targetRoom < sourceRoom ? sourceRoom : targetRoom) + mostMovedRoom_
                          : targetRoom + sourceRoom;
  return targets_.cost().isSquared() ? room : room * (room < 0 ? -room : room);
}

// Eight bits for each of four sources. Engines optimise between calls only, so it stays apart.
[[gnu::noinline]] std::uint32_t Tiles::screen(Index tile, Index firstSlot, bool recalls) {
  std::array<Ints, 2 * kTileSources> dots{};
  const std::int16_t* targets = &targetGrid_[tile * axisPairs_ * 2 * kTileTargets];
  const std::int16_t* sources = &sourceGrid_[2 * firstSlot];
  for (std::size_t left = recalls ? 0 : axisPairs_; left > 0; --left) {
    const auto first = load<Ints>(targets);
    const auto second = load<Ints>(targets + kTileTargets);
    for (Index source = 0; source < kTileSources; ++source) {
      const Ints own = Ints{} + load<std::int32_t>(sources + 2 * source);
      dots[2 * source] += dotProducts(own, first);
      dots[2 * source + 1] += dotProducts(own, second);
    }
    targets += 2 * kTileTargets;
    sources += 2 * Batch::kSize;
  }
  std::uint32_t near = 0;
#pragma GCC unroll 8
  for (Index part = 0; part < dots.size(); ++part) {
    const Index slot = firstSlot + part / 2;
    const Index lane = 4 * (part % 2);
    if (remembers()) {
      std::int32_t* kept = &dots_[dotRows_[slot] + tile * kTileTargets + lane];
      if (recalls) dots[part] = load<Ints>(kept);
      std::memcpy(kept, &dots[part], sizeof(Ints));
    }
    const Ints square =
        load<Ints>(&tiles_[tile].norms[lane]) + sources_[slot].norm - dots[part] - dots[part];
    const Floats most =
        mostPower(load<Floats>(&tiles_[tile].rooms[lane]), Floats{} + sourceRooms_[slot]);
    const Floats power = __builtin_convertvector(square, Floats);
    std::memcpy(&powers_[4 * part], &power, sizeof power);
    near |= fourBitsOf((power <= most) & (power <= reachPower_)) << (4 * part);
  }
  return near;
}

void Tiles::suspect(Index slot, Index target, float power, const Batch& batch) {
  if (slot >= batch.size || target >= targets_.size()) return;
  if (targets_.color(target) == batch.colors[slot]) return;
  const float room = isMutual_ ? 0 : tiles_[target / kTileTargets].rooms[target % kTileTargets];
  const float cost = targets_.cost().isSquared() ? power : std::sqrt(power);
  suspects_[slot].push({cost - room, power, target});
}

// The likeliest go first, and the limit that they leave rules out most others.
Index Tiles::lookAgain(Index slot, Batch& batch, Query& query) {
  Index looks = 0;
  const auto isCleared = [&](const Suspect& pair) {
    const float room = tiles_[pair.target / kTileTargets].rooms[pair.target % kTileTargets];
    return pair.power > mostPower(room, sourceRooms_[slot]);
  };
  for (MinHeap<Suspect>& suspects = suspects_[slot]; !suspects.empty();) {
    if (isCleared(suspects.top())) {
      isMutual_ ? static_cast<void>(suspects.pop()) : suspects.eraseIf(isCleared);
      continue;
    }
    const Index target = suspects.pop().target;
    const double cost = targets_.cost().between(batch.rows[slot], targets_.at(target));
    double& limit = batch.limits[slot];
    ++looks;
    if (!(isMutual_ ? cost < larger(limit, values_[target]) : cost - values_[target] < limit))
      continue;
    limit = query.offer(slot, target, cost);
    sourceRooms_[slot] = roomOf(limit, sources_[slot].moved);
  }
  return looks;
}

double Tiles::search(Batch& batch, Query& query) {
  std::int64_t color = batch.colors[0];
  bool recalls = remembers();
  dotRows_.fill(isKnown_.size() * tiles_.size() * kTileTargets);
  sourceRooms_.fill(static_cast<float>(-kLargestRoom));
  for (Index slot = 0; slot < batch.size; ++slot) {
    sources_[slot] = snap(batch.rows[slot], &sourceGrid_[2 * slot], 2 * Batch::kSize);
    sourceRooms_[slot] = roomOf(batch.limits[slot], sources_[slot].moved);
    if (remembers()) {
      dotRows_[slot] = batch.sources[slot] * tiles_.size() * kTileTargets;
      recalls &= std::exchange(isKnown_[batch.sources[slot]], 1) != 0;
    }
    if (batch.colors[slot] != color) color = -KdTree::kMixed;
  }
  // Dot products that are kept must be complete.
  const Index end = remembers() ? targets_.size() : std::min(query.targetEnd, targets_.size());
  const Index count = std::max<Index>((end + kTileTargets - 1) / kTileTargets, 1);
  const Index step = scatteringStep(count);
  Index screened = 0;
  Index looks = 0;
  const std::size_t mostWaiting = targets_.dim() / kAxesForAWait;
  for (Index left = count, tile = 0; left > 0;
       --left, tile += step - (tile + step >= count ? count : 0)) {
    if (tiles_[tile].color == color || (tiles_[tile].shown == 0 && !remembers())) continue;
    ++screened;
    for (Index first = 0; first < batch.size; first += kTileSources) {
      forEachSlot(screen(tile, first, recalls), [&](Index bit) {
        const Index slot = first + bit / kTileTargets;
        suspect(slot, tile * kTileTargets + bit % kTileTargets, powers_[bit], batch);
        if (suspects_[slot].items().size() > mostWaiting) looks += lookAgain(slot, batch, query);
      });
    }
  }
  for (Index slot = 0; slot < batch.size; ++slot) looks += lookAgain(slot, batch, query);
  return batch.size * workFor(screened * kTileTargets, targets_.dim()) +
         looks * (kSecondLookWork + 2 * static_cast<double>(targets_.dim()));
}

}  // namespace linkcover
