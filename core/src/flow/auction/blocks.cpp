#include "flow/auction/blocks.hpp"

#include <numeric>

namespace linkcover {
namespace {

// Bids even out errors within a block of this many nodes of one side.
constexpr Index kLargestBlock = 64;
// Every block leaks this share to the ground, so that an island has a finite potential too.
constexpr double kLeak = 1e-5;
// The network is only a model, so a rough solution will do.
constexpr double kSquaredResidual = 1e-3;
constexpr int kMostIterations = 400;

}  // namespace

double dot(std::span<const double> one, std::span<const double> other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

Blocks::Blocks(const Market& market, const KdTree& tree, Side side)
    : market_(market), blockOf_(market.size()) {
  assignNodes(tree, side);
  const Buckets members(size(), blockOf_);
  std::vector<Index> placeOf(size(), kNone);
  inChunks(0, size(), [&](Index block) { addConductors(block, members[block], placeOf); });
}

void Blocks::assignNodes(const KdTree& tree, Side side) {
  const Range cut = market_.level.nodesOf(side);
  for (Index id = 0; id < tree.nodeCount(); ++id) {
    const KdTree::Node& node = tree.node(id);
    const bool isInBlock = id > 0 && tree.node(node.parent).size() <= kLargestBlock;
    if (isInBlock || node.size() > kLargestBlock) continue;
    for (Index point = node.begin; point < node.end; ++point)
      blockOf_[cut.begin + tree.original(point)] = size();
    diagonal_.push_back(0);
  }
  const Range others = market_.level.nodesOf(opposite(side));
  inChunks(others.begin, others.end, [&](Index node) {
    Ticks least = std::numeric_limits<Ticks>::max();
    for (const ArcLists::Arc arc : market_.arcs[node]) {
      const Ticks slack = market_.slackOf(node, arc);
      usualSlack_ += slack;
      blockOf_[node] = slack < least ? blockOf_[arc.node] : blockOf_[node];
      least = std::min(least, slack);
    }
  });
  usualSlack_ = larger(usualSlack_ / static_cast<double>(market_.arcs.count() + 1), 1);
}

// As radii shift, flow crosses at the rate at which arcs become tight. A node at a bend of its
// demand takes more or less instead, and so ties its block to the ground.
void Blocks::addConductors(Index block, std::span<const Index> members,
                           std::vector<Index>& placeOf) {
  const Level& level = market_.level;
  const auto first = static_cast<Index>(conductors_.size());
  double total = 0;
  for (const Index node : members) {
    const Amount count = level.demand(node).count;
    const Ticks radius = market_.radii[node];
    const bool isAtBend = radius == market_.nodes[node].zero || radius == market_.nodes[node].top;
    total += (isAtBend ? 1 : kLeak) * static_cast<double>(count) / usualSlack_;
    for (const ArcLists::Arc arc : market_.arcs[node]) {
      const Index other = blockOf_[arc.node];
      if (other == block) continue;
      if (placeOf[other] == kNone || placeOf[other] < first) {
        placeOf[other] = static_cast<Index>(conductors_.size());
        conductors_.push_back({other, 0});
      }
      const double closeness = larger(1 - market_.slackOf(node, arc) / usualSlack_, 0);
      const auto shared = static_cast<double>(std::min(count, level.demand(arc.node).count));
      conductors_[placeOf[other]].conductance +=
          static_cast<float>(closeness * shared / usualSlack_);
    }
    market_.monitor.pulse(2 * market_.arcs[node].size());
  }
  first_.push_back(static_cast<Index>(conductors_.size()));
  for (const Conductor& conductor : conductorsOf(block)) total += conductor.conductance;
  diagonal_[block] = total;
}

// By conjugate gradients, scaled by the diagonal. What is left of the charges is the residual.
std::vector<double> Blocks::potentialsFor(std::vector<double> charges) const {
  std::vector<double> potentials(size());
  std::vector<double> scaled(size());
  std::vector<double> direction(size());
  std::vector<double> currents(size());
  double enough = 0;
  double former = kInfinity;
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    for (Index block = 0; block < size(); ++block)
      scaled[block] = charges[block] / diagonal_[block];
    const double residual = dot(charges, scaled);
    if (iteration == 0) enough = kSquaredResidual * residual;
    if (residual <= enough) break;
    for (Index block = 0; block < size(); ++block)
      direction[block] = scaled[block] + residual / former * direction[block];
    inChunks(0, size(), [&](Index block) {
      double current = diagonal_[block] * direction[block];
      for (const Conductor& to : conductorsOf(block))
        current -= to.conductance * direction[to.other];
      currents[block] = current;
    });
    const double length = (former = residual) / dot(direction, currents);
    for (Index block = 0; block < size(); ++block) {
      potentials[block] += length * direction[block];
      charges[block] -= length * currents[block];
    }
    market_.monitor.pulse(conductors_.size() / 4);
  }
  return potentials;
}

std::vector<Index> Blocks::hopsTo(std::span<const Index> counts) const {
  std::vector<Index> hops(size(), kNone);
  std::vector<Index> reached;
  for (Index block = 0; block < size(); ++block) {
    if (counts[block] > 0) hops[block] = 0, reached.push_back(block);
  }
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Conductor& to : conductorsOf(reached[next])) {
      if (hops[to.other] != kNone || to.conductance == 0) continue;
      hops[to.other] = hops[reached[next]] + 1;
      reached.push_back(to.other);
    }
  }
  const Index farthest = reached.empty() ? 0 : hops[reached.back()] + 1;
  for (Index& count : hops) count = std::min(count, farthest);
  market_.monitor.pulse(conductors_.size() / 2);
  return hops;
}

}  // namespace linkcover
