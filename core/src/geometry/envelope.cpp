#include "geometry/envelope.hpp"

#include <algorithm>
#include <utility>

#include "geometry/tree_view.hpp"

namespace linkcover {
namespace {

// The children of a smaller node are about the size of a batch.
constexpr Index kLeastForBoxes = 4 * Batch::kSize;

// A node's bound takes about as long as the distances to this many points.
constexpr double kBoundWork = 3;
// And a linear bound as long as this many constant ones.
constexpr Index kBoundsInALinearOne = 4;

}  // namespace

/// One walk through the tree for a whole batch, two sources at a time.
template <class Norm>
class Envelope::Walk {
 public:
  Walk(Envelope& envelope, Norm norm, Batch& batch, Query& query)
      : envelope_(envelope),
        tree_(envelope.tree_),
        cost_(tree_.cost()),
        norm_(norm),
        batch_(batch),
        query_(query),
        gradient_(envelope.scratch_.data()),
        shape_(batch, tree_.norm(), gradient_ + norm.dim()),
        isLocal_(envelope.slopes_.empty() && batch.slack == 0),
        isSmall_(envelope.suitsOnePlane(shape_, batch.slack)) {}

  double run() {
    Batch::Numbers bounds;
    for (Index slot = 0; slot < Batch::kSize; ++slot) {
      const bool mayLink = slot < batch_.size && batch_.colors[slot] != tree_.node(0).color;
      bounds[slot] = mayLink ? -kInfinity : kInfinity;
    }
    visit(0, (Slots{1} << batch_.size) - 1, bounds);
    return (kBoundWork * bounds_ + points_) * distanceWork(norm_.dim());
  }

 private:
  // `bounds` lie below each source's reduced costs in the node, and are infinite for sources that
  // left.
  void visit(Index id, Slots among, Batch::Numbers& bounds) {
    among = stillInterested(among, bounds);
    if (among == 0) return;
    const KdTree::Node& node = tree_.node(id);
    if (node.isLeaf()) return forEachSlot(among, [&](Index slot) { scan(slot, node); });
    std::array<Batch::Numbers, 2> inner;
    if (isLocal_ && visitByBoxes(node, among, bounds, inner[0])) return;
    for (const Index child : {0, 1})
      boundReducedCosts(node.left + child, among, bounds, inner[child]);
    const Slots rightIsBetter = slotsAmong(
        among, [&](Index slot) { return loadLanes(&inner[1][slot]) < loadLanes(&inner[0][slot]); });
    const Index first = 2 * std::popcount(rightIsBetter) > std::popcount(among) ? 1 : 0;
    visit(node.left + first, among, inner[first]);
    visit(node.left + 1 - first, among, inner[1 - first]);
  }

  // Most steps down to the batch's own place have it in just one child. That one needs no bounds of
  // its own, and by the time that it is done, one test of the boxes rules out the other.
  bool visitByBoxes(const KdTree::Node& node, Slots among, const Batch::Numbers& bounds,
                    Batch::Numbers& inner) {
    const Lanes powers =
        TreeView<Norm>{tree_, norm_}.toChildren(shape_.low, shape_.high, node.left);
    if (node.size() < kLeastForBoxes || (powers[0] == 0) == (powers[1] == 0)) return false;
    const Index near = node.left + (powers[0] == 0 ? 0 : 1);
    const Index far = node.left + (powers[0] == 0 ? 1 : 0);
    if (tree_.node(near).color != KdTree::kMixed || envelope_.dualBounds_[near].top == -kInfinity)
      return false;
    visit(near, among, inner = bounds);
    Lanes limit = both(-kInfinity);
    forEachTwo(among, [&](Index slot) { limit = larger(limit, cutoffs(slot)); });
    const double least = cost_.ofPower(powers[0] + powers[1]) - envelope_.dualBounds_[far].top;
    if (least >= mostOf(limit)[0]) return true;
    boundReducedCosts(far, among, bounds, inner);
    visit(far, among, inner);
    return true;
  }

  [[nodiscard]] Lanes cutoffs(Index slot) const {
    return loadLanes(&batch_.limits[slot]) - both(batch_.slack);
  }
  [[nodiscard]] Lanes lengthsOf(Lanes powers) const {
    if constexpr (std::is_same_v<Norm, Cornered>) return powers;
    if constexpr (!std::is_same_v<Norm, LpNorm>) return squareRoot(powers);
    return Lanes{norm_.toLength(powers[0]), norm_.toLength(powers[1])};
  }

  Slots stillInterested(Slots among, Batch::Numbers& bounds) {
    Batch& batch = batch_;
    const Lanes slack = both(batch.slack);
    return slotsAmong(among, [&](Index slot) {
      const Lanes bound = loadLanes(&bounds[slot]);
      const LaneMask stays = bound < loadLanes(&batch.limits[slot]) - slack;
      storeLanes(&batch.floors[slot],
                 smaller(loadLanes(&batch.floors[slot]), voided(bound, stays)));
      storeLanes(&bounds[slot], stays ? bound : both(kInfinity));
      return stays;
    });
  }

  void boundReducedCosts(Index id, Slots among, const Batch::Numbers& outer,
                         Batch::Numbers& bounds) {
    const DualBound& duals = envelope_.dualBounds_[id];
    const Lanes color = both(static_cast<double>(tree_.node(id).color));
    const double* low = tree_.low(id);
    const double* high = tree_.high(id);
    if (tree_.node(id).begin >= query_.targetEnd || tree_.node(id).color == shape_.color)
      return bounds.fill(kInfinity);
    if (duals.offset < kInfinity && boundByOnePlane(id, among, outer, bounds)) return;
    bounds_ += std::popcount(among);
    forEachTwo(among, [&](Index slot) {
      const Lanes apart = lengthsOf(norm_.powerOf([&](std::size_t axis) {
        const Lanes at = shape_.at(axis, slot);
        return at - smaller(larger(at, both(low[axis])), both(high[axis]));
      }));
      const LaneMask mayLink =
          (apart <= both(cost_.reach())) & (loadLanes(&batch_.colors[slot]) != color);
      Lanes bound =
          mayLink ? larger(cost_.of(apart), loadLanes(&batch_.leastCosts[slot])) - both(duals.top)
                  : both(kInfinity);
      bound = larger(bound, loadLanes(&outer[slot]));
      if (duals.offset < kInfinity && bitsOf(bound < cutoffs(slot)) != 0) {
        bounds_ += kBoundsInALinearOne;
        bound = larger(bound, linearBound(id, slot, apart) - both(duals.offset));
      }
      storeLanes(&bounds[slot], bound);
    });
  }

  // Where the batch is small beside its distance, the cost hardly bends across it, and the plane
  // for its middle serves every source without a square root.
  bool boundByOnePlane(Index id, Slots among, const Batch::Numbers& outer,
                       Batch::Numbers& __restrict bounds) {
    const DualBound& duals = envelope_.dualBounds_[id];
    if (!isSmall_) return false;
    const double apart = norm_.toLength(norm_.powerOf([&](std::size_t axis) {
      return shape_.middle[axis] -
             smaller(larger(shape_.middle[axis], tree_.low(id)[axis]), tree_.high(id)[axis]);
    }));
    if (apart + shape_.radius > cost_.reach() ||
        (!cost_.isSquared() && shape_.radius * shape_.radius > batch_.slack * apart))
      return false;
    const double constant =
        cost_.of(larger(apart - shape_.radius - kRounding * apart, 0)) - duals.top;
    const double atMiddle =
        envelope_.planeUnder(id, shape_.middle, apart + shape_.radius, gradient_) - duals.offset;
    bounds_ += 2;
    forEachTwo(among, [&](Index slot) {
      Lanes bound = both(atMiddle);
      for (std::size_t axis = 0; axis < norm_.dim(); ++axis) {
        bound -= both(gradient_[axis]) * (shape_.at(axis, slot) - both(shape_.middle[axis]));
      }
      storeLanes(&bounds[slot], larger(larger(bound, both(constant)), loadLanes(&outer[slot])));
    });
    return true;
  }

  // `Envelope::planeUnder`, for two sources.
  Lanes linearBound(Index id, Index slot, Lanes apart) {
    if constexpr (std::is_same_v<Norm, LpNorm>) {
      return Lanes{envelope_.planeUnder(id, batch_.rows[slot], apart[0], gradient_),
                   envelope_.planeUnder(id, batch_.rows[std::min(slot + 1, batch_.size - 1)],
                                        apart[1], gradient_)};
    } else if constexpr (std::is_same_v<Norm, Cornered>) {
      return linearBoundAtCorners(id, slot, apart);
    } else {
      if (cost_.isSquared()) return linearBoundOfSquares(id, slot, apart);
      const double* slope = envelope_.slope(id);
      const double* low = tree_.low(id);
      const double* high = tree_.high(id);
      const auto toCentre = [&](std::size_t axis) {
        return both((low[axis] + high[axis]) / 2) - shape_.at(axis, slot);
      };
      const auto half = [&](std::size_t axis) { return both((high[axis] - low[axis]) / 2); };
      Lanes alongSlope = both(0);
      for (std::size_t axis = 0; axis < norm_.dim(); ++axis)
        alongSlope += both(slope[axis]) * toCentre(axis);
      const Lanes stretch = larger(alongSlope, apart);
      const auto aim = [&](std::size_t axis) {
        return smaller(larger(both(slope[axis]) * stretch, both(low[axis]) - shape_.at(axis, slot)),
                       both(high[axis]) - shape_.at(axis, slot));
      };
      const Lanes aimLength = lengthsOf(norm_.powerOf(aim));
      const auto [base, steepness] = tangentsAt(aimLength);
      const Lanes scale = aimLength > both(0) ? steepness / aimLength : both(0);
      Lanes bound =
          base - both(kRounding) * steepness * (apart + both(2 * envelope_.dualBounds_[id].girth));
      for (std::size_t axis = 0; axis < norm_.dim(); ++axis) {
        const Lanes gradient = aim(axis) * scale;
        const Lanes toLow = both(low[axis]) - shape_.at(axis, slot);
        bound +=
            gradient * (toLow + half(axis)) - magnitude(gradient - both(slope[axis])) * half(axis);
      }
      return bound;
    }
  }

  // Each axis stands alone, and has its best plane at half the slope.
  [[nodiscard]] Lanes linearBoundOfSquares(Index id, Index slot, Lanes apart) const {
    const double* slope = envelope_.slope(id);
    const double* low = tree_.low(id);
    const double* high = tree_.high(id);
    Lanes bound = both(0);
    Lanes steepness = both(0);
    for (std::size_t axis = 0; axis < norm_.dim(); ++axis) {
      const Lanes toLow = both(low[axis]) - shape_.at(axis, slot);
      const Lanes toHigh = both(high[axis]) - shape_.at(axis, slot);
      const Lanes wanted = both(slope[axis]) * both(0.5);
      const Lanes aim = smaller(larger(wanted, toLow), toHigh);
      bound += aim * (toLow + toHigh - aim) -
               magnitude(aim - wanted) * (both(high[axis]) - both(low[axis]));
      steepness += magnitude(aim);
    }
    return bound -
           both(2 * kRounding) * steepness * (apart + both(2 * envelope_.dualBounds_[id].girth));
  }

  // Any vector whose dual norm is at most the steepness is the gradient of a plane under the cost.
  [[nodiscard]] Lanes linearBoundAtCorners(Index id, Index slot, Lanes apart) const {
    const double* slope = envelope_.slope(id);
    const double* low = tree_.low(id);
    const double* high = tree_.high(id);
    const auto half = [&](std::size_t axis) { return both((high[axis] - low[axis]) / 2); };
    const auto toCentre = [&](std::size_t axis) {
      return both(low[axis]) - shape_.at(axis, slot) + half(axis);
    };
    const Lanes length = norm_.powerOf(toCentre);
    const auto [base, steepness] = tangentsAt(length);
    Lanes bound = base;
    Lanes alongSlope = both(0);
    Lanes unspent = steepness;  // L-infinity has it for one axis only
    for (std::size_t axis = 0; axis < norm_.dim(); ++axis) {
      const Lanes offset = toCentre(axis);
      const Lanes own = both(slope[axis]);
      Lanes gradient = offset < both(0) ? -unspent : unspent;
      if (norm_.isSum()) {
        gradient =
            magnitude(offset) < half(axis) ? smaller(larger(own, -unspent), unspent) : gradient;
      } else {
        gradient = magnitude(offset) == length ? gradient : both(0);
        unspent -= magnitude(gradient);
      }
      bound += gradient * offset - magnitude(gradient - own) * half(axis);
      alongSlope += own * offset;
    }
    if (cost_.isDistance()) bound = larger(bound, alongSlope);
    return bound -
           both(kRounding) * steepness * (apart + both(2 * envelope_.dualBounds_[id].girth));
  }

  [[nodiscard]] std::pair<Lanes, Lanes> tangentsAt(Lanes distance) const {
    if (cost_.isDistance()) return {both(0), both(1)};
    if (cost_.isSquared()) return {-distance * distance, distance + distance};
    const Cost::Tangent first = cost_.tangentAt(distance[0]);
    const Cost::Tangent second = cost_.tangentAt(distance[1]);
    return {Lanes{first.base, second.base}, Lanes{first.slope, second.slope}};
  }

  void scan(Index slot, const KdTree::Node& leaf) {
    const TreeView<Norm> view{tree_, norm_};
    const Index first = leaf.begin;
    const double* values = &envelope_.values_[leaf.begin];
    double& limit = batch_.limits[slot];
    std::array<double, KdTree::kLargestLeaf> powers;
    points_ += leaf.size();
    const Slots below = slotsWhere(leaf.size(), [&](Index at) {
      const Lanes power = view.toPoints(batch_.rows[slot], view.rowsFrom(first + at));
      storeLanes(&powers[at], power);
      const Lanes room = both(limit) + loadLanes(values + at);
      // `<=`, because the power of a tiny room may round to 0.
      return (power <= view.powersCosting(room)) & (room >= both(0));
    });
    forEachSlot(below, [&](Index at) {
      if (tree_.color(first + at) == batch_.colors[slot]) return;
      const double cost = cost_.ofPower(powers[at]);
      if (cost - values[at] < limit) limit = query_.offer(slot, leaf.begin + at, cost);
    });
  }

  Envelope& envelope_;
  const KdTree& tree_;
  const Cost& cost_;
  Norm norm_;
  Batch& batch_;
  Query& query_;
  double* gradient_;
  const BatchShape shape_;
  bool isLocal_;  // whether only distance tells what to search first, and no floor is needed
  bool isSmall_;
  Index bounds_ = 0;
  Index points_ = 0;
};

// Whether one plane may serve all sources, at least at the farthest node.
bool Envelope::suitsOnePlane(const BatchShape& shape, double slack) const {
  const double farthest =
      tree_.norm().distance(shape.middle, tree_.low(0)) + 2 * dualBounds_[0].girth;
  return shape.color &&
         shape.radius * shape.radius <= slack * (tree_.cost().isSquared() ? 1 : farthest);
}

// The least of cost - slope . (point - centre) over a node's box, at least, for a source that is
// about `apart` from it. The cost is convex, so any tangent plane lies below it, and what remains
// is linear. Writes the plane's gradient.
//
// In L2 the best plane touches where the gradient is nearest to the slope. Other norms take the
// centre, unless that is beside a corner of the norm, where the slope itself may do better.
double Envelope::planeUnder(Index id, const double* source, double apart, double* gradient) const {
  const LpNorm& norm = tree_.norm();
  const Cost& cost = tree_.cost();
  const std::size_t dim = norm.dim();
  const double* ownSlope = slope(id);
  const double* low = tree_.low(id);
  const double* high = tree_.high(id);
  const auto half = [&](std::size_t axis) { return (high[axis] - low[axis]) / 2; };
  const auto toCentre = [&](std::size_t axis) { return low[axis] - source[axis] + half(axis); };
  double alongSlope = 0;
  for (std::size_t axis = 0; axis < dim; ++axis) alongSlope += ownSlope[axis] * toCentre(axis);
  const double stretch = cost.isSquared() ? 0.5 : larger(alongSlope, apart);
  for (std::size_t axis = 0; axis < dim; ++axis) {
    gradient[axis] = norm.p() != 2
                         ? toCentre(axis)
                         : smaller(larger(ownSlope[axis] * stretch, low[axis] - source[axis]),
                                   high[axis] - source[axis]);
  }
  const auto [base, steepness] = cost.tangentAt(norm.toGradient(gradient));
  double bound = base;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    const bool holdsCorner = norm.p() == 1 && std::abs(toCentre(axis)) < half(axis);
    gradient[axis] = holdsCorner ? std::clamp(ownSlope[axis], -steepness, steepness)
                                 : steepness * gradient[axis];
    bound +=
        gradient[axis] * toCentre(axis) - std::abs(gradient[axis] - ownSlope[axis]) * half(axis);
  }
  if (cost.isDistance() && alongSlope > bound) {
    bound = alongSlope;
    std::copy_n(ownSlope, dim, gradient);
  }
  return bound - kRounding * steepness * (apart + 2 * dualBounds_[id].girth);
}

double Envelope::search(Batch& batch, Query& query) {
  const auto walk = [&]<class Norm>(const Norm& norm) {
    return Walk<Norm>(*this, norm, batch, query).run();
  };
  // Corners bring ties, and so the longest walks.
  return tree_.norm().hasCorners() ? walk(tree_.norm().cornered()) : withNorm(tree_.norm(), walk);
}

}  // namespace linkcover
