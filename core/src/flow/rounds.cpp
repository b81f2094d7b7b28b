#include "flow/rounds.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "base/sum.hpp"
#include "flow/auction/auction.hpp"
#include "flow/pricer.hpp"
#include "problem/solver_choice.hpp"
#include "simplex/simplex.hpp"

namespace linkcover {
namespace {

// Cells are solved to a share of epsilon. Small levels are cheap and spare the large ones their
// pivots, so the share falls with this power of their size.
constexpr double kCellShare = 1.2;
constexpr double kCellSharePower = 1.0 / 3;
// The share grows by 1 as a level spends this much work for each point, about that of pricing once,
// but always leaves something for what refining adds.
constexpr double kCellBudget = 200;
constexpr double kLargestCellShare = 0.9;
// Cells are never solved closer than this, nor in more rounds: their own blur is larger.
constexpr double kFinestCellGap = 1e-3;
constexpr int kCellRounds = 10;

// A round aims at this share of the gap before it, or at the goal.
constexpr double kRoundAim = 0.25;
// The shares of an aim that may be given away: by a search that measures, by one that collects
// arcs, and by pivots left undone. Each loses about half of its share.
constexpr double kMeasureShare = 0.2;
constexpr double kCollectShare = 0.5;
constexpr double kPivotShare = 0.4;
// A measure also gives away this share of what its estimate leaves; the rest is for the sample.
constexpr double kSpareShare = 0.7;
// New arcs may cost this many mean gaps more than a node's price, since radii will still move.
constexpr double kWindow = 4;

// An estimate up to this many times the goal may be the sample's error, and is worth measuring.
constexpr double kHopefulEstimate = 1.1;
// Clipping one side was seen to divide a gap by at most the first, and then the other side by at
// most the second.
constexpr double kMostClippingGain = 5;
constexpr double kMostSecondGain = 1.7;
// But far more if a tenth of the nodes weigh less than this share of the mean. Their radii hardly
// count, so nothing else keeps them in place.
constexpr double kLightShare = 0.05;

// A round that finds nothing makes the next ones this much stricter. After this many, what is left
// of the gap is rounding.
constexpr double kTightening = 8;
constexpr int kMostIdleRounds = 12;

/// Keeps the arcs by source, without repeats. Returns whether any is new.
bool mergeArcs(Network& network, std::vector<Network::Arc> found, Monitor& monitor) {
  const std::size_t known = network.arcs.size();
  const auto arcAt = [&](Index id) -> const Network::Arc& {
    return id < known ? network.arcs[id] : found[id - known];
  };
  std::vector<Index> kept(known + found.size());
  for (Index id = 0; id < kept.size(); ++id) kept[id] = arcAt(id).source;
  const Buckets bySource(network.sources, kept);
  kept.clear();
  std::vector<Index> lastSource(network.size(), kNone);
  for (Index source = 0; source < network.sources; ++source) {
    for (const Index id : bySource[source]) {
      if (std::exchange(lastSource[arcAt(id).sink], source) != source) kept.push_back(id);
    }
    monitor.pulse(4 * bySource[source].size());
  }
  std::vector<Network::Arc> merged;
  merged.reserve(kept.size());
  for (const Index id : kept) merged.push_back(arcAt(id));
  network.arcs = std::move(merged);
  return kept.size() > known;
}

// A hub may take more than it needs, and yet has no radius below 0.
bool hasHubs(const Level& level) {
  for (Index node = 0; node < level.size(); ++node) {
    if (level.isFloored(node) && level.demand(node).most > level.demand(node).least) return true;
  }
  return false;
}

bool hasLightNodes(const Level& level) {
  const auto weightOf = [&](Index node) { return static_cast<double>(level.demand(node).count); };
  double total = 0;
  for (Index node = 0; node < level.size(); ++node) total += weightOf(node);
  Index light = 0;
  for (Index node = 0; node < level.size(); ++node)
    light += weightOf(node) * level.size() < kLightShare * total ? 1 : 0;
  return light > level.size() / 10;
}

class Rounds {
 public:
  Rounds(Level& level, Goal goal, Monitor& monitor)
      : level_(level),
        goal_(goal),
        monitor_(monitor),
        leads_(std::exchange(level.leads, {})),
        hasHubs_(hasHubs(level)),
        hasLightNodes_(hasLightNodes(level)) {
    // The nodes of the side that fills up all have partners to compare with.
    side_ = level.firstPriced ? *level.firstPriced : tighterSide(level);
    takeStock();
  }

  void runRoughly(double points) {
    const double epsilon = goal_.epsilon;
    const double firstShare = kCellShare * std::pow(level_.size() / points, kCellSharePower);
    const double firstCost = spent_.links;
    const std::int64_t workBefore = monitor_.work();
    for (int round = 0; round < kCellRounds; ++round) {
      const double share =
          firstShare + static_cast<double>(monitor_.work() - workBefore) / (kCellBudget * points);
      goal_.epsilon = std::max({smaller(share, kLargestCellShare) * epsilon, kFinestCellGap,
                                blurredGap(firstCost, spent_.links)});
      prepare(side_);
      const double gap = estimate();
      level_.firstPriced = side_;
      if (gap <= allowed()) break;
      if (isWorthClipping(gap) && clipsTo(allowed())) {
        endAuction();
        level_.network.radii = radii_;
        level_.firstPriced = prepared_;
        break;
      }
      if (bids(gap, true)) continue;
      collectArcs(gap);
      pivot(gap);
    }
    endAuction();
  }

  bool runWithProof(Proof& proof) {
    while (idleRounds_ <= kMostIdleRounds) {
      std::optional<Monitor::Stage> stage(std::in_place, monitor_, "flow", 0.05);
      if (meetsGoal(proof)) return true;
      prepare(side_);
      double gap = estimate();
      if (gap <= kHopefulEstimate * allowed() && !pricerOf(side_).usesTiles()) {
        if (offer(gap = measure(), proof)) return true;
        prepare(side_);
      }
      if (isWorthClipping(gap) && clipsTo(kHopefulEstimate * allowed()) && offer(measure(), proof))
        return true;
      stage.reset();
      if (bids(gap, false)) continue;
      stage.emplace(monitor_, "flow", 0.2);
      gap = collectArcs(gap);
      if (offer(gap, proof)) return true;
      pivot(gap);
    }
    return meetsGoal(proof);
  }

 private:
  void takeStock() {
    primal_.emplace(level_, monitor_);
    spent_ = spendingOf(level_, primal_->degrees, goal_);
    units_ = unitsOf(level_.network, primal_->degrees);
  }

  [[nodiscard]] double allowed() const { return goal_.allowedGap(spent_); }
  [[nodiscard]] double aimAfter(double gap) const {
    return larger(allowed(), kRoundAim * smaller(gap, spent_.links));
  }
  [[nodiscard]] double perUnit(double gap) const { return gap / larger(units_, 1); }
  [[nodiscard]] double slack(double aim) const {
    return strictness_ * kMeasureShare * perUnit(aim);
  }

  const KdTree& targetsFor(Side side) {
    std::optional<KdTree>& tree = trees_[level_.isMirrored() ? 0 : static_cast<std::size_t>(side)];
    if (!tree) tree = Pricer::targetsFor(level_, side, monitor_);
    return *tree;
  }

  Pricer& pricerOf(Side side) {
    std::unique_ptr<Pricer>& pricer = pricers_[static_cast<std::size_t>(side)];
    if (pricer) return *pricer;
    pricer = std::make_unique<Pricer>(level_, side, targetsFor(side), monitor_);
    if (const auto& other = pricers_[static_cast<std::size_t>(opposite(side))])
      pricer->learnFrom(*other);
    return *pricer;
  }

  Pricer& prepare(Side side) {
    radii_ = level_.network.radii;
    areRadiiUntouched_ = true;
    prepared_ = side;
    pricerOf(side).prepare(*primal_, spent_.links, radii_);
    return pricerOf(side);
  }

  // What the estimate leaves of the goal buys a quicker search.
  double measure() {
    areRadiiUntouched_ = false;
    const double spare = larger(allowed() - estimate_, 0);
    return pricerOf(prepared_).measure(slack(allowed()) +
                                       strictness_ * kSpareShare * perUnit(spare));
  }

  double estimate() {
    estimate_ = pricerOf(prepared_).estimate(slack(allowed()));
    return estimate_;
  }

  // With tiles it would take two passes to save one.
  bool isWorthClipping(double gap) {
    return (gap <= kMostClippingGain * allowed() || hasLightNodes_) && !pricerOf(side_).usesTiles();
  }

  // Clips one side's radii, and then the other's for as long as that promises enough.
  bool clipsTo(double wanted) {
    areRadiiUntouched_ = false;
    for (bool isFirst = true;; isFirst = false) {
      const double before = estimate_;
      pricerOf(prepared_).clip(slack(allowed()));
      prepared_ = opposite(prepared_);
      pricerOf(prepared_).prepare(*primal_, spent_.links, radii_);
      const double gap = estimate();
      if (gap <= wanted) return true;
      const bool isNear = isFirst && gap <= kMostSecondGain * wanted;
      if (!isNear && !(hasLightNodes_ && kMostSecondGain * gap < before)) return false;
    }
  }

  // A level has one auction at most. Returns whether it took this round.
  bool bids(double gap, bool isForCells) {
    if (auction_ && (!auction_->canGoOn() || gap < 2 * kFinestAuctionGap * spent_.links))
      endAuction();
    if (!auction_ && mayOpenAuction(hasLightNodes_ ? estimate_ : gap)) {
      const Auction::Task task{gap / spent_.links,
                               larger(allowed() / spent_.links, kFinestAuctionGap), isForCells,
                               perUnit(spent_.links)};
      auction_.emplace(level_, std::exchange(leads_, {}), task, targetsFor(side_), opposite(side_),
                       monitor_);
      hadAuction_ = true;
    }
    if (!auction_) return false;
    auction_->run([&](double slack, double margin, Pricer::TakeArc take) {
      takeStock();
      prepare(Side::Sources).collect(slack, margin, margin, std::move(take));
    });
    const bool isFinished = auction_->isFinished();
    isFinished ? takeStock() : endAuction();
    return isFinished;
  }

  bool mayOpenAuction(double gap) {
    return !hadAuction_ && !hasHubs_ && !level_.network.limitsPairs && spent_.links > 0 &&
           suitsAuction(level_.size(), gap / spent_.links, hasLightNodes_) &&
           !pricerOf(side_).usesTiles();
  }

  void endAuction() {
    if (!auction_) return;
    auction_->handOver();
    auction_.reset();
    takeStock();
    areRadiiUntouched_ = false;
  }

  double collectArcs(double gap) {
    const double window = kWindow * perUnit(smaller(gap, spent_.links));
    if (!areRadiiUntouched_) prepare(side_);
    return pricerOf(side_).collect(strictness_ * kCollectShare * perUnit(aimAfter(gap)), window,
                                   kInfinity,
                                   [&](const Network::Arc& arc) { found_.push_back(arc); });
  }

  void pivot(double gap) {
    // All that a hub overlaps is charged to it, so no arc may be left a little wrong.
    const double tolerance = hasHubs_ ? 0 : strictness_ * kPivotShare * perUnit(aimAfter(gap));
    primal_.reset();
    const bool grew = mergeArcs(level_.network, std::exchange(found_, {}), monitor_);
    const bool pivoted = optimize(level_.network, tolerance, monitor_);
    if (!grew || !pivoted) {
      ++idleRounds_;
      strictness_ /= kTightening;
    }
    takeStock();
    side_ = opposite(side_);
  }

  bool offer(double gap, Proof& proof) {
    const double rounding = roundingOf(level_, radii_, spent_, goal_);
    // Past the goal, further rounds could not cure it.
    if (gap <= allowed() && rounding > allowed()) idleRounds_ = kMostIdleRounds;
    gap = larger(gap, 0) + rounding;
    if (gap < proof.gap || proof.radii.empty()) {
      const bool isLast = gap <= allowed();
      proof = {shaved(isLast ? std::move(radii_) : std::vector(radii_)), gap, spent_};
    }
    return proof.gap <= allowed();
  }

  // An earlier bound still holds for a cheaper flow, of which a checker forgives less.
  bool meetsGoal(Proof& proof) const {
    const Spending before = std::exchange(proof.spent, spent_);
    const double saved = (before.links - spent_.links) + (before.penalties - spent_.penalties);
    const double lost = saved == 0 ? 0
                                   : kBoundRounding * (before.links + before.penalties) +
                                         roundingOf(level_, proof.radii, spent_, goal_);
    proof.gap = larger(proof.gap - saved + lost, 0);
    return proof.gap <= allowed();
  }

  Level& level_;
  Goal goal_;
  Monitor& monitor_;
  Leads leads_;
  bool hasHubs_;
  bool hasLightNodes_;
  Side side_ = Side::Sources;
  Side prepared_ = Side::Sources;
  std::optional<Primal> primal_;
  Spending spent_;
  double units_ = 0;
  std::array<std::optional<KdTree>, 2> trees_;
  std::array<std::unique_ptr<Pricer>, 2> pricers_;
  std::vector<double> radii_;  // as the last pricing left them
  bool areRadiiUntouched_ = false;
  std::vector<Network::Arc> found_;
  std::optional<Auction> auction_;
  bool hadAuction_ = false;
  double estimate_ = kInfinity;
  double strictness_ = 1;
  int idleRounds_ = 0;
};

}  // namespace

void solveRoughly(Level& level, Index points, Goal goal, Monitor& monitor) {
  Rounds(level, goal, monitor).runRoughly(points);
}

bool solveWithProof(Level& level, Goal goal, Proof& proof, Monitor& monitor) {
  return Rounds(level, goal, monitor).runWithProof(proof);
}

}  // namespace linkcover
