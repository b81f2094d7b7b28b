#pragma once

#include <vector>

#include "base/lists.hpp"
#include "flow/auction/market.hpp"
#include "geometry/kd_tree.hpp"

namespace linkcover {

double dot(std::span<const double> one, std::span<const double> other);

/// A coarse view of a market, as an electrical network. A block is a cell of one side with the
/// nodes that link there, and two blocks conduct by the nearly tight arcs between them.
class Blocks {
 public:
  /// `tree` holds the nodes of `side`.
  Blocks(const Market& market, const KdTree& tree, Side side);

  [[nodiscard]] Index size() const { return static_cast<Index>(diagonal_.size()); }
  [[nodiscard]] Index of(Index node) const { return blockOf_[node]; }
  /// The mean slack of the listed arcs.
  [[nodiscard]] double usualSlack() const { return usualSlack_; }

  /// Solves Poisson's equation roughly: the potentials at which these charges would flow away.
  [[nodiscard]] std::vector<double> potentialsFor(std::vector<double> charges) const;
  /// How many blocks each is from the nearest whose count is above 0.
  [[nodiscard]] std::vector<Index> hopsTo(std::span<const Index> counts) const;

 private:
  struct Conductor {
    Index other;
    float conductance;
  };

  void assignNodes(const KdTree& tree, Side side);
  void addConductors(Index block, std::span<const Index> members, std::vector<Index>& placeOf);
  [[nodiscard]] std::span<const Conductor> conductorsOf(Index block) const {
    return {conductors_.data() + first_[block], first_[block + 1] - first_[block]};
  }

  const Market& market_;
  std::vector<Index> blockOf_;
  std::vector<Index> first_{0};
  std::vector<Conductor> conductors_;
  std::vector<double> diagonal_;  // all that a block conducts, also to the ground
  double usualSlack_ = 0;
};

}  // namespace linkcover
