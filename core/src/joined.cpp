#include "joined.hpp"

#include <algorithm>

#include "answer/cover.hpp"
#include "answer/edges.hpp"
#include "answer/plan.hpp"
#include "answer/verify.hpp"
#include "base/lists.hpp"
#include "base/message.hpp"
#include "problem/validate.hpp"

namespace linkcover::joined {
namespace {

Index sizeOf(const Sets& sets) {
  return sets.input.points.empty() ? 0
                                   : static_cast<Index>(sets.input.points.size() / sets.input.dim);
}

Masses massesOf(const Sets& sets, double p, Metric metric) {
  return {sets.input, sets.sizeOfA, sets.massOfA, sets.massOfB, p, metric};
}

// A point without mass gets a potential that is too low to overlap any other.
void addPointsWithoutMass(const Masses& masses, const Sets& sets, Plan& plan) {
  const std::size_t heavyOfA = plan.potentials.a.size();
  const std::span<const Index> ofA = masses.originals().first(heavyOfA);
  std::vector<Index> ofB(masses.originals().begin() + heavyOfA, masses.originals().end());
  for (Index& point : ofB) point -= sets.sizeOfA;
  for (Index& point : plan.a) point = ofA[point];
  for (Index& point : plan.b) point = ofB[point];
  auto& [a, b] = plan.potentials;
  const double highestOfA = *std::max_element(a.begin(), a.end());
  const double highestOfB = larger(*std::max_element(b.begin(), b.end()), -highestOfA);
  a = scattered<double>(a, ofA, sets.sizeOfA, -highestOfB);
  b = scattered<double>(b, ofB, sizeOf(sets) - sets.sizeOfA, -highestOfA);
}

std::string faultOfPartners(const char* name, std::span<const std::int32_t> partners, Index size,
                            std::span<const Index> own, std::span<const Index> others) {
  if (partners.empty()) return {};
  if (partners.size() != size)
    return name + message(" has {} values for {} points", partners.size(), size);
  const std::vector<Index> linked = scattered(others, own, size, kNone);
  for (Index point = 0; point < size; ++point) {
    if (partners[point] == static_cast<std::int32_t>(linked[point])) continue;
    return name + message("[{}] is {}, but the links make it {}", point, partners[point],
                          static_cast<std::int32_t>(linked[point]));
  }
  return {};
}

std::string faultOfForm(const Assignment& links, Index sizeOfA, Index sizeOfB) {
  if (links.a.size() != links.b.size())
    return message("a has {} values, and b has {}", links.a.size(), links.b.size());
  for (std::size_t id = 0; id < links.a.size(); ++id) {
    if (links.a[id] < sizeOfA && links.b[id] < sizeOfB) continue;
    return message("link {} (a[{}] to b[{}]) names a point out of range", id, links.a[id],
                   links.b[id]);
  }
  const std::string fault =
      faultOfPartners("partnerOfA", links.partnerOfA, sizeOfA, links.a, links.b);
  return fault.empty() ? faultOfPartners("partnerOfB", links.partnerOfB, sizeOfB, links.b, links.a)
                       : fault;
}

Cover asCover(const Assignment& links, Index sizeOfA, Index size) {
  std::vector<Link> ends(links.a.size());
  for (std::size_t id = 0; id < ends.size(); ++id) ends[id] = {links.a[id], sizeOfA + links.b[id]};
  return {sortedEdges(ends, size), links.cost, links.lowerBound, links.gap, {},
          links.certificate,       {}};
}

template <class Check>
Verdict monitored(const VerifyOptions& options, Check check) {
  Monitor monitor(options.onProgress);
  Verdict verdict = check(monitor);
  monitor.finish();
  return verdict;
}

}  // namespace

Cover solve(const Sets& sets, const Options& options) {
  return coverOf(sets.input, Naming{sets.sizeOfA}, options);
}

Plan transport(const Sets& sets, const Options& options) {
  validateEpsilon(options.epsilon);
  if (options.method == Method::Shifting) {
    fail(ErrorCode::InvalidInput,
         "method 'shifting' does not take masses; use the default method, 'auto'");
  }
  const Masses masses = massesOf(sets, options.p, options.metric);
  Monitor monitor(options.onProgress);
  Plan plan = planOf(masses, options, monitor);
  if (masses.originals().size() < sizeOf(sets)) addPointsWithoutMass(masses, sets, plan);
  plan.stats = monitor.finish();
  return plan;
}

Verdict verify(const Sets& sets, const Assignment& links, std::optional<double> missing,
               const VerifyOptions& options) {
  const Instance instance(sets.input, options.p, options.metric, Naming{sets.sizeOfA});
  return monitored(options, [&](Monitor& monitor) {
    std::string fault = faultOfForm(links, sets.sizeOfA, instance.size() - sets.sizeOfA);
    if (!fault.empty()) return malformed(std::move(fault));
    return verifyCover(instance, asCover(links, sets.sizeOfA, instance.size()), missing, monitor);
  });
}

Verdict verify(const Sets& sets, const Plan& plan, const VerifyOptions& options) {
  const Masses masses = massesOf(sets, options.p, options.metric);
  return monitored(options, [&](Monitor& monitor) {
    return verifyPlan(masses, plan, sets.sizeOfA, sizeOf(sets), monitor);
  });
}

Verdict verify(const Input& input, const Cover& cover, std::optional<double> missing,
               const VerifyOptions& options) {
  const Instance instance(input, options.p, options.metric);
  return monitored(
      options, [&](Monitor& monitor) { return verifyCover(instance, cover, missing, monitor); });
}

}  // namespace linkcover::joined
