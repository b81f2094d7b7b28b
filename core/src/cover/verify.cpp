#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

#include "base/message.hpp"
#include "certificate/degree_bound.hpp"
#include "certificate/overlaps.hpp"
#include "certificate/set_forest.hpp"
#include "cover/edges.hpp"
#include "input/out_of_memory.hpp"

namespace linkcover {
namespace {

constexpr double kTolerance = 1e-9;

/// Each check returns the fault it found, or nothing, and may rely on the checks before it.
using Fault = std::string;

struct FirstOverlap final : OverlapSink {
  Next overlap(Index point, Index other, double reach, double distance) override {
    found = {point, other};
    foundReach = reach;
    foundDistance = distance;
    return Next::Stop;
  }

  Pair found{kNone, kNone};
  double foundReach = 0;
  double foundDistance = 0;
};

class Verifier {
 public:
  Verifier(const Instance& instance, const Cover& cover, Monitor& monitor)
      : instance_(instance), points_(instance.points()), cover_(cover), monitor_(monitor) {}

  Verdict run() {
    using Check = Fault (Verifier::*)();
    for (const Check check : {&Verifier::checkEdges, &Verifier::checkDegrees, &Verifier::checkCost,
                              &Verifier::checkGroups, &Verifier::checkSets, &Verifier::checkRadii,
                              &Verifier::checkPairs, &Verifier::checkClaims}) {
      verdict_.reason = (this->*check)();
      if (!verdict_.reason.empty()) return verdict_;
      monitor_.pulse(4 * std::size_t{instance_.size()});
    }
    verdict_.valid = true;
    return verdict_;
  }

 private:
  Fault checkEdges() {
    const std::vector<std::uint32_t>& edges = cover_.edges;
    if (edges.size() % 2 != 0) return message("edges has an odd length, {}", edges.size());
    degree_.resize(instance_.size());
    for (std::size_t slot = 0; slot < edges.size(); slot += 2) {
      const Index first = edges[slot];
      const Index second = edges[slot + 1];
      const auto fault = [&](const char* text) {
        return message("edge {} ({}-{}) ", slot / 2, first, second) + text;
      };
      if (std::max(first, second) >= instance_.size()) return fault("names a point out of range");
      if (points_.colors[first] == points_.colors[second]) return fault("joins one colour");
      const bool follows =
          slot == 0 || std::pair(edges[slot - 2], edges[slot - 1]) < std::pair(first, second);
      if (first > second || !follows) return fault("is repeated or out of order");
      ++degree_[first];
      ++degree_[second];
    }
    verdict_.cost = instance_.toCallerLength(costOf(instance_, edges, degree_));
    return {};
  }

  Fault checkDegrees() {
    const PerPoint least = instance_.minDegree();
    const PerPoint most = instance_.maxDegree();
    for (Index point = 0; point < instance_.size(); ++point) {
      if (degree_[point] > most[point]) {
        return message("point {} has {} edges, and its maxDegree is {}", point, degree_[point],
                       most[point]);
      }
      if (degree_[point] < least[point] && instance_.penalty()[point] == kInfinity) {
        return message("point {} is not covered: it has {} edges and needs {}", point,
                       degree_[point], least[point]);
      }
    }
    for (std::size_t slot = 0; slot < cover_.edges.size(); slot += 2) {
      const Index first = cover_.edges[slot];
      const Index second = cover_.edges[slot + 1];
      if (degree_[first] <= least[first] || degree_[second] <= least[second]) continue;
      return message("edge {} ({}-{}) is not needed", slot / 2, first, second);
    }
    return {};
  }

  Fault checkCost() {
    const double error = std::abs(cover_.cost - verdict_.cost);
    if (std::isfinite(error) && error <= kTolerance * verdict_.cost) return {};
    return message("cost is {}, but the edges and penalties sum to {}", cover_.cost, verdict_.cost);
  }

  Fault checkGroups() {
    if (cover_.groups.empty()) return {};
    if (cover_.groups.size() != instance_.size())
      return wrongLength("groups", cover_.groups.size());
    const std::vector<std::uint32_t> groups = groupsOf(cover_.edges, instance_.size());
    for (Index point = 0; point < instance_.size(); ++point) {
      if (groups[point] == cover_.groups[point]) continue;
      return message("groups[{}] is {}, but the edges make it {}", point, cover_.groups[point],
                     groups[point]);
    }
    return {};
  }

  [[nodiscard]] Fault wrongLength(const char* name, std::size_t length) const {
    return name + message(" has {} values for {} points", length, instance_.size());
  }

  Fault checkSets() {
    const Certificate& given = cover_.certificate;
    const auto sets = static_cast<std::int64_t>(given.setWidth.size());
    if (given.setOf.size() != instance_.size()) return wrongLength("setOf", given.setOf.size());
    if (given.setParent.size() != given.setWidth.size()) {
      return message("setParent has {} values for {} sets", given.setParent.size(), sets);
    }
    if (sets > 0 && instance_.hasDegreeBounds()) return "degree bounds allow no sets";
    for (std::int32_t set = 0; set < sets; ++set) {
      const std::int32_t parent = given.setParent[set];
      if (parent != -1 && (parent <= set || parent >= sets)) {
        return message("setParent[{}] is {}; it must be a higher set or -1", set, parent);
      }
      if (given.setWidth[set] >= 0 && given.setWidth[set] < kInfinity) continue;
      return message("setWidth[{}] is {}; a set's width must be finite and at least 0", set,
                     given.setWidth[set]);
    }
    for (Index point = 0; point < instance_.size(); ++point) {
      if (given.setOf[point] >= -1 && given.setOf[point] < sets) continue;
      return message("setOf[{}] is {}; it must be a set or -1", point, given.setOf[point]);
    }
    return {};
  }

  Fault checkRadii() {
    const std::vector<double>& radii = cover_.certificate.radii;
    if (radii.size() != instance_.size()) return wrongLength("radii", radii.size());
    certificate_ = cover_.certificate;
    for (double& radius : certificate_.radii) radius = instance_.fromCallerLength(radius);
    for (double& width : certificate_.setWidth) width = instance_.fromCallerLength(width);
    const SetForest sets(certificate_);
    for (Index point = 0; point < instance_.size(); ++point) {
      const auto fault = [&](const char* text) {
        return message("radii[{}] is {}; ", point, radii[point]) + text;
      };
      const double potential = sets.potential(point);
      if (!(std::abs(potential) < kLargestPotential)) {
        return fault("that radius with its sets is no length of this input");
      }
      if (radii[point] < 0 && instance_.maxDegree()[point] == kInfinity) {
        return fault("only a point with a maxDegree may have a negative radius");
      }
      if (potential > instance_.penalty()[point] * (1 + kTolerance)) {
        return fault("that radius with its sets reaches past the point's penalty");
      }
    }
    return {};
  }

  Fault checkPairs() {
    if (instance_.size() == 0) return {};
    const KdTree tree(points_, monitor_);
    std::vector<Index> numberOf(tree.size());
    Certificate ordered = certificate_;
    for (Index point = 0; point < tree.size(); ++point) {
      numberOf[tree.original(point)] = point;
      ordered.radii[point] = certificate_.radii[tree.original(point)];
      ordered.setOf[point] = certificate_.setOf[tree.original(point)];
    }
    std::vector<Link> links;
    for (std::size_t slot = 0; slot < cover_.edges.size(); slot += 2) {
      links.push_back({numberOf[cover_.edges[slot]], numberOf[cover_.edges[slot + 1]]});
    }
    if (instance_.hasDegreeBounds()) {
      const double bound = degreeBoundOf(instance_, tree, ordered, links, monitor_);
      verdict_.lowerBound = instance_.toCallerLength(bound);
      return {};
    }
    FirstOverlap first;
    findOverlaps(tree, ordered, links, kTolerance, first, monitor_);
    if (first.found.first != kNone) {
      return message(
          "the certificate overlaps at points {} and {}: their radii and sets reach {}, and their "
          "distance is {}",
          tree.original(first.found.first), tree.original(first.found.second),
          instance_.toCallerLength(first.foundReach),
          instance_.toCallerLength(first.foundDistance));
    }
    verdict_.lowerBound = instance_.toCallerLength(boundOf(certificate_));
    return {};
  }

  Fault checkClaims() {
    if (!(cover_.lowerBound <= verdict_.lowerBound + kTolerance * verdict_.cost)) {
      return message("lowerBound is {}, but the certificate's radii and sets prove only {}",
                     cover_.lowerBound, verdict_.lowerBound);
    }
    const double gap = cover_.cost == 0 ? 0 : cover_.cost / cover_.lowerBound - 1;
    if (gap == cover_.gap || std::abs(gap - cover_.gap) <= kTolerance) return {};
    return message("gap is {}, but cost / lowerBound - 1 is {}", cover_.gap, gap);
  }

  // Far above every length of an instance, and still safe to add up.
  static constexpr double kLargestPotential = 1e306;

  const Instance& instance_;
  Points points_;
  const Cover& cover_;
  Monitor& monitor_;
  std::vector<Count> degree_;
  Certificate certificate_;  // in the instance's lengths
  Verdict verdict_{false, {}, std::numeric_limits<double>::quiet_NaN(), 0};
};

}  // namespace

Verdict verify(const Input& input, const Cover& cover, const VerifyOptions& options) {
  return reportingOutOfMemory([&] {
    const Instance instance(input, options.p);
    Monitor monitor(options.onProgress);
    Verdict verdict = Verifier(instance, cover, monitor).run();
    monitor.finish();
    return verdict;
  });
}

}  // namespace linkcover
