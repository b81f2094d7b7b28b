#pragma once

#include <optional>
#include <vector>

#include "flow/engine.hpp"
#include "methods/cover/sites.hpp"

namespace linkcover {

struct Relaxed {
  std::vector<Link> links;
  /// No two of the chosen sites overlap. Other sites have 0.
  std::vector<double> radii;
};

/// The matching of some sites as a flow, in which a copy without a link pays its phi.
///
/// With two colours that is the problem itself. With more, each site is both a source and a sink of
/// the *double cover*, whose flows are half links. Rounding them loses only on odd cycles.
class Relaxation {
 public:
  Relaxation(const Sites& sites, std::span<const Index> chosen, Monitor& monitor);

  /// Goes on from the last call.
  Relaxed solve(double epsilon);
  [[nodiscard]] bool isDoubled() const { return isDoubled_; }
  /// For each site, the few pairs of the last solution that are nearest to being tight.
  [[nodiscard]] std::vector<Pair> likelyPairs(std::span<const double> radii) const;

 private:
  void addNode(Index site, Level& level);
  [[nodiscard]] Index siteOf(Index node) const { return siteOfNode_[engine_->original(node)]; }
  [[nodiscard]] std::vector<Link> roundedLinks() const;

  const Sites& sites_;
  bool isDoubled_ = false;
  std::vector<Index> siteOfNode_;
  std::optional<Engine> engine_;  // empty if the sites have one colour
};

}  // namespace linkcover
