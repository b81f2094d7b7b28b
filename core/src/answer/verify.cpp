#include "answer/verify.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "answer/edges.hpp"
#include "answer/proved_bound.hpp"
#include "base/message.hpp"

namespace linkcover {
namespace {

/// Each check returns the fault it found, or nothing, and may rely on the checks before it.
using Fault = std::string;

class Verifier {
 public:
  Verifier(const Instance& instance, const Cover& cover, std::optional<double> missing,
           Monitor& monitor)
      : instance_(instance),
        problem_(instance.problem(kLinkReach)),
        cover_(cover),
        missing_(missing),
        monitor_(monitor) {}

  Verdict run() {
    using Check = Fault (Verifier::*)();
    for (const Check check : {&Verifier::checkEdges, &Verifier::checkDegrees, &Verifier::checkCost,
                              &Verifier::checkGroups, &Verifier::checkMissing,
                              &Verifier::checkCertificate, &Verifier::checkClaims}) {
      verdict_.reason = (this->*check)();
      if (!verdict_.reason.empty()) return verdict_;
      monitor_.pulse(4 * std::size_t{instance_.size()});
    }
    verdict_.valid = true;
    return verdict_;
  }

 private:
  [[nodiscard]] std::string nameOfEdge(std::size_t slot) const {
    const Naming naming = instance_.naming();
    const Index first = cover_.edges[slot];
    const Index second = cover_.edges[slot + 1];
    return naming.hasTwoSets() ? "the link from " + naming(first) + " to " + naming(second) + " "
                               : message("edge {} ({}-{}) ", slot / 2, first, second);
  }

  Fault checkEdges() {
    const std::vector<std::uint32_t>& edges = cover_.edges;
    if (edges.size() % 2 != 0) return message("edges has an odd length, {}", edges.size());
    degree_.resize(instance_.size());
    for (std::size_t slot = 0; slot < edges.size(); slot += 2) {
      const Index first = edges[slot];
      const Index second = edges[slot + 1];
      const auto fault = [&](const char* text) { return nameOfEdge(slot) + text; };
      if (std::max(first, second) >= instance_.size()) return fault("names a point out of range");
      if (problem_.points.colors[first] == problem_.points.colors[second])
        return fault("joins one colour");
      if (!instance_.shareStratum(first, second)) return fault("joins two strata");
      if (problem_.points.cost.hasReach() && problem_.points.costOf(first, second) == kInfinity)
        return fault("is longer than maxDistance");
      const bool follows =
          slot == 0 || std::pair(edges[slot - 2], edges[slot - 1]) < std::pair(first, second);
      if (first > second || !follows) return fault("is repeated or out of order");
      ++degree_[first];
      ++degree_[second];
    }
    tally_ = tallyOf(instance_, problem_, edges, degree_);
    verdict_.cost = instance_.toCallerCost(tally_.cost);
    return {};
  }

  Fault checkDegrees() {
    const PerPoint least = problem_.minDegree;
    const PerPoint most = problem_.maxDegree;
    for (Index point = 0; point < instance_.size(); ++point) {
      if (degree_[point] > most[point]) {
        return instance_.naming()(point) +
               message(" has {} edges, and its maxDegree is {}", degree_[point], most[point]);
      }
      if (degree_[point] < least[point] && problem_.penalty[point] == kInfinity &&
          !instance_.isPartial()) {
        return instance_.naming()(point) + message(" is not covered: it has {} edges and needs {}",
                                                   degree_[point], least[point]);
      }
    }
    for (std::size_t slot = 0; slot < cover_.edges.size(); slot += 2) {
      const Index first = cover_.edges[slot];
      const Index second = cover_.edges[slot + 1];
      if (degree_[first] <= least[first] || degree_[second] <= least[second]) continue;
      return nameOfEdge(slot) + "is not needed";
    }
    return {};
  }

  Fault checkCost() { return faultOfCost(cover_.cost, verdict_.cost); }

  Fault checkGroups() {
    if (cover_.groups.empty()) return {};
    if (cover_.groups.size() != instance_.size()) {
      return message("groups has {} values for {} points", cover_.groups.size(), instance_.size());
    }
    const std::vector<std::uint32_t> groups = groupsOf(cover_.edges, instance_.size());
    for (Index point = 0; point < instance_.size(); ++point) {
      if (groups[point] == cover_.groups[point]) continue;
      return message("groups[{}] is {}, but the edges make it {}", point, cover_.groups[point],
                     groups[point]);
    }
    return {};
  }

  Fault checkMissing() {
    if (!missing_ || smaller(*missing_, kMostMissing) == smaller(tally_.missing, kMostMissing))
      return {};
    return message("missing is {}, but the edges leave {} links missing", *missing_,
                   tally_.missing);
  }

  Fault checkCertificate() {
    const ProvedBound proved = provedBound(instance_, cover_, tally_, monitor_);
    // Links just past maxDistance can beat the bound for the pairs within it.
    verdict_.lowerBound = instance_.toCallerCost(smaller(proved.bound, tally_.cost));
    return proved.fault;
  }

  Fault checkClaims() {
    return faultOfClaims(cover_.cost, cover_.lowerBound, cover_.gap, verdict_);
  }

  const Instance& instance_;
  Problem problem_;
  const Cover& cover_;
  std::optional<double> missing_;
  Monitor& monitor_;
  std::vector<Count> degree_;
  Tally tally_;
  Verdict verdict_ = malformed({});
};

}  // namespace

Verdict verifyCover(const Instance& instance, const Cover& cover, std::optional<double> missing,
                    Monitor& monitor) {
  return Verifier(instance, cover, missing, monitor).run();
}

Verdict malformed(std::string reason) {
  return {false, std::move(reason), std::numeric_limits<double>::quiet_NaN(), 0};
}

Fault faultOfCost(double cost, double recomputed) {
  const double error = std::abs(cost - recomputed);
  if (std::isfinite(error) && error <= kCheckTolerance * recomputed) return {};
  return message("cost is {}, but the links and penalties sum to {}", cost, recomputed);
}

Fault faultOfClaims(double cost, double lowerBound, double gap, const Verdict& verdict,
                    double allowance) {
  if (lowerBound < 0) return message("lowerBound is {}; it must be 0 or more", lowerBound);
  const double proved = smaller(verdict.lowerBound + allowance, verdict.cost);
  if (!(lowerBound <= proved + kCheckTolerance * verdict.cost)) {
    return message("lowerBound is {}, but the certificate proves only {}", lowerBound,
                   verdict.lowerBound);
  }
  const double implied = gapOf(cost, lowerBound);
  if (implied == gap || std::abs(implied - gap) <= kCheckTolerance) return {};
  return message("gap is {}, but cost / lowerBound - 1 is {}", gap, implied);
}

}  // namespace linkcover
