// The public calls that take two sets of points, which they join into one input.
#include "base/message.hpp"
#include "base/out_of_memory.hpp"
#include "base/types.hpp"
#include "joined.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

template <class Value>
std::vector<Value> concatenated(std::span<const Value> first, std::span<const Value> second) {
  std::vector<Value> values(first.begin(), first.end());
  values.insert(values.end(), second.begin(), second.end());
  return values;
}

void requireLength(const char* name, std::size_t length, Index size) {
  if (length == size) return;
  fail(ErrorCode::InvalidInput, name + message(" has {} values for {} points", length, size));
}

/// Owns the arrays that `sets` views.
class Joiner {
 public:
  Joiner(const AssignInput& input, Metric metric) : Joiner(input.a, input.b, input.dim, metric) {
    strata_ = concatenated(input.strataOfA, input.strataOfB);
    if (!strata_.empty()) {
      requireLength("strataOfA", input.strataOfA.size(), sets.sizeOfA);
      requireLength("strataOfB", input.strataOfB.size(), sizeOfB);
    }
    sets.input.partial = input.penaltyOfA.empty() && input.penaltyOfB.empty();
    if (!sets.input.partial) {
      addPenalties(Set::A, input.penaltyOfA, sets.sizeOfA);
      addPenalties(Set::B, input.penaltyOfB, sizeOfB);
    }
    sets.input.penalty = penalties_;
    sets.input.maxDegree = {&kOneLink, 1};
    sets.input.strata = strata_;
    sets.input.maxDistance = input.maxDistance;
  }

  Joiner(const TransportInput& input, Metric metric) : Joiner(input.a, input.b, input.dim, metric) {
    sets.massOfA = input.massOfA;
    sets.massOfB = input.massOfB;
  }

  joined::Sets sets;
  Index sizeOfB = 0;

 private:
  static constexpr double kOneLink = 1;

  Joiner(std::span<const double> a, std::span<const double> b, std::size_t dim, Metric metric) {
    sets.sizeOfA = validateSet(Set::A, a, dim, metric);
    sizeOfB = validateSet(Set::B, b, dim, metric);
    points_ = concatenated(a, b);
    sets.input = {points_, dim};
  }

  void addPenalties(Set set, std::span<const double> given, Index size) {
    validatePenalties(set, given, size);
    const PerPoint penalty(given, kInfinity);
    for (Index point = 0; point < size; ++point) penalties_.push_back(penalty[point]);
  }

  std::vector<double> points_;
  std::vector<double> penalties_;
  std::vector<std::int32_t> strata_;
};

Assignment assignmentOf(Cover cover, Index sizeOfA, Index sizeOfB) {
  Assignment found{{},
                   {},
                   cover.cost,
                   cover.lowerBound,
                   cover.gap,
                   cover.missing,
                   std::move(cover.certificate),
                   std::move(cover.stats),
                   std::vector<std::int32_t>(sizeOfA, -1),
                   std::vector<std::int32_t>(sizeOfB, -1)};
  for (std::size_t slot = 0; slot < cover.edges.size(); slot += 2) {
    const Index first = found.a.emplace_back(cover.edges[slot]);
    const Index second = found.b.emplace_back(cover.edges[slot + 1] - sizeOfA);
    found.partnerOfA[first] = static_cast<std::int32_t>(second);
    found.partnerOfB[second] = static_cast<std::int32_t>(first);
  }
  return found;
}

}  // namespace

Assignment assign(const AssignInput& input, const Options& options) {
  return reportingOutOfMemory([&] {
    const Joiner joiner(input, options.metric);
    return assignmentOf(joined::solve(joiner.sets, options), joiner.sets.sizeOfA, joiner.sizeOfB);
  });
}

Plan transport(const TransportInput& input, const Options& options) {
  return reportingOutOfMemory(
      [&] { return joined::transport(Joiner(input, options.metric).sets, options); });
}

Verdict verifyAssign(const AssignInput& input, const Assignment& assignment,
                     const VerifyOptions& options) {
  return reportingOutOfMemory([&] {
    return joined::verify(Joiner(input, options.metric).sets, assignment,
                          static_cast<double>(assignment.missing), options);
  });
}

Verdict verifyTransport(const TransportInput& input, const Plan& plan,
                        const VerifyOptions& options) {
  return reportingOutOfMemory(
      [&] { return joined::verify(Joiner(input, options.metric).sets, plan, options); });
}

}  // namespace linkcover
