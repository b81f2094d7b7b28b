#include "geometry/tiles.hpp"

#include <algorithm>
#include <limits>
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
constexpr float kHidden = -std::numeric_limits<float>::infinity();
// A dot product takes half the room of a coordinate.
constexpr double kPairsPerCoordinate = 4;
// Letting a pair wait for its second look takes about as long as this many axes of that look.
constexpr std::size_t kAxesForAWait = 4;
// Instructions, beside those for each axis.
constexpr double kSecondLookWork = 40;

using Ints = std::int32_t __attribute__((vector_size(16)));
using Shorts = std::int16_t __attribute__((vector_size(16)));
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

#ifdef __wasm_simd128__
Floats eachLarger(Floats a, Floats b) { return (Floats)wasm_f32x4_pmax((v128_t)a, (v128_t)b); }
Floats eachSmaller(Floats a, Floats b) { return (Floats)wasm_f32x4_pmin((v128_t)a, (v128_t)b); }
#else
Floats eachLarger(Floats a, Floats b) { return a < b ? b : a; }
Floats eachSmaller(Floats a, Floats b) { return b < a ? b : a; }
#endif

Floats fourOf(float value) { return Floats{value, value, value, value}; }
Ints fourOf(std::int32_t value) { return Ints{value, value, value, value}; }

// A step that visits all blocks in a scattered order, so that limits fall early.
Index scatteringStep(Index blocks) {
  auto step = static_cast<Index>(0.618 * blocks) | 1;
  while (std::gcd(step, blocks) != 1) ++step;
  return step % blocks;
}

}  // namespace

// It runs for every pair, so it takes the same few steps whatever the metric.
class Tiles::Ceiling {
 public:
  explicit Ceiling(const Tiles& tiles)
      : isMutual_(tiles.isMutual_),
        mostMoved_(fourOf(tiles.mostMovedRoom_)),
        reach_(fourOf(tiles.reachPower_)),
        ofRoom_(fourOf(tiles.targets_.cost().isSquared() ? 0 : INT32_MAX)),
        ofOne_((Ints)fourOf(tiles.targets_.cost().isSquared() ? 1.0F : 0.0F)) {}

  [[nodiscard]] Floats of(Floats targetRooms, Floats sourceRooms) const {
    const Floats added = isMutual_ ? mostMoved_ : sourceRooms;
    const Floats least = isMutual_ ? sourceRooms + mostMoved_ : fourOf(kHidden);
    const Floats room = eachLarger(targetRooms + added, least);
    return eachSmaller(room * (Floats)(((Ints)room & ofRoom_) | ofOne_), reach_);
  }

 private:
  bool isMutual_;
  Floats mostMoved_;
  Floats reach_;
  // A power is a room times 1 for squared costs, and otherwise times its own magnitude.
  Ints ofRoom_;
  Ints ofOne_;
};

Tiles::Tiles(const KdTree& targets, const Points& sources, bool isMutual)
    : targets_(targets),
      isMutual_(isMutual),
      axisPairs_((targets.dim() + 1) / 2),
      centre_(targets.dim()),
      blocks_((targets.size() + kBlockTargets - 1) / kBlockTargets),
      targetGrid_(width() * axisPairs_ * 2),
      sourceGrid_(axisPairs_ * 2 * Batch::kSize) {
  centreOn(sources);
  double radius = 0;
  for (const Points& points : {targets.points(), sources}) {
    for (Index point = 0; point < points.size(); ++point) {
      radius = larger(radius, targets.norm().distance(centre_.data(), points.at(point)));
    }
  }
  if (radius > 0) scale_ = kGridRadius / radius;
  blocks_.back().rooms.fill(kHidden);
  inChunks(0, targets.size(), [&](Index target) {
    const Index lane = target % kTileTargets;
    std::int16_t* row = &targetGrid_[2 * ((target - lane) * axisPairs_ + lane)];
    const Snapped snapped = snap(targets.at(target), row, 2 * kTileTargets);
    const Index place = target % kBlockTargets;
    Block& block = blocks_[target / kBlockTargets];
    block.norms[place] = snapped.norm;
    block.moved[place] = snapped.moved;
    const bool isOneColor = place == 0 || block.color == targets.color(target);
    block.color = isOneColor ? targets.color(target) : KdTree::kMixed;
  });
  const double pairs = static_cast<double>(sources.size()) * targets.size();
  if (!isMutual && pairs <= kPairsPerCoordinate * static_cast<double>(targets.dim()) *
                                (sources.size() + targets.size())) {
    // The last row is for the slots that a batch leaves empty.
    dots_.resize((sources.size() + 1) * width());
    isKnown_.resize(sources.size());
  } else {
    fitBoxes();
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

void Tiles::fitBoxes() {
  boxes_.resize(blocks_.size() * axisPairs_ * 4);
  inChunks(0, targets_.size(), [&](Index target) {
    const Index lane = target % kTileTargets;
    const std::int16_t* row = &targetGrid_[2 * ((target - lane) * axisPairs_ + lane)];
    std::int16_t* box = &boxes_[target / kBlockTargets * axisPairs_ * 4];
    for (std::size_t axis = 0; axis < targets_.dim(); ++axis) {
      const std::int16_t at = row[axis / 2 * 2 * kTileTargets + axis % 2];
      std::int16_t* low = box + axis / 2 * 4 + axis % 2;
      const bool isFirst = target % kBlockTargets == 0;
      low[0] = isFirst ? at : std::min(low[0], at);
      low[2] = isFirst ? at : std::max(low[2], at);
    }
  });
}

bool Tiles::knowsAllPairs() const {
  return remembers() && std::find(isKnown_.begin(), isKnown_.end(), 0) == isKnown_.end();
}

void Tiles::learnFrom(const Tiles& reverse) {
  const std::size_t theirWidth = reverse.width();
  inChunks(0, reverse.targets_.size(), [&](Index theirs) {
    std::int32_t* const row = &dots_[reverse.targets_.original(theirs) * width()];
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
  Block& block = blocks_[target / kBlockTargets];
  const Index place = target % kBlockTargets;
  block.rooms[place] =
      values_[target] > -kInfinity ? roomOf(values_[target], block.moved[place]) : kHidden;
  Floats most = load<Floats>(block.rooms.data());
  for (Index four = 4; four < kBlockTargets; four += 4)
    most = eachLarger(most, load<Floats>(&block.rooms[four]));
  block.mostRoom = std::max(std::max(most[0], most[1]), std::max(most[2], most[3]));
}

// A bit for each slot that the block's box does not rule out.
std::uint32_t Tiles::sourcesNear(Index block) const {
  if (boxes_.empty()) return UINT32_MAX;
  std::array<Ints, Batch::kSize / 4> squares{};
  for (std::size_t pair = 0; pair < axisPairs_; ++pair) {
    const std::int16_t* box = &boxes_[(block * axisPairs_ + pair) * 4];
    const auto low = (Shorts)fourOf(load<std::int32_t>(box));
    const auto high = (Shorts)fourOf(load<std::int32_t>(box + 2));
    for (Index part = 0; part < squares.size(); ++part) {
      const auto at = load<Shorts>(&sourceGrid_[2 * (pair * Batch::kSize + 4 * part)]);
      const Shorts raised = at < low ? low : at;
      const auto offset = (Ints)(at - (raised < high ? raised : high));
      squares[part] += dotProducts(offset, offset);
    }
  }
  const Ceiling ceiling(*this);
  std::uint32_t near = 0;
  for (Index part = 0; part < squares.size(); ++part) {
    const Floats most =
        ceiling.of(fourOf(blocks_[block].mostRoom), load<Floats>(&sourceRooms_[4 * part]));
    near |= fourBitsOf(__builtin_convertvector(squares[part], Floats) <= most) << (4 * part);
  }
  return near;
}

// Eight bits for each of four sources.
std::uint32_t Tiles::screen(Index firstTarget, Index firstSlot, bool recalls) {
  std::array<Ints, 2 * kTileSources> dots{};
  const std::int16_t* targets = &targetGrid_[firstTarget * axisPairs_ * 2];
  const std::int16_t* sources = &sourceGrid_[2 * firstSlot];
  for (std::size_t left = recalls ? 0 : axisPairs_; left > 0; --left) {
    const auto first = load<Ints>(targets);
    const auto second = load<Ints>(targets + kTileTargets);
    for (Index source = 0; source < kTileSources; ++source) {
      const Ints own = fourOf(load<std::int32_t>(sources + 2 * source));
      dots[2 * source] += dotProducts(own, first);
      dots[2 * source + 1] += dotProducts(own, second);
    }
    targets += 2 * kTileTargets;
    sources += 2 * Batch::kSize;
  }
  if (remembers()) {
#pragma GCC unroll 8
    for (Index part = 0; part < dots.size(); ++part) {
      std::int32_t* kept = &dots_[dotRows_[firstSlot + part / 2] + firstTarget + 4 * (part % 2)];
      dots[part] = recalls ? load<Ints>(kept) : dots[part];
      std::memcpy(kept, &dots[part], sizeof(Ints));
    }
  }
  const Ceiling ceiling(*this);
  const Block& block = blocks_[firstTarget / kBlockTargets];
  const Index place = firstTarget % kBlockTargets;
  const auto norms = load<std::array<Ints, 2>>(&block.norms[place]);
  const auto rooms = load<std::array<Floats, 2>>(&block.rooms[place]);
  std::uint32_t near = 0;
#pragma GCC unroll 8
  for (Index part = 0; part < dots.size(); ++part) {
    const Index slot = firstSlot + part / 2;
    const Ints square = norms[part % 2] + fourOf(sourceNorms_[slot]) - dots[part] - dots[part];
    const Floats power = __builtin_convertvector(square, Floats);
    std::memcpy(&powers_[4 * part], &power, sizeof power);
    near |= fourBitsOf(power <= ceiling.of(rooms[part % 2], fourOf(sourceRooms_[slot])))
            << (4 * part);
  }
  return near;
}

void Tiles::suspect(Index slot, Index target, float power, const Batch& batch) {
  if (slot >= batch.size || target >= targets_.size()) return;
  if (targets_.color(target) == batch.colors[slot]) return;
  const float cost = targets_.cost().isSquared() ? power : std::sqrt(power);
  suspects_[slot].push({cost - (isMutual_ ? 0 : roomAt(target)), power, target});
}

// The likeliest go first, and the limit that they leave rules out most others.
void Tiles::lookAgain(Index slot, Batch& batch, Query& query) {
  const Ceiling ceiling(*this);
  const auto isCleared = [&](const Suspect& pair) {
    return pair.power > ceiling.of(fourOf(roomAt(pair.target)), fourOf(sourceRooms_[slot]))[0];
  };
  for (MinHeap<Suspect>& suspects = suspects_[slot]; !suspects.empty();) {
    if (isCleared(suspects.top())) {
      isMutual_ ? static_cast<void>(suspects.pop()) : suspects.eraseIf(isCleared);
      continue;
    }
    const Index target = suspects.pop().target;
    const double cost = targets_.cost().between(batch.rows[slot], targets_.at(target));
    double& limit = batch.limits[slot];
    work_ += kSecondLookWork + 2 * static_cast<double>(targets_.dim());
    if (!(isMutual_ ? cost < larger(limit, values_[target]) : cost - values_[target] < limit))
      continue;
    limit = query.offer(slot, target, cost);
    sourceRooms_[slot] = roomOf(limit, sourcesMoved_[slot]);
  }
}

void Tiles::searchBlock(Index block, Index firstSlot, bool recalls, Batch& batch, Query& query) {
  const std::size_t mostWaiting = targets_.dim() / kAxesForAWait;
  for (Index first = block * kBlockTargets; first < (block + 1) * kBlockTargets;
       first += kTileTargets) {
    forEachSlot(screen(first, firstSlot, recalls), [&](Index bit) {
      const Index slot = firstSlot + bit / kTileTargets;
      suspect(slot, first + bit % kTileTargets, powers_[bit], batch);
      if (suspects_[slot].items().size() > mostWaiting) lookAgain(slot, batch, query);
    });
  }
  work_ += workFor(kTileSources * kBlockTargets, targets_.dim());
}

bool Tiles::takeSources(const Batch& batch) {
  bool recalls = remembers();
  dotRows_.fill(isKnown_.size() * width());
  sourceRooms_.fill(static_cast<float>(-kLargestRoom));
  for (Index slot = 0; slot < batch.size; ++slot) {
    const Snapped snapped = snap(batch.rows[slot], &sourceGrid_[2 * slot], 2 * Batch::kSize);
    sourceNorms_[slot] = snapped.norm;
    sourcesMoved_[slot] = snapped.moved;
    sourceRooms_[slot] = roomOf(batch.limits[slot], snapped.moved);
    if (!remembers()) continue;
    dotRows_[slot] = batch.sources[slot] * width();
    recalls &= std::exchange(isKnown_[batch.sources[slot]], 1) != 0;
  }
  return recalls;
}

double Tiles::search(Batch& batch, Query& query) {
  const bool recalls = takeSources(batch);
  std::int64_t color = batch.colors[0];
  for (Index slot = 0; slot < batch.size; ++slot)
    color = batch.colors[slot] == color ? color : -KdTree::kMixed;
  // Dot products that are kept must be complete.
  const Index end = remembers() ? targets_.size() : std::min(query.targetEnd, targets_.size());
  const Index count = std::max<Index>((end + kBlockTargets - 1) / kBlockTargets, 1);
  const Index step = scatteringStep(count);
  work_ = 0;
  for (Index left = count, block = 0; left > 0;
       --left, block += step - (block + step >= count ? count : 0)) {
    if (blocks_[block].color == color || (blocks_[block].mostRoom == kHidden && !remembers()))
      continue;
    const std::uint32_t near = sourcesNear(block);
    work_ += workFor(2 * Batch::kSize, targets_.dim());
    for (Index first = 0; first < batch.size; first += kTileSources) {
      if ((near >> first) % (1U << kTileSources) != 0)
        searchBlock(block, first, recalls, batch, query);
    }
  }
  for (Index slot = 0; slot < batch.size; ++slot) lookAgain(slot, batch, query);
  return work_;
}

}  // namespace linkcover
