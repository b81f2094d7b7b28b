// The default method on the plain problem.
#include <cmath>
#include <numbers>

#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

void requireSolved(const Sample& sample, std::optional<double> optimum = {}, double p = 2) {
  for (const double epsilon : {0.0, 0.01}) {
    CAPTURE(p, epsilon);
    REQUIRE_NO_FAULT(faultOfSolving(sample, {.epsilon = epsilon, .p = p}, optimum));
  }
}

/// Heaps of copies, in colours 0, 1, 2, ..., at mutual distance 1 under the maximum norm.
Sample heaps(const std::vector<int>& sizes) {
  Sample sample;
  for (std::size_t color = 0; color < sizes.size(); ++color) {
    std::vector<double> corner(sizes.size());
    corner[color] = 1;
    for (int copy = 0; copy < sizes[color]; ++copy) sample.add(corner, static_cast<int>(color));
  }
  return sample;
}

}  // namespace

TEST_CASE("small covers come out as worked by hand", "[solve]") {
  using Numbers = std::vector<std::uint32_t>;
  SECTION("a star") {
    const Sample sample{.points = {0, 0, 1, 0, 3, 4}, .colors = {7, -2, -2}};
    const Cover cover = solve(sample.input());
    CHECK(cover.edges == Numbers{0, 1, 0, 2});
    CHECK(cover.cost == 6);
    CHECK_FALSE(cover.stats.shifting);
  }
  SECTION("the cheapest cover is not the one with the fewest edges") {
    const Cover cover = solve(alternating({0, 1, 2, 100, 101, 102}).input(), {.epsilon = 0});
    CHECK(cover.edges == Numbers{0, 1, 1, 2, 3, 4, 4, 5});
    CHECK(cover.groups == Numbers{0, 0, 0, 1, 1, 1});
  }
  SECTION("a triangle needs a set in its certificate") {
    const Sample sample{.points = {0, 0, 2, 0, 1, std::sqrt(3.0)}};
    requireSolved(sample, 4);
    CHECK(solve(sample.input()).certificate.setWidth.size() == 1);
  }
  SECTION("no points") { requireSolved({}, 0); }
}

TEST_CASE("hostile inputs match brute force", "[solve]") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = random.between(2, 11);
    const Sample sample = hostile(random, size, random.between(2, size));
    const Options options{.epsilon = random.oneOf({0, 0, 0.01, 0.5, 10}), .p = random.norm()};
    REQUIRE_NO_FAULT(faultOfSolving(sample, options, optimumByBruteForce(sample, options.p)));
  }
}

TEST_CASE("larger hostile inputs match LEMON", "[solve]") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = random.between(12, 120);
    const Sample sample = hostile(random, size, static_cast<int>(random.oneOf({2, 3, 5, 1000})));
    const Options options{.epsilon = random.oneOf({0, 0, 0.01, 0.5}), .p = random.norm()};
    REQUIRE_NO_FAULT(faultOfSolving(sample, options, optimumByMatching(sample, options.p)));
  }
}

TEST_CASE("every family matches LEMON in every norm", "[solve]") {
  const std::string name = GENERATE(from_range(familyNames()));
  CAPTURE(name);
  const Sample sample = family(name, 101);
  for (const double p : kNorms) requireSolved(sample, optimumByMatching(sample, p), p);
}

// Too large to list the pairs of a dense input. The checker's proof stands in for an oracle.
TEST_CASE("every family is certified at 2,501 points", "[solve][large]") {
  const std::string name = GENERATE(from_range(familyNames()));
  CAPTURE(name);
  REQUIRE_NO_FAULT(faultOfSolving(family(name, 2501), {}));
}

TEST_CASE("large dense inputs are certified in other norms", "[solve][large]") {
  const std::string name = GENERATE("apart", "threeApart");
  const double p = GENERATE(1.0, 3.0, kInf);
  CAPTURE(name, p);
  REQUIRE_NO_FAULT(faultOfSolving(family(name, 2001), {.p = p}));
}

TEST_CASE("large inputs are solved exactly", "[solve][large]") {
  const std::string name = GENERATE("mixed", "allDistinct", "lattice", "duplicates", "manyScales",
                                    "overlapping", "apart", "threeApart");
  CAPTURE(name);
  REQUIRE_NO_FAULT(faultOfSolving(family(name, 2001), {.epsilon = 0}));
}

TEST_CASE("a square and its copy cost their distance for each pair", "[solve][large]") {
  REQUIRE_NO_FAULT(faultOfSolving(family("translated", 2000), {.epsilon = 0.001}, 1500));
}

TEST_CASE("heaps of copies need half their points in edges, or the largest heap", "[solve]") {
  requireSolved(heaps({150, 50}), 150, kInf);
  requireSolved(heaps({3, 3, 3}), 5, kInf);
  requireSolved(heaps({71, 70, 70}), 106, kInf);
  requireSolved(heaps({150, 30, 31}), 150, kInf);
  requireSolved(heaps({41, 41, 41, 41, 41}), 103, kInf);
}

TEST_CASE("heaps of copies at random places are certified", "[solve][large]") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample;
    for (int heap = 0; heap < 12; ++heap) {
      const std::vector<double> place{random.uniform(), random.uniform()};
      const int copies = static_cast<int>(random.oneOf({1, 2, 51, 300, 401}));
      for (int copy = 0; copy < copies; ++copy) sample.add(place, heap % (3 + seed));
    }
    requireSolved(sample);
  }
}

TEST_CASE("clumps are certified, by both methods", "[solve][shifting][large]") {
  for (int seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Sample sample = clumps(random, 600, random.between(2, 5));
    const double p = random.oneOf({1, 2, kInf});
    REQUIRE_NO_FAULT(faultOfSolving(sample, {random.oneOf({0, 0.001, 0.01}), p}));
    REQUIRE_NO_FAULT(faultOfSolving(sample, {random.oneOf({0.01, 0.5}), p, Method::Shifting}));
  }
}

TEST_CASE("ties do no harm", "[solve]") {
  constexpr int kSize = 2001;
  Sample sample;
  SECTION("every point in one place") {
    for (int index = 0; index < kSize; ++index) sample.add({7, 7}, index % 3);
    requireSolved(sample, 0);
  }
  SECTION("a ladder") {
    for (int rung = 0; rung < 1000; ++rung) {
      sample.add({1.0 * rung, 0}, rung % 2);
      sample.add({1.0 * rung, 1}, 1 - rung % 2);
    }
    requireSolved(sample, 1000);
  }
  SECTION("an odd ring") {
    const double step = 2 * std::numbers::pi / kSize;
    const double radius = 0.5 / std::sin(step / 2);
    for (int index = 0; index < kSize; ++index) {
      sample.add({radius * std::cos(step * index), radius * std::sin(step * index)}, index);
    }
    requireSolved(sample, 1001);
  }
}

TEST_CASE("scale does no harm", "[solve]") {
  Sample sample = family(GENERATE("fiveColors", "apart"), 150);
  const double optimum = optimumByMatching(sample, 2);
  SECTION("any unit") {
    for (const double scale : {1e-250, 1e-9, 1e9, 1e250}) {
      requireSolved(sample.scaledBy(scale), optimum * scale);
    }
  }
  SECTION("a free pair far away") {
    for (const int color : {0, 1}) sample.add({1e15, 1e15}, color);
    requireSolved(sample, optimum);
  }
  SECTION("a huge p") { requireSolved(sample, optimumByMatching(sample, 1000), 1000); }
}

TEST_CASE("points over 540 orders of magnitude are solved", "[solve]") {
  Sample sample;
  const int colors = GENERATE(2, 3);
  for (int index = 0; index < 1800; ++index) {
    sample.add({std::ldexp(1, index - 900), 0}, index % colors);
  }
  requireSolved(sample);
}

TEST_CASE("high dimensions are solved", "[solve]") {
  Random random(1);
  const Sample sample = normalCloud(random, 61, GENERATE(100, 1024), 3);
  requireSolved(sample, optimumByMatching(sample, 2));
}

TEST_CASE("mixed points in many dimensions need no flow, even with groups of copies",
          "[solve][large]") {
  Random random(2);
  Sample sample = normalCloud(random, 3000, 10, GENERATE(2, 5));
  for (int copy = 0; copy < 200; ++copy) {
    const auto row = sample.points.begin() + copy % 5 * 10;
    sample.add({row, row + 10}, sample.colors[copy % 5]);
  }
  const Options options{.epsilon = GENERATE(0.0, 0.01)};
  const Cover cover = solve(sample.input(), options);
  CHECK_FALSE(hasStage(cover.stats, "flow"));
  REQUIRE_NO_FAULT(faultOf(sample, cover, options));
}

TEST_CASE("the same input gives the same edges", "[solve]") {
  const Sample sample = family(GENERATE("lattice", "apart"), 2001);
  const Options options{.method = GENERATE(Method::Auto, Method::Shifting)};
  CHECK(solve(sample.input(), options).edges == solve(sample.input(), options).edges);
}

}  // namespace linkcover::test
