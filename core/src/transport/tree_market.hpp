#pragma once

#include "flow/auction.hpp"
#include "geometry/envelope.hpp"

namespace linkcover {

/// The market in which each point of a tree may buy from every point of another colour.
class TreeMarket final : public Market, private Envelope::Visitor {
 public:
  TreeMarket(const KdTree& tree, Monitor& monitor) : envelope_(tree, monitor) {}

  void limitRanges(std::span<const double> ranges) { envelope_.limitRanges(ranges); }
  void fit(std::span<const double> values, std::span<const double> slopes);

  [[nodiscard]] std::span<const double> values() const override { return envelope_.values(); }
  void lower(Index seller, double value) override { envelope_.lower(seller, value); }
  double quote(const Request& request, std::vector<Offer>& offers) override;

 private:
  struct Candidate {
    double net = 0;
    Offer offer;
  };

  void scan(Index id) override;
  void insert(const Candidate& candidate);

  Envelope envelope_;
  std::size_t quotesSinceFit_ = 0;

  Request request_;              // its limit falls to the worst net of a full list
  std::vector<Candidate> best_;  // the first `found_` are sorted by net
  std::size_t found_ = 0;
};

}  // namespace linkcover
