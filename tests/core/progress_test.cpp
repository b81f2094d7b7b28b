#include <algorithm>
#include <chrono>
#include <functional>
#include <thread>

#include "expect.hpp"

namespace linkcover::test {
namespace {

struct Abort {};

using Call = std::function<void(const ProgressCallback&)>;

/// Each entry point, on inputs that take it through different stages.
Call longCall(const std::string& name) {
  Sample sample = family(name == "dense" ? "threeApart" : "mixed", 20'000);
  if (name == "blossoms") sample.colors.clear();
  if (name == "degrees") sample.minDegree = {2};
  const Cover cover = name == "verify" ? solve(sample.input()) : Cover{};
  return [=](const ProgressCallback& onProgress) {
    const Method method = name == "shifting" ? Method::Shifting : Method::Auto;
    if (name == "verify") {
      static_cast<void>(verify(sample.input(), cover, {.onProgress = onProgress}));
    } else if (name == "neighbours") {
      static_cast<void>(nearestForeign(sample.input(), {.onProgress = onProgress}));
    } else {
      static_cast<void>(solve(sample.input(), {.method = method, .onProgress = onProgress}));
    }
  };
}

// Reports are spaced by the clock, so a pause brings on the next one however fast the machine is.
void waitUntilReportIsDue() { std::this_thread::sleep_for(std::chrono::milliseconds(70)); }

}  // namespace

TEST_CASE("progress rises from 0 to 1, and a callback that throws ends the call", "[progress]") {
  const std::string name =
      GENERATE("sparse", "blossoms", "dense", "degrees", "shifting", "verify", "neighbours");
  CAPTURE(name);
  const Call call = longCall(name);

  std::vector<double> fractions;
  call([&](const Progress& progress) {
    CHECK_FALSE(progress.stage.empty());
    fractions.push_back(progress.fraction);
    if (fractions.size() == 1) waitUntilReportIsDue();
  });
  REQUIRE(fractions.size() >= 3);
  CHECK(fractions.front() == 0);
  CHECK(fractions.back() == 1);
  CHECK(std::is_sorted(fractions.begin(), fractions.end()));

  for (const int fatalReport : {1, 2}) {
    int reports = 0;
    const auto abort = [&](const Progress&) {
      if (++reports == fatalReport) throw Abort{};
      waitUntilReportIsDue();
    };
    CHECK_THROWS_AS(call(abort), Abort);
    CHECK(reports == fatalReport);
  }
}

TEST_CASE("a callback may call the library again", "[progress]") {
  const Sample outer = family("fiveColors", 2000);
  const Sample inner = family("allDistinct", 50);
  int reports = 0;
  const auto solveInner = [&](const Progress&) {
    REQUIRE_NO_FAULT(faultOfSolving(inner, {}));
    if (++reports == 1) waitUntilReportIsDue();
  };
  CHECK(solve(outer.input(), {.onProgress = solveInner}).edges == solve(outer.input()).edges);
  CHECK(reports >= 3);
}

TEST_CASE("stages are named once, and their times add up to the whole", "[progress]") {
  const Options options{.method = GENERATE(Method::Auto, Method::Shifting)};
  const Stats stats = solve(family("fiveColors", 2000).input(), options).stats;
  std::vector<std::string> names;
  double total = 0;
  for (const StageTime& stage : stats.stages) {
    CHECK(std::count(names.begin(), names.end(), stage.name) == 0);
    names.push_back(stage.name);
    total += stage.milliseconds;
  }
  CHECK(names.size() >= 3);
  CHECK(total == about(stats.milliseconds));
}

}  // namespace linkcover::test
