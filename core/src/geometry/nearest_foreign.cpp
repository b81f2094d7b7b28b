#include "geometry/nearest_foreign.hpp"

#include <algorithm>
#include <array>

#include "geometry/search.hpp"
#include "geometry/tree_view.hpp"

namespace linkcover {
namespace {

/// One walk through the tree for all points of a leaf at once.
template <class Norm>
class BatchSearch {
 public:
  BatchSearch(TreeView<Norm> view, ForeignNeighbors& found, Monitor& monitor)
      : view_(view),
        tree_(view.tree),
        found_(found),
        monitor_(monitor),
        outOfReach_(std::nextafter(tree_.cost().reachPower(), kInfinity)),
        interested_(tree_.nodeCount()) {}

  /// Answers for the first `count` points of node `id`.
  void run(Index id, Index count, double epsilon) {
    first_ = tree_.node(id).begin;
    count_ = count;
    color_ = tree_.node(id).color;
    shrink_ = 1 / view_.norm.toPower(1 + epsilon);
    best_.fill(0);
    std::fill_n(best_.begin(), count, outOfReach_);
    std::fill_n(found_.nearest.begin() + first_, count, kNone);
    skipped_.fill(kInfinity);
    skippedByAll_ = kInfinity;
    worstBest_ = best_[0];
    const bool alone = count == 1;
    view_.descend(alone ? tree_.at(first_) : tree_.low(id),
                  alone ? tree_.at(first_) : tree_.high(id), *this);
    for (Index slot = 0; slot < count; ++slot) {
      const double floor = smaller(skipped_[slot], skippedByAll_);
      const double distance =
          found_.nearest[first_ + slot] == kNone ? kInfinity : view_.norm.toLength(best_[slot]);
      found_.distance[first_ + slot] = distance;
      found_.floor[first_ + slot] = floor < best_[slot] ? view_.norm.toLength(floor) : distance;
    }
  }

  /// So far, in the instructions of `Search::tilesAreQuicker`.
  [[nodiscard]] double work() const { return distances_ * Envelope::distanceWork(tree_.dim()); }

  bool operator()(Index id, double power) {
    const KdTree::Node& node = tree_.node(id);
    if (node.color == color_ && color_ != KdTree::kMixed) return false;
    if (power >= worstBest_ * shrink_) {
      skippedByAll_ = smaller(skippedByAll_, power);
      return false;
    }
    const Slots inherited = id == 0 ? (Slots{1} << count_) - 1 : interested_[node.parent];
    const bool tooEarlyToTell = worstBest_ == kInfinity && !node.isLeaf();
    monitor_.pulse(count_ * tree_.dim());
    distances_ += count_;
    const Slots interested = tooEarlyToTell ? inherited : slotsNear(id, inherited);
    interested_[id] = interested;
    if (interested == 0 || !node.isLeaf()) return interested != 0;
    forSlotsInTwos(interested, [&](Index one, Index other) { scan({one, other}, node); });
    distances_ += std::popcount(interested) * node.size();
    worstBest_ = worstOfTheBest();
    return false;
  }

 private:
  Slots slotsNear(Index id, Slots among) {
    const Lanes color = both(static_cast<double>(tree_.node(id).color));
    return slotsAmong(among, [&](Index slot) {
      const Lanes power = view_.boxToPoints(id, view_.rowsFrom(first_ + slot));
      const LaneMask foreign = tree_.colorsFrom(first_ + slot) != color;
      const LaneMask near = power < loadLanes(&best_[slot]) * both(shrink_);
      const Lanes skipped = (foreign & ~near) ? power : both(kInfinity);
      const Lanes least = smaller(loadLanes(&skipped_[slot]), skipped);
      std::memcpy(&skipped_[slot], &least, sizeof least);
      return foreign & near;
    });
  }

  void scan(Pair slots, const KdTree::Node& leaf) {
    const Pair points{first_ + slots.first, first_ + slots.second};
    const auto rows = view_.rowsOf(points);
    const Lanes colors{static_cast<double>(tree_.color(points.first)),
                       static_cast<double>(tree_.color(points.second))};
    const bool isMixed = leaf.color == KdTree::kMixed;
    Lanes best{best_[slots.first], best_[slots.second]};
    const auto [ofFirst, ofSecond] = slotsForBoth(leaf.size(), [&](Index slot) {
      Lanes power = view_.toPoints(view_.row(leaf.begin + slot), rows);
      if (isMixed) power = voided(power, colors == both(tree_.color(leaf.begin + slot)));
      const LaneMask isNearer = power < best;
      best = smaller(best, power);
      return isNearer;
    });
    const auto keep = [&](Index slot, Slots nearer, double power) {
      Index& nearest = found_.nearest[first_ + slot];
      const Index last = leaf.begin + std::countr_zero(nearer);
      nearest = nearer == 0 ? nearest : last;
      best_[slot] = power;
    };
    keep(slots.first, ofFirst, best[0]);
    keep(slots.second, ofSecond, best[1]);
  }

  [[nodiscard]] double worstOfTheBest() const {
    Lanes worst = both(0);
    for (Index slot = 0; slot < best_.size(); slot += 4)
      worst = larger(worst, larger(loadLanes(&best_[slot]), loadLanes(&best_[slot + 2])));
    return mostOf(worst)[0];
  }

  TreeView<Norm> view_;
  const KdTree& tree_;
  ForeignNeighbors& found_;
  Monitor& monitor_;
  double outOfReach_;
  std::vector<Slots> interested_;  // the points that may find a nearer one in a node
  Index first_ = 0;
  Index count_ = 0;
  std::int64_t color_ = 0;
  double shrink_ = 1;
  std::array<double, KdTree::kLargestLeaf> best_{};
  std::array<double, KdTree::kLargestLeaf> skipped_{};  // the nearest box left unopened
  double skippedByAll_ = 0;
  double worstBest_ = 0;
  double distances_ = 0;
};

// If the node is tiny beside its first point's distance, that point's neighbour serves them all.
bool shareNeighbor(const KdTree& tree, Index id, double epsilon, ForeignNeighbors& found) {
  const KdTree::Node& node = tree.node(id);
  const Index first = node.begin;
  const double diameter = tree.norm().distance(tree.low(id), tree.high(id));
  if (found.nearest[first] == kNone ||
      found.distance[first] + diameter > (1 + epsilon) * (found.floor[first] - diameter)) {
    return false;
  }
  for (Index point = first + 1; point < node.end; ++point) {
    found.nearest[point] = found.nearest[first];
    found.distance[point] = tree.distance(point, found.nearest[first]);
    found.floor[point] = found.floor[first] - tree.distance(point, first);
  }
  return true;
}

// Judges by the point answered just before, which tends to lie close by.
bool looksTiny(const KdTree& tree, Index id, double epsilon, const ForeignNeighbors& found) {
  const KdTree::Node& node = tree.node(id);
  if (node.color == KdTree::kMixed) return false;
  const double expected = node.begin == 0 ? 0 : found.distance[node.begin - 1];
  return tree.norm().distance(tree.low(id), tree.high(id)) <= epsilon * expected / 4;
}

/// Each pair is seen once, from its later point, and serves both.
class NearestByTiles final : private Query {
 public:
  NearestByTiles(const KdTree& tree, Index first, std::vector<Index>& nearest)
      : tree_(tree), nearest_(nearest), costs_(tree.size()), tiles_(tree) {
    std::fill(nearest.begin() + first, nearest.end(), kNone);
    std::fill(costs_.begin() + first, costs_.end(), kInfinity);
    tiles_.fit(costs_);
  }

  /// For the batch from this point on. Returns the work.
  double run(Index first) {
    batch_.size = std::min(Batch::kSize, tree_.size() - first);
    targetEnd = first + batch_.size;
    for (Index slot = 0; slot < batch_.size; ++slot) {
      batch_.rows[slot] = tree_.at(first + slot);
      batch_.colors[slot] = tree_.color(first + slot);
      batch_.limits[slot] = begin(slot, first + slot);
    }
    return tiles_.search(batch_, *this);
  }

 private:
  double begin(Index slot, Index source) override { return costs_[batch_.sources[slot] = source]; }
  double offer(Index slot, Index target, double cost) override {
    const Index source = batch_.sources[slot];
    for (const auto [point, other] : {Pair{source, target}, Pair{target, source}}) {
      if (cost >= costs_[point]) continue;
      costs_[point] = cost;
      nearest_[point] = other;
      tiles_.refit(point);
    }
    return costs_[source];
  }

  const KdTree& tree_;
  std::vector<Index>& nearest_;
  std::vector<double> costs_;
  Tiles tiles_;
  Batch batch_;
};

// A point with nothing within the cost's reach gets an infinite distance.
void finishByTiles(const KdTree& tree, Index first, ForeignNeighbors& found, Monitor& monitor) {
  found.treePrunes = false;
  NearestByTiles nearest(tree, first, found.nearest);
  for (Index point = first; point < tree.size(); point += Batch::kSize)
    monitor.pulse(static_cast<std::size_t>(nearest.run(point) / Search::kInstructionsInAPulse));
  for (Index point = first; point < tree.size(); ++point) {
    const Index other = found.nearest[point];
    found.floor[point] = found.distance[point] =
        other == kNone ? kInfinity : tree.distance(point, other);
  }
}

}  // namespace

ForeignNeighbors findForeignNeighbors(const KdTree& tree, double epsilon, Monitor& monitor,
                                      double mostWork) {
  const std::int64_t start = monitor.work();
  const auto workLeft = [&] { return mostWork - static_cast<double>(monitor.work() - start); };
  const Monitor::Stage stage(monitor, "neighbours", 0.25);
  epsilon = std::min(epsilon, 1.0);
  ForeignNeighbors found{std::vector<Index>(tree.size()), std::vector<double>(tree.size()),
                         std::vector<double>(tree.size())};
  const double foreignShare = countColors(tree.points().colors) == 2 ? 0.5 : 1;
  const Index answered = withNorm(tree.norm(), [&]<class Norm>(const Norm& norm) {
    BatchSearch<Norm> search({tree, norm}, found, monitor);
    std::vector<Index> pending{0};
    while (!pending.empty()) {
      const Index id = pending.back();
      const KdTree::Node& node = tree.node(id);
      pending.pop_back();
      stage.reach(static_cast<double>(node.begin) / tree.size());
      if (workLeft() < 0) return node.begin;
      if (Search::tilesAreQuicker(search.work(), node.begin, foreignShare * tree.size(),
                                  tree.norm()))
        return node.begin;
      if (looksTiny(tree, id, epsilon, found)) {
        search.run(id, 1, epsilon / 3);
        if (shareNeighbor(tree, id, epsilon, found)) continue;
      }
      if (node.isLeaf()) {
        search.run(id, node.size(), epsilon);
      } else {
        pending.push_back(node.left + 1);
        pending.push_back(node.left);
      }
    }
    return tree.size();
  });
  if (answered == tree.size()) return found;
  if (workLeft() < static_cast<double>(tree.size() - answered) * tree.size()) return {};
  finishByTiles(tree, answered, found, monitor);
  return found;
}

}  // namespace linkcover
