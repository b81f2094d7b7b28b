#pragma once

#include <span>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// A penalised problem in its tree's numbering.
struct Sites {
  const KdTree& tree;
  /// At most the point's penalty and its distance to every other colour, so at most `idleCost`.
  std::vector<double> phi;
  /// What a unit without a link really pays: the distance to `fallback`, or its penalty.
  std::vector<double> idleCost;
  std::vector<Index> fallback;
  /// Empty for one unit each.
  std::vector<Count> counts;

  [[nodiscard]] Index size() const { return tree.size(); }
  [[nodiscard]] Count count(Index site) const { return counts.empty() ? 1 : counts[site]; }
};

/// The best b-matching and the best certificate found so far, which need not belong together.
class Incumbent {
 public:
  Incumbent(const Sites& sites, double epsilon);

  void offer(std::vector<Link> newLinks);
  void offer(Certificate newCertificate);
  [[nodiscard]] bool isGoodEnough() const { return cost <= (1 + epsilon_) * bound; }

  std::vector<Link> links;
  double cost = kInfinity;
  Certificate certificate;
  double bound = -1;

 private:
  const Sites& sites_;
  double epsilon_;
};

std::vector<Link> linksOf(std::span<const Index> mates);

}  // namespace linkcover
