// The two exact solvers of a network: the simplex, pivot by pivot, and the sweep along a line.
#include "simplex/simplex.hpp"

#include <algorithm>

#include "expect.hpp"
#include "flow/cells.hpp"
#include "flow/line.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

template <class Checked>
std::string brokenIn(const Checked& checked) {
  const char* broken = checked.brokenInvariant();
  return broken == nullptr ? "" : broken;
}

/// With ties, few values, so that many pivots move nothing.
double lengthUpTo(Random& random, int most, bool hasTies) {
  return hasTies ? random.between(0, most) : most * random.uniform();
}

Demand randomNeed(Random& random, bool hasTies) {
  const Amount count = random.between(1, 3);
  const Amount least = count * random.between(0, 3);
  const auto spare = static_cast<Amount>(random.oneOf({0, 0, 1, 50}));
  return {count, least, least + count * spare,
          random.oneOf({1, 1, 20}) * lengthUpTo(random, 4, hasTies)};
}

/// Its flow is any that fits, and its radii mean nothing.
Network randomNetwork(Random& random, int largestSide) {
  Network network;
  network.sources = random.between(1, largestSide);
  network.limitsPairs = random.between(0, 1) == 0;
  const bool hasTies = random.between(0, 1) == 0;
  const double density = random.oneOf({0.2, 0.5, 1});
  const double loadedShare = random.oneOf({0, 0.3, 1});
  const double radiusScale = random.oneOf({0, 1, 100});
  std::vector<Amount> room;
  for (Index left = network.sources + random.between(1, largestSide); left > 0; --left) {
    network.demands.add(randomNeed(random, hasTies));
    network.radii.push_back(radiusScale * random.normal());
    room.push_back(network.demands[network.size() - 1].most);
  }
  for (Index source = 0; source < network.sources; ++source) {
    for (Index sink = network.sources; sink < network.size(); ++sink) {
      if (random.uniform() > density) continue;
      const Amount wanted = random.uniform() < loadedShare ? random.between(1, 4) : 0;
      const Amount flow =
          std::min({wanted, room[source], room[sink], network.capacity(source, sink)});
      network.arcs.push_back({source, sink, lengthUpTo(random, 5, hasTies), flow});
      room[source] -= flow;
      room[sink] -= flow;
    }
  }
  return network;
}

/// Not the library's, so that the check stays independent of it.
std::vector<Amount> countDegrees(const Network& network) {
  std::vector<Amount> degrees(network.size());
  for (const Network::Arc& arc : network.arcs) {
    degrees[arc.source] += arc.flow;
    degrees[arc.sink] += arc.flow;
  }
  return degrees;
}

double costOfFlow(const Network& network) {
  const std::vector<Amount> degrees = countDegrees(network);
  double cost = 0;
  for (const Network::Arc& arc : network.arcs) cost += arc.cost * static_cast<double>(arc.flow);
  for (Index node = 0; node < network.size(); ++node) {
    const Demand demand = network.demands[node];
    cost += demand.price * static_cast<double>(std::max<Amount>(demand.least - degrees[node], 0));
  }
  return cost;
}

/// The flow must fit, and both its cost and the bound of the radii must be LEMON's optimum on
/// `complete`, which has every arc that is allowed.
void requireOptimal(const Network& solved, const Network& complete) {
  const std::vector<Amount> degrees = countDegrees(solved);
  bool fits = true;
  for (const Network::Arc& arc : solved.arcs) {
    fits = fits && arc.flow >= 0 && arc.flow <= solved.capacity(arc.source, arc.sink);
  }
  double bound = 0;
  for (Index node = 0; node < solved.size(); ++node) {
    const Demand& demand = solved.demands[node];
    const auto least = static_cast<double>(demand.least);
    fits = fits && degrees[node] <= demand.most;
    const double radius = solved.radii[node];
    bound +=
        std::min({demand.price * least, radius * least, radius * static_cast<double>(demand.most)});
  }
  for (const Network::Arc& arc : complete.arcs) {
    const double overlap = solved.radii[arc.source] + solved.radii[arc.sink] - arc.cost;
    const Amount room =
        std::min(solved.capacity(arc.source, arc.sink), solved.demands[arc.sink].most);
    bound -= std::max(overlap, 0.0) * static_cast<double>(room);
  }
  const Approx optimum = Approx(optimumOfNetwork(complete)).epsilon(0).margin(1e-8);
  REQUIRE(fits);
  REQUIRE(costOfFlow(solved) == optimum);
  REQUIRE(bound == optimum);
}

}  // namespace

TEST_CASE("every pivot keeps the invariants, and the last reaches LEMON's optimum", "[simplex]") {
  int pivots = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Network network = randomNetwork(random, seed % 20 == 0 ? 40 : 8);
    Monitor monitor;
    Simplex simplex(network, 0, monitor);
    while (simplex.brokenInvariant() == nullptr && simplex.step()) ++pivots;
    REQUIRE_NO_FAULT(brokenIn(simplex));
    simplex.store();
    requireOptimal(network, network);
  }
  CHECK(pivots > 10'000);
}

TEST_CASE("pivots stop once they have saved enough, and not before", "[simplex]") {
  int stoppedEarly = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Network network = randomNetwork(random, 20);
    const double optimum = optimumOfNetwork(network);
    const double halfway = (costOfFlow(network) + optimum) / 2;
    Monitor monitor;
    optimize(network, 0, {kInfinity, 0, halfway - optimum}, monitor);
    REQUIRE(costOfFlow(network) <= halfway + 1e-8);
    stoppedEarly += costOfFlow(network) > optimum + 1e-8 ? 1 : 0;
  }
  CHECK(stoppedEarly > 200);
}

TEST_CASE("the simplex's check sees a network that was changed under it", "[simplex]") {
  // The first arc is half full, and so in the tree. The second is empty.
  const auto demandsWith = [](Amount count) {
    Demands demands;
    for (const Demand& demand : {Demand{2, 2, 2, 9}, {count, 2, 2, 9}, {1, 0, 1, 0}})
      demands.add(demand);
    return demands;
  };
  Network network{1, demandsWith(2), {1, 2, 0}, {{0, 1, 3, 2}, {0, 2, 5, 0}}, true};
  Monitor monitor;
  const Simplex simplex(network, 0, monitor);
  REQUIRE_NO_FAULT(brokenIn(simplex));
  const auto says = [&](const char* text) {
    CHECK_THAT(brokenIn(simplex), ContainsSubstring(text));
  };
  SECTION("another cost") { network.arcs[0].cost += 1e-6, says("not tight"); }
  SECTION("another end") { network.arcs[0].sink = 2, says("does not join"); }
  SECTION("another capacity") { network.demands = demandsWith(3), says("tree arc's room"); }
  SECTION("flow from nowhere") { network.arcs[1].flow = 1, says("not conserved"); }
  SECTION("too much flow") { network.arcs[1].flow = 3, says("outside its capacity"); }
  SECTION("negative flow") { network.arcs[1].flow = -1, says("outside its capacity"); }
}

TEST_CASE("the tree's check sees each way to build it wrongly", "[simplex]") {
  constexpr Index kRoot = 3;
  const SpanningTree::TreeArc tied{1, 1, 0};
  SpanningTree tree(kRoot);
  tree.add(0, kRoot, {});
  const auto says = [&](const char* text) {
    tree.finish();
    CHECK_THAT(brokenIn(tree), ContainsSubstring(text));
  };
  SECTION("a node left out") { says("misses a node"); }
  SECTION("a child too late") { tree.add(1, kRoot, {}), tree.add(2, 0, tied), says("no preorder"); }
  SECTION("floating low") { tree.add(1, 0, tied), tree.add(2, 1, {}), says("floats below"); }
  SECTION("floating with room") {
    tree.add(1, 0, tied), tree.add(2, kRoot, {1, 0, kNone}), says("has room");
  }
  SECTION("sizes added twice") {
    tree.add(1, 0, tied), tree.add(2, 1, tied), tree.finish();
    REQUIRE_NO_FAULT(brokenIn(tree));
    says("wrong size");
  }
}

TEST_CASE("the sweep along a line reaches LEMON's optimum, with radii that prove it", "[line]") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool hasTies = random.between(0, 1) == 0;
    Level level(LpNorm(1, 2, 64));
    for (const int color : {0, 1}) {
      level.network.sources = level.size();
      double position = lengthUpTo(random, 6, hasTies);
      for (int left = random.between(1, seed % 20 == 0 ? 40 : 8); left > 0; --left) {
        position += lengthUpTo(random, 2, hasTies);
        level.add(&position, color, randomNeed(random, hasTies), {});
      }
    }
    Network complete = level.network;
    for (Index source = 0; source < complete.sources; ++source) {
      for (Index sink = complete.sources; sink < complete.size(); ++sink)
        complete.arcs.push_back({source, sink, std::abs(*level.at(source) - *level.at(sink)), 0});
    }
    Monitor monitor;
    level.network.limitsPairs = true;
    REQUIRE_FALSE(solveOnLine(level, monitor));
    level.network.limitsPairs = false;
    REQUIRE(solveOnLine(level, monitor));
    requireOptimal(level.network, complete);
  }
}

TEST_CASE("cells leave each side of a line sorted, as the sweep needs it", "[simplex]") {
  Random random(3);
  for (const bool hasTies : {false, true}) {
    Level level(LpNorm(1, 2, 64));
    for (const int color : {0, 1}) {
      level.network.sources = level.size();
      for (int left = 300; left > 0; --left) {
        const double position = lengthUpTo(random, 90, hasTies);
        level.add(&position, color, randomNeed(random, hasTies), {});
      }
    }
    Monitor monitor;
    sortIntoCells(level, monitor);
    for (const Side side : {Side::Sources, Side::Sinks})
      REQUIRE(std::ranges::is_sorted(level.pointsOf(level.nodesOf(side)).coordinates));
  }
}

}  // namespace linkcover::test
