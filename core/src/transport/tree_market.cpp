#include "transport/tree_market.hpp"

#include <algorithm>

namespace linkcover {

void TreeMarket::fit(std::span<const double> values, std::span<const double> slopes) {
  envelope_.fit(values, slopes);
  quotesSinceFit_ = 0;
}

double TreeMarket::quote(const Request& request, std::vector<Offer>& offers) {
  if (++quotesSinceFit_ > envelope_.tree().size() / 2) {
    envelope_.refit();
    quotesSinceFit_ = 0;
  }
  request_ = request;
  if (best_.size() < request.wanted) best_.resize(request.wanted);
  found_ = 0;
  cutoff = request.limit;
  const double skipped = envelope_.search(envelope_.pointProbe(request.bidder), *this);
  offers.resize(found_);
  for (std::size_t rank = 0; rank < found_; ++rank) offers[rank] = best_[rank].offer;
  return smaller(skipped, request_.limit);
}

void TreeMarket::scan(Index id) {
  const KdTree::Node& leaf = envelope_.tree().node(id);
  forEachSlot(envelope_.netsBelow(request_.bidder, leaf, request_.limit), [&](Index slot) {
    const Index seller = leaf.begin + slot;
    const double length = envelope_.distanceAt(slot);
    const double net = length - values()[seller];
    if (net < request_.limit && request_.excluded[seller] == 0) insert({net, {seller, length}});
  });
  if (found_ == request_.wanted) cutoff = request_.limit - request_.slack;
}

// Lists are short, and shifting mispredicts fewer branches than a heap does.
void TreeMarket::insert(const Candidate& candidate) {
  found_ = std::min(found_ + 1, request_.wanted);
  Candidate* const first = best_.data();
  Candidate* place = first + found_ - 1;
  for (; place != first && candidate.net < place[-1].net; --place) *place = place[-1];
  *place = candidate;
  if (found_ == request_.wanted) request_.limit = first[found_ - 1].net;
}

}  // namespace linkcover
