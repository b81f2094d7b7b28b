#include "answer/proved_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/classes.hpp"
#include "base/lists.hpp"
#include "base/message.hpp"
#include "base/sum.hpp"
#include "certificate/overlaps.hpp"
#include "certificate/set_forest.hpp"

namespace linkcover {
namespace {

using Fault = std::string;

class CertificateChecker {
 public:
  CertificateChecker(const Instance& instance, const Cover& cover, Tally tally, Monitor& monitor)
      : instance_(instance),
        problem_(instance.problem(kProofReach)),
        cover_(cover),
        given_(cover.certificate),
        tally_(tally),
        monitor_(monitor),
        isShort_(instance.isPartial() && tally.missing > 0),
        hasMoats_(!instance.namesDegreeBounds() || !given_.setWidth.empty()) {}

  ProvedBound run() {
    using Check = Fault (CertificateChecker::*)();
    for (const Check check : {&CertificateChecker::checkSets, &CertificateChecker::checkShortage,
                              &CertificateChecker::checkIslands, &CertificateChecker::checkRadii,
                              &CertificateChecker::checkPairs}) {
      if (Fault fault = (this->*check)(); !fault.empty()) return {0, fault};
    }
    const double bound = bound_.value() - bound_.rounding();
    return {bound > 0 ? bound : 0, {}};
  }

 private:
  [[nodiscard]] Fault wrongLength(const char* name, std::size_t length) const {
    return name + message(" has {} values for {} points", length, instance_.size());
  }

  Fault checkSets() {
    const auto sets = static_cast<std::int64_t>(given_.setWidth.size());
    if (given_.setOf.size() != instance_.size()) return wrongLength("setOf", given_.setOf.size());
    if (given_.setParent.size() != given_.setWidth.size()) {
      return message("setParent has {} values for {} sets", given_.setParent.size(), sets);
    }
    for (std::int32_t set = 0; set < sets; ++set) {
      const std::int32_t parent = given_.setParent[set];
      if (parent != -1 && (parent <= set || parent >= sets)) {
        return message("setParent[{}] is {}; it must be a higher set or -1", set, parent);
      }
      if (given_.setWidth[set] >= 0 && given_.setWidth[set] < kInfinity) continue;
      return message("setWidth[{}] is {}; a set's width must be finite and at least 0", set,
                     given_.setWidth[set]);
    }
    for (Index point = 0; point < instance_.size(); ++point) {
      if (sets > 0 && problem_.minDegree[point] != 1)
        return "degree bounds allow no sets unless every minDegree is 1";
      if (given_.setOf[point] >= -1 && given_.setOf[point] < sets) continue;
      return message("setOf[{}] is {}; it must be a set or -1", point, given_.setOf[point]);
    }
    return {};
  }

  [[nodiscard]] double worthOf(Index point, double radius) const {
    return radius == 0 ? 0 : radius * (radius > 0 ? problem_.minDegree : problem_.maxDegree)[point];
  }

  Fault checkShortage() {
    if (!isShort_) return {};
    const double price = given_.price.value_or(-1);
    price_ = instance_.fromCallerCost(price);
    if (!(price >= 0 && price_ < kLargestPotential))
      return "links are missing, so price must be finite and at least 0";
    if (given_.shortage.size() != instance_.size())
      return wrongLength("shortage", given_.shortage.size());
    for (Index point = 0; point < instance_.size(); ++point) {
      const double sign = given_.shortage[point];
      if (std::abs(sign) > 1)
        return message("shortage[{}] is {}; it must be -1, 0 or 1", point, sign);
      unavoidable_.add(worthOf(point, sign));
    }
    bound_.add(-price_ * tally_.missing);
    return {};
  }

  // Tutte and Berge: an island of odd size leaves one of its points to the barrier, or unpaired.
  Fault checkIslands() {
    const std::vector<std::int32_t>& islands = given_.islands;
    if (!isShort_ || islands.empty()) return {};
    if (islands.size() != instance_.size()) return wrongLength("islands", islands.size());
    if (!instance_.asksForPairs()) return "islands need a minDegree and a maxDegree of 1";
    const Classes classes = classesOfLabels(islands, monitor_);
    std::vector<std::uint8_t> isOdd(classes.firstOf.size());
    unavoidable_ = {};
    for (Index point = 0; point < instance_.size(); ++point) {
      const std::int8_t sign = given_.shortage[point];
      if (sign > 0 ? islands[point] < 0 : islands[point] != -1) {
        return message("islands[{}] is {}, and its shortage is {}; only a shortage of 1 has one",
                       point, islands[point], sign);
      }
      unavoidable_.add(sign > 0 && (isOdd[classes.classOf[point]] ^= 1) == 0 ? -1 : sign);
    }
    return {};
  }

  Fault checkRadii() {
    if (given_.radii.size() != instance_.size()) return wrongLength("radii", given_.radii.size());
    certificate_ = given_;
    for (double& radius : certificate_.radii) radius = instance_.fromCallerCost(radius);
    for (double& width : certificate_.setWidth) width = instance_.fromCallerCost(width);
    const SetForest sets(certificate_);
    for (Index point = 0; point < instance_.size(); ++point) {
      const auto fault = [&](const char* text) {
        return message("radii[{}] is {}; ", point, given_.radii[point]) + text;
      };
      const double radius = certificate_.radii[point];
      const double potential = sets.potential(point);
      const double ceiling = isShort_ ? price_ : problem_.penalty[point];
      if (!(std::abs(potential) < kLargestPotential))
        return fault("that radius with its sets is no length of this input");
      const double most = problem_.maxDegree[point];
      if (radius < 0 && (hasMoats_ ? most != 1 : most == kInfinity)) {
        return fault("a negative radius needs a maxDegree, and beside sets one of 1");
      }
      // This much may hide in each of the point's inequalities, of which a cover meets just one.
      const double hidden =
          hasMoats_ ? kCheckingTolerance.ofNegativeRadii * sets.negativePart(point) : 0;
      bound_.add(-hidden);
      if (potential - hidden > ceiling * (1 + kCheckTolerance))
        return fault("that radius with its sets reaches past the point's penalty");
      // The price is refunded, so even a small share of it can outweigh the links.
      if (isShort_)
        bound_.add(-worthOf(
            point, larger(potential * (1 + kBoundRounding * hasMoats_) - hidden - ceiling, 0)));
      if (!hasMoats_) bound_.add(worthOf(point, radius));
      mostLinks_ += problem_.minDegree[point];
    }
    if (!hasMoats_) return {};
    const Sum moats = boundOf(certificate_);
    bound_.add(moats.value() - moats.rounding());
    return {};
  }

  Fault checkPairs() {
    Fault fault;
    std::vector<Index> lowerEnds;
    for (std::size_t slot = 0; slot < cover_.edges.size(); slot += 2)
      lowerEnds.push_back(cover_.edges[slot]);
    edgesFrom_ = Buckets(instance_.size(), lowerEnds);
    numberOf_.resize(instance_.size());
    // A best cover has no more links than are needed, and each may hide an overlap of `slack_`.
    slack_ = hasMoats_ || mostLinks_ == 0 ? 0 : kSearchSlack * tally_.cost / mostLinks_;
    bound_.add(-slack_ * mostLinks_);
    instance_.forEachStratum(problem_, monitor_, [&](const Instance::Stratum& stratum) {
      if (fault.empty()) fault = checkStratum(stratum);
    });
    if (!fault.empty() || !isShort_) return fault;
    const double excused = std::round(unavoidable_.value() - unavoidable_.rounding());
    if (excused >= tally_.missing) return {};
    return message("{} links are missing, but shortage excuses only {}", tally_.missing,
                   excused > 0 ? excused : 0);
  }

  Fault checkStratum(const Instance::Stratum& stratum) {
    const KdTree tree(stratum.problem.points, monitor_);
    std::vector<Index> points(tree.size());
    for (Index point = 0; point < tree.size(); ++point)
      numberOf_[points[point] = stratum.original(tree.original(point))] = point;
    std::vector<Link> links;
    for (const Index point : points) {
      for (const Index edge : edgesFrom_[point])
        links.push_back({numberOf_[point], numberOf_[cover_.edges[2 * edge + 1]]});
    }
    if (isShort_) {
      if (Fault fault = checkPairsOfShortage(tree, points); !fault.empty()) return fault;
    }
    if (hasMoats_) return findOverlap(tree, points, links);
    bound_.add(-sumOverlaps(tree, gathered<double>(certificate_.radii, points), links, slack_,
                            bound_.value(), monitor_));
    return {};
  }

  Fault checkPairsOfShortage(const KdTree& tree, std::span<const Index> points) {
    const std::vector<std::int8_t> signs = gathered<std::int8_t>(given_.shortage, points);
    if (given_.islands.empty()) {
      unavoidable_.add(-sumOverlapsOfSigns(tree, signs, unavoidable_.value(), monitor_));
      return {};
    }
    std::vector<std::int32_t> islands = gathered<std::int32_t>(given_.islands, points);
    const Classes classes = classesOfLabels(islands, monitor_);
    for (Index point = 0; point < tree.size(); ++point) {
      if (islands[point] >= 0) islands[point] = static_cast<std::int32_t>(classes.classOf[point]);
    }
    const std::optional<Pair> pair =
        firstOverlap(tree, certificateOfIslands(tree, signs, islands), {}, monitor_);
    if (!pair) return {};
    return message("points {} and {} may link across the edge of an island", points[pair->first],
                   points[pair->second]);
  }

  // The points of the tree, with only the sets around them.
  [[nodiscard]] Certificate certificateOf(std::span<const Index> points) {
    Certificate part{gathered<double>(certificate_.radii, points),
                     gathered<std::int32_t>(certificate_.setOf, points),
                     {},
                     {}};
    std::vector<std::uint64_t> sets;
    setNumbers_.resize(certificate_.setWidth.size(), -1);
    for (std::int32_t set : part.setOf) {
      for (; set >= 0 && std::exchange(setNumbers_[set], 0) < 0; set = certificate_.setParent[set])
        sets.push_back(set);
    }
    std::sort(sets.begin(), sets.end());
    for (std::size_t place = 0; place < sets.size(); ++place)
      setNumbers_[sets[place]] = static_cast<std::int32_t>(place);
    const auto renumbered = [&](std::int32_t set) { return set < 0 ? set : setNumbers_[set]; };
    for (std::int32_t& set : part.setOf) set = renumbered(set);
    for (const std::uint64_t set : sets) {
      part.setParent.push_back(renumbered(certificate_.setParent[set]));
      part.setWidth.push_back(certificate_.setWidth[set]);
    }
    for (const std::uint64_t set : sets) setNumbers_[set] = -1;
    return part;
  }

  Fault findOverlap(const KdTree& tree, std::span<const Index> points,
                    std::span<const Link> links) {
    const Certificate part = certificateOf(points);
    const std::optional<Pair> pair = firstOverlap(tree, part, links, monitor_);
    if (!pair) return {};
    const auto [first, second] = *pair;
    return message(
        "the certificate overlaps at points {} and {}: their radii and sets reach {}, and their "
        "link costs {}",
        points[first], points[second], instance_.toCallerCost(SetForest(part).reach(first, second)),
        instance_.toCallerCost(tree.costOf(first, second)));
  }

  const Instance& instance_;
  Problem problem_;
  const Cover& cover_;
  const Certificate& given_;
  Tally tally_;
  Monitor& monitor_;
  bool isShort_;
  bool hasMoats_;  // or else the bound for degree bounds applies

  Certificate certificate_;  // in the instance's unit
  double price_ = 0;
  double mostLinks_ = 0;
  double slack_ = 0;
  Sum bound_;
  Sum unavoidable_;
  Buckets edgesFrom_;
  std::vector<Index> numberOf_;  // in the tree of the point's stratum
  std::vector<std::int32_t> setNumbers_;
};

}  // namespace

ProvedBound provedBound(const Instance& instance, const Cover& cover, Tally tally,
                        Monitor& monitor) {
  return CertificateChecker(instance, cover, tally, monitor).run();
}

}  // namespace linkcover
