#pragma once

#include <array>
#include <vector>

#include "flow/auction/market.hpp"

namespace linkcover {

/// Hungry nodes take their best arc, and its other end gives up its worst. Each bid keeps the
/// market's invariant, and moves hunger on or ends it.
class Bidding {
 public:
  explicit Bidding(Market& market) : market_(market) {}

  /// Restores the invariant for this step, and finds the hungry nodes.
  void restart(Ticks step);
  /// Lets the sources bid and then the sinks, about `patience` times each. A bid puts
  /// a radius no more than `leap` above the least it could. Returns how many turns were taken.
  double sweep(std::size_t patience, Ticks leap);

  /// All that are hungry on side 0 or 1, and a few that no longer are.
  [[nodiscard]] std::span<const Index> waiting(Index side) const { return waiting_[side]; }
  [[nodiscard]] double totalHunger() const;

 private:
  std::size_t bidTogether(std::span<const Index> neighbors, std::size_t patience, Amount dust);
  void warmCache(std::span<const Index> bidders) const;
  void bid(Index bidder);
  void shed(Index holder);
  void enqueue(Index node);

  Market& market_;
  Ticks step_ = 1;
  Ticks leap_ = 1;
  std::array<std::vector<Index>, 2> waiting_;
  std::vector<Index> queue_;
  std::vector<Index> later_;
};

}  // namespace linkcover
