#pragma once

#include <optional>
#include <vector>

#include "cells/cell_partition.hpp"
#include "transport/transport.hpp"

namespace linkcover {

/// The transport problem between the cells of one partition, and what it says about their sites.
class CellLevel {
 public:
  /// A b-matching of the partition's sites and radii for them; other sites get radius 0.
  struct Outcome {
    std::vector<Link> links;
    std::vector<double> radii;
    double bound = 0;
    /// How far the links' cost exceeds `bound`, leaving out what odd cycles add.
    double gap = 0;
    /// The part of `gap` that is there at the cells' centres, and that a smaller step removes.
    double auctionGap = 0;
  };

  /// Starts from the radii of `coarser`, the level before the partition's last `refine`, if any.
  CellLevel(const Sites& sites, const CellPartition& partition, const CellLevel* coarser,
            Monitor& monitor);

  /// Returns the step it ended with, which is larger if the first phase proved too slow.
  double runPhase(double step, bool sellAll);
  /// What the radii at the centres sum to; an estimate of the bound.
  [[nodiscard]] double centerBound() const;
  /// `slack` is the loss for each unit that the bound may accept to save time.
  Outcome evaluate(double slack);

  /// Up to `perSite` pairs for each site, with sites of the cells that its own cell bids for.
  void addLikelyPairs(Index perSite, std::vector<Pair>& pairs) const;

 private:
  [[nodiscard]] std::span<const Index> membersOf(Index cell) const {
    return partition_.members(tree_.original(cell));
  }
  [[nodiscard]] bool hasExtent(Index cell) const {
    return partition_[tree_.original(cell)].diameter > 0;
  }
  [[nodiscard]] Patch patchOf(Index cell) const;
  void readRadii(bool proven);
  void addIdleSlope(Index cell);
  [[nodiscard]] std::vector<Link> handOut(const std::vector<Link>& cellLinks) const;
  [[nodiscard]] std::vector<double> extendToSites(const std::vector<double>& cellRadii) const;

  const Sites& sites_;
  const CellPartition& partition_;
  Monitor& monitor_;
  // Cells are numbered as in this tree of their centres.
  KdTree tree_;
  std::vector<Index> numberOf_;  // by the partition's number
  std::vector<Count> units_;
  std::vector<double> phi_;
  std::vector<double> halves_;
  std::vector<double> idleSlopes_;  // of phi
  std::vector<double> radii_;       // at the centres, after the last phase
  std::span<const double> slopes_;
  double unitCount_ = 0;
  double phiSum_ = 0;
  std::optional<Transport> transport_;
};

}  // namespace linkcover
