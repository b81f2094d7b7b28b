#include "cells/cell_bound.hpp"

#include <algorithm>

#include "geometry/envelope.hpp"

namespace linkcover {
namespace {

class CellSeparator final : private Envelope::Visitor {
 public:
  CellSeparator(const KdTree& centers, std::span<const double> halves,
                std::span<const double> slopes, Monitor& monitor)
      : tree_(centers),
        monitor_(monitor),
        envelope_(centers, monitor, halves),
        gauge_(centers.metric()),
        halves_(halves),
        slopes_(slopes),
        corners_(2 * centers.dim()) {}

  // Each cell pays for the part of its worst overlap that its own extent causes.
  void shareOverlaps(std::span<const Pair> pairs, std::vector<double>& radii) {
    std::vector<double> charges(radii.size());
    for (const auto& [first, second] : pairs) {
      monitor_.pulse(8 * tree_.dim());
      const PatchGauge::Clearance clearance = gauge_.between(patchOf(first), patchOf(second));
      const double overlap = radii[first] + radii[second] - clearance.bound;
      if (overlap <= 0) continue;
      const double firstWidth = tree_.metric().length(patchOf(first).half);
      const double secondWidth = tree_.metric().length(patchOf(second).half);
      const double share = firstWidth > 0 ? firstWidth / (firstWidth + secondWidth) : 0;
      charges[first] = larger(charges[first], overlap * share);
      charges[second] = larger(charges[second], overlap * (1 - share));
    }
    for (std::size_t cell = 0; cell < radii.size(); ++cell) radii[cell] -= charges[cell];
  }

  // Each cell with an extent gives way to all others, so every pair with one ends up apart.
  void removeOverlaps(double slack, std::vector<double>& radii) {
    slack_ = slack;
    envelope_.fit(radii, slopes_);
    for (Index cell = 0; cell < tree_.size(); ++cell) {
      if (tree_.metric().length(patchOf(cell).half) == 0) continue;
      radii[cell] = roomFor(cell, radii[cell]) - 1e-14 * std::abs(radii[cell]);
      envelope_.lower(cell, radii[cell]);
    }
  }

 private:
  [[nodiscard]] Patch patchOf(Index cell) const {
    return {tree_.at(cell), &halves_[cell * tree_.dim()], &slopes_[cell * tree_.dim()]};
  }

  double roomFor(Index cell, double radius) {
    const std::size_t dim = tree_.dim();
    const Patch own = patchOf(cell);
    for (std::size_t axis = 0; axis < dim; ++axis) {
      corners_[axis] = own.center[axis] - own.half[axis];
      corners_[dim + axis] = own.center[axis] + own.half[axis];
    }
    cell_ = cell;
    room_ = radius;
    cutoff = room_ - slack_;
    const double skipped = envelope_.search(
        {own, corners_.data(), &corners_[dim], riseOf(own, dim), 0, tree_.color(cell)}, *this);
    return smaller(room_, skipped);
  }

  bool enter(Index id, double /*bound*/) override {
    const KdTree::Node& node = tree_.node(id);
    if (!node.isLeaf()) return true;
    for (Index other = node.begin; other < node.end; ++other) {
      if (tree_.color(other) == tree_.color(cell_)) continue;
      const double clearance = gauge_.between(patchOf(cell_), patchOf(other)).bound;
      room_ = smaller(room_, clearance - envelope_.values()[other]);
    }
    cutoff = room_ - slack_;
    return false;
  }

  const KdTree& tree_;
  Monitor& monitor_;
  Envelope envelope_;
  PatchGauge gauge_;
  std::span<const double> halves_;
  std::span<const double> slopes_;
  std::vector<double> corners_;
  double slack_ = 0;
  Index cell_ = 0;
  double room_ = 0;
};

}  // namespace

void separateCells(const KdTree& centers, std::span<const double> halves,
                   std::span<const double> slopes, std::span<const Pair> closePairs, double slack,
                   std::vector<double>& radii, Monitor& monitor) {
  if (std::all_of(halves.begin(), halves.end(), [](double half) { return half == 0; })) return;
  CellSeparator separator(centers, halves, slopes, monitor);
  separator.shareOverlaps(closePairs, radii);
  separator.removeOverlaps(slack, radii);
}

}  // namespace linkcover
