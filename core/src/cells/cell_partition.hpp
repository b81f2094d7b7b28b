#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "penalized/sites.hpp"

namespace linkcover {

/// Divides some of the sites into cells of one colour that are small beside their phi.
class CellPartition {
 public:
  struct Cell {
    Index begin = 0;  ///< its sites are a range of `members()`
    Index end = 0;
    Index origin = kNone;  ///< the cell it was part of before the last `refine`
    Count units = 0;
    double phi = 0;  ///< the mean
    /// 0 for a single site or a heap of copies. Penalties can make phi vary by more than the sites
    /// are apart, and then it is that range.
    double diameter = 0;
    bool admissible = false;

    /// About what merging these sites adds to the gap.
    [[nodiscard]] double error() const {
      return diameter > 0 ? larger(units * diameter * (diameter / phi), 1e-300) : 0;
    }
  };

  /// The coarsest partition of the sites marked in `chosen`, whose phi must be positive.
  CellPartition(const Sites& sites, std::span<const std::uint8_t> chosen, Monitor& monitor);

  /// Splits the cells of largest error until their errors sum to `wantedError`, or until there are
  /// `growth` times as many.
  void refine(double wantedError, double growth);
  [[nodiscard]] double error() const;

  [[nodiscard]] Index size() const { return static_cast<Index>(cells_.size()); }
  [[nodiscard]] const Cell& operator[](Index cell) const { return cells_[cell]; }
  [[nodiscard]] std::span<const Index> members(Index cell) const {
    return std::span(members_).subspan(cells_[cell].begin, cells_[cell].end - cells_[cell].begin);
  }
  /// The cells' centroids, row by row.
  [[nodiscard]] std::span<const double> centers() const { return centers_; }
  /// How far a cell reaches from its centroid along each axis.
  [[nodiscard]] const double* half(Index cell) const { return &halves_[cell * sites_.tree.dim()]; }

 private:
  void gather(Index node, std::span<const std::uint8_t> chosen);
  void append(Index begin, Index end, Index origin);
  void measure(Index cell);
  void split(Index cell);

  const Sites& sites_;
  Monitor& monitor_;
  std::vector<Index> members_;
  std::vector<Cell> cells_;
  std::vector<double> centers_;
  std::vector<double> halves_;
};

}  // namespace linkcover
