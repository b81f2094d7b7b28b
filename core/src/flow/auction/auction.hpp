#pragma once

#include <functional>
#include <optional>

#include "flow/auction/bidding.hpp"
#include "flow/auction/correction.hpp"
#include "flow/pricer.hpp"

namespace linkcover {

/// Improves a level's flow and radii by bids, whose step falls from phase to phase. Unlike a pivot,
/// a bid takes no longer as the level grows. Pairs must not be limited.
class Auction {
 public:
  /// The gaps are shares of the cost of the links.
  struct Task {
    double gap;
    double wantedGap;
    bool isForCells;  ///< see `blurredGap`
    double meanLink;
  };

  /// For the level's flow and radii: the arcs of each node of `side` that are better than its
  /// own, or worse by less than `margin`.
  using FindArcs =
      std::function<void(Side side, double slack, double margin, Pricer::TakeArc take)>;

  /// `tree` holds the nodes of `side`. `leads` may be empty.
  Auction(Level& level, const Leads& leads, Task task, const KdTree& tree, Side side,
          Monitor& monitor);

  /// Leaves the level with new radii, and with a flow as its only arcs. A later run goes on with
  /// a smaller step, and leaves the level as it was unless it finishes.
  void run(const FindArcs& findArcs);
  /// Whether another run is likely to lower the gap.
  [[nodiscard]] bool canGoOn() const { return canGoOn_; }
  /// If the first run is not, its flow has a few links that are far too long, which a sample would
  /// miss.
  [[nodiscard]] bool isFinished() const { return isFinished_; }
  /// Gives the level the arcs that it has listed, and ends the auction.
  void handOver();

 private:
  bool runPhases(const FindArcs& findArcs);
  bool runPhase();
  void takeArcs(const FindArcs& findArcs);
  void lowerStep();
  bool finish();

  [[nodiscard]] Ticks step() const { return static_cast<Ticks>(step_); }
  [[nodiscard]] bool isUndone() const { return !isFinished_ && runs_ > 0; }
  [[nodiscard]] bool isBlind() const;
  [[nodiscard]] bool isHopeless() const;
  [[nodiscard]] double wantedSlack(const Market::Totals& totals) const;
  double hungerToLeave(const Market::Totals& totals);
  const Blocks& blocks();

  Level& level_;
  Task task_;
  double tick_;
  Market market_;
  Bidding bidding_{market_};
  Correction correction_;
  const KdTree& tree_;
  Side side_;
  std::optional<Blocks> blocks_;
  std::int64_t mostWork_;

  double step_;
  double unseen_;  // the slack for each unit that unlisted arcs were last found to add, in ticks
  bool hasArcs_;
  bool isLastPhase_ = false;
  bool isFinished_ = false;
  bool canGoOn_ = true;
  int runs_ = 0;
};

}  // namespace linkcover
