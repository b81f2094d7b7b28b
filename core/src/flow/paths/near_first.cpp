#include "flow/paths/near_first.hpp"

#include <algorithm>
#include <optional>

#include "base/lists.hpp"
#include "flow/paths/dense_paths.hpp"
#include "flow/paths/near_paths.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// Single searches are quickest in leaves of this size.
constexpr Index kTargetLeaf = 16;
// Up to here all senders are in the cache, whatever their order.
constexpr Index kMostUnsorted = 1024;
// Senders go in runs that lie together, and so compete for the same targets.
constexpr Index kRunLength = 32;
// This many runs tell how the rest will start.
constexpr Index kSampledRuns = 16;
// From this many senders on, a few regions are solved before the others are started. A try that
// fails mostly does so there, at a sixteenth of the work.
constexpr std::size_t kLeastForATrial = 8192;
constexpr std::size_t kRegions = 64;
constexpr std::size_t kRegionsForEachTried = 16;
// For each axis, a search takes this much even if it goes straight to its answer.
constexpr double kLeastSearchWork = 16;
// From this size on, a try takes far longer than all pairs of a thin sample: one node in so many,
// and at most so many from each side.
constexpr Index kLeastForThinning = 3000;
constexpr Index kNodesForEachThinned = 64;
constexpr Index kMostThinnedNodes = 128;
// Where both sides are mixed, one sender in 256 has this many others nearer than any target.
constexpr std::size_t kManyPassed = 8;

// The side that needs less should send, since the last of its paths then find room nearby.
std::optional<Side> sendingSide(const Level& level) {
  const Side tighter = tighterSide(level);
  for (const Side side : {tighter, opposite(tighter)}) {
    if (ShortestPaths::canSend(level, side)) return side;
  }
  return {};
}

PathsProblem describe(const Level& level) {
  Index alike = 1;
  while (alike < level.size() && level.demand(alike).most == level.demand(0).most) ++alike;
  return {level.size(), alike == level.size()};
}

std::vector<Index> inOrderOfSpace(const Points& points, Monitor& monitor) {
  std::vector<Index> order = firstIndices(points.size());
  if (points.size() <= kMostUnsorted) return order;
  const KdTree tree(points, monitor);
  for (Index& point : order) point = tree.original(point);
  return order;
}

/// Visits the runs of `items` in a scattered order, so that the first few are a sample of all.
/// Stops if `visit` returns false.
template <class Visit>
bool everyRun(std::span<const Index> items, Visit visit) {
  const auto runs = static_cast<Index>((items.size() + kRunLength - 1) / kRunLength);
  const Index stride = std::max<Index>(runs / kSampledRuns, 1);
  for (Index first = 0; first < stride; ++first) {
    for (Index run = first; run < runs; run += stride) {
      const std::span<const Index> rest = items.subspan(run * kRunLength);
      if (!visit(rest.first(std::min<std::size_t>(rest.size(), kRunLength)))) return false;
    }
  }
  return true;
}

std::vector<Index> thinned(const Level& level, Side side) {
  const Range nodes = level.nodesOf(side);
  const Index wanted = std::min(level.size() / kNodesForEachThinned, kMostThinnedNodes);
  std::vector<Index> sample;
  for (Index node = nodes.begin; node < nodes.end; node += nodes.size() / wanted + 1)
    sample.push_back(node);
  return sample;
}

// The share of the senders that would link past many others, in thin samples of both sides. It
// takes no tree, so colours that lie apart lose nothing by the try.
double shareOfLongLinks(const Level& level, Side side) {
  const std::vector<Index> senders = thinned(level, side);
  const std::vector<Index> targets = thinned(level, opposite(side));
  const Points points = level.allRows();
  double count = 0;
  for (const Index sender : senders) {
    double least = kInfinity;
    for (const Index target : targets) {
      const double cost = points.costOf(sender, target);
      if (cost < level.demand(sender).price + level.demand(target).price)
        least = smaller(least, cost);
    }
    std::size_t passed = 0;
    for (const Index other : senders) passed += points.costOf(sender, other) < least ? 1 : 0;
    if (least < kInfinity && passed * targets.size() > kManyPassed * senders.size()) ++count;
  }
  return count / static_cast<double>(senders.size());
}

// Moves the senders of a few regions to the front, and returns how many those are.
std::size_t bringTrialForward(std::vector<Index>& senders) {
  if (senders.size() < kLeastForATrial) return 0;
  const std::size_t region = senders.size() / kRegions;
  std::size_t end = 0;
  for (std::size_t chosen = kRegionsForEachTried / 2; chosen < kRegions;
       chosen += kRegionsForEachTried) {
    for (std::size_t place = 0; place < region; ++place)
      std::swap(senders[end++], senders[chosen * region + place]);
  }
  return end;
}

class NearFirst {
 public:
  NearFirst(Level& level, Side side, ShortestPaths& paths, Monitor& monitor)
      : level_(level),
        own_(level.nodesOf(side)),
        problem_(describe(level)),
        paths_(paths),
        monitor_(monitor) {}

  bool run(const Monitor::Stage& stage) {
    std::vector<Index> senders = inOrderOfSpace(level_.pointsOf(own_), monitor_);
    const std::size_t tried = bringTrialForward(senders);
    for (const std::span<Index> part :
         {std::span(senders).first(tried), std::span(senders).subspan(tried)}) {
      if (!part.empty() && !(startAll(part, stage) && settleAll(part, stage))) return false;
    }
    paths_.store(level_.network);
    return true;
  }

 private:
  // Starting a sender is half of its progress, and settling it the other half.
  void advance(double senders, const Monitor::Stage& stage) {
    stage.reach(progress_ += senders / 2 / own_.size());
  }

  bool startAll(std::span<const Index> senders, const Monitor::Stage& stage) {
    const std::int64_t before = monitor_.work();
    const Index sample = std::min<Index>(kSampledRuns * kRunLength, senders.size());
    Index started = 0;
    double needed = 0;
    double unsettled = 0;
    return everyRun(senders, [&](std::span<const Index> run) {
      for (const Index sender : run) {
        paths_.start(sender);
        needed += static_cast<double>(level_.demand(own_.begin + sender).least);
        unsettled += static_cast<double>(paths_.unsettled(sender));
      }
      started += run.size();
      advance(static_cast<double>(run.size()), stage);
      const auto work = static_cast<double>(monitor_.work() - before);
      return pathsLookShort(problem_, started < sample ? 0 : unsettled / larger(needed, 1),
                            work / std::max(started, sample));
    });
  }

  // Later paths are longer, so work that is behind its pace will not catch up.
  bool settleAll(std::span<Index> senders, const Monitor::Stage& stage) {
    const auto isSettled = [&](Index sender) { return paths_.unsettled(sender) == 0; };
    const std::span<const Index> refused(senders.begin(),
                                         std::remove_if(senders.begin(), senders.end(), isSettled));
    const double share = static_cast<double>(refused.size()) / static_cast<double>(senders.size());
    const double budgetOfEach = budgetOfPaths(problem_, share) / own_.size() / share;
    auto mostWork = static_cast<double>(monitor_.work());
    return everyRun(refused, [&](std::span<const Index> run) {
      advance(static_cast<double>(run.size()) / share, stage);
      mostWork += budgetOfEach * static_cast<double>(run.size());
      return std::all_of(run.begin(), run.end(), [&](Index sender) {
        return paths_.settle(sender, static_cast<std::int64_t>(mostWork));
      });
    });
  }

  Level& level_;
  Range own_;
  PathsProblem problem_;
  ShortestPaths& paths_;
  Monitor& monitor_;
  double progress_ = 0;
};

}  // namespace

bool solveNearFirst(Level& level, Monitor& monitor) {
  const std::optional<Side> side = sendingSide(level);
  if (!side) return false;
  const Monitor::Stage stage(monitor, "paths", 0.3);
  if (suitsTableOfCosts(level.network.sources, level.size() - level.network.sources)) {
    DensePaths paths(level, *side, monitor);
    return NearFirst(level, *side, paths, monitor).run(stage);
  }
  if (!pathsLookShort(describe(level), 0, kLeastSearchWork * static_cast<double>(level.dim())))
    return false;
  if (level.size() >= kLeastForThinning && !sidesLookMixed(shareOfLongLinks(level, *side)))
    return false;
  const KdTree targets(level.pointsOf(level.nodesOf(opposite(*side))), monitor, kTargetLeaf);
  NearPaths paths(level, *side, targets, monitor);
  return NearFirst(level, *side, paths, monitor).run(stage);
}

}  // namespace linkcover
