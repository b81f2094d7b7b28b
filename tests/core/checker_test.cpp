// The other tests are only as good as the checker and the oracles.
#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {

TEST_CASE("the checker passes a proved cover and finds each fault", "[helpers]") {
  // Three colours at mutual distance 2 under L1, which only a set can certify.
  Sample sample{.points = {0, 0, 2, 0, 1, 1}};
  Cover cover{{0, 1, 0, 2}, 4, 4, 0, {0, 0, 0}, {{0, 0, 0}, {0, 0, 0}, {-1}, {2}}, {}};
  const auto fault = [&] { return faultOf(sample, cover, {.epsilon = 0, .p = 1}, 4); };
  REQUIRE_NO_FAULT(fault());

  const auto finds = [&](const char* text) { CHECK_THAT(fault(), ContainsSubstring(text)); };
  SECTION("uncovered point") { cover.edges = {0, 1}, finds("too few"); }
  SECTION("unsorted edges") { cover.edges = {0, 2, 0, 1}, finds("out of order"); }
  SECTION("spare edge") { cover.edges = {0, 1, 0, 2, 1, 2}, cover.cost = 6, finds("not needed"); }
  SECTION("one colour") { sample.colors = {0, 0, 1}, finds("joins one colour"); }
  SECTION("degree") { sample.maxDegree = {1}, finds("too many"); }
  SECTION("cost") { cover.cost = 4.0001, finds("cost is"); }
  SECTION("groups") { cover.groups = {0, 0, 1}, finds("groups"); }
  SECTION("radius") { cover.certificate.radii[2] = 1e-6, finds("overlaps"); }
  SECTION("negative radius") { cover.certificate.radii[2] = -1, finds("has radius"); }
  SECTION("width") { cover.certificate.setWidth[0] = 2.0001, finds("overlaps"); }
  SECTION("nesting") { cover.certificate.setParent[0] = 0, finds("malformed"); }
  SECTION("penalty") { sample.penalty = {1.9}, finds("past its penalty"); }
  SECTION("unproved bound") { cover.certificate.setWidth[0] = 1.9, finds("proved is"); }
  SECTION("weak bound") { cover.lowerBound = 3.9, finds("too far over"); }
  SECTION("gap") { cover.gap = 1e-6, finds("gap is"); }
}

TEST_CASE("the three oracles agree", "[helpers]") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int colors = random.between(2, 5);
    Sample sample = hostile(random, random.between(2, 10), colors);
    if (seed % 2 == 0) addPenalties(sample, random);
    const double p = random.norm();
    const double optimum = optimumByBruteForce(sample, p);
    REQUIRE(optimumByMatching(sample, p) == about(optimum));
    // The flow rounds to the longest pair, which can dwarf the optimum.
    const double rounding = 1e-12 * *std::max_element(sample.points.begin(), sample.points.end());
    if (colors == 2)
      REQUIRE(*optimumByFlow(sample, p) == about(optimum).margin(std::abs(rounding)));
  }
}

}  // namespace linkcover::test
