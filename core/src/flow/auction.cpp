#include "flow/auction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace linkcover {
namespace {

constexpr std::size_t kOffers = 15;
constexpr std::size_t kNeighborhood = 256;
constexpr int kLocalRounds = 24;
constexpr std::size_t kUsualPartners = 4;
constexpr double kBlindLead = 4;
constexpr std::size_t kMostOffers = 1024;
// A bidder with more arcs than this ranks them once for all its bids of a turn.
constexpr std::size_t kLongList = 48;
// A step must survive the rounding of the numbers it is added to.
constexpr double kSmallestRelativeStep = 1e-15;
// The worst of a quote are its outsiders.
constexpr std::size_t kOffersPerOutsider = 4;
// Bidders could outbid each other for ever on lists whose outsiders never become their best.
constexpr std::size_t kBlindBidsPerArc = 2;
// The share of a step by which a bidder may miss the best seller.
constexpr double kSlack = 0.9;

}  // namespace

Auction::Auction(Market& market, std::vector<Trader> traders, bool singleLinks, Monitor& monitor)
    : market_(market),
      values_(market.values().data()),
      traders_(std::move(traders)),
      linkCapacity_(singleLinks ? 1 : kNone),
      monitor_(monitor),
      bidders_(traders_.size()),
      sellers_(traders_.size()),
      excluded_(traders_.size()) {
  for (Index trader = 0; trader < traders_.size(); ++trader) {
    std::vector<Arc>& arcs = bidders_[trader].arcs;
    // Allocating in order keeps neighbours close in memory.
    const Count needed = traders_[trader].units - traders_[trader].freeUnits;
    const std::size_t held = std::min<std::size_t>(needed, kUsualPartners);
    arcs.reserve(kOwnArcs + (traders_[trader].units > 0 ? kOffers + 2 * held : 0));
    sellers_[trader].stakes.reserve(std::min<std::size_t>(traders_[trader].stock, held + 2));
    arcs.push_back({traders_[trader].idleCost, trader, 0});
    arcs.push_back({0, trader, 0});
    monitor_.pulse(16);
  }
}

void Auction::reopen(const Phase& phase) {
  phase_ = phase;
  waiting_.clear();
  unsold_ = 0;
  for (Index trader = 0; trader < traders_.size(); ++trader) {
    sellers_[trader].stakes.clear();
    sellers_[trader].unsold = traders_[trader].stock;
  }
  for (Index trader = 0; trader < traders_.size(); ++trader) restake(trader);
  for (Index trader = 0; trader < traders_.size(); ++trader) updateValue(trader);
}

void Auction::restake(Index bidder) {
  Bidder& state = bidders_[bidder];
  if (traders_[bidder].units == 0) return;
  refresh(bidder);
  const Choice open = chooseByScan(bidder);
  Count kept = 0;
  for (Index slot = 0; slot < state.arcs.size(); ++slot) {
    Arc& arc = state.arcs[slot];
    if (arc.amount == 0) continue;
    const double rival = std::min(slot == open.slot ? open.runnerUp : open.key, state.floor);
    const double lead = rival - netOf(arc);
    if (lead + phase_.step <= 0) {
      arc.amount = 0;
      continue;
    }
    sellers_[arc.seller].stakes.push({stakeFor(arc, lead), bidder, slot});
    sellers_[arc.seller].unsold -= arc.amount;
    kept += arc.amount;
  }
  state.missing = 0;
  changeMissing(bidder, traders_[bidder].units - kept);
}

double Auction::worstHeldNet(Index bidder) const {
  double worst = -kInfinity;
  for (const Arc& arc : bidders_[bidder].arcs) {
    if (arc.amount > 0) worst = std::max(worst, netOf(arc));
  }
  return worst;
}

// Asks again if a seller that the bidder does not know might beat what it holds. A bidder that
// lacks units asks when it bids.
void Auction::refresh(Index bidder) {
  Bidder& state = bidders_[bidder];
  if (worstHeldNet(bidder) - phase_.step * kSlack > state.floor) requote(bidder);
}

// As much as keeps the arc within a step of the bidder's next best.
double Auction::stakeFor(const Arc& arc, double lead) const {
  const double value = values_[arc.seller];
  const double step = std::max(phase_.step, kSmallestRelativeStep * (std::abs(value) + arc.length));
  return std::min(lead, phase_.largestLead) + step - value;
}

void Auction::changeMissing(Index bidder, std::int64_t change) {
  Count& missing = bidders_[bidder].missing;
  if (missing == 0 && change > 0) waiting_.push_back(bidder);
  missing = static_cast<Count>(missing + change);
  unsold_ += change;
}

bool Auction::run(const Phase& phase) {
  phase_ = phase;
  bids_ = 0;
  std::vector<Index> round;
  while (unsold_ > phase.unsoldLimit) {
    if (bids_ > phase.patience) return false;
    round.clear();
    round.swap(waiting_);
    for (std::size_t first = 0; first < round.size(); first += kNeighborhood) {
      serveNeighborhood(
          std::span(round).subspan(first, std::min(kNeighborhood, round.size() - first)));
    }
  }
  return true;
}

// Those who are outbid answer a few times at once, while their data is still in the cache.
void Auction::serveNeighborhood(std::span<const Index> bidders) {
  const auto elsewhere = static_cast<std::ptrdiff_t>(waiting_.size());
  for (const Index bidder : bidders) serve(bidder);
  for (int round = 0; round < kLocalRounds && unsold_ > phase_.unsoldLimit; ++round) {
    outbidHere_.assign(waiting_.begin() + elsewhere, waiting_.end());
    waiting_.resize(elsewhere);
    for (const Index bidder : outbidHere_) serve(bidder);
  }
}

Count Auction::roomOn(Index bidder, Index slot) const {
  const Trader& trader = traders_[bidder];
  const Count own = slot == kFreeArc ? trader.freeUnits : trader.units - trader.freeUnits;
  return (slot < kOwnArcs ? own : linkCapacity_) - bidders_[bidder].arcs[slot].amount;
}

Auction::Choice Auction::chooseByScan(Index bidder) const {
  const std::vector<Arc>& arcs = bidders_[bidder].arcs;
  Choice choice;
  const auto consider = [&](Index slot) {
    const double net = netOf(arcs[slot]);
    if (net >= choice.runnerUp) return;
    choice =
        net < choice.key ? Choice{net, slot, choice.key} : Choice{choice.key, choice.slot, net};
  };
  for (const Index slot : {kFreeArc, kIdleArc}) {
    if (roomOn(bidder, slot) > 0) consider(slot);
  }
  for (Index slot = kOwnArcs; slot < arcs.size(); ++slot) {
    if (arcs[slot].amount < linkCapacity_) consider(slot);
  }
  monitor_.pulse(16 + arcs.size());
  return choice;
}

// Nets only rise, so a stale rank is still a lower bound: it needs a fresh look only at the top.
Auction::Choice Auction::chooseByRank(Index bidder) {
  const std::vector<Arc>& arcs = bidders_[bidder].arcs;
  if (ranked_.empty()) {
    for (Index slot = 0; slot < arcs.size(); ++slot) {
      if (slot < kOwnArcs || roomOn(bidder, slot) > 0) ranked_.push({netOf(arcs[slot]), slot});
    }
  }
  monitor_.pulse(64);
  while (!ranked_.empty()) {
    Choice best = ranked_.pop();
    if (roomOn(bidder, best.slot) == 0) continue;
    const bool fresh = netOf(arcs[best.slot]) <= best.key;
    best.key = netOf(arcs[best.slot]);
    best.runnerUp = ranked_.empty() ? best.key : ranked_.top().key;
    ranked_.push(best);
    if (fresh) return best;
  }
  return {};
}

void Auction::serve(Index bidder) {
  Bidder& state = bidders_[bidder];
  ranked_.clear();
  bool justQuoted = false;
  const bool buysSeveral = linkCapacity_ == 1 && state.missing > 1;
  for (Count turn = 0; state.missing > 0; ++turn) {
    const bool ranks = turn > 2 && state.arcs.size() > kLongList;
    const Choice choice = ranks ? chooseByRank(bidder) : chooseByScan(bidder);
    const bool mayMissBetter = !(choice.key - phase_.step * kSlack <= state.floor);
    state.blindBids += mayMissBetter ? 1 : 0;
    const bool listLooksOld = choice.slot >= state.firstOutsider || choice.slot < kOwnArcs ||
                              state.blindBids > kBlindBidsPerArc * state.arcs.size();
    justQuoted = !justQuoted && mayMissBetter && listLooksOld;
    if (justQuoted) {
      requote(bidder);
      ranked_.clear();
    } else {
      bid(bidder, choice);
    }
  }
  if (buysSeveral) raiseStakes(bidder);
}

// A unit was staked against the next best, which the bidder may have bought since. Its true rival
// is the best that is still open, and a higher stake saves many a later bid.
void Auction::raiseStakes(Index bidder) {
  const Bidder& state = bidders_[bidder];
  const double rival = std::min(chooseByScan(bidder).key, state.floor);
  for (Index slot = 0; slot < state.arcs.size(); ++slot) {
    const Arc& arc = state.arcs[slot];
    if (arc.amount == 0 || roomOn(bidder, slot) > 0 || rival <= netOf(arc)) continue;
    replaceStake({stakeFor(arc, rival - netOf(arc)), bidder, slot}, sellers_[arc.seller]);
    updateValue(arc.seller);
  }
}

void Auction::replaceStake(const Stake& stake, Seller& seller) {
  const std::vector<Stake>& stakes = seller.stakes.items();
  std::size_t place = 0;
  while (stakes[place].bidder != stake.bidder || stakes[place].slot != stake.slot) ++place;
  seller.stakes.replace(place, stake);
}

void Auction::updateValue(Index id) {
  Seller& seller = sellers_[id];
  if (seller.unsold > 0 || seller.stakes.empty()) return;
  const double value = -seller.stakes.top().key;
  if (value <= 0) seller.unsold = std::exchange(traders_[id].reserveStock, 0);
  market_.lower(id, seller.unsold > 0 ? 0 : value);
}

// The sellers that the bidder knows are still there, so the best ones are no worse than those.
double Auction::quoteNear(Index bidder, std::size_t wanted) {
  std::size_t known = 0;
  double worstKnown = -kInfinity;
  forEachArc(bidder, [&](Index seller, double length, Count amount) {
    if (amount > 0) return;
    ++known;
    worstKnown = std::max(worstKnown, length - values_[seller]);
  });
  Market::Request request{bidder, wanted, phase_.step * kSlack, excluded_};
  if (2 * known > wanted) {
    request.limit = worstKnown + phase_.step * (1 - kSlack);
    const double floor = market_.quote(request, offers_);
    if (2 * offers_.size() > wanted) return floor;
    request.limit = kInfinity;  // rounding hid some
  }
  return market_.quote(request, offers_);
}

std::size_t Auction::markHeld(Index bidder, bool excluded) {
  std::size_t held = 0;
  forEachArc(bidder, [&](Index seller, double /*length*/, Count amount) {
    if (amount == 0) return;
    excluded_[seller] = excluded ? 1 : 0;
    ++held;
  });
  return held;
}

void Auction::requote(Index bidder) {
  Bidder& state = bidders_[bidder];
  std::vector<Arc>& arcs = state.arcs;
  const std::size_t held = markHeld(bidder, true);
  const Count needed = state.missing - std::min(state.missing, roomOn(bidder, kFreeArc));
  const std::size_t extra = held / 2 + (linkCapacity_ == 1 ? needed : 0);
  state.floor = quoteNear(bidder, kOffers + std::min(extra, kMostOffers));
  markHeld(bidder, false);

  auto offer = offers_.begin();
  const auto outsiders =
      offers_.end() - static_cast<std::ptrdiff_t>(offers_.size() / kOffersPerOutsider);
  state.firstOutsider = 0;
  state.blindBids = 0;
  for (std::size_t slot = kOwnArcs; slot < arcs.size() || offer != offers_.end(); ++slot) {
    if (slot == arcs.size()) arcs.emplace_back();
    if (arcs[slot].amount > 0) continue;
    if (offer == offers_.end()) {
      arcs[slot] = {};
    } else {
      if (offer == outsiders) state.firstOutsider = static_cast<Index>(slot);
      arcs[slot] = {offer->length, offer->seller, 0};
      ++offer;
    }
  }
}

// The stake holds for all of the bidder's units on this arc, old and new.
void Auction::bid(Index bidder, const Choice& choice) {
  ++bids_;
  Bidder& state = bidders_[bidder];
  Arc& arc = state.arcs[choice.slot];
  Seller& seller = sellers_[arc.seller];
  // Behind a stale floor there may be a better seller. Overbidding it by many steps would take
  // the next phase as many bids to undo.
  const bool stale = state.floor < choice.key - phase_.step;
  const double rival = stale ? choice.key + kBlindLead * phase_.step : state.floor;
  const double lead = std::max(std::min(choice.runnerUp, rival) - choice.key, 0.0);
  const Stake stake{stakeFor(arc, lead), bidder, choice.slot};
  const double halfStep = (stakeFor(arc, 0) + values_[arc.seller]) / 2;

  const Count wanted = std::min(state.missing, roomOn(bidder, choice.slot));
  if (arc.amount > 0) replaceStake(stake, seller);
  const Count bought = outbid(seller, wanted, stake.key - halfStep);
  if (arc.amount == 0 && bought > 0) seller.stakes.push(stake);
  arc.amount += bought;
  changeMissing(bidder, -std::int64_t{bought});
  updateValue(arc.seller);
}

// Frees up to `wanted` units: the unsold ones, then those staked at less than `key`.
Count Auction::outbid(Seller& seller, Count wanted, double key) {
  Count freed = std::min(wanted, seller.unsold);
  seller.unsold -= freed;
  while (freed < wanted && !seller.stakes.empty() && seller.stakes.top().key < key) {
    const Stake& weakest = seller.stakes.top();
    Count& amount = bidders_[weakest.bidder].arcs[weakest.slot].amount;
    const Count lost = std::min(amount, wanted - freed);
    amount -= lost;
    freed += lost;
    changeMissing(weakest.bidder, lost);
    if (amount == 0) seller.stakes.pop();
  }
  return freed;
}

// Any value between the worst unit held and the best on offer proves the same bound.
double Auction::marginalNet(Index bidder, bool proven) {
  const Bidder& state = bidders_[bidder];
  if (proven) refresh(bidder);
  const double held = state.missing > 0 ? kInfinity : worstHeldNet(bidder);
  return std::min({held, chooseByScan(bidder).key, proven ? state.floor : kInfinity});
}

}  // namespace linkcover
