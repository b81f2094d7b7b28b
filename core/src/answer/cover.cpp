#include "answer/cover.hpp"

#include <utility>

#include "answer/draft.hpp"
#include "methods/cover/solve_penalized.hpp"
#include "methods/degrees/degrees.hpp"
#include "methods/shifting/report.hpp"
#include "methods/shifting/shifting.hpp"
#include "problem/feasibility.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

void requireShiftingCovers(const Input& input, const Options& options) {
  if (options.epsilon == 0) {
    fail(ErrorCode::InvalidInput,
         "epsilon is 0, but method 'shifting' needs one above 0; for the optimum use the default "
         "method, 'auto'");
  }
  const char* rule = options.metric != Metric::Distance ? "a metric other than 'distance'"
                     : input.maxDistance < kInfinity    ? "maxDistance"
                     : input.partial                    ? "partial"
                                                        : nullptr;
  if (rule == nullptr) return;
  fail(ErrorCode::InvalidInput,
       std::string("method 'shifting' does not take ") + rule + "; use the default method, 'auto'");
}

void requireDegreesSupported(const Instance& instance, const Options& options) {
  const Problem problem = instance.problem();
  const bool shifting = options.method == Method::Shifting;
  const bool hasManyColors = countColors(problem.points.colors) > 2;
  if (shifting || (hasManyColors && !instance.asksForPairs())) {
    fail(ErrorCode::InvalidInput,
         std::string("minDegree and maxDegree are supported for two colours with the default "
                     "method, 'auto', but ") +
             (shifting ? "method is 'shifting'"
                       : "the points have more than two colours; those can only be paired, with "
                         "a minDegree and a maxDegree of 1 for every point"));
  }
  if (hasManyColors || (instance.asksForPairs() && !instance.hasColors()))
    return requireEvenCounts(instance);
  if (problem.size() == 0) return;
  if (!instance.isPartial()) requireFeasibleDegrees(problem, instance);
  requireFewLinks(problem);
}

Solution solveCover(const Problem& sites, double epsilon, Monitor& monitor) {
  PenalizedSolution solution = solvePenalized(sites, epsilon, monitor);
  const Monitor::Stage stage(monitor, "cover", 0.2);
  solution.links = withFallbacks(std::move(solution.links), solution.fallback, sites.counts);
  return std::move(static_cast<Solution&>(solution));
}

Attempt<Cover> solveStrata(const Instance& instance, const Options& options, Effort effort,
                           Monitor& monitor) {
  Draft draft(instance);
  shifting::Report report(options.partition ? instance.size() : 0);
  instance.forEachStratum(instance.problem(), monitor, [&](const Instance::Stratum& stratum) {
    const Problem& points = stratum.problem;
    const bool merges = !instance.hasDegreeBounds() || !isForBlossoms(points);
    const Copies copies = merges ? Copies(points, monitor) : Copies(points);
    Solution solution;
    if (options.method == Method::Shifting && countColors(points.points.colors) > 1) {
      solution = solveByShifting(stratum, effort.epsilon, report, monitor);
      for (Link& link : solution.links)
        link = {copies.siteOf(link.first), copies.siteOf(link.second)};
    } else {
      solution = instance.hasDegreeBounds() ? solveWithDegrees(copies.sites(), effort, monitor)
                                            : solveCover(copies.sites(), effort.epsilon, monitor);
      solution.certificate = certificateOfPoints(
          copies, points.size(), std::move(solution.certificate), solution.exceptions);
    }
    draft.add(stratum, copies, std::move(solution), monitor);
  });
  Attempt<Cover> attempt = std::move(draft).finish(monitor);
  attempt.answer.stats.shifting = std::move(report).finish();
  return attempt;
}

// All strata share the highest price of any, whose rounding can outweigh the links of the others.
Attempt<Cover> attemptAt(double epsilon, const Instance& instance, const Options& options,
                         Monitor& monitor) {
  Attempt<Cover> attempt = solveStrata(instance, options, {epsilon, false}, monitor);
  if (isCertified(attempt.answer.gap, epsilon) || !instance.hasDegreeBounds()) return attempt;
  return solveStrata(instance, options, {epsilon, true}, monitor);
}

// The paper's scheme promises its one epsilon, of the whole cost.
Cover solveInstance(const Instance& instance, const Options& options, Monitor& monitor) {
  const auto attempt = [&](double epsilon) {
    return attemptAt(epsilon, instance, options, monitor);
  };
  if (options.method == Method::Auto)
    return bestAttempt<Cover>(options, instance.coordinateCount(), monitor, attempt);
  Cover cover = attempt(options.epsilon).answer;
  requireCertified(cover.gap, options.epsilon);
  return cover;
}

}  // namespace

Cover coverOf(const Input& input, Naming naming, const Options& options) {
  validateEpsilon(options.epsilon);
  if (options.method == Method::Shifting) requireShiftingCovers(input, options);
  const Instance instance(input, options.p, options.metric, naming);
  if (instance.hasDegreeBounds()) requireDegreesSupported(instance, options);
  Monitor monitor(options.onProgress);
  Cover cover = solveInstance(instance, options, monitor);
  std::optional<ShiftingStats> shifting = std::move(cover.stats.shifting);
  cover.stats = monitor.finish();
  cover.stats.shifting = std::move(shifting);
  return cover;
}

}  // namespace linkcover
