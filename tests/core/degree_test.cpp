// minDegree and maxDegree.
#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {

TEST_CASE("degree bounds match LEMON's min-cost flow, feasible or not", "[degree]") {
  int solved = 0;
  int refused = 0;
  for (int seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = twoColors(random, random.between(2, seed % 6 == 0 ? 90 : 14));
    addDegreeBounds(sample, random);
    if (random.between(0, 2) == 0) addPenalties(sample, random);
    const Options options{.epsilon = random.oneOf({0, 0, 0.01, 0.5}), .p = random.norm()};
    if (const std::optional<double> optimum = optimumByFlow(sample, options.p)) {
      REQUIRE_NO_FAULT(faultOfSolving(sample, options, optimum));
      ++solved;
    } else {
      refusal(ErrorCode::NoCover, sample, options);
      ++refused;
    }
  }
  CHECK(solved > 300);
  CHECK(refused > 300);
}

TEST_CASE("each use of degree bounds is certified on 600 points", "[degree][large]") {
  Sample sample = family("overlapping", 600);
  SECTION("three links each") { sample.minDegree = {3}; }
  SECTION("two to four links") { sample.minDegree = {2}, sample.maxDegree = {4}; }
  SECTION("partial matching") { sample.maxDegree = {1}, sample.penalty = {0.2}; }
  SECTION("perfect matching") {
    sample = family(GENERATE("mixed", "apart", "duplicates", "manyScales"), 600);
    sample.maxDegree = {1};
  }
  SECTION("clients and depots") {
    sample = family("fewAgainstMany", 600);
    for (const int isDepot : sample.colors) {
      sample.minDegree.push_back(isDepot == 1 ? 0 : 1);
      sample.maxDegree.push_back(isDepot == 1 ? 110 : 1);
    }
  }
  for (const double epsilon : {0.0, 0.01}) {
    CAPTURE(epsilon);
    REQUIRE_NO_FAULT(faultOfSolving(sample, {.epsilon = epsilon}));
  }
}

TEST_CASE("a large set and its moved copy are paired near first, region by region",
          "[degree][large]") {
  Random random(4);
  Sample sample;
  for (int pair = 0; pair < 8200; ++pair) {
    const std::vector<double> place{90 * random.uniform(), 90 * random.uniform()};
    sample.add(place, 0);
    sample.add({place[0] + 0.2 * random.normal(), place[1] + 0.2 * random.normal()}, 1);
  }
  sample.maxDegree = {1};
  const Options options{.epsilon = 0};
  const Cover cover = solve(sample.input(), options);
  CHECK_FALSE(hasStage(cover.stats, "levels"));
  REQUIRE_NO_FAULT(faultOf(sample, cover, options));
}

TEST_CASE("degree bounds work at any scale", "[degree]") {
  Sample sample = family("mixed", 60);
  sample.minDegree = {2};
  sample.maxDegree = {3};
  const double optimum = *optimumByFlow(sample, 2);
  const double scale = GENERATE(1e-250, 1e250);
  REQUIRE_NO_FAULT(faultOfSolving(sample.scaledBy(scale), {.epsilon = 0}, optimum * scale));
}

TEST_CASE("a pair is linked once at most", "[degree]") {
  Sample sample = alternating({0, 1});
  sample.minDegree = {3};
  sample.penalty = {10};
  REQUIRE_NO_FAULT(faultOfSolving(sample, {.epsilon = 0}, 41));
}

TEST_CASE("bounds that cannot be met are refused with the numbers", "[degree][errors]") {
  Sample sample = family("fewAgainstMany", 2000);
  sample.maxDegree = {50};
  CHECK_THAT(refusal(ErrorCode::NoCover, sample),
             ContainsSubstring("1,980") && ContainsSubstring("1,000"));
}

TEST_CASE("degree bounds other than pairs need two colours, and all the default method",
          "[degree][errors]") {
  Sample sample = family("mixed", 10);
  sample.maxDegree = {2};
  CHECK_THAT(refusal(ErrorCode::InvalidInput, sample, {.method = Method::Shifting}),
             ContainsSubstring("auto"));
  sample.colors[0] = 2;
  CHECK_THAT(refusal(ErrorCode::InvalidInput, sample), ContainsSubstring("two colours"));
}

}  // namespace linkcover::test
