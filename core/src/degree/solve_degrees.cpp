#include "degree/solve_degrees.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/message.hpp"
#include "certificate/degree_bound.hpp"
#include "degree/feasibility.hpp"
#include "geometry/nearest_foreign.hpp"
#include "transport/transport.hpp"

namespace linkcover {
namespace {

constexpr double kStepRatio = 4;
// The first phase raises its step whenever this many bids for each link have not been enough.
constexpr double kPatience = 8;
constexpr int kMostPhases = 1200;

/// A point sells and buys as many units as it may have links. It buys from itself those it does
/// not use: for nothing above its minDegree, and at twice its penalty below.
class DegreeSolver {
 public:
  DegreeSolver(const Instance& instance, Monitor& monitor)
      : instance_(instance), monitor_(monitor), tree_(instance.points(), monitor, 16) {
    const std::span<const std::int32_t> colors = tree_.points().colors;
    firstColorSize_ = static_cast<Index>(std::count(colors.begin(), colors.end(), colors[0]));
    for (Index point = 0; point < tree_.size(); ++point) {
      links_ += std::min(minDegree(point), partnersOf(point));
    }
    if (links_ > 2.0 * kMaxLinks) {
      fail(ErrorCode::TooLarge, message("minDegree asks for at least {,} links; the limit is {,}",
                                        std::ceil(links_ / 2), kMaxLinks));
    }
  }

  Draft solve(double epsilon) {
    std::vector<Trader> traders;
    std::vector<double> values;
    for (Index point = 0; point < tree_.size(); ++point) {
      traders.push_back(traderOf(point));
      values.push_back(traders.back().units > 0 ? 0 : -kInfinity);
    }
    double step = firstStep();
    Transport transport(tree_, std::move(traders), true, values, {}, monitor_);
    const Monitor::Stage stage(monitor_, "auction", 0.9);
    const auto bidLimit = static_cast<std::uint64_t>(kPatience * (links_ + tree_.size()));
    for (bool sold = transport.runPhase({step, 4 * step, 0, bidLimit}); !sold;
         sold = transport.resume({step, 4 * step, 0, bidLimit})) {
      step *= kStepRatio;
      transport.updateSlopes({}, {});
    }
    for (int phase = 0; phase < kMostPhases; ++phase) {
      keepLinks(transport.auction());
      // The radii cost a search to evaluate, and cannot do while the step alone is far over.
      const double meanLink = cost_ / std::max(links_, 1.0);
      if (step <= 8 * epsilon * meanLink) keepRadii(transport.radii());
      if (cost_ <= (1 + epsilon) * best_.lowerBound) break;
      const double gap = cost_ - best_.lowerBound;
      const double needed = best_.lowerBound > 0 ? 0.8 * epsilon * best_.lowerBound / gap : 0;
      step *= std::clamp(needed, 1 / kStepRatio, 0.7);
      stage.reach(std::log(step / meanLink) / std::log(std::min(epsilon, 0.5)));
      transport.updateSlopes({}, {});
      transport.runPhase({step, larger(meanLink, step), 0});
    }
    return inOriginalNumbering();
  }

 private:
  [[nodiscard]] double minDegree(Index point) const {
    return instance_.minDegree()[tree_.original(point)];
  }
  [[nodiscard]] double maxDegree(Index point) const {
    return instance_.maxDegree()[tree_.original(point)];
  }
  [[nodiscard]] double penalty(Index point) const {
    return instance_.penalty()[tree_.original(point)];
  }
  [[nodiscard]] bool hasFirstColor(Index point) const {
    return tree_.color(point) == tree_.color(0);
  }
  [[nodiscard]] double partnersOf(Index point) const {
    return hasFirstColor(point) ? tree_.size() - firstColorSize_ : firstColorSize_;
  }

  // One unit more than there are partners stands for any bound that links cannot reach.
  [[nodiscard]] Trader traderOf(Index point) const {
    const double units = std::min(maxDegree(point), partnersOf(point) + 1);
    const double needed = std::min(minDegree(point), units);
    return {static_cast<Count>(units), static_cast<Count>(units - needed), 2 * penalty(point)};
  }

  // Values drift by a few first steps, so one far above the cost would waste their precision.
  [[nodiscard]] double firstStep() {
    double total = 0;
    if (firstColorSize_ < tree_.size()) {
      const ForeignNeighbors neighbors = findForeignNeighbors(tree_, 1, monitor_);
      for (Index point = 0; point < tree_.size(); ++point) {
        if (minDegree(point) > 0) total += smaller(neighbors.distance[point], penalty(point));
      }
    }
    // If that says nothing, any small length does: the step rises as needed.
    if (total == 0) total = tree_.metric().distance(tree_.low(0), tree_.high(0));
    return total > 0 ? 0.5 * total / tree_.size() : 1;
  }

  // The purchases of either colour alone meet all bounds.
  void keepLinks(const Auction& auction) {
    for (const bool firstColor : {true, false}) {
      std::vector<Link> links;
      std::vector<Count> degree(tree_.size());
      double cost = 0;
      for (Index point = 0; point < tree_.size(); ++point) {
        if (hasFirstColor(point) != firstColor) continue;
        auction.forEachArc(point, [&](Index seller, double /*length*/, Count amount) {
          if (amount > 0) links.push_back({point, seller});
          degree[point] += amount;
          degree[seller] += amount;
        });
      }
      std::erase_if(links, [&](const Link& link) {
        const bool removable = degree[link.first] > minDegree(link.first) &&
                               degree[link.second] > minDegree(link.second);
        degree[link.first] -= removable ? 1 : 0;
        degree[link.second] -= removable ? 1 : 0;
        cost += removable ? 0 : tree_.distance(link.first, link.second);
        return removable;
      });
      for (Index point = 0; point < tree_.size(); ++point) {
        if (degree[point] < minDegree(point)) {
          cost += (minDegree(point) - degree[point]) * penalty(point);
        }
      }
      monitor_.pulse(16 * links.size());
      if (cost >= cost_) continue;
      cost_ = cost;
      best_.links = std::move(links);
    }
  }

  // A point with room for more links should have a radius of at least 0, and falls short by up to
  // a step. Raising those to 0 and lowering all others by as much makes no new overlap.
  void keepRadii(std::vector<double> radii) {
    double shortfall = 0;
    for (Index point = 0; point < tree_.size(); ++point) {
      radii[point] = smaller(radii[point], penalty(point));
      if (maxDegree(point) > partnersOf(point)) shortfall = larger(shortfall, -radii[point]);
    }
    const double largest = larger(*std::max_element(radii.begin(), radii.end()), 0);
    for (Index point = 0; point < tree_.size(); ++point) {
      double& radius = radii[point];
      radius = std::abs(radius) <= shortfall ? 0 : radius - shortfall;
      if (maxDegree(point) == 0) radius = -largest;
      if (partnersOf(point) == 0 && minDegree(point) > 0) radius = penalty(point);
    }
    Certificate certificate{std::move(radii), std::vector<std::int32_t>(tree_.size(), -1), {}, {}};
    const double bound = degreeBoundOf(instance_, tree_, certificate, best_.links, monitor_);
    if (!(bound > best_.lowerBound)) return;
    best_.lowerBound = bound;
    best_.certificate = std::move(certificate);
  }

  Draft inOriginalNumbering() {
    for (Link& link : best_.links) link = {tree_.original(link.first), tree_.original(link.second)};
    std::vector<double> radii(tree_.size());
    for (Index point = 0; point < best_.certificate.radii.size(); ++point) {
      radii[tree_.original(point)] = best_.certificate.radii[point];
    }
    best_.certificate = {std::move(radii), std::vector<std::int32_t>(tree_.size(), -1), {}, {}};
    return std::move(best_);
  }

  const Instance& instance_;
  Monitor& monitor_;
  KdTree tree_;
  Index firstColorSize_ = 0;
  double links_ = 0;  // the ends of links that are asked for and could be made
  Draft best_;
  double cost_ = kInfinity;
};

}  // namespace

Draft solveWithDegrees(const Instance& instance, double epsilon, Monitor& monitor) {
  requireFeasibleDegrees(instance);
  return DegreeSolver(instance, monitor).solve(std::max(epsilon, kExactGap));
}

}  // namespace linkcover
