#include "transport/transport.hpp"

#include <algorithm>
#include <utility>

namespace linkcover {

Transport::Transport(const KdTree& tree, std::vector<Trader> traders, bool singleLinks,
                     std::span<const double> radiusGuess, std::span<const double> slopeGuess,
                     Monitor& monitor)
    : tree_(tree),
      monitor_(monitor),
      slopes_(slopeGuess.begin(), slopeGuess.end()),
      market_(tree, monitor),
      auction_(market_, std::move(traders), singleLinks, monitor) {
  market_.fit(radiusGuess, slopes_);
}

double Transport::runPhase(Auction::Phase phase) {
  constexpr double kRaise = 4;
  auction_.reopen(phase);
  while (!auction_.run(phase)) {
    phase.step *= kRaise;
    phase.largestLead = larger(phase.largestLead, phase.step);
  }
  return phase.step;
}

// net(p) + value(q) <= distance and net(q) + value(p) <= distance, so the means fit together too.
std::vector<double> Transport::radii(bool proven) {
  std::vector<double> radii(tree_.size());
  for (Index point = 0; point < tree_.size(); ++point) {
    const double net = auction_.marginalNet(point, proven);
    const double value = market_.values()[point];
    const double rounding = 1e-15 * std::abs(value);
    const Trader& trader = auction_.trader(point);
    const bool isDoubled = trader.units == trader.stock;
    radii[point] = isDoubled ? (net + value) / 2 - rounding : trader.units > 0 ? net : value;
  }
  return radii;
}

// Below L2 the gradient turns sharply where an offset changes sign. Between two boxes that overlap
// along an axis that sign is chance, so the axis counts for less.
void Transport::directionBetween(Pair arc, std::span<const double> halves,
                                 std::vector<double>& direction) const {
  const std::size_t dim = tree_.dim();
  tree_.metric().gradientAlong(tree_.at(arc.first), tree_.at(arc.second), direction.data());
  if (halves.empty() || tree_.metric().p() >= 2) return;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    const double play = 2 * (halves[arc.first * dim + axis] + halves[arc.second * dim + axis]);
    const double offset = std::abs(tree_.at(arc.second)[axis] - tree_.at(arc.first)[axis]);
    if (offset < play) direction[axis] *= offset / play;
  }
}

std::span<const double> Transport::updateSlopes(std::span<const Count> units,
                                                std::span<const double> idleSlopes,
                                                std::span<const double> halves) {
  const std::size_t dim = tree_.dim();
  slopes_.assign(tree_.size() * dim, 0);
  std::vector<double> linked(tree_.size());
  std::vector<double> direction(dim);
  for (Index bidder = 0; bidder < tree_.size(); ++bidder) {
    auction_.forEachArc(bidder, [&](Index seller, double /*length*/, Count amount) {
      if (amount == 0) return;
      directionBetween({bidder, seller}, halves, direction);
      for (std::size_t axis = 0; axis < dim; ++axis) {
        slopes_[seller * dim + axis] += amount * direction[axis];
        slopes_[bidder * dim + axis] -= amount * direction[axis];
      }
      linked[seller] += amount;
      linked[bidder] += amount;
    });
    monitor_.pulse(32 * dim);
  }
  for (Index point = 0; point < tree_.size(); ++point) {
    const double all = units.empty() ? std::max(linked[point], 1.0) : 2.0 * units[point];
    for (std::size_t slot = point * dim; slot < (point + 1) * dim; ++slot) {
      const double idle = idleSlopes.empty() ? 0 : (all - linked[point]) * idleSlopes[slot];
      slopes_[slot] = (slopes_[slot] + idle) / all;
    }
  }
  const std::vector<double> values(market_.values().begin(), market_.values().end());
  market_.fit(values, slopes_);
  return slopes_;
}

}  // namespace linkcover
