// The calls that take two sets of points, which they join into one input of two colours.
#include <algorithm>
#include <cmath>

#include "answer/plan.hpp"
#include "base/message.hpp"
#include "base/out_of_memory.hpp"
#include "problem/validate.hpp"

namespace linkcover {
namespace {

template <class Value>
std::vector<Value> joined(std::span<const Value> first, std::span<const Value> second) {
  std::vector<Value> values(first.begin(), first.end());
  values.insert(values.end(), second.begin(), second.end());
  return values;
}

struct JoinedSets {
  JoinedSets(std::span<const double> a, std::span<const double> b, std::size_t dim, Metric metric)
      : sizeOfA(validateSet(Set::A, a, dim, metric)),
        sizeOfB(validateSet(Set::B, b, dim, metric)),
        points(joined(a, b)),
        colors(sizeOfA) {
    colors.resize(sizeOfA + sizeOfB, 1);
  }

  Index sizeOfA;
  Index sizeOfB;
  std::vector<double> points;
  std::vector<std::int32_t> colors;
};

void requireLength(const char* name, std::size_t length, Index size) {
  if (length == size) return;
  fail(ErrorCode::InvalidInput, name + message(" has {} values for {} points", length, size));
}

void validateMass(Set set, std::span<const double> mass, Index size) {
  const char* name = set == Set::A ? "massOfA" : "massOfB";
  if (size == 0)
    fail(ErrorCode::InvalidInput, "a and b must each have a point, to hold their mass");
  if (mass.empty()) return;
  requireLength(name, mass.size(), size);
  for (Index point = 0; point < size; ++point) {
    if (mass[point] >= 0 && mass[point] < kInfinity) continue;
    fail(ErrorCode::InvalidInput,
         name + message("[{}] is {}; it must be a finite number, 0 or more", point, mass[point]),
         point, set);
  }
  if (*std::max_element(mass.begin(), mass.end()) > 0) return;
  fail(ErrorCode::InvalidInput, name + std::string(" is 0 for every point; some must be above 0"));
}

}  // namespace

Assignment assign(const AssignInput& input, const Options& options) {
  return reportingOutOfMemory([&] {
    const JoinedSets sets(input.a, input.b, input.dim, options.metric);
    const std::vector<std::int32_t> strata = joined(input.strataOfA, input.strataOfB);
    if (!strata.empty()) {
      requireLength("strataOfA", input.strataOfA.size(), sets.sizeOfA);
      requireLength("strataOfB", input.strataOfB.size(), sets.sizeOfB);
    }
    const double one = 1;
    const Cover cover = solve(
        {sets.points, input.dim, sets.colors, {}, {}, {&one, 1}, strata, input.maxDistance, true},
        options);
    Assignment assignment{{}, {}, cover.cost, cover.lowerBound, cover.gap};
    for (std::size_t slot = 0; slot < cover.edges.size(); slot += 2) {
      assignment.a.push_back(cover.edges[slot]);
      assignment.b.push_back(cover.edges[slot + 1] - sets.sizeOfA);
    }
    return assignment;
  });
}

Plan transport(const TransportInput& input, const Options& options) {
  validateEpsilon(options.epsilon);
  if (options.method == Method::Shifting) {
    fail(ErrorCode::InvalidInput,
         "method 'shifting' does not take masses; use the default method, 'auto'");
  }
  return reportingOutOfMemory([&] {
    const JoinedSets sets(input.a, input.b, input.dim, options.metric);
    validateMass(Set::A, input.massOfA, sets.sizeOfA);
    validateMass(Set::B, input.massOfB, sets.sizeOfB);
    const Instance instance({sets.points, input.dim, sets.colors}, options.p, options.metric);
    Monitor monitor(options.onProgress);
    Plan plan =
        planOf(instance, sets.sizeOfA, input.massOfA, input.massOfB, options.epsilon, monitor);
    monitor.finish();
    return plan;
  });
}

}  // namespace linkcover
