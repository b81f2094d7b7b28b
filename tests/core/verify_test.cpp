#include <algorithm>
#include <cmath>

#include "expect.hpp"

namespace linkcover::test {
namespace {

void requireAccepted(const Sample& sample, const Options& options) {
  const Cover cover = solve(sample.input(), options);
  const Verdict verdict = verify(sample.input(), cover, {.p = options.p});
  REQUIRE_NO_FAULT(verdict.reason);
  REQUIRE(verdict.valid);
  REQUIRE(verdict.cost == about(cover.cost));
  REQUIRE(verdict.lowerBound >= cover.lowerBound - kTolerance * cover.cost);
  REQUIRE(verdict.lowerBound <= cover.cost * (1 + kTolerance));
}

std::string reasonAgainst(const Sample& sample, const Cover& cover) {
  const Verdict verdict = verify(sample.input(), cover);
  REQUIRE_FALSE(verdict.valid);
  return verdict.reason;
}

}  // namespace

TEST_CASE("verify accepts the covers of every family", "[verify]") {
  const std::string name = GENERATE(from_range(familyNames()));
  CAPTURE(name);
  for (const double p : kNorms) requireAccepted(family(name, 101), {.epsilon = 0, .p = p});
  requireAccepted(family(name, 2001), {});
}

TEST_CASE("verify accepts hostile inputs, penalties and degree bounds", "[verify]") {
  requireAccepted({}, {});
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool bounded = seed % 4 == 0;
    const int size = random.between(2, 60);
    Sample sample = hostile(random, size, bounded ? 2 : random.between(2, 9));
    if (seed % 2 == 0) addPenalties(sample, random);
    if (bounded) {
      sample.minDegree = {random.oneOf({1, 2})};
      sample.maxDegree = {2};
      for (double& price : sample.penalty) price = std::min(price, 3.0);
    }
    const Options options{.epsilon = random.oneOf({0, 0.01}), .p = random.norm()};
    requireAccepted(sample.scaledBy(random.oneOf({1e-200, 1, 1, 1e200})), options);
  }
}

TEST_CASE("verify names what was tampered with", "[verify]") {
  Sample sample = family("fiveColors", 301);
  Cover cover = solve(sample.input(), {.epsilon = 0});
  Certificate& certificate = cover.certificate;
  const auto sets = static_cast<std::int32_t>(certificate.setWidth.size());
  REQUIRE(sets > 0);
  const auto blames = [&](const char* text) {
    CHECK_THAT(reasonAgainst(sample, cover), ContainsSubstring(text));
  };
  SECTION("an edge dropped") { cover.edges.resize(cover.edges.size() - 2), blames("point"); }
  SECTION("half an edge") { cover.edges.pop_back(), blames("edge"); }
  SECTION("an edge out of range") { cover.edges.back() = 301, blames("edge"); }
  SECTION("an edge reversed") { std::swap(cover.edges[0], cover.edges[1]), blames("edge"); }
  SECTION("an edge within a colour") { cover.edges[1] = cover.edges[0] + 5, blames("edge"); }
  SECTION("an edge twice") {
    cover.edges.insert(cover.edges.begin(), {cover.edges[0], cover.edges[1]});
    blames("edge");
  }
  SECTION("a lower cost") { cover.cost *= 1 - 1e-6, blames("cost"); }
  SECTION("a NaN cost") { cover.cost = NAN, blames("cost"); }
  SECTION("a higher bound") { cover.lowerBound *= 1 + 1e-6, blames("lowerBound"); }
  SECTION("another gap") { cover.gap = 0.5, blames("gap"); }
  SECTION("another group") { ++cover.groups[7], blames("group"); }
  SECTION("a larger radius") { certificate.radii[7] += 1, blames("7"); }
  SECTION("a negative radius") { certificate.radii[7] = -1, blames("radii[7]"); }
  SECTION("a NaN radius") { certificate.radii[7] = NAN, blames("radii[7]"); }
  SECTION("too few radii") { certificate.radii.pop_back(), blames("radii"); }
  SECTION("a wider set") { certificate.setWidth[0] += 1, blames("overlap"); }
  SECTION("a negative width") { certificate.setWidth[0] = -1, blames("setWidth[0]"); }
  SECTION("a set inside itself") { certificate.setParent[0] = 0, blames("setParent[0]"); }
  SECTION("a parent that is no set") { certificate.setParent[0] = sets, blames("setParent[0]"); }
  SECTION("a point in no known set") { certificate.setOf[7] = sets, blames("setOf[7]"); }
  SECTION("a radius past the penalty") { sample.penalty = {1e-4}, blames("penalty"); }
}

TEST_CASE("verify holds a cover to its degree bounds", "[verify][degree]") {
  Sample sample = family("mixed", 200);
  sample.minDegree = {2};
  sample.maxDegree = {3};
  Cover cover = solve(sample.input(), {.epsilon = 0});
  const auto blames = [&](const char* text) {
    CHECK_THAT(reasonAgainst(sample, cover), ContainsSubstring(text));
  };
  SECTION("too many links") { sample.maxDegree = {2}, blames("point"); }
  SECTION("too few links") { sample.minDegree = {3}, blames("point"); }
  SECTION("overlaps count against the bound") {
    cover.certificate.radii[7] += 1;
    blames("lowerBound");
  }
}

// An overlap of a single pair anywhere must not slip through the tree search.
TEST_CASE("verify and the checker agree on certificates that are slightly off", "[verify]") {
  int accepted = 0;
  int rejected = 0;
  for (const std::string& name : familyNames()) {
    Random random(name.size());
    const Sample sample = family(name, 201);
    const Options options{.epsilon = 0.1, .p = random.oneOf({1, 2, 2, kInf})};
    Cover cover = solve(sample.input(), options);
    Certificate& certificate = cover.certificate;
    for (double& radius : certificate.radii) radius *= 0.99;
    for (double& width : certificate.setWidth) width *= 0.99;
    cover.lowerBound *= 0.99;
    cover.gap = cover.cost / cover.lowerBound - 1;
    for (int trial = 0; trial < 20; ++trial) {
      CAPTURE(name, trial);
      const bool widensSet = trial % 4 == 0 && !certificate.setWidth.empty();
      std::vector<double>& lengths = widensSet ? certificate.setWidth : certificate.radii;
      double& length = lengths[random.between(0, static_cast<int>(lengths.size()) - 1)];
      const double before = length;
      length *= random.oneOf({1.005, 1.03, 1.1, 2});
      const bool isValid = faultOf(sample, cover, {.epsilon = 1, .p = options.p}).empty();
      REQUIRE(verify(sample.input(), cover, {.p = options.p}).valid == isValid);
      ++(isValid ? accepted : rejected);
      length = before;
    }
  }
  CHECK(accepted > 50);
  CHECK(rejected > 50);
}

}  // namespace linkcover::test
