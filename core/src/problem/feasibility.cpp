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
void requireNeedsMet(const Problem& problem, bool ofFirstColor) {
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
        refuseAsUncovered(
            message("minDegree cannot be met: point {} needs {,} links, and there are {,} points "
                    "of another colour",
                    point, need, others),
            point);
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
  refuseAsUncovered("minDegree and maxDegree cannot be met: " + worst +
                        message(", so point {} or another of them goes without", neediest),
                    neediest);
}

}  // namespace

void refuseAsUncovered(const std::string& cause, Index point) {
  fail(ErrorCode::NoCover, cause + "; partial gives the best there is", point);
}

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

void requireFeasibleDegrees(const Problem& problem) {
  requireNeedsMet(problem, true);
  requireNeedsMet(problem, false);
}

}  // namespace linkcover
