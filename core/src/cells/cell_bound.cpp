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
        corners_(2 * centers.dim()) {
    for (Index cell = 0; cell < tree_.size(); ++cell) {
      widths_.push_back(tree_.metric().length(patchOf(cell).half));
      girths_.push_back(widths_[cell] + riseOf(patchOf(cell), tree_.dim()));
    }
    nodeGirths_ = tree_.largestInNodes(girths_);
  }

  // Each cell pays for the part of its worst overlap that its own extent causes.
  void shareOverlaps(std::span<const Pair> pairs, std::vector<double>& radii) {
    std::vector<double> charges(radii.size());
    for (const auto& [first, second] : pairs) {
      monitor_.pulse(8 * tree_.dim());
      const PatchGauge::Clearance clearance = gauge_.between(patchOf(first), patchOf(second));
      const double overlap = radii[first] + radii[second] - clearance.bound;
      if (overlap <= 0) continue;
      const double width = widths_[first];
      const double share = width > 0 ? width / (width + widths_[second]) : 0;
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
      if (widths_[cell] == 0) continue;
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

  void scan(Index id) override {
    const KdTree::Node& node = tree_.node(id);
    const double limit = room_ + girths_[cell_] + nodeGirths_[id];
    forEachSlot(envelope_.netsBelow(cell_, node, limit), [&](Index slot) {
      const Index other = node.begin + slot;
      const double value = envelope_.values()[other];
      if (envelope_.distanceAt(slot) - value >= room_ + girths_[cell_] + girths_[other]) return;
      room_ = smaller(room_, gauge_.between(patchOf(cell_), patchOf(other)).bound - value);
    });
    cutoff = room_ - slack_;
  }

  const KdTree& tree_;
  Monitor& monitor_;
  Envelope envelope_;
  PatchGauge gauge_;
  std::span<const double> halves_;
  std::span<const double> slopes_;
  std::vector<double> corners_;
  std::vector<double> widths_;
  std::vector<double> girths_;  // the most that a cell's extent can take from a clearance
  std::vector<double> nodeGirths_;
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
