#include "flow/rounds.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/sum.hpp"
#include "flow/auction/auction.hpp"
#include "flow/found_arcs.hpp"
#include "flow/gauge.hpp"
#include "problem/solver_choice.hpp"
#include "simplex/simplex.hpp"

namespace linkcover {
namespace {

// Cells are solved to a share of epsilon. Small levels are cheap and spare the large ones their
// pivots, so the share falls with this power of their size.
constexpr double kCellShare = 1.2;
constexpr double kCellSharePower = 1.0 / 3;
// In many dimensions refining doubles a gap, and a miss at the points costs several dear searches.
constexpr double kCautiousCellShare = 0.55;
// Or as much as twenty, where pivots are long and no auction may take over from them.
constexpr double kWaryCellShare = 0.2;
// The share grows by 1 as a level spends the work of pricing one side of the points, or this much
// for each point if that is more, but always leaves something for what refining adds.
constexpr double kLeastCellBudget = 200;
constexpr double kLargestCellShare = 0.9;
// Cells are never solved closer than this, nor in more rounds: their own blur is larger.
constexpr double kFinestCellGap = 1e-3;
constexpr int kCellRounds = 10;

// A round aims at this share of the gap before it, or at the goal.
constexpr double kRoundAim = 0.25;
// The shares of an aim that may be given away: by a search that measures, and by a step that need
// prove nothing, such as pivots left undone. Each loses about half of its share.
constexpr double kMeasureShare = 0.2;
constexpr double kRoughShare = 0.5;
// A measure also gives away this share of what its estimate leaves; the rest is for the sample.
constexpr double kSpareShare = 0.7;

// An estimate up to this many times the goal may be the sample's error, and is worth measuring.
constexpr double kHopefulEstimate = 1.1;
// Up to this many times the goal, a few pivots mostly save what an auction would start over for.
constexpr double kNearMiss = 1.3;
// Clipping or measuring one side was seen to divide a gap by at most the first, and clipping the
// other side after that by at most the second. But far more with light nodes, whose radii hardly
// count, so that nothing else keeps them in place.
constexpr double kMostClippingGain = 5;
constexpr double kMostSecondGain = 1.7;

// A round that finds nothing makes the next ones this much stricter. After this many, what is left
// of the gap is rounding.
constexpr double kTightening = 8;
constexpr int kMostIdleRounds = 12;
// At a wider gap, searching only where radii moved finds so few arcs that rounds stall.
constexpr double kGapForPartialSearch = 0.02;
// Bids leave some slack, which pivots must take if a few rounds have not reached the goal.
constexpr int kMostAuctionsOnArcs = 4;
// A flow that saves what a proof lacks needs no new one, but the goal falls a little with its cost.
constexpr double kSavingMargin = 1.1;

double firstCellShare(const Level& level, double points) {
  const double share = kCellShare * std::pow(level.size() / points, kCellSharePower);
  if (level.dim() < kHighDimension) return smaller(share, 1);
  const bool isWary = level.hasLongPivots && level.network.limitsPairs;
  return smaller(share, isWary ? kWaryCellShare : kCautiousCellShare);
}

class Rounds {
 public:
  Rounds(Level& level, Goal goal, Monitor& monitor)
      : level_(level),
        goal_(goal),
        monitor_(monitor),
        gauge_(level, goal_, monitor),
        leads_(std::exchange(level.leads, {})),
        hasHubs_(hasHubs(level)),
        hasLightNodes_(hasLightNodes(level)),
        // The nodes of the side that fills up all have partners to compare with.
        side_(level.firstPriced ? *level.firstPriced : tighterSide(level)),
        // Without leads an auction starts dearly, so pivots get their budget first.
        wantsAuction_(level.hasLongPivots && !leads_.ends.empty()) {}

  void runRoughly(double points) {
    const double epsilon = goal_.epsilon;
    const double firstShare = firstCellShare(level_, points);
    const double firstCost = linkCost();
    const std::int64_t workBefore = monitor_.work();
    for (int round = 0; round < kCellRounds; ++round) {
      const double budget = points * larger(kLeastCellBudget, gauge_.workOfASearch() / 2);
      const double share = firstShare + static_cast<double>(monitor_.work() - workBefore) / budget;
      goal_.epsilon = std::max({smaller(share, kLargestCellShare) * epsilon, kFinestCellGap,
                                blurredGap(firstCost, linkCost())});
      double gap = estimate();
      level_.firstPriced = side_;
      if (gap <= allowed()) break;
      // Short pivots cost little more than clipping, and leave the next level a better start.
      if ((level_.hasLongPivots || hasLightNodes_) && isWorthClipping(gap) && clipsTo(allowed())) {
        endAuction();
        adoptRadii();
        level_.firstPriced = side_;
        break;
      }
      gap = keepIfClipped(gap);
      if (bids(gap, true)) continue;
      collectArcs(gap);
      solveOnArcs(gap, kInfinity);
    }
    endAuction();
  }

  bool runWithProof(Proof& proof) {
    while (idleRounds_ <= kMostIdleRounds) {
      std::optional<Monitor::Stage> stage(std::in_place, monitor_, "flow", 0.05);
      if (meetsGoal(proof)) return true;
      double gap = estimate();
      if (gap <= kHopefulEstimate * allowed()) {
        if (offer(gap = measure(), proof) || provesNearMiss(proof)) return true;
        gauge_.prepare(side_);
      }
      if (isWorthClipping(gap) && clipsTo(kHopefulEstimate * allowed()) &&
          (offer(measure(), proof) || provesNearMiss(proof)))
        return true;
      gap = keepIfClipped(gap);
      if (isTooNearForAuction(gap, proof) && offer(collectArcs(gap), proof)) return true;
      if (provesByCheaperFlow(proof)) return true;
      stage.reset();
      if (bids(gap, false)) continue;
      stage.emplace(monitor_, "flow", 0.2);
      if (!collectsWhereMoved(gap) && offer(gap = collectArcs(gap), proof)) return true;
      solveOnArcs(gap, savingFor(proof));
    }
    return meetsGoal(proof);
  }

 private:
  [[nodiscard]] double linkCost() const { return gauge_.spent().links; }
  [[nodiscard]] double allowed() const { return gauge_.allowed(); }
  [[nodiscard]] double aimAfter(double gap) const {
    return larger(allowed(), kRoundAim * smaller(gap, linkCost()));
  }
  [[nodiscard]] double slackOf(double gap) const { return strictness_ * gauge_.perUnit(gap); }
  [[nodiscard]] double savingFor(const Proof& proof) const {
    return kSavingMargin * (proof.gap - allowed());
  }
  bool usesTiles() { return gauge_.usesTiles(side_); }

  double estimate() {
    gauge_.prepare(side_);
    return gauge_.estimate(slackOf(kMeasureShare * allowed()));
  }

  double turn() { return gauge_.turn(slackOf(kMeasureShare * allowed())); }

  // What the estimate leaves of the goal buys a quicker search. If it leaves nothing, the search
  // keeps the arcs that it meets.
  double measure() {
    const double spare = larger(allowed() - gauge_.lastEstimate(), 0);
    Pricer::TakeArc take;
    if (spare == 0 && !auction_) take = [&](const Network::Arc& arc) { found_.add(arc); };
    return gauge_.measure(slackOf(kMeasureShare * allowed() + kSpareShare * spare), take);
  }

  // Pivots on those few arcs save about a tenth of the gap, in far less time than a round.
  bool provesByCheaperFlow(Proof& proof) {
    if (found_.isEmpty()) return false;
    gauge_.dropStock();
    found_.moveInto(level_.network, monitor_);
    // Radii that fit so few arcs would be a worse start for the next round.
    std::vector<double> radii = level_.network.radii;
    const double nodes = level_.size();
    optimize(level_.network, 0, {kBudgetOfPivots * nodes, kLongPivots * nodes, savingFor(proof)},
             monitor_);
    level_.network.radii = std::move(radii);
    gauge_.takeStock();
    return meetsGoal(proof);
  }

  // Short pivots take far less than a second measure. That one looks from the other side, which the
  // first left room to grow.
  bool provesNearMiss(Proof& proof) {
    if (!level_.hasLongPivots && provesByCheaperFlow(proof)) return true;
    return proof.gap <= kMostClippingGain * allowed() && turn() <= allowed() &&
           offer(measure(), proof);
  }

  // With tiles it would take two passes to save one. Clipped radii can hide the arcs that the
  // pivots lack, so a round that found nothing ends it.
  bool isWorthClipping(double gap) {
    return (gap <= kMostClippingGain * allowed() || hasLightNodes_) && idleRounds_ == 0 &&
           !usesTiles();
  }

  // Clips one side's radii, and then the other's for as long as that promises enough.
  bool clipsTo(double wanted) {
    for (bool isFirst = true;; isFirst = false) {
      const double before = gauge_.lastEstimate();
      gauge_.clip(slackOf(kRoughShare * allowed()));
      const double gap = turn();
      if (gap <= wanted) return true;
      const bool isNear = isFirst && gap <= kMostSecondGain * wanted;
      if (!isNear && !(hasLightNodes_ && kMostSecondGain * gap < before)) return false;
    }
  }

  void adoptRadii() {
    level_.network.radii = gauge_.radii;
    side_ = gauge_.side();
  }

  // Outliers among the radii would draw all new arcs to themselves. Returns the gap from now on.
  double keepIfClipped(double gap) {
    if (auction_ || !gauge_.hasOwnRadii() || kMostSecondGain * gauge_.lastEstimate() >= gap)
      return gap;
    adoptRadii();
    return larger(gauge_.lastEstimate(), allowed());
  }

  [[nodiscard]] bool mayOpenAuction(double gap) const {
    const Index sources = level_.network.sources;
    return !hadAuction_ && !hasHubs_ && !level_.network.limitsPairs && linkCost() > 0 &&
           suitsAuction({sources, level_.size() - sources, level_.dim(), hasLightNodes_},
                        gap / linkCost());
  }

  bool isTooNearForAuction(double gap, const Proof& proof) {
    return wantsAuction_ && proof.gap <= kNearMiss * allowed() && !usesTiles() &&
           mayOpenAuction(gap);
  }

  void openAuction(double gap, double wanted, bool isForCells) {
    const Auction::Task task{gap / linkCost(), larger(wanted / linkCost(), kFinestAuctionGap),
                             isForCells, gauge_.perUnit(linkCost())};
    auction_.emplace(level_, std::exchange(leads_, {}), task, gauge_.targetsFor(side_),
                     opposite(side_), monitor_);
  }

  void endAuction() {
    if (!auction_) return;
    auction_->handOver();
    auction_.reset();
    gauge_.takeStock();
  }

  // An auction that searches for its own arcs, of which a level has one at most. Returns whether
  // it took this round.
  bool bids(double gap, bool isForCells) {
    if (auction_ && (!auction_->canGoOn() || gap < 2 * kFinestAuctionGap * linkCost()))
      endAuction();
    if (wantsAuction_ && !usesTiles() &&
        mayOpenAuction(hasLightNodes_ ? gauge_.lastEstimate() : gap)) {
      openAuction(gap, allowed(), isForCells);
      hadAuction_ = true;
    }
    if (!auction_) return false;
    gauge_.dropStock();
    auction_->run([&](Side side, double slack, double margin, Pricer::TakeArc take) {
      gauge_.takeStock();
      gauge_.prepare(side).collect({slack, margin, std::move(take)});
      gauge_.dropStock();
    });
    const bool isFinished = auction_->isFinished();
    isFinished ? gauge_.takeStock() : endAuction();
    return isFinished;
  }

  // A gap is about the square of how far radii will still move, both as shares of a link's cost.
  [[nodiscard]] Pricer::Request requestAt(double gap) {
    const double move = linkCost() > 0 ? linkCost() * std::sqrt(larger(gap, 0) / linkCost()) : 0;
    return {slackOf(kRoughShare * aimAfter(gap)), gauge_.perUnit(move),
            [this](const Network::Arc& arc) { found_.add(arc); }};
  }

  double collectArcs(double gap) {
    Pricer& pricer = gauge_.ensurePrepared(side_);
    found_.reserve(pricer.mostCollected());
    ++wholeRounds_;
    return pricer.collect(requestAt(gap));
  }

  // After a round that found nothing, only a whole one can tell what is missing.
  bool collectsWhereMoved(double gap) {
    return idleRounds_ == 0 && gap < kGapForPartialSearch * linkCost() &&
           gauge_.collectWhereMoved(side_, requestAt(gap));
  }

  void solveOnArcs(double gap, double enoughSaving) {
    gauge_.dropStock();
    const bool grew = found_.moveInto(level_.network, monitor_);
    const bool changed = bidsOnArcs(gap) || pivots(gap, enoughSaving);
    if (!grew || !changed) {
      ++idleRounds_;
      strictness_ /= kTightening;
    }
    gauge_.takeStock();
    side_ = opposite(side_);
  }

  // With tiles a search takes too long for an auction to make its own.
  bool bidsOnArcs(double gap) {
    if (!level_.hasLongPivots || !usesTiles() || !mayOpenAuction(gap)) return false;
    std::vector<Network::Arc> known = level_.network.arcs;
    leads_ = {};
    openAuction(gap, kRoughShare * allowed(), false);
    auction_->run([&](Side, double, double, const Pricer::TakeArc& take) {
      for (const Network::Arc& arc : std::exchange(known, {})) take(arc);
    });
    const bool isFinished = auction_->isFinished();
    hadAuction_ = !isFinished || ++auctionsOnArcs_ == kMostAuctionsOnArcs;
    endAuction();
    return isFinished;
  }

  bool pivots(double gap, double enoughSaving) {
    // All that a hub overlaps is charged to it, so no arc may be left a little wrong.
    const double tolerance = hasHubs_ ? 0 : slackOf(kRoughShare * aimAfter(gap));
    const bool mayStop = !wantsAuction_ && mayOpenAuction(gap);
    const double budget = mayStop ? kBudgetOfPivots * level_.size() : kInfinity;
    const std::int64_t before = monitor_.work();
    const double longPivots = kLongPivots * level_.size();
    const bool pivoted =
        optimize(level_.network, tolerance, {budget, longPivots, enoughSaving}, monitor_);
    const auto work = static_cast<double>(monitor_.work() - before);
    wantsAuction_ |= work > budget;
    const bool isFirst = !std::exchange(hasPivoted_, true);
    level_.hasLongPivots |= work > (isFirst ? longPivots : budget);
    return pivoted;
  }

  bool offer(double gap, Proof& proof) {
    if (meetsGoal(proof)) return true;
    const double rounding = roundingOf(level_, gauge_.radii, gauge_.spent(), goal_);
    // Past the goal, further rounds could not cure it.
    if (gap <= allowed() && rounding > allowed()) idleRounds_ = kMostIdleRounds;
    gap = larger(gap, 0) + rounding;
    // Until each side has had a round, too many arcs are missing at nodes that stand still.
    if (wholeRounds_ >= 2 && gap > allowed()) gauge_.markSearched();
    if (gap < proof.gap || proof.radii.empty()) {
      const bool isLast = gap <= allowed();
      proof = {shaved(isLast ? std::exchange(gauge_.radii, {}) : gauge_.radii), gap,
               gauge_.spent()};
    }
    return proof.gap <= allowed();
  }

  // An earlier bound still holds for another flow. Of a cheaper one, a checker forgives less.
  void carryOver(Proof& proof) const {
    const Spending& spent = gauge_.spent();
    const Spending before = std::exchange(proof.spent, spent);
    const double saved = (before.links - spent.links) + (before.penalties - spent.penalties);
    const double lost = saved == 0 ? 0
                                   : kBoundRounding * (before.links + before.penalties) +
                                         roundingOf(level_, proof.radii, spent, goal_);
    proof.gap = larger(proof.gap - saved + lost, 0);
  }

  bool meetsGoal(Proof& proof) const {
    carryOver(proof);
    return proof.gap <= allowed();
  }

  Level& level_;
  Goal goal_;
  Monitor& monitor_;
  Gauge gauge_;
  Leads leads_;
  bool hasHubs_;
  bool hasLightNodes_;
  Side side_;
  FoundArcs found_;
  std::optional<Auction> auction_;
  bool wantsAuction_;
  bool hadAuction_ = false;
  int auctionsOnArcs_ = 0;
  bool hasPivoted_ = false;
  int wholeRounds_ = 0;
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
