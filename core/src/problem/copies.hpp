#pragma once

#include <optional>

#include "base/classes.hpp"
#include "base/lists.hpp"
#include "problem/problem.hpp"

namespace linkcover {

/// Merges the points that agree in place, colour and every setting. Each group is a *site*, and
/// sites are numbered in order of first point.
class Copies {
 public:
  /// `points` has no counts, and must outlive this.
  Copies(const Problem& points, Monitor& monitor);
  /// Merges nothing.
  explicit Copies(const Problem& points) : points_(points) {}

  [[nodiscard]] const Problem& sites() const { return merged_ ? merged_->problem() : points_; }
  /// If not, the sites are the points, and `membersOf` must not be called.
  [[nodiscard]] bool areMerged() const { return merged_.has_value(); }
  [[nodiscard]] Index siteOf(Index point) const { return merged_ ? siteOf_[point] : point; }
  [[nodiscard]] std::span<const Index> membersOf(Index site) const { return members_[site]; }
  /// Each site's place, numbered in order of first site; empty if no two sites share one.
  [[nodiscard]] std::span<const Index> places() const { return places_; }

 private:
  Problem points_;
  std::vector<Index> siteOf_;
  Buckets members_;
  std::vector<Index> places_;
  std::optional<Selection> merged_;
};

}  // namespace linkcover
