#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/heap.hpp"
#include "base/monitor.hpp"
#include "base/types.hpp"

namespace linkcover {

/// Where an auction finds sellers. Each has a value, which only ever falls; to a bidder, a seller's
/// *net* is the length between them less that value.
class Market {
 public:
  struct Offer {
    Index seller = kNone;
    double length = 0;
  };

  struct Request {
    Index bidder = 0;
    std::size_t wanted = 0;                  ///< the most sellers to list
    double slack = 0;                        ///< how much better one that is left out may be
    std::span<const std::uint8_t> excluded;  ///< marks the sellers to ignore
    double limit = kInfinity;                ///< only nets below this are listed
  };

  virtual ~Market() = default;
  [[nodiscard]] virtual std::span<const double> values() const = 0;
  virtual void lower(Index seller, double value) = 0;

  /// Lists the sellers of least net, best first. Returns a lower bound on the net of the rest.
  virtual double quote(const Request& request, std::vector<Offer>& offers) = 0;
};

/// A node that bids for `units` units and sells `stock`. In a double cover the two are equal.
struct Trader {
  Count units = 1;
  Count stock = 1;
  Count freeUnits = 0;          ///< how many it may buy from itself for nothing
  double idleCost = kInfinity;  ///< the price of buying each further one from itself
  Count reserveStock = 0;       ///< comes on sale once its value falls to 0; for single phases only
};

/// Bertsekas's auction for a transport problem in which everyone both bids and sells.
///
/// Every unit is sold in the end, so values never need to rise again. A phase may therefore start
/// from any values at all, such as those of a coarser problem or a larger step, and a bidder's
/// quote stays a valid bound for ever. At the end of a phase each unit's net is within about one
/// step of its bidder's best.
///
/// Values fall together over whole regions, which outdates a quote's bound long before its list.
/// So within a phase a bidder asks again only when one of the list's worst has become its best, or
/// after many bids.
class Auction {
 public:
  struct Phase {
    double step = 0;
    double largestLead = 0;  ///< caps a bid, so that values keep to the size of the lengths
    Count unsoldLimit = 0;   ///< the phase ends once no more units are unsold
    std::uint64_t patience = ~std::uint64_t{0};  ///< the number of bids after which `run` pauses
  };

  /// With `singleLinks`, a bidder buys at most one unit from each other seller.
  Auction(Market& market, std::vector<Trader> traders, bool singleLinks, Monitor& monitor);

  /// Starts a phase: takes back the units that are not within its step of their bidder's best.
  void reopen(const Phase& phase);
  /// Returns false if it paused; it can then go on, with any larger step.
  bool run(const Phase& phase);

  [[nodiscard]] const Trader& trader(Index id) const { return traders_[id]; }

  /// The net at which the bidder stops buying. With `proven`, no unit that it could still buy from
  /// anyone has a lower one; without, that holds for the sellers it knows.
  double marginalNet(Index bidder, bool proven);

  /// Calls `visit(seller, length, amount)` for the other sellers that the bidder knows.
  template <class Visit>
  void forEachArc(Index bidder, Visit visit) const {
    const std::vector<Arc>& arcs = bidders_[bidder].arcs;
    for (std::size_t slot = kOwnArcs; slot < arcs.size(); ++slot) {
      const Arc& arc = arcs[slot];
      if (arc.length < kInfinity) visit(arc.seller, arc.length, arc.amount);
    }
  }

 private:
  // A bidder's first two arcs lead to itself. Arcs never move, and an unused one is infinitely
  // long.
  static constexpr Index kIdleArc = 0;
  static constexpr Index kFreeArc = 1;
  static constexpr Index kOwnArcs = 2;

  struct Arc {
    double length = kInfinity;
    Index seller = 0;
    Count amount = 0;
  };

  struct Bidder {
    std::vector<Arc> arcs;
    Count missing = 0;
    Index firstOutsider = 0;    // the arcs from here on were the worst of the last quote
    Count blindBids = 0;        // since that quote, those that may have missed a better seller
    double floor = -kInfinity;  // for the nets of the sellers not in `arcs`
  };

  /// The units on one arc. They can be bought away at any value below -`key`.
  struct Stake {
    double key = 0;
    Index bidder = kNone;
    Index slot = 0;
  };

  struct Seller {
    MinHeap<Stake> stakes;
    Count unsold = 0;
  };

  struct Choice {
    double key = kInfinity;  // the net
    Index slot = kNone;
    double runnerUp = kInfinity;
  };

  [[nodiscard]] Count roomOn(Index bidder, Index slot) const;
  [[nodiscard]] double netOf(const Arc& arc) const { return arc.length - values_[arc.seller]; }
  [[nodiscard]] Choice chooseByScan(Index bidder) const;
  Choice chooseByRank(Index bidder);
  void serveNeighborhood(std::span<const Index> bidders);
  void serve(Index bidder);
  [[nodiscard]] double worstHeldNet(Index bidder) const;
  void refresh(Index bidder);
  void raiseStakes(Index bidder);
  static void replaceStake(const Stake& stake, Seller& seller);
  void updateValue(Index id);
  std::size_t markHeld(Index bidder, bool excluded);
  double quoteNear(Index bidder, std::size_t wanted);
  void requote(Index bidder);
  void restake(Index bidder);
  [[nodiscard]] double stakeFor(const Arc& arc, double lead) const;
  void bid(Index bidder, const Choice& choice);
  Count outbid(Seller& seller, Count wanted, double key);
  void changeMissing(Index bidder, std::int64_t change);

  Market& market_;
  const double* values_;
  std::vector<Trader> traders_;
  Count linkCapacity_;
  Monitor& monitor_;
  std::vector<Bidder> bidders_;
  std::vector<Seller> sellers_;
  std::vector<Index> waiting_;
  std::vector<Index> outbidHere_;
  Phase phase_;
  std::uint64_t bids_ = 0;
  std::int64_t unsold_ = 0;

  MinHeap<Choice> ranked_;
  std::vector<std::uint8_t> excluded_;
  std::vector<Market::Offer> offers_;
};

}  // namespace linkcover
