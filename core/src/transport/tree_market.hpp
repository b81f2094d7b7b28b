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
  double quote(Index bidder, std::size_t wanted, double slack,
               std::span<const std::uint8_t> excluded, std::vector<Offer>& offers) override;

 private:
  struct Candidate {
    double key = 0;  // the net, negated, so that the worst is on top
    Offer offer;
  };

  bool enter(Index id, double bound) override;
  [[nodiscard]] double worstNet() const {
    return best_.size() < wanted_ ? kInfinity : -best_.top().key;
  }

  Envelope envelope_;
  std::size_t quotesSinceFit_ = 0;

  Index bidder_ = 0;
  std::size_t wanted_ = 0;
  double slack_ = 0;
  std::span<const std::uint8_t> excluded_;
  MinHeap<Candidate> best_;
};

}  // namespace linkcover
