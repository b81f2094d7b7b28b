// Metrics, strata, maxDistance and partial in any mix, and which of several good answers is given.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

/// The first `count`, and then rare ones that take a path of their own.
std::vector<int> seeds(int count, std::initializer_list<int> rare) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  all.insert(all.end(), rare);
  return all;
}

/// Draws the points again with repetition, settings and all.
Sample withRepeats(const Sample& sample, Random& random, int size) {
  Sample drawn = sample;
  for (int left = size; left > 0; --left) {
    const auto point =
        static_cast<std::size_t>(random.between(0, static_cast<int>(sample.size()) - 1));
    const double* place = &sample.points[point * sample.dim];
    drawn.add({place, place + sample.dim}, sample.colors[point]);
    if (!sample.strata.empty()) drawn.strata.push_back(sample.strata[point]);
    for (std::vector<double>* setting : {&drawn.penalty, &drawn.minDegree, &drawn.maxDegree}) {
      if (setting->size() > 1) setting->push_back((*setting)[point]);
    }
  }
  return drawn;
}

void addPenaltiesOrPartial(Sample& sample, Random& random) {
  const int choice = random.between(0, 3);
  if (choice == 0) addPenalties(sample, random);
  sample.partial = choice >= 2;
}

/// By the checker and by `verify`.
void requireCertified(const Sample& sample, Options options, std::optional<double> optimum = {}) {
  options.metric = sample.metric;
  CAPTURE(options.epsilon, options.p, sample.metric, sample.size(), sample.dim, sample.partial);
  const Cover cover = solve(sample.input(), options);
  REQUIRE_NO_FAULT(faultOf(sample, cover, options, optimum));
  REQUIRE_NO_FAULT(verify(sample.input(), cover, {.p = options.p, .metric = sample.metric}).reason);
}

void requireNoCover(const Sample& sample, double p) {
  CHECK_THAT(refusal(ErrorCode::NoCover, sample, {.p = p, .metric = sample.metric}),
             ContainsSubstring("point ") && ContainsSubstring("partial"));
}

}  // namespace

TEST_CASE("any mix of rules matches brute force", "[rules]") {
  int refused = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = hostile(random, random.between(2, 8), random.between(2, 5));
    const double p = addRules(sample, random);
    addPenaltiesOrPartial(sample, random);
    sample = withRepeats(sample, random, random.between(0, 3));
    const double optimum = optimumByBruteForce(sample, p);
    if (optimum < kInf) {
      requireCertified(sample, {random.oneOf({0, 0.01, 0.5}), p}, optimum);
    } else {
      requireNoCover(sample, p);
      ++refused;
    }
  }
  CHECK(refused > 50);
}

TEST_CASE("any mix of rules, copies and degree bounds matches LEMON", "[rules][degree]") {
  int refused = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = twoColors(random, random.between(2, seed % 10 == 0 ? 70 : 12));
    const double p = addRules(sample, random);
    addDegreeBounds(sample, random);
    addPenaltiesOrPartial(sample, random);
    sample = withRepeats(sample, random, static_cast<int>(random.oneOf({0, 0, 5, 40})));
    if (const std::optional<double> optimum = optimumByFlow(sample, p)) {
      requireCertified(sample, {random.oneOf({0, 0.01, 0.5}), p}, optimum);
    } else {
      requireNoCover(sample, p);
      ++refused;
    }
  }
  CHECK(refused > 50);
}

TEST_CASE("rules and copies are certified on clumps of many colours", "[rules]") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = clumps(random, static_cast<int>(random.oneOf({10, 150})), random.between(2, 5));
    const double p = addRules(sample, random);
    sample.partial = true;
    sample = withRepeats(sample, random, static_cast<int>(random.oneOf({0, 20, 200})));
    requireCertified(sample, {random.oneOf({0, 0.01}), p});
  }
}

// LEMON's integers cannot tell these lengths apart, so the checker's proof stands alone.
TEST_CASE("degree bounds are solved exactly on many scales and beside far outliers", "[degree]") {
  // The rare seeds need the price lowered twice, or a radius kept under its price.
  for (const int seed : seeds(1000, {8601, 11018, 11762, 21983, 24875, 25475})) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = hostile(random, random.between(2, 60), 2);
    if (seed % 3 == 0) {
      for (double& coordinate : sample.points) coordinate = std::exp(8 * random.normal());
    }
    for (int left = random.between(0, 2); left > 0; --left) {
      sample.add(std::vector<double>(sample.dim, random.oneOf({1e6, -1e12, 1e30})),
                 random.between(0, 1));
    }
    addDegreeBounds(sample, random);
    sample.metric = static_cast<Metric>(random.between(0, 1));
    seed % 2 == 0 ? addPenalties(sample, random) : static_cast<void>(sample.partial = true);
    for (double& price : sample.penalty) price = std::min(price, 1e9);
    requireCertified(sample, {0, random.norm()});
  }
}

TEST_CASE("every copy of a point with nobody in reach is accounted for", "[rules][copies]") {
  Sample sample{.dim = 1, .points = {0, 1, 9, 9}, .colors = {0, 1, 0, 0}, .maxDistance = 2};
  SECTION("by its penalty") { sample.penalty = {5}, requireCertified(sample, {}, 11); }
  SECTION("by a shortage") { sample.partial = true, requireCertified(sample, {}, 1); }
}

TEST_CASE("a large penalty excuses no poor links", "[penalty]") {
  Sample sample{.dim = 1,
                .points = {13, 22, 12, 1},
                .colors = {0, 1, 1, 1},
                .penalty = {1e6},
                .maxDegree = {1}};
  CHECK(solve(sample.input()).edges == std::vector<std::uint32_t>{0, 2});
  // In the rare seeds, a proof with huge radii outlives the dear flow that it was made for.
  for (const int seed : seeds(1000, {17925, 18753})) {
    CAPTURE(seed);
    Random random(seed);
    sample = twoColors(random, random.between(2, 60));
    const double p = addRules(sample, random);
    if (seed % 4 != 0) addDegreeBounds(sample, random);
    sample.penalty.resize(seed % 3 == 0 ? sample.size() : 1);
    for (double& price : sample.penalty) price = random.oneOf({1e3, 1e6, 1e9, 1e15, 1e100});
    requireCertified(sample, {random.oneOf({0, 0.01}), p});
  }
}

TEST_CASE("the bound allows for the rounding of billions of missing links", "[degree]") {
  Sample sample = alternating({0, 1});
  sample.minDegree = {1e10};
  sample.partial = true;
  requireCertified(sample, {}, 1);
}

TEST_CASE("a hundred points can each have forty links, some at no penalty", "[degree]") {
  for (int seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = family("mixed", 100, seed);
    sample.minDegree = {40};
    while (sample.penalty.size() < sample.size())
      sample.penalty.push_back(random.oneOf({0, 0.3, kInf}));
    requireCertified(sample, {.epsilon = 0}, optimumByFlow(sample, 2));
  }
}

TEST_CASE("colours in one place are paired off as far as they can be", "[copies]") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample;
    int largest = 0;
    const int colors = random.between(2, 4);
    for (int color = 0; color < colors; ++color) {
      const int copies = random.between(1, 12);
      largest = std::max(largest, copies);
      for (int copy = 0; copy < copies; ++copy) sample.add({3, 3}, color);
    }
    const Options options{.method = seed % 2 == 0 ? Method::Auto : Method::Shifting};
    if (seed % 4 == 0 && colors == 2) sample.maxDegree = {12};
    const Cover cover = solve(sample.input(), options);
    REQUIRE_NO_FAULT(faultOf(sample, cover, options, 0));
    REQUIRE(cover.edges.size() / 2 == std::max<std::size_t>(largest, (sample.size() + 1) / 2));
  }
}

TEST_CASE("method shifting keeps to strata, and refuses the other rules by name",
          "[rules][errors]") {
  Sample sample = family("fiveColors", 120);
  Options options{.epsilon = 0.1, .method = Method::Shifting};
  const auto says = [&](const char* text) {
    CHECK_THAT(refusal(ErrorCode::InvalidInput, sample, options), ContainsSubstring(text));
  };
  SECTION("strata") {
    for (int point = 0; point < 120; ++point) sample.strata.push_back(point % 3);
    requireCertified(sample, options);
  }
  SECTION("maxDistance") { sample.maxDistance = 1, says("maxDistance"); }
  SECTION("partial") { sample.partial = true, says("partial"); }
  SECTION("metric") { options.metric = Metric::Squared, says("metric"); }
}

}  // namespace linkcover::test
