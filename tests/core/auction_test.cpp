// The auction alone, on a market given as a table.
#include "flow/auction.hpp"

#include <algorithm>
#include <utility>

#include "catch.hpp"

namespace linkcover::test {
namespace {

using Table = std::vector<std::vector<double>>;

/// `lengths[bidder][seller]`; the sellers are the first traders.
class TableMarket final : public Market {
 public:
  explicit TableMarket(Table lengths) : lengths_(std::move(lengths)), values_(lengths_.size()) {}

  [[nodiscard]] std::span<const double> values() const override { return values_; }
  void lower(Index seller, double value) override { values_[seller] = value; }

  double quote(const Request& request, std::vector<Offer>& offers) override {
    const auto netOf = [&](const Offer& offer) { return offer.length - values_[offer.seller]; };
    offers.clear();
    for (Index seller = 0; seller < lengths_[request.bidder].size(); ++seller) {
      const Offer offer{seller, lengths_[request.bidder][seller]};
      if (request.excluded[seller] == 0 && netOf(offer) < request.limit) offers.push_back(offer);
    }
    std::stable_sort(offers.begin(), offers.end(), [&](const Offer& one, const Offer& other) {
      return netOf(one) < netOf(other);
    });
    if (offers.size() <= request.wanted) return request.limit;
    const double floor = netOf(offers[request.wanted]);
    offers.resize(request.wanted);
    return floor;
  }

 private:
  Table lengths_;
  std::vector<double> values_;
};

}  // namespace

// The near sellers fill every list and are one too few. Their values fall together, so no bidder
// ever prefers the worst on its list, and only a new quote shows it the far seller.
TEST_CASE("bidders whose lists hold too few sellers ask again", "[auction]") {
  const auto nearSellers = static_cast<Index>(GENERATE(range(8, 24)));
  const Index side = nearSellers + 1;
  Table lengths(side);
  std::vector<Trader> traders(side, Trader{0, 1});
  for (Index bidder = 0; bidder < side; ++bidder) {
    std::vector<double> row(side, 1000);
    for (Index seller = 0; seller < nearSellers; ++seller) {
      row[seller] = (seller + bidder) % nearSellers < nearSellers / 2 ? 1 : 100;
    }
    lengths.push_back(row);
    traders.push_back({1, 0});
  }
  TableMarket market(lengths);
  Monitor monitor;
  Auction auction(market, traders, true, monitor);
  const Auction::Phase phase{.step = 1, .largestLead = 4, .patience = 1'000'000};
  auction.reopen(phase);
  REQUIRE(auction.run(phase));

  std::vector<Count> sold(side);
  for (Index bidder = side; bidder < 2 * side; ++bidder) {
    auction.forEachArc(
        bidder, [&](Index seller, double /*length*/, Count amount) { sold[seller] += amount; });
  }
  CHECK(sold == std::vector<Count>(side, 1));
}

}  // namespace linkcover::test
