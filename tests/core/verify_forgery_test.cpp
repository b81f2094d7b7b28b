// Certificates that are false on purpose.
#include <algorithm>
#include <cmath>
#include <set>

#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

/// Changes a few numbers, by a little or by so much that sums cancel or overflow.
void forge(Certificate& certificate, const Sample& sample, Random& random) {
  const auto anyPoint = [&] { return random.between(0, static_cast<int>(sample.size()) - 1); };
  const double size = random.oneOf({1e-6, 0.01, 0.3, 2, 1e9, 1e17, 1e308});
  const int trick = random.between(0, 4);
  if (trick == 0) certificate.radii[anyPoint()] += size * random.normal();
  for (std::size_t point = 0; point < sample.size(); ++point) {
    if (trick == 1) certificate.radii[point] += sample.areForeign(0, point) ? -size : size;
    if (trick == 2) certificate.radii[point] *= 1 + size * random.uniform();
  }
  if (trick == 3) {
    const auto set = static_cast<std::int32_t>(certificate.setWidth.size());
    std::ranges::replace(certificate.setParent, -1, set);
    certificate.setParent.push_back(-1);
    certificate.setWidth.push_back(size);
    for (int left = random.between(0, 3); left > 0; --left) {
      const int point = anyPoint();
      certificate.setOf[point] = set;
      certificate.radii[point] -= size / 2;
      if (sample.maxDegreeOf(point) != 1)
        certificate.radii[point] = std::max(certificate.radii[point], 0.0);
    }
  }
  if (trick == 4 && certificate.price) {
    const double rise = size * random.oneOf({-1, 1});
    *certificate.price += rise;
    for (std::size_t point = 0; point < sample.size(); ++point)
      certificate.radii[point] +=
          certificate.shortage[point] * rise * random.oneOf({1, 1, 1 + 1e-10});
  }
}

}  // namespace

TEST_CASE("no bound that verify accepts is above the optimum", "[verify]") {
  int accepted = 0;
  int rejected = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = twoColors(random, random.between(2, 9));
    const double p = addRules(sample, random);
    const bool isBounded = seed % 3 == 0;
    const bool isPairs = seed % 3 == 2;
    if (isBounded) addDegreeBounds(sample, random);
    if (seed % 6 == 1) sample.colors.back() = 2;
    if (isPairs) sample.colors.clear(), sample.maxDegree = {1};
    sample.partial = random.between(0, 1) == 0;
    if (!sample.partial) sample.penalty = {random.oneOf({0.4, 3, 1e3})};
    const double optimum = isBounded ? optimumByFlow(sample, p).value_or(-1)
                           : isPairs ? pairsByBruteForce(sample, p).cost
                                     : optimumByBruteForce(sample, p);
    const Cover honest = solve(sample.input(), {.epsilon = 0, .p = p, .metric = sample.metric});
    for (int trial = 0; trial < 10; ++trial) {
      CAPTURE(trial);
      Cover cover = honest;
      cover.lowerBound = 0;
      cover.gap = cover.cost == 0 ? 0 : kInf;
      for (int left = random.between(1, 3); left > 0; --left)
        forge(cover.certificate, sample, random);
      const Verdict verdict = verify(sample.input(), cover, {.p = p, .metric = sample.metric});
      REQUIRE(verdict.lowerBound <= optimum * (1 + 2 * kTolerance) + sample.noise());
      ++(verdict.valid ? accepted : rejected);
    }
  }
  CHECK(accepted > 1000);
  CHECK(rejected > 1000);
}

TEST_CASE("no shortage excuses a link that could be made", "[verify]") {
  Sample sample = alternating({0, 1, 5, 6, 9});
  sample.maxDegree = {1};
  sample.partial = true;
  Cover cover;
  cover.edges = {0, 1};
  cover.cost = 1;
  cover.gap = kInf;
  cover.missing = 3;
  cover.certificate = {std::vector<double>(5), std::vector<std::int32_t>(5, -1), {}, {}, 0.0};
  for (int code = 0; code < 243; ++code) {
    CAPTURE(code);
    cover.certificate.shortage.clear();
    for (const int unit : {1, 3, 9, 27, 81})
      cover.certificate.shortage.push_back(static_cast<std::int8_t>(code / unit % 3 - 1));
    REQUIRE_THAT(verify(sample.input(), cover).reason, ContainsSubstring("shortage excuses only"));
  }
}

TEST_CASE("verify sees one overlap among large sets, however they nest", "[verify]") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = family("allDistinct", 600, seed);
    sample.maxDegree = {1};
    sample.penalty = {1e3};
    Cover cover{.edges = {},
                .cost = 6e5,
                .gap = kInf,
                .groups = {},
                .certificate = {},
                .stats = {},
                .missing = 600};
    Certificate& certificate = cover.certificate;
    const int sets = random.between(2, 14);
    for (int set = 0; set < sets; ++set) {
      const int parent = random.between(set + 1, std::min(set + 4, sets));
      certificate.setParent.push_back(parent == sets ? -1 : parent);
      certificate.setWidth.push_back(random.uniform());
    }
    while (certificate.setOf.size() < 600)
      certificate.setOf.push_back(random.between(-1, sets - 1));
    certificate.radii.assign(600, -100);
    const int first = random.between(0, 299);
    const int second = random.between(300, 599);
    std::set<int> around;
    for (const int point : {first, second}) {
      for (int set = certificate.setOf[point]; set >= 0; set = certificate.setParent[set])
        around.insert(set);
    }
    double room = sample.distance(first, second, 2);
    for (const int set : around) room -= certificate.setWidth[set];
    certificate.radii[first] = certificate.radii[second] = room / 2 - 1e-6;
    REQUIRE_NO_FAULT(verify(sample.input(), cover).reason);
    certificate.radii[first] += 3e-6;
    REQUIRE_THAT(verify(sample.input(), cover).reason, ContainsSubstring("overlaps"));
  }
}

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
