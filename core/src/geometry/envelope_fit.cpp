// Fits an `Envelope`'s bounds to the values. Its search is in envelope.cpp.

#include <algorithm>
#include <utility>

#include "geometry/envelope.hpp"

namespace linkcover {
namespace {

// A linear bound is kept only if its lowest corner lies below the constant one, by this share of
// its rise.
constexpr double kLeastGain = 0.1;
// The slopes in a leaf are much alike, so more of them prune no better.
constexpr Index kSlopesInALeaf = 6;

}  // namespace

double Envelope::topOf(const KdTree::Node& node) const {
  if (!node.isLeaf()) return larger(dualBounds_[node.left].top, dualBounds_[node.left + 1].top);
  return largestOf({&values_[node.begin], node.size()});
}

void Envelope::fitSlope(Index id, const SlopeAt& slopeAt) {
  const KdTree::Node& node = tree_.node(id);
  const std::size_t dim = tree_.dim();
  double* mean = &slopes_[id * dim];
  const auto add = [&](const double* other, double share) {
    for (std::size_t axis = 0; axis < dim; ++axis) mean[axis] += other[axis] * share;
  };
  if (node.isLeaf()) {
    const Index samples = std::min(node.size(), kSlopesInALeaf);
    for (Index sample = 0; sample < samples; ++sample) {
      slopeAt(node.begin + sample * node.size() / samples, scratch_.data());
      add(scratch_.data(), 1.0 / samples);
    }
  } else {
    for (const Index child : {node.left, node.left + 1})
      add(slope(child), static_cast<double>(tree_.node(child).size()) / node.size());
  }
}

// Heights are taken from the box's low corner, since its centre may not be a double.
void Envelope::fitOffset(Index id) {
  const KdTree::Node& node = tree_.node(id);
  const double* low = tree_.low(id);
  const double* ownSlope = slope(id);
  DualBound& duals = dualBounds_[id];
  double centreHeight = 0;
  double rise = 0;
  for (std::size_t axis = 0; axis < tree_.dim(); ++axis) {
    const double half = (tree_.high(id)[axis] - low[axis]) / 2;
    duals.girth += half;
    centreHeight += ownSlope[axis] * half;
    rise += std::abs(ownSlope[axis]) * half;
  }
  const double atLow = withNorm(tree_.norm(), [&](const auto& norm) {
    Lanes most = both(-kInfinity);
    const double* rows = tree_.at(0);
    for (Index front = node.begin, back = node.end; front < back--; ++front) {
      Lanes above{values_[front], values_[back]};
      for (std::size_t axis = 0; axis < norm.dim(); ++axis) {
        const Lanes at{rows[front * norm.dim() + axis], rows[back * norm.dim() + axis]};
        above -= both(ownSlope[axis]) * (at - both(low[axis]));
      }
      most = larger(most, above);
    }
    return mostOf(most)[0];
  });
  const double offset = atLow + centreHeight;
  if (offset < duals.top + rise * (1 - kLeastGain))
    duals.offset = offset + kRounding * (std::abs(offset) + rise);
}

void Envelope::fit(std::vector<double> values, const SlopeAt& slopeAt) {
  values_ = std::move(values);
  values_.push_back(0);
  dualBounds_.assign(tree_.nodeCount(), {});
  slopes_.assign(slopeAt ? tree_.nodeCount() * tree_.dim() : 0, 0);
  scratch_.resize(tree_.dim() + BatchShape::roomFor(tree_.dim()));
  tree_.fromTheLeaves([&](Index id) {
    dualBounds_[id].top = topOf(tree_.node(id));
    if (!slopeAt) return;
    fitSlope(id, slopeAt);
    fitOffset(id);
  });
}

Index Envelope::refitTopsAbove(Index point) {
  Index leaf = 0;
  while (!tree_.node(leaf).isLeaf()) {
    const Index left = tree_.node(leaf).left;
    leaf = point < tree_.node(left).end ? left : left + 1;
  }
  for (Index id = leaf; id != kNone; id = tree_.node(id).parent) {
    const double top = topOf(tree_.node(id));
    if (std::exchange(dualBounds_[id].top, top) == top) break;
  }
  return tree_.node(leaf).end;
}

void Envelope::setValues(std::span<const Index> points, std::span<const double> values) {
  for (const Index point : points) values_[point] = values.empty() ? -kInfinity : values[point];
  Index refitted = 0;
  for (const Index point : points) {
    if (point >= refitted) refitted = refitTopsAbove(point);
  }
}

}  // namespace linkcover
