#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "linkcover/linkcover.hpp"

namespace linkcover {

/// Thrown from `Monitor::pulse` once the work has passed its limit.
struct OutOfWork : std::exception {};

/// Counts the work of one call, times its stages and reports its progress. The callback may throw
/// to abort, so every long loop calls `pulse`.
class Monitor {
 public:
  static constexpr std::int64_t kNoLimit = std::numeric_limits<std::int64_t>::max();

  /// Open for as long as it lives. A stage opened inside another counts as part of the outer one.
  class Stage {
   public:
    /// `share` is the part of the progress still missing that this stage stands for, so stages can
    /// repeat any number of times and the fraction still never falls.
    Stage(Monitor& monitor, const char* name, double share);
    ~Stage();
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

    /// Records that `part`, from 0 to 1, of this stage is done.
    void reach(double part) const;

   private:
    Monitor& monitor_;
    bool outermost_;
  };

  explicit Monitor(ProgressCallback onProgress = {});

  /// Accounts for `work` steps of a few nanoseconds each, and reports if it is time to.
  void pulse(std::size_t work) {
    untilClock_ -= static_cast<std::int64_t>(work);
    if (untilClock_ < 0) checkIn();
  }

  /// All the work accounted for so far.
  [[nodiscard]] std::int64_t work() const { return workAtClock_ - untilClock_; }
  /// Lets `pulse` throw `OutOfWork` soon after `work()` has passed this.
  void limitWork(std::int64_t limit) { limit_ = limit; }

  /// Reports the end.
  Stats finish();

 private:
  using Clock = std::chrono::steady_clock;

  void checkIn();
  void chargeStage();

  ProgressCallback onProgress_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point charged_ = start_;  // the stages' times add up to here
  Clock::time_point lastReport_ = start_;
  std::int64_t workCharged_ = 0;
  std::vector<StageTime> stages_;
  const char* stage_ = "start";
  bool inStage_ = false;
  double fraction_ = 0;
  double stageFrom_ = 0;
  double stageTo_ = 0;
  std::int64_t untilClock_;
  std::int64_t workAtClock_;
  std::int64_t limit_ = kNoLimit;
};

}  // namespace linkcover
