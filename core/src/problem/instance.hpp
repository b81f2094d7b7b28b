#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/message.hpp"
#include "base/monitor.hpp"
#include "linkcover/linkcover.hpp"
#include "problem/problem.hpp"

namespace linkcover {

/// How far past `maxDistance` a pair still counts as within it. Solvers take all that the interface
/// promises, checkers let links be a rounding error longer, and a certificate need cover only the
/// pairs within `maxDistance` itself.
inline constexpr double kSolverReach = 1 + 1e-9;
inline constexpr double kLinkReach = kSolverReach + 1e-13;
inline constexpr double kProofReach = 1 + 1e-13;

/// A validated input. Its lengths are the caller's times a power of two, chosen so that no sum or
/// difference of costs leaves the range of a double.
class Instance {
 public:
  /// The points of one stratum, and which they are in the whole input.
  struct Stratum {
    const Problem& problem;
    std::span<const Index> members;  ///< empty if it is the whole input

    [[nodiscard]] Index original(Index point) const {
      return members.empty() ? point : members[point];
    }
  };

  /// Throws `Error` for an input or a measure that is invalid or too large. Two sets are two
  /// colours.
  Instance(const Input& input, double p, Metric metric = Metric::Distance, Naming naming = {});

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] double coordinateCount() const { return static_cast<double>(input_.points.size()); }
  [[nodiscard]] Naming naming() const { return naming_; }
  /// All points, whatever their strata.
  [[nodiscard]] Problem problem(double reach = kSolverReach) const;
  [[nodiscard]] Points points() const { return problem().points; }
  /// Visits no stratum if there are no points.
  void forEachStratum(const Problem& whole, Monitor& monitor,
                      const std::function<void(const Stratum&)>& visit) const;
  [[nodiscard]] bool shareStratum(Index one, Index other) const {
    return input_.strata.empty() || input_.strata[one] == input_.strata[other];
  }

  [[nodiscard]] bool hasStrata() const { return !input_.strata.empty(); }
  [[nodiscard]] bool isPartial() const { return input_.partial; }
  /// The end of a refusal: what would allow a point to go without.
  [[nodiscard]] const char* remedy() const;
  /// Throws `NoCover` for a point that goes without.
  [[noreturn]] void refuseAsUncovered(Index point, const std::string& cause) const;
  /// Whether some degree bound differs from the default.
  [[nodiscard]] bool hasDegreeBounds() const { return hasDegreeBounds_; }
  /// Whether every point needs one link, and can take no more.
  [[nodiscard]] bool asksForPairs() const;
  [[nodiscard]] bool hasColors() const { return !input_.colors.empty() || naming_.hasTwoSets(); }
  /// Whether a degree bound is given at all, which decides how a certificate without sets is read.
  [[nodiscard]] bool namesDegreeBounds() const {
    return !input_.minDegree.empty() || !input_.maxDegree.empty();
  }

  [[nodiscard]] double toCallerCost(double cost) const;
  [[nodiscard]] double fromCallerCost(double cost) const;

 private:
  void rescale();
  [[nodiscard]] std::span<const double> coordinates() const;
  [[nodiscard]] int costShift() const { return metric_ == Metric::Squared ? 2 * shift_ : shift_; }

  Input input_;
  double p_;
  Metric metric_;
  Naming naming_;
  Index size_ = 0;
  bool hasDegreeBounds_ = false;
  int shift_ = 0;
  int spread_ = 0;
  std::vector<double> ownCoordinates_;  // empty where the caller's will do
  std::vector<double> penalties_;
  std::vector<std::int32_t> ownColors_;
};

}  // namespace linkcover
