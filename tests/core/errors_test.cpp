#include <array>
#include <cmath>
#include <cstdio>

#include "base/message.hpp"
#include "expect.hpp"

namespace linkcover::test {

TEST_CASE("invalid input is refused by argument, index and value", "[errors]") {
  Sample sample{.points = {0, 0, 1, 1, 2, 0}, .colors = {0, 1, 0}};
  Options options;
  const auto says = [&](const char* text) {
    CHECK_THAT(refusal(ErrorCode::InvalidInput, sample, options), ContainsSubstring(text));
  };
  SECTION("NaN") { sample.points[3] = NAN, says("points[3] is NaN"); }
  SECTION("infinity") { sample.points[4] = -kInf, says("points[4] is -Infinity"); }
  SECTION("no dimension") { sample.dim = 0, says("dim is 0"); }
  SECTION("ragged points") { sample.points.pop_back(), says("5 coordinates"); }
  SECTION("too few colours") { sample.colors.pop_back(), says("colors has 2 values for 3"); }
  SECTION("too few penalties") { sample.penalty = {1, 1}, says("penalty has 2 values for 3"); }
  SECTION("negative penalty") { sample.penalty = {1, -0.5, 1}, says("penalty[1] is -0.5"); }
  SECTION("NaN penalty") { sample.penalty = {NAN}, says("penalty is NaN"); }
  SECTION("fractional degree") { sample.minDegree = {1, 1, 1.5}, says("minDegree[2] is 1.5"); }
  SECTION("infinite minDegree") { sample.minDegree = {kInf}, says("minDegree is Infinity"); }
  SECTION("negative degree") { sample.maxDegree = {-1}, says("maxDegree is -1"); }
  SECTION("crossed degrees") { sample.maxDegree = {1, 0, 1}, says("maxDegree[1] is 0"); }
  SECTION("p under 1") { options.p = 0.5, says("p is 0.5"); }
  SECTION("NaN p") { options.p = NAN, says("p is NaN"); }
  SECTION("negative epsilon") { options.epsilon = -1, says("epsilon is -1"); }
  SECTION("NaN epsilon") { options.epsilon = NAN, says("epsilon is NaN"); }
  SECTION("too few strata") { sample.strata = {1, 2}, says("strata has 2 values for 3"); }
  SECTION("NaN maxDistance") { sample.maxDistance = NAN, says("maxDistance is NaN"); }
  SECTION("partial with penalty") { sample.partial = true, sample.penalty = {1}, says("partial"); }
  SECTION("p on a sphere") { options = {.p = 1, .metric = Metric::Haversine}, says("takes no p"); }
  SECTION("exact shifting") { options = {0, 2, Method::Shifting}, says("auto"); }
}

TEST_CASE("the other functions check their input too", "[errors]") {
  const Sample good = alternating({0, 1});
  const Sample bad = alternating({0, NAN});
  const auto invalid = [](auto call) { return refusal(ErrorCode::InvalidInput, call); };
  CHECK_THAT(invalid([&] { return verify(bad.input(), {}); }), ContainsSubstring("points[1]"));
  CHECK_THAT(invalid([&] { return nearestForeign(bad.input()); }), ContainsSubstring("points[1]"));
  CHECK_THAT(invalid([&] { return nearestForeign(good.input(), {.epsilon = -1}); }),
             ContainsSubstring("epsilon is -1"));
}

TEST_CASE("points of one colour have no cover", "[errors]") {
  Sample sample{.points = {0, 0, 1, 1}, .colors = {3, 3}};
  SECTION("two of them") {}
  SECTION("one point alone") { sample = {.points = {0, 0}}; }
  SECTION("one that no penalty excuses") { sample.penalty = {1, kInf}; }
  for (const Method method : {Method::Auto, Method::Shifting}) {
    CHECK_THAT(refusal(ErrorCode::NoCover, sample, {.method = method}),
               ContainsSubstring(sample.colors.empty() ? "only one point" : "only one colour"));
  }
  refusal(ErrorCode::NoCover, [&] { return nearestForeign(sample.input()); });
}

TEST_CASE("what is past a limit is too large", "[errors]") {
  const auto message = [](const Sample& sample) { return refusal(ErrorCode::TooLarge, sample); };
  const Sample wide{.dim = kMaxDimensions + 1,
                    .points = std::vector<double>(2 * (kMaxDimensions + 1))};
  CHECK_THAT(message(wide), ContainsSubstring("1,024"));
  CHECK_THAT(message(alternating({-1.5e308, 1.5e308})), ContainsSubstring("cost"));
  CHECK_THAT(message(alternating({1e-305, 1e305})), ContainsSubstring("magnitude"));
}

TEST_CASE("a message writes a number as printf does", "[errors]") {
  Random random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    const int exponent = trial % 2 == 0 ? random.between(-20, 20) : random.between(-300, 290);
    const double whole = std::floor(std::pow(10, random.between(0, 14)) * random.normal()) + 0.0;
    const double value =
        std::stod(std::to_string(std::llround(whole)) + "e" + std::to_string(exponent));
    std::array<char, 32> expected{};
    REQUIRE(std::snprintf(expected.data(), expected.size(), "%.15g", value) > 0);
    REQUIRE(message("{}", value) == expected.data());
  }
  CHECK(message("{} {}", 1.7e308, 5e-324) == "1.7e+308 4.94065645841247e-324");
}

}  // namespace linkcover::test
