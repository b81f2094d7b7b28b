#include "certificate/overlaps.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "base/sum.hpp"
#include "certificate/set_forest.hpp"
#include "geometry/search.hpp"

namespace linkcover {
namespace {

// For each point, the mean direction away from its partners.
std::vector<double> slopesAlong(const KdTree& tree, std::span<const Link> links, Monitor& monitor) {
  const std::size_t dim = tree.dim();
  std::vector<double> slopes(tree.size() * dim);
  std::vector<Count> degree(tree.size());
  std::vector<double> direction(dim);
  for (const Link& link : links) {
    tree.cost().gradientAlong(tree.at(link.first), tree.at(link.second), direction.data());
    for (std::size_t axis = 0; axis < dim; ++axis) {
      slopes[link.second * dim + axis] += direction[axis];
      slopes[link.first * dim + axis] -= direction[axis];
    }
    ++degree[link.first];
    ++degree[link.second];
    monitor.pulse(8 * dim);
  }
  for (Index point = 0; point < tree.size(); ++point) {
    const double partners = larger(degree[point], 1);
    for (std::size_t axis = 0; axis < dim; ++axis) slopes[point * dim + axis] /= partners;
  }
  return slopes;
}

/// Looks from each point at those before it, for pairs whose two values add up to over their cost.
class PairQuery : private Query {
 public:
  void run(std::vector<double> values, std::span<const Link> links, double slack,
           Monitor& monitor) {
    const Monitor::Stage stage(monitor, "overlaps", 0.7);
    Search search(tree_, tree_.points(), monitor);
    search.fit(std::move(values),
               links.empty() ? std::vector<double>() : slopesAlong(tree_, links, monitor));
    values_ = search.values();
    screensNodes = true;
    // With two colours, the first has no partner before it.
    Index first = 0;
    while (first < tree_.size() && tree_.color(first) == tree_.color(0)) ++first;
    search.run(std::span<const Index>(firstIndices(tree_.size())).subspan(first), slack, *this);
  }

 protected:
  explicit PairQuery(const KdTree& tree) : tree_(tree) {}

  virtual OverlapSink::Next visit(Index point, Index other, double cost) = 0;
  /// Called for each point, as a batch fills.
  virtual void join(Index /*slot*/, Index /*point*/) {}
  /// What the values of any point of the batch and any of this node count twice.
  virtual double shared(Index /*node*/) { return 0; }
  /// Overlaps of this point that are no deeper are of no interest.
  [[nodiscard]] virtual double ignored(Index /*point*/) const { return 0; }

  const KdTree& tree_;

 private:
  double begin(Index slot, Index source) override {
    points_[slot] = last_ = source;
    join(slot, source);
    return stopped_ ? -kInfinity : values_[source];
  }

  double offer(Index slot, Index target, double cost) override {
    const Index point = points_[slot];
    if (stopped_) return -kInfinity;
    const OverlapSink::Next next =
        target < point ? visit(point, target, cost) : OverlapSink::Next::Continue;
    stopped_ = next == OverlapSink::Next::Stop;
    return next == OverlapSink::Next::Continue ? values_[point] - ignored(point) : -kInfinity;
  }

  double relief(Index node) override {
    return tree_.node(node).begin < last_ ? shared(node) : kInfinity;
  }

  std::span<const double> values_;
  std::array<Index, Batch::kSize> points_{};
  Index last_ = 0;
  bool stopped_ = false;
};

class MoatQuery final : public PairQuery {
 public:
  MoatQuery(const KdTree& tree, const Certificate& certificate, double tolerance, OverlapSink& sink)
      : PairQuery(tree),
        certificate_(certificate),
        sets_(certificate),
        tolerance_(tolerance),
        sink_(sink),
        commonSet_(tree.nodeCount()) {
    for (Index id = tree.nodeCount(); id-- > 0;) commonSet_[id] = findCommonSet(tree.node(id));
  }

  [[nodiscard]] std::vector<double> potentials() const {
    std::vector<double> values(tree_.size());
    for (Index point = 0; point < tree_.size(); ++point)
      values[point] = shrunk(sets_.potential(point));
    return values;
  }

 private:
  // Shrinking by most of the tolerance lets the bounds prune pairs that are exactly tight.
  [[nodiscard]] double shrunk(double length) const { return length * (1 - 0.9 * tolerance_); }

  [[nodiscard]] std::int32_t findCommonSet(const KdTree::Node& node) const {
    if (!node.isLeaf()) return sets_.common(commonSet_[node.left], commonSet_[node.left + 1]);
    std::int32_t set = certificate_.setOf[node.begin];
    for (Index point = node.begin + 1; point < node.end && set >= 0; ++point) {
      set = sets_.common(set, certificate_.setOf[point]);
    }
    return set;
  }

  void join(Index slot, Index point) override {
    batchSet_ =
        slot == 0 ? certificate_.setOf[point] : sets_.common(batchSet_, certificate_.setOf[point]);
  }

  double shared(Index node) override {
    return shrunk(sets_.around(sets_.common(batchSet_, commonSet_[node])));
  }

  OverlapSink::Next visit(Index point, Index other, double cost) override {
    const double reach = sets_.reach(point, other);
    return reach <= cost * (1 + tolerance_) ? OverlapSink::Next::Continue
                                            : sink_.overlap(point, other, reach, cost);
  }

  const Certificate& certificate_;
  SetForest sets_;
  double tolerance_;
  OverlapSink& sink_;
  std::vector<std::int32_t> commonSet_;  // the innermost set around all of a node
  std::int32_t batchSet_ = -1;
};

class SumQuery final : public PairQuery {
 public:
  SumQuery(const KdTree& tree, std::span<const double> radii, bool countsCosts, double enough)
      : PairQuery(tree), radii_(radii), countsCosts_(countsCosts), enough_(enough) {}

  Sum sum;

 private:
  OverlapSink::Next visit(Index point, Index other, double cost) override {
    sum.add(larger(radii_[point] + radii_[other] - (countsCosts_ ? cost : 0), 0));
    return sum.value() > enough_ ? OverlapSink::Next::Stop : OverlapSink::Next::Continue;
  }

  std::span<const double> radii_;
  bool countsCosts_;
  double enough_;
};

class DepthQuery final : public PairQuery {
 public:
  DepthQuery(const KdTree& tree, std::span<const double> radii)
      : PairQuery(tree), depths(tree.size()), radii_(radii) {}

  std::vector<double> depths;

 private:
  OverlapSink::Next visit(Index point, Index other, double cost) override {
    depths[point] = larger(depths[point], radii_[point] - (cost - radii_[other]));
    return OverlapSink::Next::Continue;
  }
  [[nodiscard]] double ignored(Index point) const override { return depths[point]; }

  std::span<const double> radii_;
};

}  // namespace

std::vector<double> deepestOverlaps(const KdTree& tree, std::span<const double> radii,
                                    std::span<const Link> links, double slack, Monitor& monitor) {
  DepthQuery query(tree, radii);
  query.run({radii.begin(), radii.end()}, links, slack, monitor);
  return std::move(query.depths);
}

void findOverlaps(const KdTree& tree, const Certificate& certificate, std::span<const Link> links,
                  double tolerance, OverlapSink& sink, Monitor& monitor) {
  MoatQuery query(tree, certificate, tolerance, sink);
  query.run(query.potentials(), links, 0, monitor);
}

double sumOverlaps(const KdTree& tree, std::span<const double> radii, std::span<const Link> links,
                   double slack, double enough, Monitor& monitor) {
  SumQuery query(tree, radii, true, enough);
  query.run({radii.begin(), radii.end()}, links, slack, monitor);
  return query.sum.value();
}

// Two of these values add up to more than any cost if their signs add up to 1 or 2, and otherwise
// to less than 0.
double sumOverlapsOfSigns(const KdTree& tree, std::span<const double> signs, double enough,
                          Monitor& monitor) {
  const double dearest = tree.cost().of(tree.norm().distance(tree.low(0), tree.high(0)));
  std::vector<double> values(signs.size());
  for (std::size_t point = 0; point < signs.size(); ++point)
    values[point] = (4 * signs[point] - 1) * (dearest > 0 ? dearest : 1);
  SumQuery query(tree, signs, false, enough);
  query.run(std::move(values), {}, 0, monitor);
  return query.sum.value();
}

}  // namespace linkcover
