#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "flow/pricer.hpp"

namespace linkcover {

/// Finds a level's gap by pricing from either side. It works on a copy of the level's radii, which
/// it turns into a certificate. A `slack` is for each unit of flow; see `Pricer`.
class Gauge {
 public:
  /// `goal` must outlive it.
  Gauge(const Level& level, const Goal& goal, Monitor& monitor);

  /// Reads the level's flow anew.
  void takeStock();
  /// Frees what `takeStock` keeps, until its next call.
  void dropStock() { primal_.reset(); }
  [[nodiscard]] const Spending& spent() const { return spent_; }
  [[nodiscard]] double allowed() const { return goal_.allowedGap(spent_); }
  [[nodiscard]] double perUnit(double cost) const { return cost / larger(units_, 1); }

  /// Starts again from the level's radii, to look from `side`.
  Pricer& prepare(Side side);
  /// The same, unless that would change nothing.
  Pricer& ensurePrepared(Side side);
  /// Sets `lastEstimate`.
  double estimate(double slack);
  double measure(double slack, Pricer::TakeArc take);
  void clip(double slack);
  /// Looks from the other side, at the radii as they are now. Returns the estimate.
  double turn(double slack);

  [[nodiscard]] Side side() const { return side_; }
  [[nodiscard]] double lastEstimate() const { return estimate_; }
  /// From one node, in the last estimate.
  [[nodiscard]] double workOfASearch() const { return workOfASearch_; }
  /// Whether its radii are other than the level's.
  [[nodiscard]] bool hasOwnRadii() const { return hasOwnRadii_; }
  [[nodiscard]] bool usesTiles(Side side) { return pricerOf(side).usesTiles(); }
  /// The tree of the nodes that `side` looks at.
  const KdTree& targetsFor(Side side);

  /// Notes the radii that a search of all nodes left, of which no two overlap.
  void markSearched() { searched_ = radii; }
  /// Collects only at the nodes whose radius has moved since their last search, which every new
  /// overlap has at one end. Returns false, and does nothing, if those are none or too many.
  bool collectWhereMoved(Side side, Pricer::Request request);

  std::vector<double> radii;

 private:
  Pricer& pricerOf(Side side);

  const Level& level_;
  const Goal& goal_;
  Monitor& monitor_;
  std::optional<Primal> primal_;
  Spending spent_;
  double units_ = 0;
  std::array<std::optional<KdTree>, 2> trees_;
  std::array<std::unique_ptr<Pricer>, 2> pricers_;
  Side side_ = Side::Sources;
  std::vector<double> searched_;
  bool hasOwnRadii_ = true;
  double estimate_ = kInfinity;
  double workOfASearch_ = 0;
};

}  // namespace linkcover
