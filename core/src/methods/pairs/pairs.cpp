// A point that must pair pays a price for going without. The price rises only as far as it has to,
// since radii grow with it and lose their last digits.
#include "methods/pairs/pairs.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "blossom/gallai_edmonds.hpp"
#include "certificate/heavy_paths.hpp"
#include "certificate/overlaps.hpp"
#include "methods/pairs/start.hpp"
#include "problem/goal.hpp"

namespace linkcover {
namespace {

// Each rise regrows the trees of those who wait, and each excess costs the radii digits.
constexpr double kPriceGrowth = 4;

// The share of epsilon that goes into narrower moats.
constexpr double kMoatShare = 0.5;

// The moats of large sets prove little, and cause most of pricing's work and overlaps.
void narrowLargeMoats(Certificate& certificate, double allowance) {
  const std::vector<std::int32_t> anchors = HeavyPaths(certificate).anchors;
  std::vector<double> depths(certificate.setWidth.size());
  double total = 0;
  for (std::int32_t set = 0; set < std::ssize(depths); ++set)
    total += depths[set] = anchors[set + 1] == set ? certificate.setWidth[set] / 2 : 0;
  for (double& depth : depths) depth *= total > allowance ? allowance / total : 1;
  narrowMoats(certificate, depths);
}

class PairSolver {
 public:
  /// `problem` has the tree's points.
  PairSolver(const KdTree& tree, const Problem& problem, Effort effort, PairsStart start,
             Monitor& monitor)
      : tree_(tree),
        penalty_(problem.penalty),
        goal_{effort.epsilon},
        keepsPriceLeast_(effort.atLeastPrice),
        monitor_(monitor),
        hasLongLinks_(!start.start.links.empty()),
        flowRadii_(hasLongLinks_ ? start.start.radii : std::vector<double>()),
        priced_(tree, std::move(start.start), Radii::AnySign, monitor),
        phi_(tree.size()) {
    setPrice(start.price);
  }

  Solution run() {
    while (true) {
      pairAsManyAsCanBe();
      auto [mates, certificate] = priced_.matching();
      Solution solution{linksOf(mates), std::move(certificate), {}};
      const Spending spent = spendingOn(solution.links);
      // Links that cost nothing need no proof, and then the price has no scale to go by.
      if (spent.links == 0 && penalty_.isShared() && penalty_[0] == kInfinity)
        return withShortage({solution.links, ballsOf(std::vector<double>(tree_.size())), {}}, 0);
      if (hasLongLinks_) {
        Solution byFlow{solution.links, ballsOf(flowRadii_), {}};
        const double price = larger(*std::max_element(flowRadii_.begin(), flowRadii_.end()), 0);
        if (measure(mates, spent.links, price, byFlow) <= goal_.allowedGap(spent))
          return withShortage(std::move(byFlow), price);
      }
      if (goal_.epsilon > kExactGap)
        narrowLargeMoats(solution.certificate, kMoatShare * goal_.epsilon * spent.ordinaryLinks);
      const std::vector<Pair> overlapping =
          priced_.price(solution.certificate, hasLongLinks_ ? solution.links : std::vector<Link>());
      if (isFinal(mates, spent, overlapping.empty(), solution))
        return withShortage(std::move(solution), price_);
      priced_.add(overlapping);
    }
  }

 private:
  void setPrice(double price) {
    price_ = price;
    for (Index point = 0; point < tree_.size(); ++point)
      phi_[point] = smaller(penalty_[point], price);
  }

  // Pairs that are not listed yet may do at the present price, but finding them takes a search.
  void growPrice() {
    if (keepsPriceLeast_) {
      Certificate certificate = priced_.matching().certificate;
      const std::vector<Pair> overlapping = priced_.price(certificate, {});
      if (!overlapping.empty()) return priced_.add(overlapping);
    }
    setPrice(kPriceGrowth * price_);
  }

  // Those that pay only the price, which is less than their penalty.
  [[nodiscard]] std::vector<Index> waitingPoints() const {
    std::vector<Index> points;
    for (Index point = 0; point < tree_.size(); ++point) {
      if (priced_.forest().isExposed(point) && penalty_[point] > price_) points.push_back(point);
    }
    return points;
  }

  // Ends when no higher price would make another link. While one still does, that is not asked.
  void pairAsManyAsCanBe() {
    for (std::size_t before = 0;;) {
      priced_.settle(phi_, 0);
      const std::vector<Index> waiting = waitingPoints();
      if (waiting.empty()) return forgetShortage();
      const bool gains = waiting.size() < before;
      const double former = price_;
      const bool isProved = waiting.size() == excused_ || findShortage(waiting, gains);
      before = price_ > former ? waiting.size() : 0;
      if (!isProved) continue;
      if (hasBlossomsWithinIslands()) return;
      growPrice();
    }
  }

  void forgetShortage() {
    shortage_ = {};
    excused_ = 0;
  }

  // Proves that these points cannot all pair, or else raises the price or adds the pairs they lack.
  bool findShortage(std::span<const Index> waiting, bool gains) {
    forgetShortage();
    std::optional<Shortage> found;
    if (waiting.size() == 1 && penalty_.isShared()) {
      found = {std::vector<std::int8_t>(tree_.size(), 1), std::vector<std::int32_t>(tree_.size())};
    } else if (!gains) {
      found = linkcover::findShortage(priced_.graph(), priced_.matching().mates, waiting, monitor_);
    }
    const auto [least, most] = found ? penaltiesInIslands(*found) : std::pair(0.0, 0.0);
    if (least <= price_) {
      growPrice();
      return false;
    }
    const Certificate islands = certificateOfIslands(tree_, found->signs, found->islands);
    const std::vector<Pair> leaving = deepestPairs(findOverlaps(tree_, islands, {}, {}, monitor_));
    if (!leaving.empty()) {
      priced_.add(leaving);
    } else if (least < most) {
      setPrice(least);
    } else {
      shortage_ = std::move(*found);
      excused_ = waiting.size();
      islandPenalty_ = least;
    }
    return excused_ > 0;
  }

  [[nodiscard]] std::pair<double, double> penaltiesInIslands(const Shortage& shortage) const {
    double least = kInfinity;
    double most = 0;
    for (Index point = 0; point < tree_.size(); ++point) {
      if (shortage.signs[point] <= 0) continue;
      least = smaller(least, penalty_[point]);
      most = larger(most, penalty_[point]);
    }
    return {least, most};
  }

  // `raisePrice` needs that, and a high enough price brings it about.
  [[nodiscard]] bool hasBlossomsWithinIslands() const {
    for (Index point = 0; point < tree_.size(); ++point) {
      if (shortage_.islands[point] != shortage_.islands[priced_.forest().groupOf(point)])
        return false;
    }
    return true;
  }

  [[nodiscard]] Spending spendingOn(std::span<const Link> links) const {
    TrimmedSum sum(goal_.longLinkShare, static_cast<double>(links.size()));
    for (const Link& link : links) sum.add(tree_.costOf(link.first, link.second), 1);
    return {sum.whole(), sum.trimmed()};
  }

  // Fills in the bound and its rounding, and returns how far the links' cost is above it.
  double measure(std::span<const Index> mates, double links, double price,
                 Solution& solution) const {
    Sum surplus = boundOf(solution.certificate);
    Sum paid;
    solution.rounding = 0;
    for (Index point = 0; point < tree_.size(); ++point) {
      solution.rounding += kNegativeRounding * larger(-solution.certificate.radii[point], 0);
      if (mates[point] != kNone) continue;
      surplus.add(penalty_[point] > price_ ? -price : -penalty_[point]);
      if (penalty_[point] < kInfinity) paid.add(penalty_[point]);
    }
    solution.rounding += 2 * surplus.rounding();
    const double bound = smaller(surplus.value(), links);
    solution.lowerBound = paid.value() + bound;
    return links - bound;
  }

  // Only a certificate that may be the last is worth repairing.
  bool isFinal(std::span<const Index> mates, const Spending& spent, bool hasAllPairs,
               Solution& solution) const {
    const auto meetsGoal = [&] {
      return measure(mates, spent.links, price_, solution) <= goal_.allowedGap(spent);
    };
    if (!hasAllPairs && !meetsGoal()) return false;
    priced_.repair(solution.certificate, phi_);
    return meetsGoal() || hasAllPairs;
  }

  Solution withShortage(Solution solution, double price) {
    if (excused_ == 0) return solution;
    Certificate& certificate = solution.certificate;
    certificate.price = price;
    certificate.shortage = std::move(shortage_.signs);
    certificate.islands = std::move(shortage_.islands);
    if (islandPenalty_ == kInfinity) return solution;
    solution.rounding +=
        raisePrice(certificate, PerPoint(islandPenalty_ - price), PerPoint(1), PerPoint(1));
    certificate.price.reset();
    certificate.shortage.clear();
    certificate.islands.clear();
    return solution;
  }

  const KdTree& tree_;
  PerPoint penalty_;
  Goal goal_;
  bool keepsPriceLeast_;
  Monitor& monitor_;
  bool hasLongLinks_;  // as it has if it starts from a flow; only then do they speed pricing up
  std::vector<double> flowRadii_;
  PricedMatching priced_;
  double price_ = 0;
  std::vector<double> phi_;  // the price, or a point's penalty if that is less

  Shortage shortage_;        // holds for all pairs, and for every matching
  std::size_t excused_ = 0;  // how many points it leaves without a partner
  double islandPenalty_ = 0;
};

}  // namespace

Solution solvePairs(const Problem& problem, Effort effort, Monitor& monitor) {
  effort.epsilon = std::clamp(effort.epsilon, kExactGap, 1.0);
  const KdTree tree(problem.points, monitor);
  std::vector<double> penalties(problem.penalty.isShared() ? 1 : tree.size());
  for (Index point = 0; point < penalties.size(); ++point)
    penalties[point] = problem.penalty[tree.original(point)];
  const Problem sorted{tree.points(), {penalties, 0}, {}, PerPoint(1), PerPoint(1)};
  PairsStart start = startOfPairs(tree, sorted, effort, monitor);
  Solution solution = PairSolver(tree, sorted, effort, std::move(start), monitor).run();
  scatter(solution, tree.originals(), tree.size());
  return solution;
}

}  // namespace linkcover
