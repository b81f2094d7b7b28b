#include "methods/pairs/start.hpp"

#include <algorithm>
#include <utility>

#include "geometry/near_pairs.hpp"
#include "methods/relaxation.hpp"
#include "problem/copies.hpp"
#include "problem/solver_choice.hpp"

namespace linkcover {
namespace {

// With fewer, pricing takes more rounds than the shorter lists save.
constexpr Index kNeighbors = 12;
// Each sample keeps one point in this many, and lists as many neighbours, so it reaches as far.
constexpr Index kThinning = 8;
// The first price, in median costs of a point's nearest link. Most pairs form below it.
constexpr double kFirstPrice = 2;
// A flow's price pays for any one link, but for no more than a chain of this many within reach.
constexpr double kLongestChain = 16;
// The flow's share of epsilon. Making its links tight can add twice its gap.
constexpr double kFlowShare = 0.3;

// The points that the commonest colour has beyond half, by Boyer and Moore's vote.
Index surplusOf(std::span<const std::int32_t> colors) {
  std::int32_t leader = 0;
  Index lead = 0;
  for (const std::int32_t color : colors) {
    if (lead == 0) leader = color;
    lead = color == leader ? lead + 1 : lead - 1;
  }
  const auto twice = static_cast<std::size_t>(2 * std::count(colors.begin(), colors.end(), leader));
  return static_cast<Index>(std::max(twice, colors.size()) - colors.size());
}

// The share of the points that cannot pair within their region. The tree's order is that of space.
double surplusShare(std::span<const std::int32_t> colors) {
  double surplus = 0;
  for (std::size_t first = 0; first + kPointsInARegion <= colors.size(); first += kPointsInARegion)
    surplus += surplusOf(colors.subspan(first, kPointsInARegion));
  return surplus / static_cast<double>(colors.size());
}

// A cluster lists only its own points. So ever thinner samples list their near pairs too.
void addPairsOfSamples(const KdTree& tree, std::vector<Pair>& pairs, Monitor& monitor) {
  for (std::size_t stride = kThinning; 2 * stride <= tree.size(); stride *= kThinning) {
    std::vector<Index> sample;
    for (std::size_t point = 0; point < tree.size(); point += stride) sample.push_back(point);
    const KdTree thinned(Selection({tree.points()}, sample).problem().points, monitor);
    for (const auto& [first, second] : findNearPairs(thinned, kThinning, monitor).pairs)
      pairs.push_back({sample[thinned.original(first)], sample[thinned.original(second)]});
  }
}

// All copies in a heap list the same few. A strip of triangles lets any number of them pair off.
void addPairsOfCopies(const KdTree& tree, std::vector<Pair>& pairs) {
  for (Index point = 0; point < tree.size(); ++point) {
    const Index end = std::min(point + KdTree::kLargestLeaf, tree.size());
    for (Index other = point + 1, left = 2; other < end && left > 0; ++other) {
      if (tree.costOf(point, other) > 0) break;
      if (tree.color(other) == tree.color(point)) continue;
      pairs.push_back({point, other});
      --left;
    }
  }
}

double typicalOf(std::vector<double> costs) {
  std::erase_if(costs, [](double cost) { return cost == 0 || cost == kInfinity; });
  if (costs.empty()) return 0;
  const auto middle = costs.begin() + std::ssize(costs) / 2;
  std::nth_element(costs.begin(), middle, costs.end());
  return *middle;
}

double leastCostAbove0(const KdTree& tree, std::span<const Pair> pairs) {
  double least = kInfinity;
  for (const auto& [first, second] : pairs) {
    const double cost = tree.costOf(first, second);
    if (cost > 0) least = smaller(least, cost);
  }
  return least;
}

PairsStart fromNearPairs(const KdTree& tree, PerPoint penalty, bool atLeastPrice,
                         Monitor& monitor) {
  NearPairs near = findNearPairs(tree, kNeighbors, monitor);
  addPairsOfSamples(tree, near.pairs, monitor);
  addPairsOfCopies(tree, near.pairs);
  double price = kFirstPrice * typicalOf(near.leastCost);
  if (price == 0 || atLeastPrice) price = leastCostAbove0(tree, near.pairs);
  if (price == kInfinity) price = 1;
  std::vector<double> radii = std::move(near.leastCost);
  for (Index point = 0; point < tree.size(); ++point)
    radii[point] = std::min({radii[point] / 2, price, penalty[point]});
  return {{std::move(near.pairs), std::move(radii), {}, std::move(near.listedBelow)}, price};
}

PairsStart fromFlow(const Problem& problem, double epsilon, Monitor& monitor) {
  const Cost& cost = problem.points.cost;
  const double dearest =
      smaller(cost.of(extentOf(problem.points)), kLongestChain * cost.of(cost.reach()));
  const double price = dearest > 0 ? 2 * dearest : 1;
  const Copies copies(problem, monitor);
  Problem sites = copies.sites();
  std::vector<double> prices(sites.size());
  for (Index site = 0; site < sites.size(); ++site)
    prices[site] = smaller(sites.penalty[site], price);
  sites.penalty = {prices, 0};
  Relaxation relaxation(sites, firstIndices(sites.size()), {}, {0, 0}, monitor);
  const Relaxed relaxed = relaxation.solve(kFlowShare * epsilon);
  std::vector<Index> siteOf(problem.size());
  for (Index point = 0; point < problem.size(); ++point) siteOf[point] = copies.siteOf(point);
  const Buckets copiesOf(sites.size(), siteOf);
  return {{pairsOfCopies(relaxation.likelyPairs(relaxed.radii), copiesOf),
           gathered<double>(relaxed.radii, siteOf), linksOfCopies(relaxed.links, copiesOf)},
          price};
}

}  // namespace

PairsStart startOfPairs(const KdTree& tree, const Problem& problem, Effort effort,
                        Monitor& monitor) {
  return effort.atLeastPrice || pairsLookNear(surplusShare(problem.points.colors))
             ? fromNearPairs(tree, problem.penalty, effort.atLeastPrice, monitor)
             : fromFlow(problem, effort.epsilon, monitor);
}

}  // namespace linkcover
