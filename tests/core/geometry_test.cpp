#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/partition.hpp"
#include "base/trimmed_sum.hpp"
#include "expect.hpp"
#include "geometry/nearest_foreign.hpp"
#include "oracle.hpp"
#include "problem/instance.hpp"

namespace linkcover::test {
namespace {

void requireNeighbors(const Sample& sample, double p) {
  const std::vector<double> exact = nearestForeignDistances(sample, p);
  for (const double epsilon : {0.0, 0.01, 1.0}) {
    const Neighbors found = nearestForeign(sample.input(), {.epsilon = epsilon, .p = p});
    REQUIRE(found.index.size() == sample.size());
    const auto isRight = [&](std::size_t point) {
      const std::size_t neighbor = found.index[point];
      return neighbor < sample.size() && sample.areForeign(point, neighbor) &&
             found.distance[point] == about(sample.distance(point, neighbor, p)) &&
             found.distance[point] <= (1 + epsilon) * (1 + kTolerance) * exact[point];
    };
    std::size_t firstWrong = 0;
    while (firstWrong < sample.size() && isRight(firstWrong)) ++firstWrong;
    CAPTURE(p, epsilon);
    REQUIRE(firstWrong == sample.size());
  }
}

}  // namespace

TEST_CASE("each norm measures as its definition says, at any scale", "[geometry]") {
  const double p = GENERATE(1.0, 1.5, 2.0, 3.0, 7.0, 1000.0, 1e300, kInf);
  const double scale = GENERATE(1e-250, 1e-18, 1.0, 1e18, 1e250);
  const Sample sample = family(GENERATE("line", "mixed", "mixed8d"), 20).scaledBy(scale);
  CAPTURE(p, scale, sample.dim);
  const Instance instance(sample.input(), p);
  for (Index point = 0; point < instance.size(); ++point) {
    const double length = instance.toCallerCost(instance.points().distance(0, point));
    REQUIRE(length == about(sample.distance(0, point, p)));
  }
}

TEST_CASE("a norm's gradient is tight at its vector and a lower bound elsewhere", "[geometry]") {
  const double p = GENERATE(1.0, 1.5, 2.0, 3.0, 1000.0, kInf);
  CAPTURE(p);
  const LpNorm metric(3, p, 8);
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const std::vector<double> vector{random.normal(), random.normal(), random.oneOf({0, 1})};
    const std::vector<double> other{random.normal(), random.normal(), random.normal()};
    std::vector<double> gradient = vector;
    metric.toGradient(gradient.data());
    const auto along = [&](const std::vector<double>& direction) {
      return std::inner_product(gradient.begin(), gradient.end(), direction.begin(), 0.0);
    };
    REQUIRE(along(vector) == about(metric.length(vector.data())));
    REQUIRE(along(other) <= metric.length(other.data()) * (1 + kTolerance));
  }
}

TEST_CASE("a partition moves just the passing items to the front of its range", "[geometry]") {
  Random random(1);
  for (Index size = 0; size < 300; ++size) {
    CAPTURE(size);
    std::vector<double> items(size + 2);
    for (double& item : items) item = random.uniform();
    const std::vector<double> before = items;
    const double limit = random.oneOf({0, 0.05, 0.5, 0.95, 1});
    const Index cut = partitionItems(
        1, size + 1, [&](Index item) { return items[item] < limit; },
        [&](Index one, Index other) { std::swap(items[one], items[other]); });
    for (Index item = 1; item <= size; ++item) REQUIRE((items[item] < limit) == (item < cut));
    REQUIRE(std::is_permutation(items.begin() + 1, items.end() - 1, before.begin() + 1));
  }
}

TEST_CASE("a trimmed sum leaves out what a sorted list would", "[geometry]") {
  Random random(5);
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<std::pair<double, double>> items(random.between(0, 600));
    const double steps = random.oneOf({1, 4, 1e9});
    for (auto& [cost, amount] : items) {
      cost = std::round(steps * random.uniform()) / steps;
      amount = trial % 2 == 0 ? 1 : random.oneOf({0, 0.1, 1, 30}) * random.uniform();
    }
    if (trial % 3 == 0) std::sort(items.begin(), items.end());
    double room = random.oneOf({0, 0.3, 1, 7, 100, 1e5});
    TrimmedSum sum(room);
    for (const auto& [cost, amount] : items) sum.add(cost, amount);

    std::sort(items.rbegin(), items.rend());
    double rest = 0;
    for (const auto& [cost, amount] : items) {
      rest += cost * std::max(amount - room, 0.0);
      room = std::max(room - amount, 0.0);
    }
    for (int reading = 0; reading < 2; ++reading) REQUIRE(std::abs(sum.trimmed() - rest) < 1e-9);
  }
}

TEST_CASE("the tree stays shallow on points that double in distance", "[geometry]") {
  std::vector<double> positions(1800);
  for (int index = 0; index < 1800; ++index) positions[index] = std::ldexp(1, index - 900);
  const Sample sample = alternating(positions);
  const Instance instance(sample.input(), 2);
  Monitor monitor;
  const KdTree tree(instance.points(), monitor);
  for (const Index leaf : tree.leaves()) {
    int depth = 0;
    for (Index node = leaf; node != 0; node = tree.node(node).parent) ++depth;
    REQUIRE(depth <= 4 * std::log2(tree.size()));
  }
}

TEST_CASE("nearestForeign agrees with brute force on every family", "[neighbors]") {
  const std::string name = GENERATE(from_range(familyNames()));
  CAPTURE(name);
  for (const double p : kNorms) requireNeighbors(family(name, p == 2 ? 600 : 150), p);
}

TEST_CASE("nearestForeign reads every axis of long rows, odd or even", "[neighbors]") {
  std::vector<double> point(GENERATE(4, 5, 6, 7, 33));
  CAPTURE(point.size());
  Random random(1);
  Sample sample;
  for (int index = 0; index < 300; ++index) {
    for (double& coordinate : point) coordinate = random.normal();
    sample.add(point, index % 3);
  }
  requireNeighbors(sample, 2);
}

TEST_CASE("nearestForeign agrees with brute force on hostile inputs", "[neighbors]") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = random.between(2, 120);
    const Sample sample = hostile(random, size, static_cast<int>(random.oneOf({2, 3, 100})));
    requireNeighbors(sample.scaledBy(random.oneOf({1e-250, 1, 1, 1e250})), random.norm());
  }
}

TEST_CASE("lem-anfn: the floor is under the true distance, and within 1 + epsilon of the answer",
          "[neighbors][lemmas]") {
  const std::string name = GENERATE("mixed", "apart", "threeApart", "ringAndCentre", "duplicates");
  const Sample sample = family(name, 600);
  const std::vector<double> exact = nearestForeignDistances(sample, 2);
  const Instance instance(sample.input(), 2);
  Monitor monitor;
  const KdTree tree(instance.points(), monitor);
  std::size_t inexact = 0;
  for (const double epsilon : {0.001, 0.1, 1.0}) {
    CAPTURE(name, epsilon);
    const ForeignNeighbors found = findForeignNeighbors(tree, epsilon, monitor);
    for (Index point = 0; point < tree.size(); ++point) {
      const double floor = found.floor[point] / (1 + kTolerance);
      REQUIRE(floor <= exact[tree.original(point)]);
      REQUIRE(found.distance[point] <= (1 + epsilon) * (1 + kTolerance) * found.floor[point]);
      if (found.floor[point] < found.distance[point]) ++inexact;
    }
  }
  CHECK(inexact > 0);
}

}  // namespace linkcover::test
