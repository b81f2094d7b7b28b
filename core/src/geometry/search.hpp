#pragma once

#include <optional>

#include "geometry/envelope.hpp"
#include "geometry/tiles.hpp"

namespace linkcover {

/// Answers a `Query` by the tree or by tiles, whichever has been taking less work.
class Search {
 public:
  static constexpr double kInstructionsInAPulse = 8;

  /// Both must outlive the search. Targets are in the tree's numbering.
  Search(const KdTree& targets, const Points& sources, Monitor& monitor)
      : targets_(targets), sources_(sources), monitor_(monitor), envelope_(targets) {}

  /// See `Envelope::fit`.
  void fit(std::vector<double> values, const Envelope::SlopeAt& slopeAt = {});
  /// See `Envelope::setValues`. The points must be hidden if there are values, and shown if not.
  void setValues(std::span<const Index> targets, std::span<const double> values);
  /// For a search that is unlike those before: chooses between the tree and tiles afresh.
  void forgetWork() { byTree_ = byTiles_ = {}; }
  [[nodiscard]] std::span<const double> values() const { return envelope_.values(); }

  /// Neighbours in `chosen` should be neighbours in space. See `Batch::slack`.
  void run(std::span<const Index> chosen, double slack, Query& query);

  /// If so, a search costs the same however much is asked of it.
  [[nodiscard]] bool usesTiles() const;
  /// Takes over the pairs that a search in the other direction remembers, if it has them all.
  void learnFrom(const Search& reverse);

  /// Whether a tree that took `work` instructions for `sources` is worth leaving for tiles.
  static bool tilesAreQuicker(double work, double sources, double targets, const LpNorm& norm);

 private:
  struct Record {
    double work = 0;
    double sources = 0;
  };

  void runBatch(Batch& batch, Query& query);

  const KdTree& targets_;
  Points sources_;
  Monitor& monitor_;
  Envelope envelope_;
  std::optional<Tiles> tiles_;
  Index hidden_ = 0;
  Record byTree_;
  Record byTiles_;
};

}  // namespace linkcover
