#pragma once

#include <cstdint>
#include <vector>

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// Successive shortest paths, from the *senders* of one side to the *targets* of the other, over
/// all pairs that may link. No pair is ever overlapped, and each flow is on a tight one. A target
/// starts at the largest radius that it can have, and that only falls.
///
/// Senders are numbered within their side. A subclass numbers the targets, and finds the pairs.
class ShortestPaths {
 public:
  /// Whether this side can send: no pair is limited, and no sender gains by a link that it does
  /// not need.
  static bool canSend(const Level& level, Side side);

  virtual ~ShortestPaths() = default;

  /// Gives a new sender its radius, and what its best target can take without a search.
  void start(Index sender);
  /// Sends what the sender still needs, or lets it pay its price. Returns false once the monitor's
  /// work is past `mostWork`; what was sent until then stays.
  bool settle(Index sender, std::int64_t mostWork);
  /// What the sender needs, and has neither sent nor paid for.
  [[nodiscard]] Amount unsettled(Index sender) const {
    const Sender& own = senders_[sender];
    return own.radius < demandOf(sender).price ? own.missing : 0;
  }

  /// Writes the flows and the radii.
  void store(Network& network);

 protected:
  struct Sender {
    double radius = 0;
    double distance = kInfinity;  // from the root of the current search
    Amount missing = 0;
    Index reachedBy = kNone;  // a flow of its own, which it would take back
    bool hasMoved = false;    // whether a search has raised its radius
  };

  /// A sender's least reduced cost, or else its price and no target.
  struct Best {
    double reduced;
    Index target;
  };

  /// `order` lists the targets by their places in their side; if empty, they keep those.
  ShortestPaths(const Level& level, Side side, std::span<const Index> order, Monitor& monitor);

  virtual Best bestOf(Index sender) = 0;
  /// The same reduced cost, once the sender has been started.
  virtual double leastReducedCost(Index sender) { return bestOf(sender).reduced; }
  /// Shortens the distances of the targets by the pairs of a sender that the search has reached.
  virtual void relaxPairsOf(Index sender) = 0;
  /// The nearest target that has not been returned yet, if it is nearer than `endDistance`.
  virtual Index nextTarget() = 0;
  /// Makes every target's distance infinite again.
  virtual void clearTargets() = 0;

  [[nodiscard]] Demand demandOf(Index sender) const { return level_.demand(own_.begin + sender); }
  [[nodiscard]] const double* placeOf(Index sender) const { return level_.at(own_.begin + sender); }
  [[nodiscard]] double endDistance() const { return end_.distance; }
  /// If so, `nextTarget` may stop short.
  [[nodiscard]] bool isOutOfWork() const { return monitor_.work() > mostWork_; }
  /// Lets the search end at a target, if that is the nearest end so far.
  void offerEnd(Index target) {
    const double takesAt =
        distances_[target] + larger(radii_[target] - targets_[target].exitRadius, 0);
    if (takesAt <= end_.distance && takesAt < kInfinity) end_ = {takesAt, target, kNone};
  }

  Monitor& monitor_;
  std::vector<Sender> senders_;
  // For each target, and once more for the lane past the last.
  std::vector<double> radii_;
  std::vector<double> distances_;
  std::vector<Index> reachedFrom_;

 private:
  struct Target {
    /// It takes more only once its radius has fallen to this.
    double exitRadius = 0;
    Amount degree = 0;
    Index node = 0;
    Index firstFlow = kNone;
  };

  /// Listed by its target. One that has run dry is unlinked when it is next passed.
  struct Flow {
    Amount amount;
    Index sender;
    Index target;
    Index next;
  };

  /// The nearest end of a path: a target that takes more, or else a sender that pays its price.
  struct End {
    double distance = kInfinity;
    Index target = kNone;
    Index sender = kNone;
  };

  [[nodiscard]] Amount roomAt(Index target) const;
  void fill(Index target, Amount amount);
  void addFlow(Index sender, Index target, Amount amount);

  bool search(Index root);
  void reach(Index sender, double distance, Index flow);
  void scanFlows(Index target);
  void moveRadii();
  void augment(Index root);
  void clearSearch();

  const Level& level_;
  Range own_;
  std::vector<Target> targets_;
  std::vector<Flow> flows_;
  Index firstUnusedFlow_ = kNone;

  std::int64_t mostWork_ = 0;
  End end_;
  std::vector<Index> reachedSenders_;
  std::vector<Index> scannedTargets_;
};

}  // namespace linkcover
