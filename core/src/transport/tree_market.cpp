#include "transport/tree_market.hpp"

namespace linkcover {

void TreeMarket::fit(std::span<const double> values, std::span<const double> slopes) {
  envelope_.fit(values, slopes);
  quotesSinceFit_ = 0;
}

double TreeMarket::quote(Index bidder, std::size_t wanted, double slack,
                         std::span<const std::uint8_t> excluded, std::vector<Offer>& offers) {
  if (++quotesSinceFit_ > envelope_.tree().size() / 2) {
    envelope_.refit();
    quotesSinceFit_ = 0;
  }
  bidder_ = bidder;
  wanted_ = wanted;
  slack_ = slack;
  excluded_ = excluded;
  best_.clear();
  cutoff = kInfinity;
  const double skipped = envelope_.search(envelope_.pointProbe(bidder), *this);
  const double floor = smaller(skipped, worstNet());
  offers.resize(best_.size());
  for (std::size_t rank = offers.size(); rank-- > 0;) offers[rank] = best_.pop().offer;
  return floor;
}

bool TreeMarket::enter(Index id, double /*bound*/) {
  const KdTree& tree = envelope_.tree();
  const KdTree::Node& node = tree.node(id);
  if (!node.isLeaf()) return true;
  forEachSlot(envelope_.netsBelow(bidder_, node, worstNet()), [&](Index slot) {
    const Index seller = node.begin + slot;
    if (excluded_[seller] != 0) return;
    const double length = tree.distance(bidder_, seller);
    const Candidate candidate{values()[seller] - length, {seller, length}};
    if (best_.size() < wanted_) {
      best_.push(candidate);
    } else if (candidate.key > best_.top().key) {
      best_.replace(0, candidate);
    }
  });
  cutoff = worstNet() - slack_;
  return false;
}

}  // namespace linkcover
