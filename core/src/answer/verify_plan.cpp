#include <algorithm>
#include <cmath>

#include "answer/proved_bound.hpp"
#include "answer/verify.hpp"
#include "base/lists.hpp"
#include "base/message.hpp"
#include "base/sum.hpp"
#include "certificate/overlaps.hpp"

namespace linkcover {
namespace {

// The share of one point's mass that may be astray. In all, `kCheckTolerance` of the mass may be.
constexpr double kPointTolerance = 1e-6;

/// Each check returns the fault it found, or nothing, and may rely on the checks before it.
using Fault = std::string;

class PlanVerifier {
 public:
  PlanVerifier(const Masses& masses, const Plan& plan, Index sizeOfA, Index size, Monitor& monitor)
      : masses_(masses),
        instance_(masses.instance()),
        plan_(plan),
        sizeOfA_(sizeOfA),
        monitor_(monitor),
        numberOf_(
            scattered<Index>(firstIndices(instance_.size()), masses.originals(), size, kNone)),
        moved_(instance_.size()) {}

  Verdict run() {
    for (const auto check : {&PlanVerifier::checkFlows, &PlanVerifier::checkMasses,
                             &PlanVerifier::checkPotentials, &PlanVerifier::checkClaims}) {
      verdict_.reason = (this->*check)();
      if (!verdict_.reason.empty()) return verdict_;
    }
    verdict_.valid = true;
    return verdict_;
  }

 private:
  [[nodiscard]] Index sizeOfB() const { return static_cast<Index>(numberOf_.size()) - sizeOfA_; }

  Fault checkFlows() {
    if (plan_.a.size() != plan_.flow.size() || plan_.b.size() != plan_.flow.size()) {
      return message("a, b and flow have {}, {} and {} values", plan_.a.size(), plan_.b.size(),
                     plan_.flow.size());
    }
    const Points points = instance_.points();
    Sum cost;
    for (std::size_t id = 0; id < plan_.flow.size(); ++id) {
      const auto fault = [&](const char* text) {
        return message("flow {} (a[{}] to b[{}]) ", id, plan_.a[id], plan_.b[id]) + text;
      };
      if (plan_.a[id] >= sizeOfA_ || plan_.b[id] >= sizeOfB())
        return fault("names a point out of range");
      if (!(plan_.flow[id] > 0 && plan_.flow[id] < kInfinity))
        return fault("is no finite number above 0");
      const Link link{numberOf_[plan_.a[id]], numberOf_[sizeOfA_ + plan_.b[id]]};
      if (link.first == kNone || link.second == kNone) return fault("is at a point without mass");
      for (const Index point : {link.first, link.second}) moved_[point] += plan_.flow[id];
      cost.add(plan_.flow[id] * points.costOf(link.first, link.second));
      links_.push_back(link);
      monitor_.pulse(8 * points.dim());
    }
    cost_ = cost.value();
    verdict_.cost = instance_.toCallerCost(cost_);
    return faultOfCost(plan_.cost, verdict_.cost);
  }

  Fault checkMasses() {
    double astray = 0;
    for (Index point = 0; point < instance_.size(); ++point) {
      const double share = masses_.shares()[point];
      const double error = std::abs(moved_[point] - share);
      astray += error;
      if (error <= kPointTolerance * share + std::numeric_limits<double>::min()) continue;
      return Naming{sizeOfA_}(masses_.originals()[point]) +
             message(" has {} of its set's mass, but its flows add up to {}", share, moved_[point]);
    }
    return astray <= kCheckTolerance ? Fault()
                                     : message("a mass of {} is not moved as given", astray);
  }

  // A point without mass adds nothing to the bound, so it could have any low potential.
  Fault checkPotentials() {
    const Potentials& given = plan_.potentials;
    if (given.a.size() != sizeOfA_ || given.b.size() != sizeOfB()) {
      return message("potentials has {} and {} values for {} and {} points", given.a.size(),
                     given.b.size(), sizeOfA_, sizeOfB());
    }
    std::vector<double> potentials;
    for (const Index point : masses_.originals()) {
      const double potential = point < sizeOfA_ ? given.a[point] : given.b[point - sizeOfA_];
      if (std::abs(potentials.emplace_back(instance_.fromCallerCost(potential))) <
          kLargestPotential)
        continue;
      return "the potential of " + Naming{sizeOfA_}(point) +
             message(" is {}, which is no cost of this input", potential);
    }
    verdict_.lowerBound = instance_.toCallerCost(larger(boundOf(potentials), 0));
    return {};
  }

  // Each pair that overlaps is cured by lowering one of its two potentials.
  double boundOf(std::span<const double> potentials) {
    const KdTree tree(instance_.points(), monitor_);
    const std::vector<Index> numbering = tree.numbering();
    for (Link& link : links_) link = {numbering[link.first], numbering[link.second]};
    const Certificate balls = ballsOf(tree.renumbered(potentials));
    const double slack = kSearchSlack * cost_;
    const std::vector<double> overlaps =
        findOverlaps(tree, balls, {}, {links_, {}, slack}, monitor_).depths;
    Sum bound;
    bound.add(-slack);
    for (Index point = 0; point < tree.size(); ++point) {
      const double share = masses_.shares()[tree.original(point)];
      bound.add(share * balls.radii[point]);
      bound.add(-share * overlaps[point]);
    }
    return bound.value() - bound.rounding();
  }

  Fault checkClaims() {
    return faultOfClaims(plan_.cost, plan_.lowerBound, plan_.gap, verdict_,
                         instance_.toCallerCost(kAllowances * masses_.rounding()));
  }

  // One for the solver's claim, and one for the rounding of this check.
  static constexpr double kAllowances = 2;

  const Masses& masses_;
  const Instance& instance_;
  const Plan& plan_;
  Index sizeOfA_;
  Monitor& monitor_;
  std::vector<Index> numberOf_;  // among the points with mass
  std::vector<double> moved_;
  std::vector<Link> links_;
  double cost_ = 0;
  Verdict verdict_ = malformed({});
};

}  // namespace

Verdict verifyPlan(const Masses& masses, const Plan& plan, Index sizeOfA, Index size,
                   Monitor& monitor) {
  return PlanVerifier(masses, plan, sizeOfA, size, monitor).run();
}

}  // namespace linkcover
