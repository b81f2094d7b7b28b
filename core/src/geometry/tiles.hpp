#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/heap.hpp"
#include "geometry/kd_tree.hpp"
#include "geometry/query.hpp"

namespace linkcover {

/// Answers a `Query` in L2 by looking at many pairs at once, for where a tree prunes little.
///
/// Points are moved to a grid of 16-bit numbers, on which distances are exact and eight products
/// take one instruction. By the triangle inequality a true distance differs by no more than the
/// two points moved. Pairs that this cannot rule out get a second look in double.
class Tiles {
 public:
  /// The grid holds `targets` and `sources`. Targets are in the tree's numbering.
  Tiles(const KdTree& targets, const Points& sources) : Tiles(targets, sources, false) {}
  /// For one pass that serves both ends of each pair. A target's value is then its own limit, and
  /// a pair is offered if it costs less than either limit.
  explicit Tiles(const KdTree& points) : Tiles(points, points.points(), true) {}

  /// The instructions for one source, if few pairs need a second look.
  static double workFor(double targets, std::size_t dim);

  /// Whether it keeps every pair's dot product, which it does if they take no more room than the
  /// points twice over.
  [[nodiscard]] bool remembers() const { return !isKnown_.empty(); }

  [[nodiscard]] bool knowsAllPairs() const;
  /// From tiles that know all pairs, and whose sources are the targets here and the other way
  /// round.
  void learnFrom(const Tiles& reverse);

  /// `values` must outlive the searches.
  void fit(std::span<const double> values);
  /// Follows a change in one target's value.
  void refit(Index target);
  /// Returns the work done, in arithmetic instructions.
  double search(Batch& batch, Query& query);

 private:
  static constexpr Index kBlockTargets = 32;

  /// Targets that follow each other in the tree, and so lie in a small box.
  struct Block {
    std::array<std::int32_t, kBlockTargets> norms{};  // squared
    std::array<float, kBlockTargets> moved{};
    std::array<float, kBlockTargets> rooms{};
    float mostRoom = 0;
    std::int64_t color = 0;
  };

  /// The largest power of a pair that may be offered, from the rooms of its two ends.
  class Ceiling;

  struct Snapped {
    std::int32_t norm = 0;
    float moved = 0;
  };

  /// A pair that waits for its second look. Its key is about its reduced cost.
  struct Suspect {
    float key;
    float power;
    Index target;
  };

  Tiles(const KdTree& targets, const Points& sources, bool isMutual);

  void centreOn(const Points& sources);
  Snapped snap(const double* point, std::int16_t* row, std::size_t stride) const;
  [[nodiscard]] float roomOf(double cost, float moved) const;
  void fitBoxes();
  [[nodiscard]] std::size_t width() const { return blocks_.size() * kBlockTargets; }
  [[nodiscard]] float roomAt(Index target) const {
    return blocks_[target / kBlockTargets].rooms[target % kBlockTargets];
  }
  /// Returns whether it has all their dot products.
  bool takeSources(const Batch& batch);
  [[nodiscard]] std::uint32_t sourcesNear(Index block) const;
  [[nodiscard]] std::uint32_t screen(Index firstTarget, Index firstSlot, bool recalls);
  void searchBlock(Index block, Index firstSlot, bool recalls, Batch& batch, Query& query);
  void suspect(Index slot, Index target, float power, const Batch& batch);
  void lookAgain(Index slot, Batch& batch, Query& query);

  const KdTree& targets_;
  bool isMutual_;
  std::size_t axisPairs_;
  std::vector<double> centre_;
  double scale_ = 1;  // grid steps in a unit of length
  std::vector<Block> blocks_;
  std::vector<std::int16_t> targetGrid_;  // by tile, pair of axes, target and axis
  std::vector<std::int16_t> boxes_;       // by block, pair of axes, low and high, and axis
  std::span<const double> values_;
  float reachPower_ = 0;
  float mostMovedRoom_ = 0;

  std::vector<std::int32_t> dots_;  // by source and target
  std::vector<std::uint8_t> isKnown_;

  std::array<std::size_t, Batch::kSize> dotRows_{};
  std::vector<std::int16_t> sourceGrid_;  // by pair of axes, slot and axis
  std::array<std::int32_t, Batch::kSize> sourceNorms_{};
  std::array<float, Batch::kSize> sourcesMoved_{};
  std::array<float, Batch::kSize> sourceRooms_{};
  std::array<float, 32> powers_{};  // of the pairs that were screened last
  std::array<MinHeap<Suspect>, Batch::kSize> suspects_;
  double work_ = 0;
};

}  // namespace linkcover
