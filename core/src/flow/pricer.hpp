#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "flow/primal.hpp"
#include "geometry/search.hpp"

namespace linkcover {

/// Looks from each node of one side of a level at all nodes of the other, whose radii it takes as
/// given. That yields the node's best radius, and so a certificate and its gap, and also the arcs
/// most worth adding to the network.
class Pricer final : private Query {
 public:
  /// The tree of the other side, which must outlive the pricer.
  static KdTree targetsFor(const Level& level, Side side, Monitor& monitor);
  Pricer(const Level& level, Side side, const KdTree& targets, Monitor& monitor);

  /// Starts on a new flow or new radii, one for each node of the level. Moves those of the other
  /// side into the range that a certificate allows. Both must outlive the calls below.
  void prepare(const Primal& primal, double linkCost, std::vector<double>& radii);

  /// The gap, from a sample. Each radius may come out too small by `slack`.
  double estimate(double slack);
  [[nodiscard]] Index sampleSize() const { return sampled_; }
  using TakeArc = std::function<void(const Network::Arc&)>;
  /// The gap, which is infinite if the radii prove next to nothing. Sets this side's radii. Any
  /// `take` gets each node's best arc, where that beats its own.
  double measure(double slack, TakeArc take);
  /// For each node's best new arcs, whether or not they would save anything now. They cost less
  /// than `margin` above its own arcs, or above its price.
  struct Request {
    double slack;
    double margin;
    TakeArc take;
  };
  /// Measures, and gives those arcs.
  double collect(Request request);
  /// Only for the nodes at these places of the side, so it proves nothing.
  void collectAt(std::span<const Index> places, Request request);
  [[nodiscard]] std::size_t mostCollected() const {
    return std::size_t{own_.size()} * arcsPerNode();
  }

  /// Lowers each radius of this side, but only as far as several of the nodes that it overlaps ask.
  ///
  /// A few radii that are too large would shrink all those of the other side that they overlap.
  /// This rids one side of such outliers, without giving way to the other side's.
  void clip(double slack);

  [[nodiscard]] bool usesTiles() const { return search_.usesTiles(); }
  /// From the pricer of the other side, before the first `prepare`.
  void learnFrom(const Pricer& other) { search_.learnFrom(other.search_); }

 private:
  static constexpr Index kMostArcs = 32;

  enum class Purpose : std::uint8_t { Estimate, Measure, Collect, Clip };

  struct Candidate {
    double reduced;
    double cost;
    Index node;
  };

  /// The search from one node.
  struct Shortlist {
    Index node = 0;
    Index found = 0;
    double limit = 0;    // reduced costs from here on are of no interest
    double overlap = 0;  // of the pairs that would overlap even at a radius of 0
    std::array<Candidate, kMostArcs> best{};
  };

  double run(Purpose purpose, std::span<const Index> chosen, Index wanted, double slack);

  double begin(Index slot, Index source) override;
  double offer(Index slot, Index target, double cost) override;
  void end(Index slot, double floor) override;

  [[nodiscard]] bool isFull(const Network::Arc& arc) const {
    return arc.flow == level_.network.capacity(arc.source, arc.sink);
  }
  [[nodiscard]] double provenGap() const { return overlaps_ > linkCost_ ? kInfinity : gap_; }
  [[nodiscard]] Index arcsPerNode() const;
  [[nodiscard]] bool countsOverlaps(Index node) const;
  [[nodiscard]] double searchLimit(const Shortlist& shortlist) const;
  [[nodiscard]] double clippedRadius(const Shortlist& shortlist) const;
  [[nodiscard]] double gapAt(Index node, double radius) const;

  const Level& level_;
  Range own_;
  Range others_;
  const KdTree& tree_;
  Search search_;

  const Primal* primal_ = nullptr;
  std::span<double> radii_;
  double linkCost_ = 0;
  double othersGap_ = 0;

  Purpose purpose_ = Purpose::Measure;
  Index wanted_ = 1;
  double slack_ = 0;
  double margin_ = 0;
  double gap_ = 0;
  double overlaps_ = 0;
  TakeArc take_;

  std::vector<double> sampleWeights_;
  Index sampled_ = 0;
  std::array<Shortlist, Batch::kSize> shortlists_{};
  std::vector<std::uint32_t> fullFor_;  // for each of the others, the slots whose arc to it is full
};

}  // namespace linkcover
