#include "certificate/overlaps.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "base/sum.hpp"
#include "certificate/heavy_paths.hpp"
#include "geometry/search.hpp"

namespace linkcover {
namespace {

// A point with thousands of edges would be scanned by tree after tree.
constexpr Count kMostNewPairsAtAPoint = 4;

// For each point, the mean direction away from its partners.
Envelope::SlopeAt slopesAlong(const KdTree& tree, std::span<const Link> links, Monitor& monitor) {
  const std::size_t dim = tree.dim();
  if (links.empty()) return {};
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
  return [slopes = std::move(slopes), dim](Index point, double* slope) {
    std::copy_n(&slopes[point * dim], dim, slope);
  };
}

/// Visits the pairs whose reach may exceed their cost: each once, if no set is large.
///
/// Two potentials count the sets around both points twice. Among the points of a heavy path, those
/// are the sets around whichever leaves the path first. So that one searches, with their widths
/// taken off its limit, and pairs within a wide set are pruned like any others.
class PairQuery : private Query {
 public:
  PairQuery(const KdTree& tree, const Certificate& certificate, Tolerance tolerance)
      : certificate_(certificate),
        sets_(certificate),
        tolerance_(tolerance),
        tree_(tree),
        heavy_(certificate) {}

  void run(const SearchHints& hints, Monitor& monitor) {
    leastCosts = hints.leastCosts;
    const Monitor::Stage stage(monitor, "overlaps", 0.7);
    values_.reserve(tree_.size());
    for (Index point = 0; point < tree_.size(); ++point) values_.push_back(valueOf(point));
    Search search(tree_, tree_.points(), monitor);
    search.fit(values_, slopesAlong(tree_, hints.links, monitor));
    for (const HeavyPath& path : heavy_.paths) searchAlong(path, search, hints.slack);
  }

 protected:
  /// Returns whether to go on.
  virtual bool visit(Index slot, Index point, Index other, double cost) = 0;
  /// Overlaps of this point that are no deeper are of no interest.
  [[nodiscard]] virtual double ignored(Index /*point*/) const { return 0; }

  const Certificate& certificate_;
  SetForest sets_;
  Tolerance tolerance_;
  const HeavyPath* branch_ = nullptr;  // whose points are looking at those outside it, if any

 private:
  // All other points are hidden, and the path's own are again by the end.
  void searchAlong(const HeavyPath& path, Search& search, double slack) {
    search.setValues(path.members, values_);
    branch_ = nullptr;
    search.forgetWork();
    search.run(withPartnersBefore(path.loose), slack, *this);
    for (const Index branch : path.branches) {
      branch_ = &heavy_.paths[branch];
      search.setValues(branch_->members, {});
      search.forgetWork();
      search.run(branch_->members, slack, *this);
    }
    if (heavy_.paths.size() > 1) search.setValues(path.loose, {});
  }

  // With two colours, the first has none.
  [[nodiscard]] std::span<const Index> withPartnersBefore(std::span<const Index> points) const {
    while (!heavy_.hasLargeSets && !points.empty() && tree_.color(points[0]) == tree_.color(0))
      points = points.subspan(1);
    return points;
  }

  // Shrinking by most of the tolerance lets the bounds prune pairs that are exactly tight.
  [[nodiscard]] double shrunk(double length) const {
    return length * (1 - 0.9 * tolerance_.ofCost);
  }
  [[nodiscard]] double valueOf(Index point) const {
    return shrunk(sets_.potential(point)) -
           tolerance_.ofNegativeRadii / 2 * sets_.negativePart(point);
  }
  [[nodiscard]] double limitOf(Index point) const {
    if (stopped_) return -kInfinity;
    const std::int32_t shared = branch_ != nullptr ? certificate_.setParent[branch_->top]
                                                   : heavy_.anchors[certificate_.setOf[point] + 1];
    return values_[point] - shrunk(sets_.around(shared)) - ignored(point);
  }

  double begin(Index slot, Index source) override {
    if (!heavy_.hasLargeSets) targetEnd = source;
    return limitOf(points_[slot] = source);
  }

  double offer(Index slot, Index target, double cost) override {
    const Index point = points_[slot];
    const bool counts = target < point || heavy_.hasLargeSets;
    if (counts && !stopped_) stopped_ = !visit(slot, point, target, cost);
    return limitOf(point);
  }

  const KdTree& tree_;
  HeavyPaths heavy_;
  std::vector<double> values_;
  std::array<Index, Batch::kSize> points_{};
  bool stopped_ = false;
};

class DepthQuery final : public PairQuery {
 public:
  DepthQuery(const KdTree& tree, const Certificate& certificate, Tolerance tolerance)
      : PairQuery(tree, certificate, tolerance),
        found{std::vector<double>(tree.size()), std::vector<double>(certificate.setWidth.size())} {}

  Overlaps found;
  bool stopsAtFirst = false;

 private:
  /// A point's pairs come ever deeper, and it keeps the last few of each search.
  static constexpr Index kPairsKept = 4;

  bool visit(Index slot, Index point, Index other, double cost) override {
    const double reach = sets_.reach(point, other);
    const double depth = reach - cost;
    if (depth <= ignored(point)) return true;
    // Copies of a point all overlap by the same rounding, and noting it prunes the rest of them.
    if (sets_.overlaps(point, other, reach, cost, tolerance_)) {
      latest_[slot][counts_[slot]++ % kPairsKept] = {-depth, {point, other}};
    } else if (cost > 0 || stopsAtFirst) {
      return true;
    }
    double inMoat = 0;
    if (branch_ != nullptr) {
      inMoat = found.depthsInMoats[branch_->top] =
          smaller(depth - found.depths[point], certificate_.setWidth[branch_->top] / 2);
    }
    found.depths[point] = larger(found.depths[point], depth - inMoat);
    return !stopsAtFirst;
  }

  [[nodiscard]] double ignored(Index point) const override {
    return found.depths[point] + (branch_ != nullptr ? found.depthsInMoats[branch_->top] : 0);
  }

  void end(Index slot, double /*floor*/) override {
    const Index count = std::min(std::exchange(counts_[slot], 0), kPairsKept);
    for (Index place = 0; place < count; ++place) found.pairs.push(latest_[slot][place]);
  }

  std::array<std::array<Overlaps::DeepPair, kPairsKept>, Batch::kSize> latest_{};
  std::array<Index, Batch::kSize> counts_{};
};

class SumQuery final : public PairQuery {
 public:
  /// With `signs`, each pair counts for the sum of those instead.
  SumQuery(const KdTree& tree, const Certificate& balls, std::span<const std::int8_t> signs,
           double enough)
      : PairQuery(tree, balls, {}), signs_(signs), enough_(enough) {}

  Sum sum;

 private:
  bool visit(Index /*slot*/, Index point, Index other, double cost) override {
    const double overlap =
        signs_.empty() ? sets_.reach(point, other) - cost : signs_[point] + signs_[other];
    sum.add(larger(overlap, 0));
    return sum.value() <= enough_;
  }

  std::span<const std::int8_t> signs_;
  double enough_;
};

}  // namespace

Overlaps findOverlaps(const KdTree& tree, const Certificate& certificate, Tolerance tolerance,
                      const SearchHints& hints, Monitor& monitor) {
  DepthQuery query(tree, certificate, tolerance);
  query.run(hints, monitor);
  return std::move(query.found);
}

std::vector<Pair> deepestPairs(Overlaps overlaps) {
  std::vector<Count> counts(overlaps.depths.size());
  std::vector<Pair> pairs;
  while (!overlaps.pairs.empty()) {
    const Pair pair = overlaps.pairs.pop().pair;
    if (counts[pair.second]++ < kMostNewPairsAtAPoint) pairs.push_back(pair);
  }
  return pairs;
}

std::optional<Pair> firstOverlap(const KdTree& tree, const Certificate& certificate,
                                 std::span<const Link> links, Monitor& monitor) {
  DepthQuery query(tree, certificate, kCheckingTolerance);
  query.stopsAtFirst = true;
  query.run({links}, monitor);
  if (query.found.pairs.empty()) return {};
  return query.found.pairs.top().pair;
}

double sumOverlaps(const KdTree& tree, std::span<const double> radii, std::span<const Link> links,
                   double slack, double enough, Monitor& monitor) {
  const Certificate balls = ballsOf({radii.begin(), radii.end()});
  SumQuery query(tree, balls, {}, enough);
  query.run({links, {}, slack}, monitor);
  return query.sum.value();
}

double sumOverlapsOfSigns(const KdTree& tree, std::span<const std::int8_t> signs, double enough,
                          Monitor& monitor) {
  const Certificate balls = certificateOfIslands(tree, signs, {});
  SumQuery query(tree, balls, signs, enough);
  query.run({}, monitor);
  return query.sum.value();
}

// In units of the dearest cost, signs of 1, 0 and -1 get the potentials 3, -1 and -5. Two of those
// add up to more than any cost if their signs add up to 1 or 2, and otherwise to less than 0. A
// width of 16 takes the pairs within an island below 0 too, and is twice any depth.
Certificate certificateOfIslands(const KdTree& tree, std::span<const std::int8_t> signs,
                                 std::span<const std::int32_t> islands) {
  const double dearest = tree.cost().of(tree.norm().distance(tree.low(0), tree.high(0)));
  const double unit = dearest > 0 ? dearest : 1;
  Certificate certificate = ballsOf(std::vector<double>(signs.size()));
  std::int32_t sets = 0;
  for (Index point = 0; point < signs.size(); ++point) {
    const std::int32_t set = certificate.setOf[point] = islands.empty() ? -1 : islands[point];
    certificate.radii[point] = (4 * signs[point] - 1 - (set < 0 ? 0 : 16)) * unit;
    sets = std::max(sets, set + 1);
  }
  certificate.setParent.assign(sets, -1);
  certificate.setWidth.assign(sets, 16 * unit);
  return certificate;
}

}  // namespace linkcover
