#include <algorithm>
#include <bit>

#include "oracle.hpp"

namespace linkcover::test {

std::vector<double> nearestForeignDistances(const Sample& sample, double p) {
  std::vector<double> nearest(sample.size(), kInf);
  for (std::size_t first = 0; first < nearest.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      if (!sample.areForeign(first, second)) continue;
      const double distance = sample.distance(first, second, p);
      nearest[first] = std::min(nearest[first], distance);
      nearest[second] = std::min(nearest[second], distance);
    }
  }
  return nearest;
}

double optimumByBruteForce(const Sample& sample, double p) {
  const std::size_t size = sample.size();
  std::vector<double> length(size * size, kInf);
  for (std::size_t pair = 0; pair < length.size(); ++pair) {
    length[pair] = sample.cost(pair / size, pair % size, p);
  }
  const auto isExcused = [&](std::size_t point) {
    const double* row = &length[point * size];
    return sample.partial && *std::min_element(row, row + size) == kInf;
  };
  // The first point of a subset pays its penalty or takes an edge, to any point at all.
  std::vector<double> cheapest(std::size_t{1} << size);
  for (std::size_t subset = 1; subset < cheapest.size(); ++subset) {
    const auto point = static_cast<std::size_t>(std::countr_zero(subset));
    const std::size_t rest = subset & (subset - 1);
    double best = (isExcused(point) ? 0 : sample.penaltyOf(point)) + cheapest[rest];
    for (std::size_t other = 0; other < size; ++other) {
      const std::size_t left = rest & ~(std::size_t{1} << other);
      best = std::min(best, length[point * size + other] + cheapest[left]);
    }
    cheapest[subset] = best;
  }
  return cheapest.back();
}

BestPairs pairsByBruteForce(const Sample& sample, double p) {
  std::vector<BestPairs> best(std::size_t{1} << sample.size());
  for (std::size_t subset = 1; subset < best.size(); ++subset) {
    const auto point = static_cast<std::size_t>(std::countr_zero(subset));
    const std::size_t rest = subset & (subset - 1);
    best[subset] = best[rest];
    if (sample.penaltyOf(point) == kInf) ++best[subset].unexcused;
    if (sample.penaltyOf(point) < kInf) best[subset].cost += sample.penaltyOf(point);
    for (std::size_t other = point + 1; other < sample.size(); ++other) {
      const std::size_t left = rest & ~(std::size_t{1} << other);
      const double cost = left == rest ? kInf : sample.cost(point, other, p);
      if (cost < kInf)
        best[subset] = std::min(best[subset], {best[left].unexcused, best[left].cost + cost});
    }
  }
  return best.back();
}

}  // namespace linkcover::test
