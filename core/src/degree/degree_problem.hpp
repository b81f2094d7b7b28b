#pragma once

#include <vector>

#include "cover/draft.hpp"
#include "flow/auction.hpp"
#include "geometry/kd_tree.hpp"

namespace linkcover {

/// An instance with degree bounds in its tree's numbering, and the best links and radii so far.
class DegreeProblem {
 public:
  DegreeProblem(const Instance& instance, double epsilon, Monitor& monitor);

  [[nodiscard]] const KdTree& tree() const { return tree_; }
  [[nodiscard]] Index size() const { return tree_.size(); }
  [[nodiscard]] double epsilon() const { return epsilon_; }
  [[nodiscard]] double minDegree(Index point) const {
    return instance_.minDegree()[tree_.original(point)];
  }
  [[nodiscard]] double maxDegree(Index point) const {
    return instance_.maxDegree()[tree_.original(point)];
  }
  [[nodiscard]] double penalty(Index point) const {
    return instance_.penalty()[tree_.original(point)];
  }
  /// The first colour is the one with more points, whose bids are then the shorter ones.
  [[nodiscard]] bool hasFirstColor(Index point) const { return tree_.color(point) == firstColor_; }
  /// The number of points of the other colour.
  [[nodiscard]] Index partnersOf(Index point) const {
    return hasFirstColor(point) ? size() - firstColorSize_ : firstColorSize_;
  }
  /// The ends of links that minDegree asks for and that could be made.
  [[nodiscard]] double linkEnds() const { return linkEnds_; }

  /// A trader with a unit for each link the point may have, which pays `price` times its penalty
  /// for each one it lacks of its minDegree.
  [[nodiscard]] Trader traderOf(Index point, double price) const;
  /// The links that the points of one colour have bought.
  [[nodiscard]] std::vector<Link> purchases(const Auction& auction, bool firstColor) const;

  /// The links must be different pairs that keep to maxDegree.
  void offerLinks(std::vector<Link> links);
  /// `step` is that of the auction that the radii come from.
  void offerRadii(std::vector<double> radii, double step);

  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] bool isSolved() const { return cost_ <= (1 + epsilon_) * best_.lowerBound; }
  Draft takeDraft();

 private:
  const Instance& instance_;
  double epsilon_;
  Monitor& monitor_;
  KdTree tree_;
  std::int32_t firstColor_ = 0;
  Index firstColorSize_ = 0;
  double linkEnds_ = 0;
  Draft best_;
  double cost_ = kInfinity;
};

}  // namespace linkcover
