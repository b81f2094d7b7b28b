#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "base/lanes.hpp"

namespace linkcover {

inline double squareInPlane(const double* from, const double* to) {
  const Lanes offset = loadLanes(to) - loadLanes(from);
  return (offset * offset)[0] + (offset * offset)[1];
}

inline double squareInSpace(const double* from, const double* to) {
  return squareInPlane(from, to) + (to[2] - from[2]) * (to[2] - from[2]);
}

/// The searching part of `LpNorm` for L1 and L-infinity, whose powers are their lengths.
class Cornered {
 public:
  Cornered(std::size_t dim, bool isSum) : dim_(dim), ofNext_(isSum ? 1 : 0) {}

  [[nodiscard]] std::size_t dim() const { return dim_; }
  [[nodiscard]] bool isSum() const { return ofNext_ > 0; }

  template <class Offset>
  [[nodiscard]] auto powerOf(Offset offset) const {
    auto total = magnitude(offset(0));
    if (dim_ > 1) total = joined(total, magnitude(offset(1)));
    for (std::size_t axis = 2; axis < dim_; ++axis) total = joined(total, magnitude(offset(axis)));
    return total;
  }

  template <class Number>
  [[nodiscard]] Number toPower(Number length) const {
    return length;
  }

  [[nodiscard]] double toLength(double power) const { return power; }

 private:
  // Their sum or the larger one, without a branch.
  template <class Number>
  [[nodiscard]] Number joined(Number total, Number next) const {
    return larger(total + ofNext_ * next, next);
  }

  std::size_t dim_;
  double ofNext_;
};

/// An Lp norm in some dimension. Searches compare *powers*: any rising function of length that is
/// cheap for this norm, such as its square.
class LpNorm {
 public:
  /// The coordinates that are not 0 lie between 2^-spread and 2^spread in magnitude. That decides
  /// whether their p-th powers fit in a double.
  LpNorm(std::size_t dim, double p, int spread);

  [[nodiscard]] std::size_t dim() const { return dim_; }
  [[nodiscard]] double p() const { return p_; }
  [[nodiscard]] bool isPlainEuclidean() const { return kind_ == Kind::Square; }

  [[nodiscard]] bool hasCorners() const { return kind_ == Kind::Sum || kind_ == Kind::Largest; }

  [[nodiscard]] Cornered cornered() const { return {dim_, kind_ == Kind::Sum}; }

  /// The power of the vector whose coordinates are `offset(axis)`, for doubles or `Lanes`.
  template <class Offset>
  [[nodiscard]] auto powerOf(Offset offset) const {
    decltype(offset(0)) total{};
    if (hasCorners()) {
      total = cornered().powerOf(offset);
    } else if (kind_ == Kind::Rescaled) {
      decltype(total) largest{};
      for (std::size_t axis = 0; axis < dim_; ++axis) addRescaled(offset(axis), largest, total);
      total = largest * rescaledRoot(total);
    } else {
      for (std::size_t axis = 0; axis < dim_; ++axis) total += toPower(magnitude(offset(axis)));
    }
    return total;
  }

  template <class Number>
  [[nodiscard]] Number toPower(Number length) const {
    Number power = length;
    for (int factor = 1; factor < exponent_; ++factor) power *= length;
    return power;
  }

  [[nodiscard]] double toLength(double power) const {
    if (exponent_ == 1) return power;
    return exponent_ == 2 ? std::sqrt(power) : std::pow(power, 1 / p_);
  }

  [[nodiscard]] double length(const double* vector) const;
  [[nodiscard]] double powerBetween(const double* from, const double* to) const {
    return kind_ == Kind::Square && dim_ == 2 ? squareInPlane(from, to) : powerOfAnyRows(from, to);
  }
  [[nodiscard]] double distance(const double* from, const double* to) const {
    return toLength(powerBetween(from, to));
  }

  /// To two points at once.
  [[nodiscard]] Lanes distances(const double* from, const double* first,
                                const double* second) const {
    const Lanes powers{powerBetween(from, first), powerBetween(from, second)};
    return exponent_ == 2 ? squareRoot(powers) : Lanes{toLength(powers[0]), toLength(powers[1])};
  }

  /// Replaces `vector` by a gradient u of the norm there, and returns its former length. Every
  /// vector v has length(v) >= u . v.
  double toGradient(double* vector) const;

 private:
  enum class Kind : std::uint8_t {
    Sum,
    Largest,
    Square,
    WholePower,
    Rescaled,  ///< divides by the largest coordinate first, so nothing overflows
  };

  [[nodiscard]] double powerOfAnyRows(const double* from, const double* to) const;
  void addRescaled(double offset, double& largest, double& total) const;
  void addRescaled(Lanes offset, Lanes& largest, Lanes& total) const;
  [[nodiscard]] double rescaledRoot(double total) const;
  [[nodiscard]] Lanes rescaledRoot(Lanes total) const;

  std::size_t dim_;
  double p_;
  Kind kind_ = Kind::Rescaled;
  int exponent_ = 1;
};

/// The searching part of `LpNorm` for L2, with the dimension fixed at compile time unless it is 0.
template <std::size_t kDim>
class Euclidean {
 public:
  explicit Euclidean(std::size_t dim) : dim_(dim) {}

  [[nodiscard]] std::size_t dim() const { return kDim == 0 ? dim_ : kDim; }

  template <class Offset>
  [[nodiscard]] auto powerOf(Offset offset) const {
    auto total = toPower(offset(0));
    for (std::size_t axis = 1; axis < dim(); ++axis) total += toPower(offset(axis));
    return total;
  }

  template <class Number>
  [[nodiscard]] Number toPower(Number length) const {
    return length * length;
  }

  [[nodiscard]] double toLength(double power) const { return std::sqrt(power); }

 private:
  std::size_t dim_;
};

/// Calls `body` with the fastest norm type that equals `norm`.
template <class Body>
auto withNorm(const LpNorm& norm, Body body) {
  if (!norm.isPlainEuclidean()) return body(norm);
  if (norm.dim() == 2) return body(Euclidean<2>(2));
  if (norm.dim() == 3) return body(Euclidean<3>(3));
  return body(Euclidean<0>(norm.dim()));
}

}  // namespace linkcover
