#include "cells/cell_bound.hpp"

#include <algorithm>

#include "geometry/envelope.hpp"

namespace linkcover {
namespace {

/// Finds the cell that one cell overlaps most.
class WorstOverlap final : private Envelope::Visitor {
 public:
  struct Result {
    double overlap = 0;
    double ownShare = 1;  ///< how much of it this cell's own extent causes
  };

  WorstOverlap(Envelope& envelope, std::span<const double> halves, std::span<const double> slopes,
               double slack)
      : envelope_(envelope),
        tree_(envelope.tree()),
        gauge_(tree_.metric()),
        halves_(halves),
        slopes_(slopes),
        slack_(slack),
        corners_(2 * tree_.dim()),
        rises_(tree_.size()),
        reaches_(tree_.size()) {
    for (Index cell = 0; cell < tree_.size(); ++cell) {
      rises_[cell] = riseOf(patchOf(cell), tree_.dim());
      reaches_[cell] = tree_.metric().length(patchOf(cell).half);
    }
  }

  [[nodiscard]] bool hasExtent(Index cell) const { return reaches_[cell] > 0; }

  Result of(Index cell) {
    const std::size_t dim = tree_.dim();
    const Patch own = patchOf(cell);
    for (std::size_t axis = 0; axis < dim; ++axis) {
      corners_[axis] = own.center[axis] - own.half[axis];
      corners_[dim + axis] = own.center[axis] + own.half[axis];
    }
    cell_ = cell;
    radius_ = envelope_.values()[cell];
    worst_ = {};
    cutoff = radius_ - slack_;
    const double skipped = envelope_.search(
        {own, corners_.data(), &corners_[dim], rises_[cell], tree_.color(cell)}, *this);
    worst_.overlap = larger(worst_.overlap, radius_ - skipped);
    return worst_;
  }

 private:
  [[nodiscard]] Patch patchOf(Index cell) const {
    return {tree_.at(cell), &halves_[cell * tree_.dim()], &slopes_[cell * tree_.dim()]};
  }

  bool enter(Index id, double /*bound*/) override {
    const KdTree::Node& node = tree_.node(id);
    if (!node.isLeaf()) return true;
    for (Index other = node.begin; other < node.end; ++other) {
      if (tree_.color(other) != tree_.color(cell_)) compareWith(other);
    }
    cutoff = radius_ - worst_.overlap - slack_;
    return false;
  }

  void compareWith(Index other) {
    const double radii = radius_ + envelope_.values()[other];
    const PatchGauge::Clearance clearance = gauge_.between(patchOf(cell_), patchOf(other));
    const double overlap = radii - clearance.bound;
    if (overlap <= worst_.overlap) return;
    const double losses = clearance.firstLoss + clearance.secondLoss;
    worst_ = {overlap, losses > 0 ? clearance.firstLoss / losses : 1};
  }

  Envelope& envelope_;
  const KdTree& tree_;
  PatchGauge gauge_;
  std::span<const double> halves_;
  std::span<const double> slopes_;
  double slack_;
  std::vector<double> corners_;
  std::vector<double> rises_;
  std::vector<double> reaches_;
  Index cell_ = 0;
  double radius_ = 0;
  Result worst_;
};

}  // namespace

// The first pass shares out each overlap by who causes it. The second takes all that is left from
// whichever cell it meets first, so every pair with an extent ends up apart.
void separateCells(const KdTree& centers, std::span<const double> halves,
                   std::span<const double> slopes, double slack, std::vector<double>& radii,
                   Monitor& monitor) {
  Envelope envelope(centers, monitor, halves);
  WorstOverlap worstOverlap(envelope, halves, slopes, slack);
  envelope.fit(radii, slopes);
  for (Index cell = 0; cell < centers.size(); ++cell) {
    if (!worstOverlap.hasExtent(cell)) continue;
    const WorstOverlap::Result worst = worstOverlap.of(cell);
    radii[cell] -= worst.overlap * worst.ownShare;
  }
  envelope.fit(radii, slopes);
  for (Index cell = 0; cell < centers.size(); ++cell) {
    if (!worstOverlap.hasExtent(cell)) continue;
    radii[cell] -= worstOverlap.of(cell).overlap + 1e-14 * std::abs(radii[cell]);
    envelope.lower(cell, radii[cell]);
  }
}

}  // namespace linkcover
