// Rounds on one level: which nodes they search, and the gap that a proof carries from flow to flow.
#include "flow/rounds.hpp"

#include <set>
#include <utility>

#include "expect.hpp"
#include "flow/gauge.hpp"
#include "one_to_one_level.hpp"

namespace linkcover::test {
namespace {

constexpr Index kSide = 80;

using Ends = std::pair<Index, Index>;

/// The pair of a node that its radius reaches first, found by trying all.
Ends tightestPairOf(const Level& level, Index node) {
  const auto reduced = [&](Index other) {
    return level.cost.between(level.at(node), level.at(other)) - level.network.radii[other];
  };
  const Range others = level.nodesOf(node < kSide ? Side::Sinks : Side::Sources);
  Index best = others.begin;
  for (Index other = others.begin; other < others.end; ++other)
    best = reduced(other) < reduced(best) ? other : best;
  return {std::min(node, best), std::max(node, best)};
}

}  // namespace

TEST_CASE("a search where radii moved finds those nodes' best arcs, and no other's", "[rounds]") {
  for (int seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Level level = oneToOneLevel(random, kSide);
    const Goal goal;
    Monitor monitor;
    Gauge gauge(level, goal, monitor);
    std::set<Ends> found;
    const Pricer::Request request{
        0, 0.01, [&](const Network::Arc& arc) { found.emplace(arc.source, arc.sink); }};
    REQUIRE_FALSE(gauge.collectWhereMoved(Side::Sources, request));

    gauge.prepare(Side::Sources);
    gauge.measure(0, {});
    gauge.markSearched();
    level.network.radii = gauge.radii;
    REQUIRE_FALSE(gauge.collectWhereMoved(Side::Sources, request));

    for (const Side side : {Side::Sources, Side::Sinks}) {
      const Index moved = level.nodesOf(side).begin + random.between(0, kSide - 1);
      level.network.radii[moved] += 0.5;
      found.clear();
      REQUIRE(gauge.collectWhereMoved(side, request));
      CHECK(found.contains(tightestPairOf(level, moved)));
      for (const auto& [source, sink] : found) CHECK((source == moved || sink == moved));
    }
  }
}

TEST_CASE("an earlier proof does not pass for a dearer flow", "[rounds]") {
  Random random(1);
  Level level = oneToOneLevel(random, kSide);
  Goal goal;
  goal.epsilon = 0.001;
  Monitor monitor;
  Proof proof;
  const auto cost = [&] { return spendingOf(level, degreesOf(level.network), goal).links; };
  REQUIRE(solveWithProof(level, goal, proof, monitor));
  const double solved = cost();

  pairInOrder(level);
  REQUIRE(cost() > 2 * solved);
  REQUIRE(solveWithProof(level, goal, proof, monitor));
  CHECK(cost() <= solved * (1 + goal.epsilon));
}

}  // namespace linkcover::test
