#include "flow/auction/auction.hpp"

#include "flow/auction/global_update.hpp"
#include "flow/auction/last_paths.hpp"
#include "flow/auction/listing.hpp"
#include "flow/proof.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// In the gap that is wanted for each unit of flow, so that rounding to ticks loses little of it.
constexpr double kTicksInTheGap = 64;
constexpr double kLeastStep = 8;
constexpr double kLargestStep = kFar / 64.0;

// The first step is this share of the gap for each unit, and of the mean link at most.
constexpr double kFirstStep = 0.7;
// A phase takes the slack down by this factor at most, and the step by this power of it.
constexpr double kPhaseGain = 7;
constexpr double kStepPower = 0.85;
// Slack may take this share of the gap. Unlisted arcs and the last paths take the rest.
constexpr double kSlackShare = 0.6;
// A later run takes this share of the step before, and leaves half as much to the paths. It costs
// nearly as much as the first whatever its step, so it aims low enough to be the last.
constexpr double kLaterStep = 0.45;
constexpr int kMostRuns = 4;
// Paths that leave this many times the wanted slack are too long, and pivots do better.
constexpr double kHopelessSlack = 3;

// If unlisted arcs add more than this many steps of slack, a step of that share is not too large.
constexpr double kBlindSteps = 3;
// A search adds the arcs that are within this many steps of a hold, and so twice that of tight.
constexpr double kMarginSteps = 1.5;

// Hunger takes a random walk, so its last part is slow to end. This many mean flows may be left for
// each square root of their number, at a step as long as a link.
constexpr double kHungerLeft = 1.6;
constexpr double kHungerLeftAtLast = 0.7;
// A last path adds about this many usual slacks for each share of the gap that paths may take.
constexpr double kSlacksForAPath = 30;

// Each hungry node bids this often in a sweep at first, and then longer and longer.
constexpr double kFirstPatience = 8;
constexpr double kPatienceGrowth = 1.15;
// After this many bids for each hold, hunger is from errors over long distances. A few corrections
// remove smooth ones, and global updates the rest. Neither pays just before the end.
constexpr double kBidsForACorrection = 2;
constexpr double kBidsForAnUpdate = 1;
constexpr int kCorrections = 4;
constexpr double kNearlyDone = 1.3;
// Each update leaves more to the next phase or the paths, so that no phase goes on for long.
constexpr double kResignation = 1.25;

// Work for each node. Two samples of one distribution take a fifteenth of the first, and paths
// less.
constexpr double kBudget = 10000;
constexpr double kBudgetOfPaths = 1000;
// On a smaller level the pivots that take over are shorter, by the square root of its size.
constexpr double kNodesForWholeBudget = 40'000;

double budgetOfBids(const Market& market) {
  return kBudget * std::sqrt(smaller(market.size() / kNodesForWholeBudget, 1));
}

std::int64_t workAfter(const Market& market, double forEachNode) {
  return market.monitor.work() + static_cast<std::int64_t>(forEachNode * market.size());
}

}  // namespace

Auction::Auction(Level& level, const Leads& leads, Task task, const KdTree& tree, Side side,
                 Monitor& monitor)
    : level_(level),
      task_(task),
      tick_(task.wantedGap * task.meanLink / kTicksInTheGap),
      market_(level, tick_, monitor),
      tree_(tree),
      side_(side),
      mostWork_(workAfter(market_, budgetOfBids(market_))),
      step_(std::clamp(kFirstStep * smaller(task.gap, 1) * task.meanLink / tick_, kLeastStep,
                       kLargestStep)),
      unseen_(task.gap * task.meanLink / tick_),
      hasArcs_(!leads.ends.empty()) {
  const Monitor::Stage stage(monitor, "auction", 0.15);
  listFirstArcs(market_, leads);
}

const Blocks& Auction::blocks() {
  if (!blocks_) blocks_.emplace(market_, tree_, side_);
  return *blocks_;
}

bool Auction::isBlind() const { return unseen_ > kBlindSteps * step_; }

double Auction::wantedSlack(const Market::Totals& totals) const {
  const double blurred =
      task_.isForCells ? blurredGap(task_.meanLink * totals.units, totals.cost) : 0;
  return totals.cost * larger(task_.wantedGap, blurred);
}

double Auction::hungerToLeave(const Market::Totals& totals) {
  const double stepShare = smaller(step_ * tick_ * totals.units / totals.cost, 1);
  const double walking = totals.units * std::sqrt(2 * stepShare / market_.size());
  if (!isLastPhase_) return kHungerLeft * walking;
  const double affordable = wantedSlack(totals) / (kSlacksForAPath * blocks().usualSlack() * tick_);
  const double fewFlows = 2 * totals.units / totals.holds;
  return smaller(std::ldexp(kHungerLeftAtLast * walking, -runs_),
                 larger(std::ldexp(affordable, -runs_), fewFlows));
}

// Returns false if it runs out of work.
bool Auction::runPhase() {
  const Monitor::Stage stage(market_.monitor, "auction", 0.2);
  const Market::Totals totals = market_.totals();
  double enough = hungerToLeave(totals);
  bidding_.restart(step());
  correction_.forgetLast();
  double patience = kFirstPatience;
  double bids = 0;
  for (int stalls = 0; bidding_.totalHunger() > enough;) {
    if (market_.monitor.work() > mostWork_) return false;
    const bool corrects = stalls < kCorrections;
    if (bids > (corrects ? kBidsForACorrection : kBidsForAnUpdate) * totals.holds &&
        bidding_.totalHunger() > kNearlyDone * enough) {
      bids = 0;
      const Index turn = stalls++ % 2;
      if (!corrects) {
        const Index side = bidding_.waiting(turn).empty() ? 1 - turn : turn;
        updateGlobally(market_, side, bidding_.waiting(side));
        enough *= kResignation;
      } else if (correction_.apply(market_, blocks(), bidding_, step())) {
        bidding_.restart(step());
        patience = kFirstPatience;
      }
    }
    const double leap = smaller(step_ * patience / kFirstPatience, kFar);
    bids += bidding_.sweep(static_cast<std::size_t>(patience), static_cast<Ticks>(leap));
    patience = smaller(patience * kPatienceGrowth, larger(market_.size(), kFirstPatience));
  }
  market_.tighten(step());
  return true;
}

void Auction::lowerStep() {
  const Market::Totals totals = market_.totals();
  const double excess = larger(totals.slack / (kSlackShare * wantedSlack(totals)), 1);
  int phases = 1;
  for (double left = smaller(excess, kFar); left > kPhaseGain; left /= kPhaseGain) ++phases;
  const double step = step_ / std::pow(excess, kStepPower / phases);
  step_ = step > kLeastStep ? step : kLeastStep;
  isLastPhase_ = phases == 1 || step_ == kLeastStep;
}

void Auction::takeArcs(const FindArcs& findArcs) {
  const Monitor::Stage stage(market_.monitor, "auction", 0.2);
  const double slackBefore = market_.totals().slack;
  const double margin = hasArcs_ ? kMarginSteps * step_ * tick_ : kInfinity;
  const auto searchFrom = [&](Side side) {
    market_.store(level_.network, false);
    NewArcs found(market_);
    findArcs(side, step_ * tick_, margin, [&](const Network::Arc& arc) { found.offer(arc); });
    level_.network.arcs = std::vector<Network::Arc>();
    found.list(clampedTicks(2 * margin / tick_));
  };
  searchFrom(Side::Sources);
  // From one side alone, the sinks that no source wants would have no arcs to bid on.
  if (!std::exchange(hasArcs_, true)) {
    searchFrom(Side::Sinks);
    mostWork_ = workAfter(market_, budgetOfBids(market_));
  }
  market_.tighten(step());
  const Market::Totals totals = market_.totals();
  unseen_ = (totals.slack - slackBefore) / totals.units / tick_;
  if (isBlind()) {
    isLastPhase_ = false;
    step_ = smaller(unseen_ / kBlindSteps, kLargestStep);
  } else if (!isLastPhase_ && unseen_ < step_) {
    lowerStep();
  }
}

// One search before the last phase is enough, unless the listed arcs miss far more than a step.
bool Auction::runPhases(const FindArcs& findArcs) {
  for (bool needsArcs = isLastPhase_ || !hasArcs_; market_.monitor.work() <= mostWork_;) {
    if (needsArcs) takeArcs(findArcs);
    if (!runPhase()) break;
    if (isLastPhase_) return true;
    needsArcs = isBlind();
    if (!needsArcs) lowerStep();
    needsArcs |= isLastPhase_;
  }
  return false;
}

// Uneven masses leave dust whose paths are slow, and which costs little however it is sent.
bool Auction::finish() {
  const Monitor::Stage stage(market_.monitor, "auction", 0.1);
  if (sendAlongPaths(market_, blocks(), bidding_, workAfter(market_, kBudgetOfPaths))) return true;
  sendDirectly(market_);
  return bidding_.totalHunger() == 0 && !isHopeless();
}

bool Auction::isHopeless() const {
  const Market::Totals totals = market_.totals();
  return totals.slack >= kHopelessSlack * wantedSlack(totals);
}

// The arcs of cells are the next level's leads, and in many dimensions an arc is dear to find
// again.
void Auction::handOver() {
  if (isUndone()) return;
  if (!task_.isForCells && level_.dim() < kHighDimension) keepTightestArcs(market_);
  market_.store(level_.network, true);
}

void Auction::run(const FindArcs& findArcs) {
  Network& network = level_.network;
  // The market has the flow, so the level needs it only for a search, and at the end.
  std::vector<Network::Arc> flowBefore = std::exchange(network.arcs, {});
  std::vector<double> radiiBefore;
  if (runs_ > 0)
    radiiBefore = network.radii;
  else
    flowBefore = std::vector<Network::Arc>();
  const bool ranAllPhases = runPhases(findArcs);
  isFinished_ = ranAllPhases && finish();
  if (isUndone()) {
    network.arcs.swap(flowBefore);
    network.radii.swap(radiiBefore);
    canGoOn_ = false;
    return;
  }
  if (!ranAllPhases) sendDirectly(market_);
  market_.store(network, false);
  step_ = larger(step_ * kLaterStep, kLeastStep);
  canGoOn_ = isFinished_ && ++runs_ < kMostRuns && !isHopeless();
}

}  // namespace linkcover
