// Inputs for tests, which own their arrays and are the same on every platform.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <vector>

#include "linkcover/linkcover.hpp"

namespace linkcover::test {

inline constexpr double kInf = std::numeric_limits<double>::infinity();
/// What the interface allows for rounding.
inline constexpr double kTolerance = 1e-9;
/// One norm for each way in which the core computes a length.
inline constexpr double kNorms[] = {1, 1.5, 2, 3, kInf};

/// SplitMix64, since the standard library's distributions differ between implementations.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// Strictly between 0 and 1.
  double uniform();
  double normal();
  /// From `least` to `most`, both included.
  int between(int least, int most);
  double oneOf(std::initializer_list<double> values);
  double norm();

 private:
  std::uint64_t state_;
};

struct Sample {
  std::size_t dim = 2;
  std::vector<double> points{};
  std::vector<std::int32_t> colors{};
  std::vector<double> penalty{};
  std::vector<double> minDegree{};
  std::vector<double> maxDegree{};
  std::vector<std::int32_t> strata{};
  double maxDistance = kInf;
  bool partial = false;
  Metric metric = Metric::Distance;

  void add(const std::vector<double>& point, int color);
  [[nodiscard]] Sample scaledBy(double factor) const;

  [[nodiscard]] Input input() const {
    return {points, dim, colors, penalty, minDegree, maxDegree, strata, maxDistance, partial};
  }
  [[nodiscard]] std::size_t size() const { return points.size() / dim; }
  [[nodiscard]] bool areForeign(std::size_t first, std::size_t second) const {
    return colors.empty() ? first != second : colors[first] != colors[second];
  }
  [[nodiscard]] double penaltyOf(std::size_t point) const;
  [[nodiscard]] double minDegreeOf(std::size_t point) const;
  [[nodiscard]] double maxDegreeOf(std::size_t point) const;
  [[nodiscard]] bool hasDegreeBounds() const;

  /// Shares no code with the core's `LpNorm`.
  [[nodiscard]] double distance(std::size_t first, std::size_t second, double p) const;
  /// Under `metric`; infinite for a pair that may not link.
  [[nodiscard]] double cost(std::size_t first, std::size_t second, double p) const;
  /// What rounding may add to a cost however small: places are points on a large sphere.
  [[nodiscard]] double noise() const { return metric == Metric::Haversine ? 1e-10 : 0; }
};

/// Points on a line, coloured 0, 1, 0, 1, ...
Sample alternating(const std::vector<double>& positions);

/// The seventeen families: one for each way in which the problem is easy or hard.
std::vector<std::string> familyNames();
Sample family(const std::string& name, int size, std::uint64_t seed = 1);

/// Points in one to four dimensions and two or more colours, with a random one of these traits:
/// none, ties and copies, colours apart, many scales, tight clusters, a huge offset.
Sample hostile(Random& random, int size, int colorCount);

/// Several clumps of different sizes, widths and distances, most in one colour each, so that dense
/// and sparse parts meet in one input.
Sample clumps(Random& random, int size, int colorCount);

/// One normal distribution, with the colours in turn.
Sample normalCloud(Random& random, int size, std::size_t dim, int colorCount);

/// One penalty or one for each point, on the scale of the sample's distances, 0 and infinity too.
void addPenalties(Sample& sample, Random& random);

/// Two colours of any sizes, with distances that the flow oracle's integers can tell apart.
Sample twoColors(Random& random, int size);

/// The same bounds for all points, or different ones for each.
void addDegreeBounds(Sample& sample, Random& random);

/// Any metric, which may turn the points into places, and at times strata and a `maxDistance`.
/// Returns a norm that goes with the metric.
double addRules(Sample& sample, Random& random);

}  // namespace linkcover::test
