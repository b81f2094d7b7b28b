#include "degree/feasibility.hpp"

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
void requireNeedsMet(const Instance& instance, bool ofFirstColor) {
  const std::span<const std::int32_t> colors = instance.points().colors;
  const auto isOwn = [&](Index point) { return (colors[point] == colors[0]) == ofFirstColor; };
  const auto first = static_cast<Index>(std::count(colors.begin(), colors.end(), colors[0]));
  const Index own = ofFirstColor ? first : instance.size() - first;
  const Index others = instance.size() - own;

  std::vector<Index> withNeed(others + 1);
  std::vector<Index> withCapacity(own + 1);
  for (Index point = 0; point < instance.size(); ++point) {
    const double need = instance.minDegree()[point];
    if (!isOwn(point)) {
      ++withCapacity[static_cast<Index>(std::min<double>(instance.maxDegree()[point], own))];
    } else if (instance.penalty()[point] == kInfinity) {
      if (need > others) {
        fail(ErrorCode::NoCover,
             message("minDegree cannot be met: point {} needs {,} links, and there are {,} points "
                     "of another colour",
                     point, need, others));
      }
      ++withNeed[static_cast<Index>(need)];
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
  if (!worst.empty()) fail(ErrorCode::NoCover, "minDegree and maxDegree cannot be met: " + worst);
}

}  // namespace

void requireFeasibleDegrees(const Instance& instance) {
  requireNeedsMet(instance, true);
  requireNeedsMet(instance, false);
}

}  // namespace linkcover
