#pragma once

#include <vector>

#include "answer/attempts.hpp"
#include "base/monitor.hpp"
#include "base/sum.hpp"
#include "methods/solution.hpp"
#include "problem/copies.hpp"
#include "problem/instance.hpp"

namespace linkcover {

/// Gives each point its own entry of a certificate for sites.
Certificate certificateOfPoints(const Copies& copies, Index points, Certificate ofSites,
                                std::span<const Index> exceptions);

/// Gathers the solutions of the strata into a cover.
class Draft {
 public:
  explicit Draft(const Instance& instance) : instance_(instance) {}

  /// The solution's links are between the sites of `copies`, and its certificate is for the points.
  void add(const Instance::Stratum& stratum, const Copies& copies, Solution solution,
           Monitor& monitor);

  /// Fills in all of a cover but its `groups` and `stats`. Throws `NoCover` for links that nothing
  /// excuses.
  Attempt<Cover> finish(Monitor& monitor) &&;

 private:
  void addCertificate(const Instance::Stratum& stratum, Certificate part);
  void setPrice();
  [[noreturn]] void refuse(std::span<const Count> degrees) const;

  const Instance& instance_;
  std::vector<Link> links_;
  Certificate certificate_;
  std::vector<double> prices_;  // of each point's stratum; empty without a shortage
  std::int32_t islands_ = 0;
  Sum lowerBound_;
  double priceRounding_ = 0;
};

}  // namespace linkcover
