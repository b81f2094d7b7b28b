#include "degree/degree_problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/message.hpp"
#include "certificate/degree_bound.hpp"

namespace linkcover {

DegreeProblem::DegreeProblem(const Instance& instance, double epsilon, Monitor& monitor)
    : instance_(instance), epsilon_(epsilon), monitor_(monitor), tree_(instance.points(), monitor) {
  const std::span<const std::int32_t> colors = tree_.points().colors;
  firstColor_ = colors[size() / 2];  // the tree keeps each colour together
  firstColorSize_ = static_cast<Index>(std::count(colors.begin(), colors.end(), firstColor_));
  for (Index point = 0; point < size(); ++point) {
    linkEnds_ += smaller(minDegree(point), partnersOf(point));
  }
  if (linkEnds_ > 2.0 * kMaxLinks) {
    fail(ErrorCode::TooLarge, message("minDegree asks for at least {,} links; the limit is {,}",
                                      std::ceil(linkEnds_ / 2), kMaxLinks));
  }
}

// One unit more than there are partners stands for any bound that links cannot reach.
Trader DegreeProblem::traderOf(Index point, double price) const {
  const double units = smaller(maxDegree(point), partnersOf(point) + 1);
  const double needed = smaller(minDegree(point), units);
  const auto all = static_cast<Count>(units);
  return {all, all, static_cast<Count>(units - needed), price * penalty(point)};
}

std::vector<Link> DegreeProblem::purchases(const Auction& auction, bool firstColor) const {
  std::vector<Link> links;
  for (Index point = 0; point < size(); ++point) {
    if (hasFirstColor(point) != firstColor) continue;
    auction.forEachArc(point, [&](Index seller, double /*length*/, Count amount) {
      if (amount > 0) links.push_back({point, seller});
    });
    monitor_.pulse(32);
  }
  return links;
}

void DegreeProblem::offerLinks(std::vector<Link> links) {
  std::vector<double> spare(size());  // links beyond minDegree
  for (Index point = 0; point < size(); ++point) spare[point] = -minDegree(point);
  for (const Link& link : links) {
    ++spare[link.first];
    ++spare[link.second];
  }
  double cost = 0;
  std::erase_if(links, [&](const Link& link) {
    const bool removable = spare[link.first] > 0 && spare[link.second] > 0;
    spare[link.first] -= removable ? 1 : 0;
    spare[link.second] -= removable ? 1 : 0;
    cost += removable ? 0 : tree_.distance(link.first, link.second);
    return removable;
  });
  for (Index point = 0; point < size(); ++point) {
    if (spare[point] < 0) cost -= spare[point] * penalty(point);
  }
  monitor_.pulse(16 * links.size());
  if (cost >= cost_) return;
  cost_ = cost;
  best_.links = std::move(links);
}

// A point with room for more links should have a radius of at least 0, and may fall short by a
// step. Raising those to 0 and lowering all others by as much makes no new overlap.
void DegreeProblem::offerRadii(std::vector<double> radii, double step) {
  const auto hasRoom = [&](Index point) { return maxDegree(point) > partnersOf(point); };
  double shift = 0;
  double largest = 0;
  for (Index point = 0; point < size(); ++point) {
    radii[point] = smaller(radii[point], penalty(point));
    largest = larger(largest, radii[point]);
    if (hasRoom(point) && -radii[point] <= step) shift = larger(shift, -radii[point]);
  }
  for (Index point = 0; point < size(); ++point) {
    double& radius = radii[point];
    radius = std::abs(radius) <= shift ? 0 : radius - shift;
    if (hasRoom(point)) radius = larger(radius, 0);
    if (maxDegree(point) == 0) radius = -largest;
    if (partnersOf(point) == 0 && minDegree(point) > 0) radius = penalty(point);
  }
  Certificate certificate{std::move(radii), std::vector<std::int32_t>(size(), -1), {}, {}};
  const double bound = degreeBoundOf(instance_, tree_, certificate, best_.links, monitor_);
  if (!(bound > best_.lowerBound)) return;
  best_.lowerBound = bound;
  best_.certificate = std::move(certificate);
}

Draft DegreeProblem::takeDraft() {
  for (Link& link : best_.links) link = {tree_.original(link.first), tree_.original(link.second)};
  std::vector<double> radii(size());
  for (Index point = 0; point < best_.certificate.radii.size(); ++point) {
    radii[tree_.original(point)] = best_.certificate.radii[point];
  }
  best_.certificate = {std::move(radii), std::vector<std::int32_t>(size(), -1), {}, {}};
  return std::move(best_);
}

}  // namespace linkcover
