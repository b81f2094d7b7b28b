#include "flow/engine.hpp"

#include <algorithm>
#include <utility>

#include "flow/cells.hpp"
#include "flow/line.hpp"
#include "flow/paths/near_first.hpp"
#include "flow/refine.hpp"
#include "flow/rounds.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// Two cells get the flow that they need. More start without any, since some pairs may not link.
void startCoarsest(Level& level) {
  level.network.radii.assign(level.size(), 0);
  if (level.size() != 2 || level.color(0) == level.color(1)) return;
  const Demand& source = level.demand(0);
  const Demand& sink = level.demand(1);
  const double cost = level.cost.between(level.at(0), level.at(1));
  const Amount flow = std::min(
      {std::max(source.least, sink.least), source.most, sink.most, level.network.capacity(0, 1)});
  if (cost > source.price + sink.price) return;
  level.network.arcs.push_back({0, 1, cost, flow});
  level.network.radii.assign(2, cost / 2);
}

}  // namespace

Engine::Engine(Level points, Monitor& monitor) : points_(std::move(points)), monitor_(monitor) {}

void Engine::startFromCells(Goal goal) {
  std::vector<Level> levels;
  while (true) {
    const Level& fine = levels.empty() ? points_ : levels.back();
    Level coarse = coarsened(fine, monitor_);
    if (coarse.size() == fine.size()) break;
    levels.push_back(std::move(coarse));
  }
  startCoarsest(levels.empty() ? points_ : levels.back());
  for (; !levels.empty(); levels.pop_back()) {
    const Monitor::Stage stage(monitor_, "levels", 0.8 * levels.back().size() / points_.size());
    solveRoughly(levels.back(), points_.size(), goal, monitor_);
    refine(levels.back(), levels.size() > 1 ? levels[levels.size() - 2] : points_, monitor_);
  }
}

void Engine::start(Goal goal) {
  const bool triesPaths = points_.size() <= kAlwaysByPaths || !suitsLineSweep(points_);
  isOnPaths_ = triesPaths && solveNearFirst(points_, monitor_);
  if (isOnPaths_) return;
  original_ = sortIntoCells(points_, monitor_);
  if (!solveOnLine(points_, monitor_)) startFromCells(goal);
  points_.seams = std::vector<double>();
}

bool Engine::solve(Goal goal) {
  if (points_.network.radii.empty()) start(goal);
  if (!isOnPaths_) return solveWithProof(points_, goal, proof_, monitor_);
  proof_ = proofOfFeasibleRadii(points_, goal);
  return proof_.gap <= goal.allowedGap(proof_.spent);
}

void Engine::reprice(double from, double to) {
  for (Index node = 0; node < points_.size(); ++node) {
    const Demand demand = points_.demand(node);
    if (demand.least > 0 && demand.price == from) points_.network.demands.setPrice(node, to);
  }
  proof_ = {};
  if (!isOnPaths_) return;
  // Shortest paths cannot go on from other prices.
  points_.network.arcs.clear();
  points_.network.radii.clear();
}

void Engine::forgetRadii() {
  std::fill(points_.network.radii.begin(), points_.network.radii.end(), 0);
  isOnPaths_ = false;
  proof_ = {};
}

}  // namespace linkcover
