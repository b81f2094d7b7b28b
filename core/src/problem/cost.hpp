#pragma once

#include "linkcover/linkcover.hpp"
#include "problem/norm.hpp"

namespace linkcover {

/// What a link costs: a convex, rising function of a distance that is 0 at 0, up to a longest
/// distance. Places lie on a sphere in space, where the distance is their chord.
class Cost {
 public:
  /// No distance costs less than `base` + `slope` * distance.
  struct Tangent {
    double base;
    double slope;
  };

  /// Implicit, since a norm alone is the plain cost.
  Cost(const LpNorm& norm) : norm_(norm) {}
  /// `maxDistance` is along the great circle for `Haversine`, on a sphere of `sphereRadius`.
  Cost(const LpNorm& norm, Metric metric, double maxDistance, double sphereRadius);

  [[nodiscard]] const LpNorm& norm() const { return norm_; }
  [[nodiscard]] bool isDistance() const { return metric_ == Metric::Distance; }
  [[nodiscard]] bool isSquared() const { return metric_ == Metric::Squared; }
  /// The longest distance at which two points may link.
  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] double reachPower() const { return reachPower_; }
  [[nodiscard]] bool hasReach() const { return reach_ < kInfinity; }

  /// The cost of a distance, whether or not it is within reach.
  [[nodiscard]] double of(double distance) const {
    return isDistance() ? distance : isSquared() ? distance * distance : arcOf(distance);
  }
  [[nodiscard]] Lanes of(Lanes distance) const {
    if (isDistance()) return distance;
    return isSquared() ? distance * distance : Lanes{arcOf(distance[0]), arcOf(distance[1])};
  }
  /// The cost of a distance given as a power of the norm; infinite beyond reach.
  [[nodiscard]] double ofPower(double power) const {
    if (power > reachPower_) return kInfinity;
    return isSquared() && norm_.isPlainEuclidean() ? power : of(norm_.toLength(power));
  }
  [[nodiscard]] double between(const double* from, const double* to) const {
    return ofPower(norm_.powerBetween(from, to));
  }

  /// To two points at once.
  [[nodiscard]] Lanes between(const double* from, const double* first, const double* second) const {
    if (!norm_.isPlainEuclidean()) return Lanes{between(from, first), between(from, second)};
    const Lanes power = Euclidean<0>(norm_.dim()).powerOf([&](std::size_t axis) {
      return Lanes{first[axis], second[axis]} - both(from[axis]);
    });
    const Lanes cost = isSquared() ? power : of(squareRoot(power));
    return power > both(reachPower_) ? both(kInfinity) : cost;
  }

  /// The inverse of `of`.
  [[nodiscard]] double distanceOf(double cost) const;
  [[nodiscard]] Tangent tangentAt(double distance) const;
  /// Writes how the cost of the pair rises as `to` moves.
  void gradientAlong(const double* from, const double* to, double* gradient) const;
  /// A distance that is longer by this share costs at most 1 + `epsilon` times as much.
  [[nodiscard]] double distanceTolerance(double epsilon) const;

 private:
  [[nodiscard]] double arcOf(double chord) const;

  LpNorm norm_;
  Metric metric_ = Metric::Distance;
  double sphereDiameter_ = 0;
  double reach_ = kInfinity;
  double reachPower_ = kInfinity;
};

}  // namespace linkcover
