// Pairs within one set, or among any number of colours.
#include <algorithm>
#include <cmath>

#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

Sample asPairs(Sample sample, bool keepsColors) {
  if (!keepsColors) sample.colors.clear();
  sample.maxDegree = {1};
  return sample;
}

Cover certified(const Sample& sample, Options options, std::optional<double> optimum = {}) {
  options.metric = sample.metric;
  CAPTURE(options.epsilon, options.p, sample.metric, sample.size(), sample.dim, sample.partial);
  Cover cover = solve(sample.input(), options);
  REQUIRE_NO_FAULT(faultOf(sample, cover, options, optimum));
  REQUIRE_NO_FAULT(verify(sample.input(), cover, {.p = options.p, .metric = sample.metric}).reason);
  return cover;
}

Sample twoTriangles() { return {.dim = 1, .points = {0, 1, 2, 100, 101, 102}, .maxDegree = {1}}; }

}  // namespace

TEST_CASE("pairs under any mix of rules match brute force", "[pairs]") {
  int refused = 0;
  int withIslands = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = hostile(random, random.between(3, 10), random.between(3, 5));
    const double p = addRules(sample, random);
    if (seed % 4 == 0) addPenalties(sample, random);
    sample.partial = seed % 4 >= 2;
    sample = asPairs(sample, seed % 3 == 0);
    const BestPairs best = pairsByBruteForce(sample, p);
    if (best.unexcused > 0 && !sample.partial) {
      refusal(ErrorCode::NoCover, sample, {.p = p, .metric = sample.metric});
      ++refused;
      continue;
    }
    const Cover cover = certified(sample, {random.oneOf({0, 0.01, 0.5}), p}, best.cost);
    if (sample.partial) REQUIRE(cover.missing == static_cast<std::uint64_t>(best.unexcused));
    withIslands += cover.certificate.islands.empty() ? 0 : 1;
  }
  CHECK(refused > 100);
  CHECK(withIslands > 100);
}

TEST_CASE("pairs in every family match LEMON on all pairs", "[pairs]") {
  for (const std::string& name : familyNames()) {
    for (const int size : {120, 121}) {
      CAPTURE(name, size);
      Sample sample = asPairs(family(name, size), size % 2 == 0);
      sample.partial = true;
      const BestPairs best = pairsByMatching(sample, 2);
      const Cover cover = certified(sample, {.epsilon = 0});
      CHECK(cover.missing == static_cast<std::uint64_t>(best.unexcused));
      CHECK(cover.cost == Approx(best.cost).epsilon(1e-7).scale(0));
    }
  }
}

TEST_CASE("pairs are certified on clumps, with penalties of any size", "[pairs]") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = static_cast<int>(random.oneOf({15, 60, 300}));
    Sample sample = (seed % 2 == 0 ? clumps : hostile)(random, size, random.between(3, 5));
    const double p = addRules(sample, random);
    sample.partial = seed % 3 == 0;
    sample.penalty.resize(seed % 3 == 2 ? sample.size() : seed % 3);
    for (double& price : sample.penalty) price = random.oneOf({0, 0.1, 10, 1e6, 1e15});
    certified(asPairs(sample, seed % 5 < 2), {random.oneOf({0, 0.01}), p});
  }
}

TEST_CASE("pairs are exact on many scales, beside copies and far points left out", "[pairs]") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = hostile(random, random.between(3, 40), 3);
    const double far = random.oneOf({1e3, 1e6, -1e12});
    for (int left = random.between(0, 30); left > 0; --left)
      sample.add(std::vector<double>(sample.dim, far * random.between(1, 3)), 0);
    const double p = addRules(sample, random);
    sample.partial = true;
    certified(asPairs(sample, seed % 3 > 0), {0, p});
  }
}

TEST_CASE("clusters of odd size are joined by long links", "[pairs]") {
  const Cover cover = certified(twoTriangles(), {}, 100);
  CHECK(cover.edges == std::vector<std::uint32_t>{0, 1, 2, 3, 4, 5});

  Random random(1);
  Sample sample;
  for (int cluster = 0; cluster < 20; ++cluster) {
    const double left = 1000 * random.uniform();
    const double top = 1000 * random.uniform();
    for (int point = 0; point < 25; ++point)
      sample.add({left + random.uniform(), top + random.uniform()}, 0);
  }
  certified(asPairs(sample, false), {.epsilon = 0});
}

TEST_CASE("a heap of copies pairs off for nothing", "[pairs][copies]") {
  Sample sample = asPairs({.dim = 1, .points = std::vector<double>(301, 7.0)}, false);
  sample.points.push_back(9);
  certified(sample, {.epsilon = 0}, 2);
}

TEST_CASE("an odd count is refused, and the message says what to do", "[pairs][errors]") {
  Sample sample = twoTriangles();
  sample.points.pop_back();
  CHECK_THAT(refusal(ErrorCode::NoCover, sample),
             ContainsSubstring("odd") && ContainsSubstring("partial"));
}

TEST_CASE("no islands excuse a pair that could be made", "[pairs][verify]") {
  // Two triangles that one link can join. The forged answer leaves a point of each out.
  Sample sample = twoTriangles();
  sample.maxDistance = 98;
  sample.partial = true;
  Cover cover{.edges = {0, 1, 4, 5},
              .cost = 2,
              .gap = kInf,
              .groups = {},
              .certificate = {},
              .stats = {},
              .missing = 2};
  cover.certificate = {std::vector<double>(6), std::vector<std::int32_t>(6, -1), {}, {}, 0.0};
  const auto acceptedOfAllIslands = [&] {
    int accepted = 0;
    for (int code = 0; code < 5 * 5 * 5 * 5 * 5 * 5; ++code) {
      cover.certificate.shortage.clear();
      cover.certificate.islands.clear();
      for (int rest = code, point = 0; point < 6; ++point, rest /= 5) {
        cover.certificate.shortage.push_back(static_cast<std::int8_t>(std::min(rest % 5 - 1, 1)));
        cover.certificate.islands.push_back(std::max(rest % 5 - 2, -1));
      }
      accepted += verify(sample.input(), cover).valid ? 1 : 0;
    }
    return accepted;
  };
  CHECK(acceptedOfAllIslands() == 0);
  sample.maxDistance = 97;
  CHECK(acceptedOfAllIslands() > 0);
}

}  // namespace linkcover::test
