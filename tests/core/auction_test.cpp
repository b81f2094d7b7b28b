// The auction: its invariant after every kind of step, and its answers on levels of its own size.
#include "flow/auction/auction.hpp"

#include <algorithm>
#include <cmath>

#include "checker.hpp"
#include "expect.hpp"
#include "flow/auction/bidding.hpp"
#include "flow/auction/global_update.hpp"
#include "flow/auction/last_paths.hpp"
#include "flow/auction/listing.hpp"
#include "flow/proof.hpp"
#include "one_to_one_level.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

constexpr double kTick = 1e-5;

std::string faultOf(const Market& market, Ticks step) {
  const char* broken = market.brokenInvariant(step);
  return broken == nullptr ? "" : broken;
}

/// Without flow, and with radii that mean nothing. It is so small that all its pairs get listed.
Level randomLevel(Random& random, double leastPrice) {
  Level level(LpNorm(2, 2, 64));
  const bool hasTies = random.between(0, 1) == 0;
  for (const int color : {0, 1}) {
    level.network.sources = level.size();
    for (int left = random.between(1, 12); left > 0; --left) {
      std::array place{3 * random.uniform(), 3 * random.uniform()};
      for (double& value : place) value = hasTies ? std::round(value) : value;
      const Amount count = random.between(1, 5);
      const Amount least = count * random.between(0, 2);
      const Amount most = least + count * random.between(0, 2);
      level.add(place.data(), color, {count, least, most, leastPrice + 3 * random.uniform()}, {});
      level.network.radii.push_back(random.normal());
    }
  }
  return level;
}

void listAllPairs(Market& market) {
  listFirstArcs(market, {{0, 1}, {0, market.level.network.sources, market.size()}});
}

double optimumOf(const Level& level) {
  Network complete = level.network;
  complete.arcs.clear();
  for (Index source = 0; source < complete.sources; ++source) {
    for (Index sink = complete.sources; sink < complete.size(); ++sink)
      complete.arcs.push_back({source, sink, level.cost.between(level.at(source), level.at(sink))});
  }
  return optimumOfNetwork(complete);
}

double costOf(const Level& level) {
  const Spending spent = spendingOf(level, degreesOf(level.network), {});
  return spent.links + spent.penalties;
}

}  // namespace

TEST_CASE("bids and global updates keep the invariant, and end near LEMON's optimum", "[auction]") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Level level = randomLevel(random, 0);
    Monitor monitor;
    Market market(level, kTick, monitor);
    listAllPairs(market);
    Bidding bidding(market);
    for (const Ticks step : {50'000, 5'000, 500, 50}) {
      for (bidding.restart(step); bidding.totalHunger() > 0;) {
        REQUIRE_NO_FAULT(faultOf(market, step));
        if (random.between(0, 3) == 0) {
          const double before = bidding.totalHunger();
          const Index side = random.between(0, 1);
          updateGlobally(market, side, bidding.waiting(side));
          REQUIRE(bidding.totalHunger() <= before);
          REQUIRE_NO_FAULT(faultOf(market, step));
        }
        bidding.sweep(random.between(1, 30), step * random.between(1, 4));
      }
      REQUIRE_NO_FAULT(faultOf(market, step));
    }
    for (Index node = 0; node < market.size(); ++node) REQUIRE(market.hunger(node) == 0);
    market.store(level.network, seed % 2 == 0);
    const double optimum = optimumOf(level);
    REQUIRE(costOf(level) >= optimum - 1e-8);
    REQUIRE(costOf(level) <=
            optimum + 60 * kTick * unitsOf(level.network, degreesOf(level.network)));
  }
}

TEST_CASE("thinning a market's arcs leaves every node its tightest", "[auction]") {
  std::size_t dropped = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Level level = randomLevel(random, 0);
    Monitor monitor;
    Market market(level, kTick, monitor);
    listAllPairs(market);
    const auto leastSlacks = [&] {
      std::vector<Ticks> least(market.size(), kFar);
      for (Index node = 0; node < market.size(); ++node) {
        for (const ArcLists::Arc arc : market.arcs[node])
          least[node] = std::min(least[node], market.slackOf(node, arc));
      }
      return least;
    };
    const std::vector<Ticks> before = leastSlacks();
    dropped += market.arcs.count();
    keepTightestArcs(market);
    dropped -= market.arcs.count();
    REQUIRE(leastSlacks() == before);
  }
  CHECK(dropped > 500);
}

TEST_CASE("the auction's check sees a market that was changed under it", "[auction]") {
  Level level(LpNorm(1, 2, 64));
  level.network.sources = 1;
  for (const double place : {0, 1, 3}) level.add(&place, place == 0 ? 0 : 1, {1, 1, 1, 9}, {});
  level.network.radii = {1, 0, 0};
  level.network.arcs = {{0, 1, 1, 1}};
  Monitor monitor;
  Market market(level, 1, monitor);
  listAllPairs(market);
  REQUIRE_NO_FAULT(faultOf(market, 1));
  const auto says = [&](const char* text) {
    CHECK_THAT(faultOf(market, 1), ContainsSubstring(text));
  };
  SECTION("a slack hold") { market.radii[1] -= 2, says("within a step"); }
  SECTION("an overlap") { market.radii[2] += 3, says("overlaps"); }
  SECTION("flow from nowhere") { market.holds[0].amount = 2, says("degree"); }
  SECTION("too much flow") { market.hold(0, 1, 0, 1), says("more than it may take"); }
  SECTION("a radius past the price") {
    market.radii[0] += 9, market.radii[1] -= 9, says("too large");
  }
}

TEST_CASE("an auction that stops early leaves a node short only if nobody has room", "[auction]") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Level level = randomLevel(random, 100);
    Monitor monitor;
    Market market(level, kTick, monitor);
    listAllPairs(market);
    Bidding bidding(market);
    bidding.restart(1000);
    bidding.sweep(1, 1000);
    const KdTree tree(level.pointsOf(level.nodesOf(Side::Sinks)), monitor);
    if (seed % 2 == 0 || !sendAlongPaths(market, Blocks(market, tree, Side::Sinks), bidding, 1e9))
      sendDirectly(market);
    market.store(level.network, false);
    const std::vector<Amount> degrees = degreesOf(level.network);
    std::array<bool, 2> isShort{};
    std::array<bool, 2> hasRoom{};
    for (Index node = 0; node < level.size(); ++node) {
      REQUIRE(degrees[node] <= level.demand(node).most);
      isShort[market.sideOf(node)] |= degrees[node] < level.demand(node).least;
      hasRoom[market.sideOf(node)] |= degrees[node] < level.demand(node).most;
    }
    REQUIRE_FALSE((isShort[0] && hasRoom[1]));
    REQUIRE_FALSE((isShort[1] && hasRoom[0]));
  }
}

TEST_CASE("a later run that is out of work leaves the level as it was", "[auction]") {
  constexpr Index kSide = 200;
  Random random(1);
  Level level = oneToOneLevel(random, kSide);
  const auto offerOneIn = [&](Index stride, const Pricer::TakeArc& take) {
    for (Index source = 0; source < kSide; ++source) {
      for (Index sink = kSide + source % stride; sink < 2 * kSide; sink += stride)
        take(arcOf(level, source, sink, 0));
    }
  };
  Monitor monitor;
  const KdTree tree(level.pointsOf(level.nodesOf(Side::Sinks)), monitor);
  Auction auction(level, {}, {1, 0.01, false, 0.5}, tree, Side::Sinks, monitor);
  auction.run([&](Side, double, double, const Pricer::TakeArc& take) { offerOneIn(8, take); });
  REQUIRE(auction.isFinished());
  const double cost = costOf(level);
  const std::vector<double> radii = level.network.radii;

  auction.run([&](Side, double, double, const Pricer::TakeArc& take) {
    offerOneIn(1, take);
    monitor.pulse(1'000'000'000);
  });
  REQUIRE_FALSE(auction.isFinished());
  auction.handOver();
  CHECK(costOf(level) == cost);
  CHECK(level.network.radii == radii);
}

TEST_CASE("two samples of one distribution are paired by an auction, with a proof", "[auction]") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Sample sample = family(seed % 2 == 0 ? "mixed" : "mixed3d", 12000 + seed, seed + 1);
    sample.maxDegree = {1};
    sample.partial = true;
    if (seed == 2) sample.maxDistance = 0.1;
    if (seed == 3) sample.metric = Metric::Squared;
    const Options options{
        .epsilon = seed == 4 ? 0 : 0.01, .p = seed == 5 ? 1.0 : 2.0, .metric = sample.metric};
    const Cover cover = solve(sample.input(), options);
    CHECK(hasStage(cover.stats, "auction"));
    REQUIRE_NO_FAULT(faultOf(sample, cover, options));
  }
}

TEST_CASE("bids on the arcs of a pass of tiles pair two samples, with a proof",
          "[auction][large]") {
  Random random(3);
  Sample sample = normalCloud(random, 9000, 20, 2);
  sample.maxDegree = {1};
  const Options options{.epsilon = 0.01};
  REQUIRE_NO_FAULT(faultOf(sample, solve(sample.input(), options), options));
}

TEST_CASE("an auction's plan moves all mass in a forest of flows", "[auction]") {
  constexpr std::size_t kSize = 6000;
  for (const double spread : {0, 1, 2}) {
    CAPTURE(spread);
    Random random(7);
    std::array<std::vector<double>, 2> points;
    std::array<std::vector<double>, 2> masses;
    for (const std::size_t side : {0, 1}) {
      for (std::size_t point = 0; point < kSize + side; ++point) {
        points[side].insert(points[side].end(), {random.uniform(), random.uniform()});
        masses[side].push_back(std::exp(spread * random.normal()));
      }
    }
    const TransportInput input{points[0], points[1], 2, masses[0], masses[1]};
    const Plan plan = transport(input, {.epsilon = 0.01});
    CHECK(hasStage(plan.stats, "auction"));
    CHECK(plan.gap <= 0.01);
    CHECK(plan.flow.size() <= 2 * kSize);
    REQUIRE_NO_FAULT(verifyTransport(input, plan).reason);
  }
}

}  // namespace linkcover::test
