// Edmonds's search, with its invariants checked after every tree.
#include <algorithm>
#include <cmath>

#include "blossom/alternating_tree.hpp"
#include "blossom/blossom_matching.hpp"
#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

// The tests' lengths are near 1.
constexpr double kDrift = 1e-11;

/// Takes a copy of a forest apart, to see the matching and the widths inside its blossoms.
class ForestChecker {
 public:
  ForestChecker(const Graph& graph, std::span<const double> phi, BlossomForest forest,
                Radii radii = Radii::AtLeastZero)
      : graph_(graph),
        phi_(phi),
        radii_(radii),
        forest_(std::move(forest)),
        blossomsAround_(graph.size()) {
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      while (forest_.isBlossom(forest_.groupOf(vertex))) open(forest_.groupOf(vertex));
    }
    for (Index vertex = 0; vertex < graph.size(); ++vertex) checkVertex(vertex);
  }

  std::string fault;  ///< the first one found
  double cost = 0;    ///< the matched edges, and the phi of the exposed vertices
  double lack = 0;    ///< what the exposed vertices lack of their phi
  std::size_t depth = 0;
  int negativeRadii = 0;

 private:
  void expect(bool holds, const char* otherwise) {
    if (!holds && fault.empty()) fault = otherwise;
  }

  void open(Index group) {
    expect(forest_.width(group) >= -kDrift, "a width is negative");
    forest_.forEachVertex(group,
                          [&](Index vertex) { blossomsAround_[vertex].push_back(widths_.size()); });
    widths_.push_back(forest_.width(group));
    const std::vector<BlossomForest::Child> cycle = forest_.expand(group);
    for (std::size_t place = 0; place < cycle.size(); ++place) {
      const Edge edge = cycle[place].toNext;
      expect(forest_.groupOf(edge.inside) == cycle[place].leader &&
                 forest_.groupOf(edge.outside) == cycle[(place + 1) % cycle.size()].leader,
             "a cycle is not closed");
      cycleEdges_.push_back(edge);
    }
  }

  [[nodiscard]] double widthsAroundBoth(Index one, Index other) const {
    double total = 0;
    for (const std::size_t blossom : blossomsAround_[one]) {
      if (std::ranges::count(blossomsAround_[other], blossom) > 0) total += widths_[blossom];
    }
    return total;
  }

  void checkVertex(Index vertex) {
    const double potential = forest_.potential(vertex);
    const Index mate = forest_.match(vertex).outside;
    depth = std::max(depth, blossomsAround_[vertex].size());
    expect(potential <= phi_[vertex] + kDrift, "a potential is above phi");
    const bool isNegative = potential < widthsAroundBoth(vertex, vertex) - kDrift;
    negativeRadii += isNegative ? 1 : 0;
    expect(!isNegative || radii_ == Radii::AnySign, "a radius is negative");
    expect(mate == kNone || forest_.match(mate).outside == vertex, "a match is one-sided");
    std::vector<Index> tight;
    graph_.forEachEdge(vertex, [&](Index other, double length) {
      const double slack =
          length - potential - forest_.potential(other) + widthsAroundBoth(vertex, other);
      expect(slack >= -kDrift, "an edge is overlapped");
      if (slack <= kDrift) tight.push_back(other);
      if (other == mate) cost += length / 2;
    });
    expect(mate == kNone || std::ranges::count(tight, mate) > 0, "a matched edge is not tight");
    for (const Edge& edge : cycleEdges_) {
      expect(edge.inside != vertex || std::ranges::count(tight, edge.outside) > 0,
             "an edge of a cycle is not tight");
    }
    if (mate != kNone) return;
    cost += phi_[vertex];
    lack += phi_[vertex] - potential;
  }

  const Graph& graph_;
  std::span<const double> phi_;
  Radii radii_;
  BlossomForest forest_;
  std::vector<std::vector<std::size_t>> blossomsAround_;
  std::vector<double> widths_;
  std::vector<Edge> cycleEdges_;
};

std::vector<Pair> foreignPairsOf(const Sample& sample) {
  std::vector<Pair> pairs;
  for (Index first = 0; first < sample.size(); ++first) {
    for (Index second = 0; second < first; ++second) {
      if (sample.areForeign(first, second)) pairs.push_back({first, second});
    }
  }
  return pairs;
}

Graph graphOf(const Sample& sample) {
  const std::vector<Pair> pairs = foreignPairsOf(sample);
  return {static_cast<Index>(sample.size()), pairs, [&](std::size_t slot) {
            return sample.distance(pairs[slot].first, pairs[slot].second, 2);
          }};
}

}  // namespace

TEST_CASE("every tree keeps the invariants, and the last reaches LEMON's optimum", "[blossom]") {
  int givenUp = 0;
  std::size_t deepest = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // In many dimensions most pairs are nearly as close as neighbours, so blossoms nest.
    std::vector<double> point(static_cast<std::size_t>(random.oneOf({2, 8, 30})));
    Sample sample;
    for (int left = random.between(3, 41); left > 0; --left) {
      for (double& value : point) value = seed % 3 == 0 ? random.between(0, 2) : random.uniform();
      if (seed % 4 == 1) point[left % 3 % point.size()] += 3;
      sample.add(point, seed % 2 == 0 ? left : left % 3);
    }
    const std::vector<double> phi = nearestForeignDistances(sample, 2);
    const Graph graph = graphOf(sample);
    Monitor monitor;
    BlossomForest forest(phi, monitor);
    AlternatingTree tree(graph, phi, forest, monitor);
    for (const std::uint64_t budget : {random.between(0, 200), 1 << 30}) {
      for (Index root = 0; root < graph.size(); ++root) {
        const Edge match = forest.match(forest.groupOf(root));
        if (match.inside != root || match.outside != kNone || forest.potential(root) >= phi[root])
          continue;
        if (tree.settle(root, budget) != kNone) ++givenUp;
        const ForestChecker checker(graph, phi, forest);
        REQUIRE_NO_FAULT(checker.fault);
        deepest = std::max(deepest, checker.depth);
      }
    }
    const ForestChecker last(graph, phi, forest);
    REQUIRE(last.lack <= kDrift);
    REQUIRE(last.cost == about(optimumByMatching(sample, 2)));
  }
  CHECK(givenUp > 50);
  CHECK(deepest >= 3);
}

TEST_CASE("at one high price radii turn negative, and new edges keep the invariants", "[blossom]") {
  int negativeRadii = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample;
    for (int left = random.between(3, 31); left > 0; --left)
      sample.add({random.uniform() + left % 5, random.uniform()}, seed % 2 == 0 ? left : left % 3);
    const auto size = static_cast<Index>(sample.size());
    const std::vector<double> phi(size, 100);
    Monitor monitor;
    Graph graph(size);
    BlossomForest forest(std::vector<double>(size), monitor);
    // As pricing does: a part of the pairs at a time, into the forest of those before.
    for (Index part = 0; part < 3; ++part) {
      std::vector<Pair> pairs = foreignPairsOf(sample);
      std::erase_if(pairs, [&](Pair pair) { return (pair.first + pair.second) % 3 != part; });
      graph.add(pairs, [&](std::size_t slot) {
        const double length = sample.distance(pairs[slot].first, pairs[slot].second, 2);
        forest.separate(pairs[slot].first, pairs[slot].second, length);
        return length;
      });
      REQUIRE_NO_FAULT(ForestChecker(graph, phi, forest, Radii::AnySign).fault);
      settleExposed(graph, phi, forest, 0, monitor);
      const ForestChecker checker(graph, phi, forest, Radii::AnySign);
      REQUIRE_NO_FAULT(checker.fault);
      negativeRadii += checker.negativeRadii;
    }
    const BestPairs best = pairsByMatching(sample, 2);
    REQUIRE(ForestChecker(graph, phi, forest, Radii::AnySign).cost ==
            about(best.cost + 100 * best.unexcused));
  }
  CHECK(negativeRadii > 100);
}

TEST_CASE("the check of blossoms sees each way to spoil a forest", "[blossom]") {
  const Graph triangle = graphOf({.points = {0, 0, 2, 0, 1, std::sqrt(3.0)}});
  const std::vector<double> phi(3, 2);
  Monitor monitor;
  BlossomForest forest(phi, monitor);
  REQUIRE_NO_FAULT(ForestChecker(triangle, phi, forest).fault);
  const auto says = [&](const char* text) {
    CHECK_THAT(ForestChecker(triangle, phi, forest).fault, ContainsSubstring(text));
  };
  std::vector<BlossomForest::Child> cycle{{0, {0, 1}}, {1, {1, 2}}, {2, {2, 0}}};
  SECTION("grown too far") { forest.grow(0, 0.1), says("overlapped"); }
  SECTION("shrunk too far") { forest.grow(0, -1.1), says("radius is negative"); }
  SECTION("half a match") { forest.match(0) = {0, 1}, says("one-sided"); }
  SECTION("a loose match") {
    forest.grow(1, -0.1), forest.match(0) = {0, 1}, forest.match(1) = {1, 0}, says("matched edge");
  }
  SECTION("a loose cycle") { forest.grow(0, -0.1), forest.shrink(cycle), says("edge of a cycle"); }
  SECTION("an open cycle") { cycle[2].toNext = {2, 1}, forest.shrink(cycle), says("not closed"); }
  SECTION("a blossom too wide") { forest.grow(forest.shrink(cycle), 1.1), says("above phi"); }
  SECTION("a blossom too narrow") { forest.grow(forest.shrink(cycle), -0.1), says("width"); }
}

}  // namespace linkcover::test
