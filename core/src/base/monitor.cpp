#include "base/monitor.hpp"

#include <algorithm>
#include <utility>

namespace linkcover {
namespace {

constexpr std::int64_t kWorkBetweenClocks = 200'000;
constexpr double kMillisecondsBetweenReports = 60;
// Reading the clock would take a tenth of a shorter stage, whose time goes to the next one.
constexpr std::int64_t kLeastTimedWork = 1000;

double inMilliseconds(std::chrono::steady_clock::duration elapsed) {
  return std::chrono::duration<double, std::milli>(elapsed).count();
}

}  // namespace

Monitor::Monitor(ProgressCallback onProgress)
    : onProgress_(std::move(onProgress)),
      untilClock_(kWorkBetweenClocks),
      workAtClock_(kWorkBetweenClocks) {
  if (onProgress_) onProgress_({stage_, 0});
}

Monitor::Stage::Stage(Monitor& monitor, const char* name, double share)
    : monitor_(monitor), outermost_(!monitor.inStage_) {
  if (!outermost_) return;
  monitor.stage_ = name;
  monitor.inStage_ = true;
  monitor.stageFrom_ = monitor.fraction_;
  monitor.stageTo_ = monitor.fraction_ + share * (1 - monitor.fraction_);
}

Monitor::Stage::~Stage() {
  if (!outermost_) return;
  reach(1);
  monitor_.inStage_ = false;
  if (monitor_.work() - monitor_.workCharged_ >= kLeastTimedWork) monitor_.chargeStage();
}

void Monitor::Stage::reach(double part) const {
  if (!outermost_) return;
  const double reached = monitor_.stageFrom_ + part * (monitor_.stageTo_ - monitor_.stageFrom_);
  if (reached > monitor_.fraction_) monitor_.fraction_ = std::min(reached, monitor_.stageTo_);
}

void Monitor::chargeStage() {
  std::size_t slot = 0;
  while (slot < stages_.size() && stages_[slot].name != stage_) ++slot;
  if (slot == stages_.size()) stages_.push_back({stage_, 0});
  const Clock::time_point before = std::exchange(charged_, Clock::now());
  stages_[slot].milliseconds += inMilliseconds(charged_ - before);
  workCharged_ = work();
}

void Monitor::checkIn() {
  if (work() > limit_) throw OutOfWork();
  workAtClock_ = work() + kWorkBetweenClocks;
  untilClock_ = kWorkBetweenClocks;
  if (!onProgress_ || inMilliseconds(Clock::now() - lastReport_) < kMillisecondsBetweenReports)
    return;
  lastReport_ = Clock::now();
  onProgress_({stage_, fraction_});
}

Stats Monitor::finish() {
  chargeStage();
  if (onProgress_) onProgress_({"done", 1});
  return {inMilliseconds(charged_ - start_), std::move(stages_), std::nullopt};
}

}  // namespace linkcover
