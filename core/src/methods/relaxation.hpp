#pragma once

#include <optional>
#include <vector>

#include "base/lists.hpp"
#include "flow/engine.hpp"
#include "problem/problem.hpp"

namespace linkcover {

struct Relaxed {
  std::vector<Link> links;
  /// No two of the chosen sites overlap. Other sites have 0.
  std::vector<double> radii;
};

/// The matching of some sites as a flow, in which a copy without a link pays its penalty.
///
/// With two colours that is the problem itself. With more, each site is both a source and a sink of
/// the *double cover*, whose flows are half links. Rounding them loses only on odd cycles.
class Relaxation {
 public:
  /// Penalties are finite. One that stands for a link has that link's other end in `fallback`,
  /// which may be empty. `solve` gives the goal its epsilon.
  Relaxation(const Problem& sites, std::span<const Index> chosen, std::span<const Index> fallback,
             Goal goal, Monitor& monitor);

  /// Goes on from the last call.
  Relaxed solve(double epsilon);
  [[nodiscard]] bool isDoubled() const { return isDoubled_; }
  /// For each site, the few pairs of the last solution that are nearest to being tight.
  [[nodiscard]] std::vector<Pair> likelyPairs(std::span<const double> radii) const;

 private:
  void addNode(Index site, Index fallback, Level& level);
  [[nodiscard]] Index siteOf(Index node) const { return siteOfNode_[engine_->original(node)]; }
  [[nodiscard]] std::vector<Link> roundedLinks() const;

  Problem sites_;
  Goal goal_;
  bool isDoubled_ = false;
  std::vector<Index> siteOfNode_;
  std::optional<Engine> engine_;  // empty if the sites have one colour
};

/// Links between sites as links between their copies, with one at most for each copy.
std::vector<Link> linksOfCopies(std::span<const Link> links, const Buckets& copiesOf);
/// Gives each copy a few copies of each of its site's partners.
std::vector<Pair> pairsOfCopies(std::span<const Pair> pairs, const Buckets& copiesOf);

}  // namespace linkcover
