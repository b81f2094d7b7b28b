#include <cmath>

#include "expect.hpp"

namespace linkcover::test {

TEST_CASE("verify sees a tiny overlap beside a far point", "[verify]") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const double tiny = std::pow(10.0, -random.between(6, 14));
    const double far = std::pow(10.0, random.between(4, 12)) * random.oneOf({-1.37, 1.73});
    const double twoAway = 2 * tiny;
    Sample sample;
    sample.dim = 1;
    sample.points = {0, tiny, far, twoAway, -far};
    sample.colors = {0, 1, 0, 1, 1};
    Cover cover = solve(sample.input(), {.epsilon = 0});
    REQUIRE(verify(sample.input(), cover).valid);

    cover.certificate.radii[0] = cover.certificate.radii[1] = 0.51 * tiny;
    REQUIRE_THAT(verify(sample.input(), cover).reason, ContainsSubstring("overlaps"));
  }
}

}  // namespace linkcover::test
