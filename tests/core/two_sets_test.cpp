// `assign` and `transport`.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "expect.hpp"
#include "oracle.hpp"

namespace linkcover::test {
namespace {

/// Lists colour 0 first, and returns how many points have it.
std::size_t sortColors(Sample& sample) {
  Sample sorted;
  for (const int color : {0, 1}) {
    for (std::size_t point = 0; point < sample.size(); ++point) {
      const double* place = &sample.points[point * sample.dim];
      if (sample.colors[point] == color) sorted.add({place, place + sample.dim}, color);
    }
  }
  sample = sorted;
  return std::ranges::count(sample.colors, 0);
}

template <class Value>
std::pair<std::span<const Value>, std::span<const Value>> split(const std::vector<Value>& values,
                                                                std::size_t first) {
  const std::span<const Value> all(values);
  return {all.first(std::min(first, all.size())), all.subspan(std::min(first, all.size()))};
}

/// The flows must move every share, and the potentials prove the bound on every pair.
void requirePlan(const Sample& sample, std::size_t sizeOfA, std::vector<double> shares,
                 const Plan& plan, const Options& options) {
  shares.resize(sample.size(), 1);
  const auto [ofA, ofB] = split(shares, sizeOfA);
  const double totals[] = {std::accumulate(ofA.begin(), ofA.end(), 0.0),
                           std::accumulate(ofB.begin(), ofB.end(), 0.0)};
  REQUIRE(plan.potentials.a.size() == ofA.size());
  REQUIRE(plan.potentials.b.size() == ofB.size());
  long double bound = 0;
  for (std::size_t point = 0; point < sample.size(); ++point) {
    shares[point] /= totals[sample.colors[point]];
    bound += shares[point] *
             (point < sizeOfA ? plan.potentials.a[point] : plan.potentials.b[point - sizeOfA]);
  }
  double cost = 0;
  for (std::size_t slot = 0; slot < plan.flow.size(); ++slot) {
    shares[plan.a[slot]] -= plan.flow[slot];
    shares[sizeOfA + plan.b[slot]] -= plan.flow[slot];
    cost += plan.flow[slot] * sample.cost(plan.a[slot], sizeOfA + plan.b[slot], options.p);
  }
  double astray = 0;
  for (const double left : shares) astray += std::abs(left);
  double overlap = 0;
  for (std::size_t from = 0; from < ofA.size(); ++from) {
    for (std::size_t to = 0; to < ofB.size(); ++to) {
      overlap = std::max(overlap, plan.potentials.a[from] + plan.potentials.b[to] -
                                      sample.cost(from, sizeOfA + to, options.p) * (1 + 1e-15));
    }
  }
  REQUIRE(std::ranges::min(plan.flow) > 0);
  REQUIRE(plan.flow.size() < sample.size());
  REQUIRE(astray <= kTolerance);
  REQUIRE(overlap <= kTolerance * cost + sample.noise());
  REQUIRE(plan.cost == about(cost).margin(sample.noise()));
  REQUIRE(plan.lowerBound <= std::max(bound, 0.0L) + kTolerance * cost);
  REQUIRE(plan.cost <= (1 + options.epsilon) * (1 + kTolerance) * plan.lowerBound);
}

}  // namespace

TEST_CASE("assign makes the most links at LEMON's cost", "[assign]") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = twoColors(random, random.between(2, 50));
    const std::size_t sizeOfA = sortColors(sample);
    const double p = addRules(sample, random);
    const auto [a, b] = split(sample.points, sizeOfA * sample.dim);
    const auto [strataOfA, strataOfB] = split(sample.strata, sizeOfA);
    const Options options{.epsilon = 0, .p = p, .metric = sample.metric};
    const AssignInput input{a, b, sample.dim, strataOfA, strataOfB, sample.maxDistance};
    const Assignment found = assign(input, options);

    std::vector<int> degrees(sample.size());
    double cost = 0;
    for (std::size_t link = 0; link < found.a.size(); ++link) {
      ++degrees[found.a[link]];
      ++degrees[sizeOfA + found.b[link]];
      REQUIRE(found.partnerOfA[found.a[link]] == static_cast<std::int32_t>(found.b[link]));
      REQUIRE(found.partnerOfB[found.b[link]] == static_cast<std::int32_t>(found.a[link]));
      cost += sample.cost(found.a[link], sizeOfA + found.b[link], p);
    }
    sample.maxDegree = {1};
    sample.partial = true;
    REQUIRE(std::ranges::max(degrees) <= 1);
    REQUIRE(cost == about(optimumByFlow(sample, p).value_or(kInf)));
    REQUIRE(found.cost == about(cost));
    REQUIRE(found.lowerBound == about(cost));
    REQUIRE(found.missing == sample.size() - 2 * found.a.size());
    REQUIRE_NO_FAULT(verifyAssign(input, found, {.p = p, .metric = sample.metric}).reason);
  }
}

// Past a table of costs: shortest paths among near pairs where moves are short, and levels after
// those have run out of budget.
TEST_CASE("two frames are paired at LEMON's cost, however far the points move", "[assign]") {
  for (int seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr std::size_t kFrame = 280;
    Sample sample;
    for (std::size_t point = 0; point < kFrame; ++point)
      sample.add({17 * random.uniform(), 17 * random.uniform()}, 0);
    const double step = random.oneOf({0, 1e-6, 0.03, 0.3, 2});
    const double replaced = random.oneOf({0, 0.02, 0.2});
    for (std::size_t point = 0; point < kFrame - seed % 3; ++point) {
      const auto moved = [&](std::size_t axis) {
        return sample.points[2 * point + axis] + step * random.normal();
      };
      if (random.uniform() < replaced) {
        sample.add({17 * random.uniform(), 17 * random.uniform()}, 1);
      } else {
        sample.add({moved(0), moved(1)}, 1);
      }
    }
    sample.metric = static_cast<Metric>(seed % 2);
    sample.maxDegree = {1};
    sample.maxDistance = random.oneOf({0.5, 3, kInf});
    sample.partial = seed % 4 < 2;
    if (!sample.partial) sample.penalty = {0.4};
    const auto [a, b] = split(sample.points, 2 * kFrame);
    const AssignInput input{a, b, 2, {}, {}, sample.maxDistance, sample.penalty, sample.penalty};
    const Assignment found = assign(input, {.epsilon = 0, .metric = sample.metric});
    REQUIRE_NO_FAULT(verifyAssign(input, found, {.metric = sample.metric}).reason);
    REQUIRE(found.cost ==
            Approx(optimumByFlow(sample, 2).value_or(kInf)).epsilon(1e-7).margin(1e-7));
  }
}

TEST_CASE("improve goes on past epsilon to the optimum, and progress never falls", "[assign]") {
  Sample sample = family("apart", 1200);
  const auto [a, b] = split(sample.points, 2 * sortColors(sample));
  Options options{.epsilon = 0.05, .metric = Metric::Squared};
  REQUIRE(assign({a, b, 2}, options).gap > 1e-6);
  double fraction = 0;
  options.improve = true;
  options.onProgress = [&](const Progress& progress) {
    REQUIRE(progress.fraction >= fraction);
    fraction = progress.fraction;
  };
  CHECK(assign({a, b, 2}, options).gap <= kTolerance);
  CHECK(fraction == 1);
}

TEST_CASE("transport moves all mass, with potentials that prove its cost", "[transport]") {
  for (int seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int size = random.between(2, seed % 10 == 0 ? 200 : 30);
    Sample sample = seed % 2 == 0 ? twoColors(random, size) : hostile(random, size, 2);
    const std::size_t sizeOfA = sortColors(sample);
    const double p = addRules(sample, random);
    sample.strata.clear();
    sample.maxDistance = kInf;
    std::vector<double> masses(random.between(0, 2) == 0 ? 0 : sample.size());
    const double spread = random.oneOf({0, 1, 8});
    for (double& mass : masses) mass = random.between(0, 3) * std::exp(spread * random.normal());
    if (!masses.empty()) masses.front() = masses.back() = 1;
    const auto [a, b] = split(sample.points, sizeOfA * sample.dim);
    const auto [massOfA, massOfB] = split(masses, sizeOfA);
    const Options options{.epsilon = random.oneOf({0, 0.01, 0.5}), .p = p, .metric = sample.metric};
    CAPTURE(options.epsilon, p, sample.metric, sample.dim, size, spread, masses.size());
    const TransportInput input{a, b, sample.dim, massOfA, massOfB};
    const Plan plan = transport(input, options);
    requirePlan(sample, sizeOfA, masses, plan, options);
    REQUIRE_NO_FAULT(verifyTransport(input, plan, {.p = p, .metric = sample.metric}).reason);
  }
}

TEST_CASE("transport is exact when most points are far lighter than a few", "[transport]") {
  constexpr std::size_t kSizeOfA = 150;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<double> masses(2 * kSizeOfA);
    for (double& mass : masses) mass = std::exp(8 * random.normal());
    std::vector<double> points(2 * masses.size());
    for (double& value : points) value = random.normal();
    const auto [a, b] = split(points, 2 * kSizeOfA);
    const auto [massOfA, massOfB] = split(masses, kSizeOfA);
    const TransportInput input{a, b, 2, massOfA, massOfB};
    const Plan plan = transport(input, {.epsilon = 0});
    REQUIRE(plan.cost <= plan.lowerBound * (1 + 1e-9));
    REQUIRE_NO_FAULT(verifyTransport(input, plan, {}).reason);
  }
}

TEST_CASE("transport is exact when nearly all mass stays where it is", "[transport]") {
  const std::vector<double> points{1, 3, 1};
  const std::vector<double> masses{1, 1, GENERATE(1e5, 1e7, 1e8)};
  const auto [a, b] = split(points, 1);
  const auto [massOfA, massOfB] = split(masses, 1);
  const Plan plan =
      transport({a, b, 1, massOfA, massOfB}, {.epsilon = 0, .metric = Metric::Squared});
  CHECK(plan.lowerBound == about(4 / (1 + masses[2])));
}

TEST_CASE("two sets are refused by argument, index and value", "[assign][transport][errors]") {
  std::vector<double> a{0, 0, 1, 1};
  std::vector<double> b{2, 2, 3, 3};
  std::vector<double> mass{1, 1};
  Options options;
  const auto says = [&](const char* text) {
    CHECK_THAT(refusal(ErrorCode::InvalidInput,
                       [&] {
                         return transport({a, b, 2, {}, mass}, options);
                       }),
               ContainsSubstring(text));
  };
  const auto assignSays = [&](const char* text, const std::vector<std::int32_t>& strata) {
    CHECK_THAT(refusal(ErrorCode::InvalidInput,
                       [&] {
                         return assign({a, b, 2, strata}, options);
                       }),
               ContainsSubstring(text));
  };
  SECTION("NaN") { b[2] = NAN, says("b[2] is NaN"), assignSays("b[2] is NaN", {}); }
  SECTION("ragged") { a.pop_back(), says("a has 3"), assignSays("a has 3", {}); }
  SECTION("latitude") {
    options.metric = Metric::Haversine, b[3] = 91, says("b[3] is 91"),
    assignSays("longitude comes first", {});
  }
  SECTION("strata for one set") { assignSays("strataOfB has 0 values", {1, 2}); }
  SECTION("no points") { a.clear(), says("each have a point"); }
  SECTION("negative mass") { mass[1] = -1, says("massOfB[1] is -1"); }
  SECTION("infinite mass") { mass[0] = kInf, says("massOfB[0] is Infinity"); }
  SECTION("no mass") { mass = {0, 0}, says("massOfB is 0"); }
  SECTION("too few masses") { mass = {1}, says("massOfB has 1 values for 2"); }
  SECTION("shifting") { options.method = Method::Shifting, says("auto"); }
}

}  // namespace linkcover::test
