#include "cells/cell_partition.hpp"

#include <algorithm>
#include <utility>

namespace linkcover {
namespace {

// The widest cell, as a multiple of its phi, that says anything useful about its sites.
constexpr double kWidestCell = 1.5;
constexpr double kThresholdFall = 0.8;

}  // namespace

CellPartition::CellPartition(const Sites& sites, std::span<const std::uint8_t> chosen,
                             Monitor& monitor)
    : sites_(sites), monitor_(monitor) {
  gather(0, chosen);
  for (Index cell = 0; cell < size(); ++cell) {
    while (!cells_[cell].admissible) split(cell);
  }
}

// Starting from the tree's nodes spares most of the splitting.
void CellPartition::gather(Index node, std::span<const std::uint8_t> chosen) {
  const KdTree& tree = sites_.tree;
  const KdTree::Node& range = tree.node(node);
  const double diameter = tree.metric().distance(tree.low(node), tree.high(node));
  if (!range.isLeaf() &&
      (range.color == KdTree::kMixed || diameter > kWidestCell * sites_.phi[range.begin])) {
    gather(range.left, chosen);
    return gather(range.left + 1, chosen);
  }
  const auto begin = static_cast<Index>(members_.size());
  for (Index site = range.begin; site < range.end; ++site) {
    if (chosen[site] != 0) members_.push_back(site);
  }
  if (members_.size() > begin) append(begin, static_cast<Index>(members_.size()), kNone);
}

void CellPartition::append(Index begin, Index end, Index origin) {
  cells_.push_back({begin, end, origin});
  centers_.resize(size() * sites_.tree.dim());
  halves_.resize(centers_.size());
  measure(size() - 1);
}

// Sums are taken relative to one site, so a large offset costs no precision.
void CellPartition::measure(Index cell) {
  const KdTree& tree = sites_.tree;
  const std::span<const Index> sites = members(cell);
  Cell& measured = cells_[cell];
  Count units = 0;
  double phiSum = 0;
  Lanes phiExtremes = both(-kInfinity);
  bool oneColor = true;
  for (const Index site : sites) {
    units += sites_.count(site);
    phiSum += sites_.count(site) * sites_.phi[site];
    phiExtremes = larger(phiExtremes, Lanes{sites_.phi[site], -sites_.phi[site]});
    oneColor &= tree.color(site) == tree.color(sites[0]);
  }
  for (std::size_t axis = 0; axis < tree.dim(); ++axis) {
    const double first = tree.at(sites[0])[axis];
    double sum = 0;
    Lanes extremes{first, -first};
    for (const Index site : sites) {
      const double coordinate = tree.at(site)[axis];
      sum += sites_.count(site) * (coordinate - first);
      extremes = larger(extremes, Lanes{coordinate, -coordinate});
    }
    const double center = first + sum / units;
    centers_[cell * tree.dim() + axis] = center;
    halves_[cell * tree.dim() + axis] = larger(extremes[0] - center, center + extremes[1]);
  }
  measured.units = units;
  measured.phi = phiSum / units;
  measured.diameter = larger(2 * tree.metric().length(half(cell)), phiExtremes[0] + phiExtremes[1]);
  measured.admissible = oneColor && measured.diameter <= kWidestCell * measured.phi;
  monitor_.pulse(sites.size() * (tree.dim() + 2));
}

// Sites with positive phi differ in place if they differ in colour, so both parts get some.
void CellPartition::split(Index cell) {
  const KdTree& tree = sites_.tree;
  const auto axis = std::max_element(half(cell), half(cell) + tree.dim()) - half(cell);
  const Cell whole = cells_[cell];
  const bool byPhi = whole.diameter > 2 * tree.metric().length(half(cell));
  const auto keyOf = [&](Index site) { return byPhi ? sites_.phi[site] : tree.at(site)[axis]; };
  double low = kInfinity;
  double high = -kInfinity;
  for (const Index site : members(cell)) {
    low = smaller(low, keyOf(site));
    high = larger(high, keyOf(site));
  }
  const double middle = (low + high) / 2 > low ? (low + high) / 2 : high;
  Index cut = whole.begin;
  for (Index place = whole.begin; place < whole.end; ++place) {
    const bool below = keyOf(members_[place]) < middle;
    std::swap(members_[place], members_[cut]);
    cut += static_cast<Index>(below);
  }
  cells_[cell].end = cut;
  measure(cell);
  append(cut, whole.end, whole.origin);
}

void CellPartition::refine(double wantedError, double growth) {
  double threshold = 0;
  for (Index cell = 0; cell < size(); ++cell) {
    cells_[cell].origin = cell;
    threshold = larger(threshold, cells_[cell].error());
  }
  // A falling threshold splits the worst cells first, which evens the errors out.
  const bool finestIsNear = 2 * growth * size() > static_cast<double>(members_.size());
  const double mostCells = finestIsNear ? kInfinity : growth * size();
  while (error() > wantedError && size() < mostCells) {
    threshold *= kThresholdFall;
    for (Index cell = 0; cell < size(); ++cell) {
      while (cells_[cell].diameter > 0 && cells_[cell].error() >= threshold) split(cell);
    }
    monitor_.pulse(2 * std::size_t{size()});
  }
}

double CellPartition::error() const {
  double total = 0;
  for (const Cell& cell : cells_) total += cell.error();
  return total;
}

}  // namespace linkcover
