#include "problem/feasibility.hpp"

#include <algorithm>
#include <vector>

#include "base/message.hpp"

namespace linkcover {
namespace {

std::string shortage(double points, double links, double supply) {
  if (links == points) {
    return message(points == 1 ? "{,} point needs a link, and the other colour can take {,}"
                               : "{,} points need a link, and the other colour can take {,}",
                   points, supply);
  }
  return message("{,} points need {,} links, and the other colour can take {,} from them", points,
                 links, supply);
}

// Gale and Ryser's condition: the k neediest points can get min(maxDegree, k) links from each point
// of the other colour. If each colour's needs can be met, both can at once (Mendelsohn, Dulmage).
void requireNeedsMet(const Problem& problem, const Instance& instance, bool ofFirstColor) {
  const std::span<const std::int32_t> colors = problem.points.colors;
  const auto isOwn = [&](Index point) { return (colors[point] == colors[0]) == ofFirstColor; };
  const auto first = static_cast<Index>(std::count(colors.begin(), colors.end(), colors[0]));
  const Index own = ofFirstColor ? first : problem.size() - first;
  const Index others = problem.size() - own;

  Index neediest = kNone;
  std::vector<Index> withNeed(others + 1);
  std::vector<Index> withCapacity(own + 1);
  for (Index point = 0; point < problem.size(); ++point) {
    const double need = problem.minDegree[point];
    if (!isOwn(point)) {
      ++withCapacity[static_cast<Index>(std::min<double>(problem.maxDegree[point], own))];
    } else if (problem.penalty[point] == kInfinity) {
      if (need > others) {
        instance.refuseAsUncovered(
            point, "minDegree cannot be met: " + instance.naming()(point) +
                       message(" needs {,} links, and there are {,} points of another colour", need,
                               others));
      }
      ++withNeed[static_cast<Index>(need)];
      if (neediest == kNone || need >= problem.minDegree[neediest]) neediest = point;
    }
  }
  Index points = 0;
  Index notFull = others;
  double links = 0;
  double supply = 0;
  std::string worst;
  double worstShortage = 0;
  for (Index need = others; need > 0; --need) {
    for (Index left = withNeed[need]; left > 0; --left) {
      notFull -= withCapacity[points++];
      supply += notFull;
      links += need;
    }
    // The shortage is convex over points of equal need, so it peaks at the end of such a run.
    if (links - supply <= worstShortage) continue;
    worstShortage = links - supply;
    worst = shortage(points, links, supply);
  }
  if (worst.empty()) return;
  instance.refuseAsUncovered(neediest, "minDegree and maxDegree cannot be met: " + worst + ", so " +
                                           instance.naming()(neediest) +
                                           " or another of them goes without");
}

}  // namespace

void requireFewLinks(const Problem& problem) {
  const std::span<const std::int32_t> colors = problem.points.colors;
  const auto first = static_cast<Index>(std::count(colors.begin(), colors.end(), colors[0]));
  double ends = 0;
  for (Index point = 0; point < problem.size(); ++point) {
    const Index partners = colors[point] == colors[0] ? problem.size() - first : first;
    ends += smaller(problem.minDegree[point], partners);
  }
  if (ends <= 2.0 * kMaxLinks) return;
  fail(ErrorCode::TooLarge, message("minDegree asks for at least {,} links; the limit is {,}",
                                    std::ceil(ends / 2), kMaxLinks));
}

void requireEvenCounts(const Instance& instance) {
  if (instance.isPartial()) return;
  Monitor silent;
  instance.forEachStratum(instance.problem(), silent, [&](const Instance::Stratum& stratum) {
    const Index size = stratum.problem.size();
    if (size % 2 == 0) return;
    for (Index point = 0; point < size; ++point) {
      if (stratum.problem.penalty[point] < kInfinity) return;
    }
    const std::string cause = message("an odd number of points, {,}, so one has no partner", size);
    if (stratum.members.empty()) fail(ErrorCode::NoCover, "there is " + cause + instance.remedy());
    const Index point = stratum.original(0);
    instance.refuseAsUncovered(point, message("the stratum of point {} has ", point) + cause);
  });
}

void requireFeasibleDegrees(const Problem& problem, const Instance& instance) {
  requireNeedsMet(problem, instance, true);
  requireNeedsMet(problem, instance, false);
}

}  // namespace linkcover
