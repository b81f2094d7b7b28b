// Assertions that several test files share.
#pragma once

#include <algorithm>
#include <string_view>

#include "catch.hpp"
#include "checker.hpp"

/// Passes on the checker's "no fault", and otherwise shows the fault.
#define REQUIRE_NO_FAULT(...) REQUIRE_THAT((__VA_ARGS__), Catch::Matchers::Equals(""))

namespace linkcover::test {

/// Equal within the relative tolerance of the interface, at any scale.
inline Approx about(double value) { return Approx(value).epsilon(kTolerance).scale(0); }

inline bool hasStage(const Stats& stats, std::string_view name) {
  return std::any_of(stats.stages.begin(), stats.stages.end(),
                     [&](const StageTime& stage) { return stage.name == name; });
}

/// The message of the `Error` that `call` must throw with this code.
template <class Call>
std::string refusal(ErrorCode code, Call call) {
  try {
    static_cast<void>(call());
  } catch (const Error& error) {
    INFO(error.what());
    REQUIRE(error.code() == code);
    return error.what();
  }
  FAIL("the call was not refused");
  return "";
}

inline std::string refusal(ErrorCode code, const Sample& sample, const Options& options = {}) {
  return refusal(code, [&] { return solve(sample.input(), options); });
}

}  // namespace linkcover::test
