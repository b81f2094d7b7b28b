// Which epsilons a call solves for. Each attempt starts afresh, so this serves every question.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "answer/edges.hpp"
#include "base/monitor.hpp"

namespace linkcover {

template <class Answer>
struct Attempt {
  Answer answer;
  /// The cost of the links without the most expensive ones, in the caller's unit.
  double ordinaryLinks = 0;

  [[nodiscard]] double excess() const { return answer.cost - answer.lowerBound; }
  [[nodiscard]] bool meets(double epsilon) const {
    return excess() <= epsilon * ordinaryLinks + 2 * kExactGap * answer.lowerBound;
  }
};

/// `Solve` makes an `Attempt` for a given epsilon.
template <class Answer, class Solve>
class Attempts {
 public:
  /// `coordinates` counts those of all points.
  Attempts(double coordinates, Monitor& monitor, Solve solve)
      : exactWork_(kExactWork * coordinates), monitor_(monitor), solve_(std::move(solve)) {}

  Answer run(const Options& options) && {
    const bool improves = options.improve && options.epsilon > 0;
    if (improves && kSafety * exactWork_ < kBudget) tryWithinBudget(0);
    const bool triedExact = best_.has_value() || monitor_.work() > kBudget;
    if (!best_ || !best_->meets(options.epsilon)) reach(options.epsilon);
    if (improves && !triedExact) improve(options.epsilon);
    requireCertified(best_->answer.gap, options.epsilon);
    return std::move(best_->answer);
  }

 private:
  // The work that `Options::improve` may bring a call to: about a second.
  static constexpr double kBudget = 1.8e8;
  // For each coordinate, enough for the optimum of most inputs of some thousand points.
  static constexpr double kExactWork = 4000;
  // The optimum is tried before all else if it may take this many times as much.
  static constexpr double kSafety = 4;
  // Otherwise each attempt gains up to a digit, until only the last few are left. Its work grows
  // about as its epsilon falls, and a smaller gain than the first figure is not worth a new start.
  static constexpr double kLeastTightening = 2;
  static constexpr double kTightening = 10;
  static constexpr double kLeastEpsilon = 1e-6;

  void offer(double epsilon) {
    const std::int64_t before = monitor_.work();
    Attempt<Answer> attempt = solve_(epsilon);
    lastWork_ = static_cast<double>(monitor_.work() - before);
    if (!best_ || attempt.excess() < best_->excess()) best_ = std::move(attempt);
  }

  // A solver knows only the long links of its own stratum, so it may have to be asked for more.
  void reach(double wanted) {
    for (double epsilon = wanted;;) {
      offer(epsilon);
      if (best_->meets(wanted) || epsilon == 0) return;
      epsilon *= wanted * best_->ordinaryLinks / best_->excess() / 2;
      if (!(epsilon > kExactGap)) epsilon = 0;
    }
  }

  bool tryWithinBudget(double epsilon) {
    monitor_.limitWork(static_cast<std::int64_t>(kBudget));
    bool finished = true;
    try {
      offer(epsilon);
    } catch (const OutOfWork&) {
      finished = false;
    }
    monitor_.limitWork(Monitor::kNoLimit);
    return finished;
  }

  // An answer that is far closer than was asked for shows an input whose optimum is near at hand.
  void improve(double epsilon) {
    while (epsilon > 0 && !best_->meets(0)) {
      const double left = kBudget - static_cast<double>(monitor_.work());
      if (left < kLeastTightening * lastWork_) return;
      const double reached = best_->excess() / best_->ordinaryLinks;
      const bool isNear = left > exactWork_ || reached < epsilon / kTightening;
      epsilon = smaller(epsilon, reached) / smaller(left / lastWork_, kTightening);
      if (isNear || epsilon < kLeastEpsilon) epsilon = 0;
      if (!tryWithinBudget(epsilon)) return;
    }
  }

  double exactWork_;
  Monitor& monitor_;
  Solve solve_;
  std::optional<Attempt<Answer>> best_;
  double lastWork_ = 0;
};

/// The best answer of the attempts that `options` call for. Throws if none is within epsilon.
template <class Answer, class Solve>
Answer bestAttempt(const Options& options, double coordinates, Monitor& monitor, Solve solve) {
  return Attempts<Answer, Solve>(coordinates, monitor, std::move(solve)).run(options);
}

}  // namespace linkcover
