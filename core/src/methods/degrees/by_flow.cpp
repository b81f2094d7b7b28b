// A link that must be made is one with a high price. The engine works with the least price that
// does the job, since radii grow with it and lose their last digits.
#include "methods/degrees/by_flow.hpp"

#include <algorithm>
#include <utility>

#include "base/sum.hpp"
#include "certificate/set_forest.hpp"
#include "flow/engine.hpp"
#include "flow/shortage.hpp"

namespace linkcover {
namespace {

// The first price is this many times the dearest link. Without a reach or a limit on pairs, any
// price above 1 makes all links that can be made.
constexpr double kFirstPrice = 4;
// Under a reach, one link more can take a chain of shifts. This many are paid for from the start,
// and on a line any number, since chains run its whole length.
constexpr double kChainLength = 64;
constexpr double kPriceGrowth = 16;
// More than any point can get, and small enough to add up over all points.
constexpr double kMostNeeded = 4e9;

class DegreeSolver {
 public:
  DegreeSolver(const Problem& problem, double epsilon, Monitor& monitor)
      : problem_(problem), monitor_(monitor), epsilon_(std::clamp(epsilon, kExactGap, 1.0)) {
    for (Index site = 0; site < problem.size(); ++site) {
      copies_[sideOf(site)] += problem.count(site);
      if (problem.minDegree[site] > 0) ceiling_ = larger(ceiling_, problem.penalty[site]);
    }
    for (Index site = 0; site < problem.size(); ++site) {
      const double penalty = problem.penalty[site];
      if (problem.minDegree[site] > 0 && penalty < ceiling_)
        dearestOther_ = larger(dearestOther_, penalty);
    }
  }

  Solution run(bool atLeastPrice) {
    const Points& points = problem_.points;
    const Cost& cost = points.cost;
    const double chain = points.dim() == 1 ? kInfinity : kChainLength * cost.of(cost.reach());
    setPrice(smaller(cost.of(extentOf(points)), chain));
    Engine engine(levelOfSites(), monitor_);
    // A high price hides cheaper links in its rounding, and those may allow a lower price still.
    bool isMet = solveAtEnoughPrice(engine);
    for (double dearest = kInfinity; !isMet || atLeastPrice; isMet = solveAtEnoughPrice(engine)) {
      if (dearestLink(engine.level()) < dearest / 2) {
        const double former = price_;
        setPrice(dearest = dearestLink(engine.level()));
        engine.reprice(former, price_);
      } else if (isMet || !engine.isOnPaths()) {
        break;
      }
      engine.forgetRadii();
    }
    return solutionOf(engine);
  }

 private:
  [[nodiscard]] std::size_t sideOf(Index site) const {
    return problem_.points.colors[site] == problem_.points.colors[0] ? 0 : 1;
  }

  // It stays above all penalties but the highest, for which it stands.
  void setPrice(double dearestLink) {
    const double dearest = larger(dearestLink, dearestOther_);
    price_ = smaller(dearest > 0 ? kFirstPrice * dearest : 1, ceiling_);
  }

  static double dearestLink(const Level& level) {
    double dearest = 0;
    for (const Network::Arc& arc : level.network.arcs)
      dearest = larger(dearest, arc.flow > 0 ? arc.cost : 0);
    return dearest;
  }

  Level levelOfSites() {
    Level level(problem_.points.cost);
    level.reserve(problem_.size());
    siteOfNode_.reserve(problem_.size());
    std::array<bool, 2> needsSeveral{};
    std::array<bool, 2> takesSeveral{};
    for (const std::size_t side : {0, 1}) {
      const double partners = copies_[1 - side];
      level.network.sources = level.size();
      for (Index site = 0; site < problem_.size(); ++site) {
        if (sideOf(site) != side) continue;
        // One link more than there are partners stands for any bound that links cannot reach.
        const double least = smaller(problem_.minDegree[site], kMostNeeded);
        const double most = smaller(problem_.maxDegree[site], larger(partners, least) + 1);
        const Amount count = problem_.count(site);
        needsSeveral[side] |= least > 1;
        takesSeveral[side] |= most > 1;
        level.add(problem_.points.at(site), problem_.points.colors[site],
                  {count, count * static_cast<Amount>(least), count * static_cast<Amount>(most),
                   least > 0 ? smaller(problem_.penalty[site], price_) : 0},
                  {0, problem_.maxDegree[site] > larger(partners, least)});
        siteOfNode_.push_back(site);
      }
    }
    // Otherwise a second link between two points is impossible or useless.
    level.network.limitsPairs =
        (needsSeveral[0] && takesSeveral[1]) || (needsSeveral[1] && takesSeveral[0]);
    return level;
  }

  // Returns whether the goal was met.
  bool solveAtEnoughPrice(Engine& engine) {
    while (true) {
      const bool isMet = engine.solve({epsilon_, ceiling_ < kInfinity ? kPenaltyRounding / 2 : 0});
      signs_.clear();
      if (price_ == ceiling_) return isMet;
      std::optional<std::vector<std::int8_t>> signs =
          proveShortage(engine.level(), price_, monitor_);
      if (signs) {
        signs_ = std::move(*signs);
        return isMet;
      }
      const double former = std::exchange(price_, smaller(kPriceGrowth * price_, ceiling_));
      engine.reprice(former, price_);
    }
  }

  [[nodiscard]] Solution solutionOf(const Engine& engine) const {
    const auto siteOf = [&](Index node) { return siteOfNode_[engine.original(node)]; };
    Solution solution{{}, ballsOf(std::vector<double>(problem_.size())), {}};
    solution.links.reserve(problem_.size() / 2);
    for (const Network::Arc& arc : engine.level().network.arcs) {
      if (arc.flow > 0)
        solution.links.push_back(
            {siteOf(arc.source), siteOf(arc.sink), static_cast<Count>(arc.flow)});
    }
    Certificate& certificate = solution.certificate;
    certificate.shortage.resize(signs_.size());
    for (Index node = 0; node < problem_.size(); ++node) {
      certificate.radii[siteOf(node)] = engine.proof().radii[node];
      if (!signs_.empty()) certificate.shortage[siteOf(node)] = signs_[node];
    }
    // Links that cost nothing need no proof, and then the price has no scale to go by.
    const bool isFree =
        engine.proof().spent.links == 0 && dearestOther_ == 0 && ceiling_ == kInfinity;
    if (isFree) certificate.radii.assign(problem_.size(), 0);
    solution.lowerBound = isFree ? 0 : engine.proof().spent.links - engine.proof().gap;
    chargeMissing(isFree ? 0 : price_, solution);
    return solution;
  }

  // Adds the penalties paid to the bound, and moves the radii from `price` to a finite penalty.
  void chargeMissing(double price, Solution& solution) const {
    std::vector<double> degrees(problem_.size());
    for (const auto& [first, second, amount] : solution.links)
      degrees[first] += amount, degrees[second] += amount;
    Sum paid;
    for (Index site = 0; site < problem_.size(); ++site) {
      const double missing = problem_.count(site) * problem_.minDegree[site] - degrees[site];
      if (missing > 0 && problem_.penalty[site] < kInfinity)
        paid.add(missing * problem_.penalty[site]);
      const double unseen = problem_.count(site) * (problem_.minDegree[site] - kMostNeeded);
      if (unseen <= 0) continue;
      // It needs more links than it has partners, so its whole price proves the most.
      double& radius = solution.certificate.radii[site];
      radius = larger(radius, smaller(problem_.penalty[site], price));
      if (problem_.penalty[site] == kInfinity) solution.rounding += kPriceRounding * price * unseen;
    }
    solution.lowerBound += paid.value();
    Certificate& certificate = solution.certificate;
    if (certificate.shortage.empty()) return;
    if (ceiling_ == kInfinity) {
      certificate.price = price;
      return;
    }
    for (Index site = 0; site < problem_.size(); ++site) {
      certificate.radii[site] =
          atHigherPrice(certificate.radii[site], certificate.shortage[site], ceiling_ - price);
    }
    certificate.shortage.clear();
  }

  const Problem& problem_;
  Monitor& monitor_;
  double epsilon_;
  std::array<double, 2> copies_{};
  double ceiling_ = 0;       // the highest penalty
  double dearestOther_ = 0;  // the next highest
  double price_ = 0;
  std::vector<Index> siteOfNode_;
  std::vector<std::int8_t> signs_;
};

}  // namespace

Solution solveByFlow(const Problem& problem, Effort effort, Monitor& monitor) {
  return DegreeSolver(problem, effort.epsilon, monitor).run(effort.atLeastPrice);
}

}  // namespace linkcover
