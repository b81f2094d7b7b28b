#include "degree/one_sided.hpp"

#include <utility>

#include "transport/transport.hpp"

namespace linkcover {
namespace {

// A seller is bid for up to 1 / epsilon times, which is too often below this.
constexpr double kSmallestEpsilon = 2e-3;
constexpr double kStepPerGap = 2.5;
constexpr double kBidsPerLink = 12;
constexpr Count kEndless = Count{1} << 30;

/// The penalised form for k links: a seller can make up for any link it lacks with one of its k
/// nearest points, so the k-th distance caps its penalty as phi does for k = 1.
struct NearestPartners {
  std::vector<double> phi;
  std::vector<Link> links;  // by seller, the nearest first
};

NearestPartners nearestPartners(const DegreeProblem& problem, Monitor& monitor) {
  NearestPartners nearest{std::vector<double>(problem.size()), {}};
  TreeMarket market(problem.tree(), monitor);
  market.fit(nearest.phi, {});
  const std::vector<std::uint8_t> nobody(problem.size());
  std::vector<Market::Offer> offers;
  for (Index seller = 0; seller < problem.size(); ++seller) {
    const double needed = problem.minDegree(seller);
    if (problem.hasFirstColor(seller) || needed == 0) continue;
    const auto wanted = static_cast<std::size_t>(smaller(needed, problem.partnersOf(seller)));
    market.quote({seller, wanted, 0, nobody}, offers);
    const double farthest = needed > problem.partnersOf(seller) ? kInfinity : offers.back().length;
    nearest.phi[seller] = smaller(farthest, problem.penalty(seller));
    for (const Market::Offer& offer : offers) {
      if (offer.length < problem.penalty(seller)) nearest.links.push_back({offer.seller, seller});
    }
  }
  return nearest;
}

std::vector<Link> completed(const DegreeProblem& problem, const Auction& auction,
                            const NearestPartners& nearest) {
  std::vector<Link> links = problem.purchases(auction, true);
  std::vector<Count> degree(problem.size());
  for (const Link& link : links) ++degree[link.second];
  for (const Link& link : nearest.links) {
    if (degree[link.second] >= problem.minDegree(link.second)) continue;
    bool isLinked = false;
    auction.forEachArc(link.first, [&](Index seller, double /*length*/, Count amount) {
      isLinked |= seller == link.second && amount > 0;
    });
    if (isLinked) continue;
    links.push_back(link);
    ++degree[link.second];
  }
  return links;
}

// A bidder's own stock never runs out, so going without a link keeps its price. A seller offers its
// minDegree from phi downwards, and any number more at 0.
Trader traderOf(const DegreeProblem& problem, Index point) {
  Trader trader = problem.traderOf(point, 1);
  const Count needed = trader.units - trader.freeUnits;
  trader.stock = kEndless;
  if (problem.hasFirstColor(point)) return trader;
  return needed == 0 ? Trader{0, kEndless} : Trader{0, needed, 0, kInfinity, kEndless};
}

}  // namespace

void tryOneSidedAuction(DegreeProblem& problem, Monitor& monitor) {
  if (problem.epsilon() < kSmallestEpsilon || problem.partnersOf(0) == 0) return;
  std::vector<Trader> traders;
  for (Index point = 0; point < problem.size(); ++point) {
    if (problem.maxDegree(point) <= problem.partnersOf(point)) return;
    traders.push_back(traderOf(problem, point));
  }
  const Monitor::Stage stage(monitor, "auction", 0.5);
  const NearestPartners nearest = nearestPartners(problem, monitor);
  double length = 0;
  for (const Link& link : nearest.links) length += problem.tree().distance(link.first, link.second);
  if (length == 0) return;

  const double meanLength = length / static_cast<double>(nearest.links.size());
  const double step = kStepPerGap * smaller(problem.epsilon(), 0.2) * meanLength;
  const double bids = kBidsPerLink * (problem.linkEnds() + problem.size());
  Transport transport(problem.tree(), std::move(traders), true, nearest.phi, {}, monitor);
  if (transport.runPhase({step, meanLength, 0, static_cast<std::uint64_t>(bids)}) > 4 * step)
    return;
  problem.offerLinks(completed(problem, transport.auction(), nearest));
  problem.offerRadii(transport.radii(true), step);
}

}  // namespace linkcover
