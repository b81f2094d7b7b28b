#include "flow/auction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace linkcover {
namespace {

constexpr std::size_t kOffers = 12;
constexpr std::size_t kMostOffers = 1024;
// A bidder with more arcs than this ranks them once for all its bids of a turn.
constexpr std::size_t kLongList = 48;
// A step must survive the rounding of the numbers it is added to.
constexpr double kSmallestRelativeStep = 1e-15;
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
    arcs.reserve(kOwnArcs + kOffers + 1);
    arcs.push_back({traders_[trader].idleCost, trader, 0});
    arcs.push_back({0, trader, 0});
    monitor_.pulse(16);
  }
}

void Auction::reopen() {
  waiting_.clear();
  unsold_ = 0;
  for (Index trader = 0; trader < traders_.size(); ++trader) {
    for (Arc& arc : bidders_[trader].arcs) arc.amount = 0;
    bidders_[trader].missing = 0;
    changeMissing(trader, traders_[trader].units);
    sellers_[trader].stakes.clear();
    sellers_[trader].unsold = traders_[trader].units;
  }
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
    if (bids_ > phase.bidLimit) return false;
    round.clear();
    round.swap(waiting_);
    for (const Index bidder : round) serve(bidder);
  }
  return true;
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
  const Bidder& state = bidders_[bidder];
  ranked_.clear();
  bool justQuoted = false;
  for (Count turn = 0; state.missing > 0; ++turn) {
    const bool ranks = turn > 2 && state.arcs.size() > kLongList;
    const Choice choice = ranks ? chooseByRank(bidder) : chooseByScan(bidder);
    justQuoted = !justQuoted && !(choice.key - phase_.step * kSlack <= state.floor);
    if (justQuoted) {
      requote(bidder);
      ranked_.clear();
    } else {
      bid(bidder, choice);
    }
  }
}

void Auction::requote(Index bidder) {
  Bidder& state = bidders_[bidder];
  std::vector<Arc>& arcs = state.arcs;
  std::size_t held = 0;
  for (std::size_t slot = kOwnArcs; slot < arcs.size(); ++slot) {
    if (arcs[slot].amount == 0) continue;
    excluded_[arcs[slot].seller] = 1;
    ++held;
  }
  const Count needed = state.missing - std::min(state.missing, roomOn(bidder, kFreeArc));
  const std::size_t extra = linkCapacity_ == 1 ? std::min<std::size_t>(needed, kMostOffers) : 0;
  state.floor =
      market_.quote(bidder, kOffers + held / 2 + extra, phase_.step * kSlack, excluded_, offers_);

  auto offer = offers_.begin();
  for (std::size_t slot = kOwnArcs; slot < arcs.size() || offer != offers_.end(); ++slot) {
    if (slot == arcs.size()) arcs.emplace_back();
    if (arcs[slot].amount > 0) {
      excluded_[arcs[slot].seller] = 0;
    } else if (offer == offers_.end()) {
      arcs[slot] = {};
    } else {
      arcs[slot] = {offer->length, offer->seller, 0};
      ++offer;
    }
  }
}

// The bidder pays as much as keeps this arc within a step of its next best, on all its units here.
void Auction::bid(Index bidder, const Choice& choice) {
  ++bids_;
  Bidder& state = bidders_[bidder];
  Arc& arc = state.arcs[choice.slot];
  Seller& seller = sellers_[arc.seller];
  const double value = values_[arc.seller];
  const double lead = std::min(choice.runnerUp, state.floor) - choice.key;
  const double step = std::max(phase_.step, kSmallestRelativeStep * (std::abs(value) + arc.length));
  Stake stake{std::clamp(lead, 0.0, phase_.largestLead) + step - value, bidder, choice.slot};

  const Count wanted = std::min(state.missing, roomOn(bidder, choice.slot));
  if (arc.amount > 0) {
    std::size_t place = 0;
    const std::vector<Stake>& stakes = seller.stakes.items();
    while (stakes[place].bidder != bidder || stakes[place].slot != choice.slot) ++place;
    seller.stakes.replace(place, stake);
  }
  const Count bought = outbid(seller, wanted, stake.key - step / 2);
  if (arc.amount == 0 && bought > 0) seller.stakes.push(stake);
  arc.amount += bought;
  changeMissing(bidder, -std::int64_t{bought});
  if (seller.unsold == 0) market_.lower(arc.seller, -seller.stakes.top().key);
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
double Auction::marginalNet(Index bidder) const {
  const Bidder& state = bidders_[bidder];
  double worstHeld = state.missing > 0 ? kInfinity : -kInfinity;
  for (const Arc& arc : state.arcs) {
    if (arc.amount > 0) worstHeld = std::max(worstHeld, netOf(arc));
  }
  return std::min({worstHeld, chooseByScan(bidder).key, state.floor});
}

}  // namespace linkcover
