#include "geometry/kd_tree.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/lists.hpp"
#include "base/partition.hpp"

namespace linkcover {

template <std::size_t kDim>
class KdTree::Builder {
 public:
  Builder(KdTree& tree, Index leafSize, PerPoint axisWeights, Monitor& monitor)
      : tree_(tree), leafSize_(leafSize), axisWeights_(axisWeights), monitor_(monitor) {}

  // Cuts at the middle of the box, which parts clusters. After a lopsided cut comes one at the
  // median, which bounds the depth.
  void grow(Index id, bool atMedian) {
    const Index begin = tree_.nodes_[id].begin;
    const Index end = tree_.nodes_[id].end;
    monitor_.pulse((end - begin) * dim());
    fitBox(id, begin, end);
    if (end - begin <= leafSize_) return tree_.leaves_.push_back(id);

    const std::size_t axis = widestAxis(id);
    const double middle = (tree_.low(id)[axis] + tree_.high(id)[axis]) / 2;
    Index cut = atMedian ? begin : moveBelow(begin, end, axis, middle);
    if (cut == begin || cut == end) cut = halve(begin, end, axis);

    branch(id, cut);
  }

  // The points before `cut` become the root's first child, unless they are all.
  void growRoot(Index cut) {
    if (cut == tree_.size()) return grow(0, false);
    fitBox(0, 0, tree_.size());
    branch(0, cut);
  }

 private:
  void branch(Index id, Index cut) {
    const Index begin = tree_.nodes_[id].begin;
    const Index end = tree_.nodes_[id].end;
    const Index left = tree_.nodeCount();
    tree_.nodes_[id].left = left;
    tree_.nodes_.push_back({begin, cut, 0, id, kMixed});
    tree_.nodes_.push_back({cut, end, 0, id, kMixed});
    const Index most = (end - begin) - (end - begin) / 8;
    grow(left, cut - begin > most);
    grow(left + 1, end - cut > most);
  }

  void swapPoints(Index first, Index second) {
    double* one = &tree_.coordinates_[first * dim()];
    double* other = &tree_.coordinates_[second * dim()];
    for (std::size_t axis = 0; axis < dim(); ++axis) std::swap(one[axis], other[axis]);
    std::swap(tree_.original_[first], tree_.original_[second]);
  }

  [[nodiscard]] std::size_t dim() const { return kDim == 0 ? tree_.dim() : kDim; }

  // The lanes hold two neighbouring axes; the last pair overlaps the one before if need be.
  void fitBox(Index id, Index begin, Index end) {
    tree_.boxes_.resize(2 * dim() * tree_.nodeCount());
    double* low = &tree_.boxes_[2 * dim() * id];
    double* high = low + dim();
    const double* coordinates = tree_.coordinates_.data();
    if (dim() == 1) {
      const auto [least, most] = std::minmax_element(coordinates + begin, coordinates + end);
      *low = *least;
      *high = *most;
      return;
    }
    const Index block = kDim == 0 ? kRowsInCache : end - begin;
    for (Index first = begin; first < end; first += block) {
      for (std::size_t pair = 0; pair < dim(); pair += 2) {
        const std::size_t axis = std::min(pair, dim() - 2);
        Lanes least = first == begin ? both(kInfinity) : loadLanes(low + axis);
        Lanes most = first == begin ? both(-kInfinity) : loadLanes(high + axis);
        for (Index front = first, back = std::min(first + block, end); front < back;
             ++front, --back) {
          const Lanes one = loadLanes(coordinates + front * dim() + axis);
          const Lanes other = loadLanes(coordinates + (back - 1) * dim() + axis);
          least = smaller(least, smaller(one, other));
          most = larger(most, larger(one, other));
        }
        storeLanes(low + axis, least);
        storeLanes(high + axis, most);
      }
    }
  }

  [[nodiscard]] std::size_t widestAxis(Index id) const {
    const auto width = [&](std::size_t axis) {
      return axisWeights_[axis] * (tree_.high(id)[axis] - tree_.low(id)[axis]);
    };
    std::size_t widest = 0;
    for (std::size_t axis = 1; axis < dim(); ++axis) {
      if (width(axis) > width(widest)) widest = axis;
    }
    return widest;
  }

  Index moveBelow(Index begin, Index end, std::size_t axis, double limit) {
    const double* column = tree_.coordinates_.data() + axis;
    return partitionItems(
        begin, end, [&](Index point) { return column[point * dim()] < limit; },
        [&](Index one, Index other) { swapPoints(one, other); });
  }

  Index halve(Index begin, Index end, std::size_t axis) {
    keys_.resize(end - begin);
    for (Index point = begin; point < end; ++point) keys_[point - begin] = tree_.at(point)[axis];
    const Index half = (end - begin) / 2;
    std::nth_element(keys_.begin(), keys_.begin() + half, keys_.end());
    const Index ties = moveBelow(begin, end, axis, keys_[half]);
    if (ties < begin + half) moveBelow(ties, end, axis, std::nextafter(keys_[half], kInfinity));
    return begin + half;
  }

  KdTree& tree_;
  Index leafSize_;
  PerPoint axisWeights_;
  Monitor& monitor_;
  std::vector<double> keys_;
};

KdTree::KdTree(const Points& points, Monitor& monitor, Index leafSize,
               std::span<const double> axisWeights)
    : cost_(points.cost),
      coordinates_(points.coordinates.size() + points.dim()),
      colors_(std::size_t{points.size()} + 1),
      original_(points.size()) {
  const Monitor::Stage stage(monitor, "tree", 0.12);
  const bool hasManyColors = countColors(points.colors) > 2;
  const Index cut = takePoints(points, !hasManyColors);
  nodes_.push_back({0, size(), 0, kNone, kMixed});
  if (dim() == 2) {
    Builder<2>(*this, leafSize, {axisWeights, 1}, monitor).growRoot(cut);
  } else if (dim() == 3) {
    Builder<3>(*this, leafSize, {axisWeights, 1}, monitor).growRoot(cut);
  } else {
    Builder<0>(*this, leafSize, {axisWeights, 1}, monitor).growRoot(cut);
  }
  if (hasManyColors)
    inChunks(0, size(), [&](Index point) { colors_[point] = points.colors[original_[point]]; });
  colorNodes();
}

Index KdTree::takePoints(const Points& points, bool byColor) {
  Index front = 0;
  Index back = size();
  inChunks(0, size(), [&](Index point) {
    const auto isOther = static_cast<Index>(byColor && points.colors[point] != points.colors[0]);
    back -= isOther;
    const Index place = front + isOther * (back - front);
    front += 1 - isOther;
    original_[place] = point;
    colors_[place] = points.colors[point];
    for (std::size_t axis = 0; axis < dim(); ++axis)
      coordinates_[place * dim() + axis] = points.at(point)[axis];
  });
  return front;
}

void KdTree::colorNodes() {
  fromTheLeaves([&](Index id) {
    Node& node = nodes_[id];
    if (node.isLeaf()) {
      const auto first = colors_.begin() + node.begin;
      const auto isSame = [&](std::int32_t color) { return color == *first; };
      if (std::all_of(first, first + node.size(), isSame)) node.color = *first;
    } else if (nodes_[node.left].color == nodes_[node.left + 1].color) {
      node.color = nodes_[node.left].color;
    }
  });
}

std::vector<double> KdTree::renumbered(std::span<const double> rows, std::size_t width) const {
  return gathered(rows, original_, width);
}

std::vector<Index> KdTree::numbering() const {
  std::vector<Index> numbers(size());
  for (Index point = 0; point < size(); ++point) numbers[original_[point]] = point;
  return numbers;
}

std::vector<double> KdTree::largestInNodes(std::span<const double> values) const {
  std::vector<double> largest(nodeCount());
  fromTheLeaves([&](Index id) {
    const Node& node = nodes_[id];
    largest[id] = node.isLeaf() ? largestOf(values.subspan(node.begin, node.size()))
                                : larger(largest[node.left], largest[node.left + 1]);
  });
  return largest;
}

}  // namespace linkcover
