#include "sample.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <stdexcept>

namespace linkcover::test {
namespace {

using Point = std::vector<double>;

double valueOf(const std::vector<double>& values, std::size_t point, double fallback) {
  if (values.empty()) return fallback;
  return values[values.size() == 1 ? 0 : point];
}

Point inCube(Random& random, std::size_t dim, double side = 1, double corner = 0) {
  Point point(dim);
  for (double& coordinate : point) coordinate = corner + side * random.uniform();
  return point;
}

Point onCircle(double turn, double radius) {
  const double angle = 2 * std::numbers::pi * turn;
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

Point movedRight(Point point, double distance) {
  point[0] += distance;
  return point;
}

/// What a family needs to make its next point.
struct Draw {
  Random& random;
  const Sample& sample;
  int index;
  int size;

  [[nodiscard]] int side() const { return index % 2; }
};

struct Colored {
  Point point;
  int color;
};

Colored inOneOfThreeSquares(const Draw& draw) {
  Point point = onCircle((draw.index % 3) / 3.0, 1);
  for (double& coordinate : point) coordinate += draw.random.uniform();
  return {point, draw.index % 3};
}

Colored onLattice(const Draw& draw) {
  const int side = static_cast<int>(std::ceil(std::sqrt(draw.size)));
  const int row = draw.index / side;
  return {{static_cast<double>(draw.index % side), static_cast<double>(row)}, draw.index};
}

Colored amongCopies(const Draw& draw) {
  Point point = inCube(draw.random, 2, 12);
  for (double& coordinate : point) coordinate = std::floor(coordinate) + 4.5 * draw.side();
  return {point, draw.side()};
}

Colored atAnyScale(const Draw& draw) {
  const double turn = draw.random.uniform();
  return {onCircle(turn, std::pow(10, 24 * draw.random.uniform() - 12)), draw.side()};
}

Colored apartOrDistinct(const Draw& draw) {
  if (draw.side() == 1) return inOneOfThreeSquares(draw);
  return {inCube(draw.random, 2, std::sqrt(draw.size), 10), 3 + draw.index};
}

Colored onRingOrAtCentre(const Draw& draw) {
  const double radius = draw.side() == 1 ? 1 : 1e-4 * std::sqrt(draw.random.uniform());
  return {onCircle(draw.random.uniform(), radius), draw.side()};
}

Colored originalOrCopy(const Draw& draw) {
  if (draw.side() == 0) return {inCube(draw.random, 2), 0};
  return {movedRight({draw.sample.points.end() - 2, draw.sample.points.end()}, 1.5), 1};
}

template <std::size_t kDim>
Colored mixed(const Draw& draw) {
  return {inCube(draw.random, kDim), draw.side()};
}

template <std::size_t kDim>
Colored apart(const Draw& draw) {
  return {movedRight(inCube(draw.random, kDim), 1.2 * draw.side()), draw.side()};
}

Colored inFiveColors(const Draw& draw) { return {inCube(draw.random, 2), draw.index % 5}; }
Colored inOwnColor(const Draw& draw) { return {inCube(draw.random, 2), draw.index}; }
Colored onLine(const Draw& draw) { return {{draw.random.normal() + draw.side()}, draw.side()}; }

Colored rarelyForeign(const Draw& draw) {
  return {inCube(draw.random, 2), draw.index % 100 == 0 ? 1 : 0};
}

Colored inOverlappingClouds(const Draw& draw) {
  return {{draw.random.normal() + 2 * draw.side(), draw.random.normal()}, draw.side()};
}

constexpr struct {
  const char* name;
  Colored (*next)(const Draw&);
} kFamilies[] = {
    {"mixed", mixed<2>},
    {"mixed3d", mixed<3>},
    {"mixed8d", mixed<8>},
    {"fiveColors", inFiveColors},
    {"allDistinct", inOwnColor},
    {"line", onLine},
    {"fewAgainstMany", rarelyForeign},
    {"lattice", onLattice},
    {"duplicates", amongCopies},
    {"manyScales", atAnyScale},
    {"overlapping", inOverlappingClouds},
    {"apart", apart<2>},
    {"apart3d", apart<3>},
    {"threeApart", inOneOfThreeSquares},
    {"apartAndDistinct", apartOrDistinct},
    {"ringAndCentre", onRingOrAtCentre},
    {"translated", originalOrCopy},
};

enum class Trait : std::uint8_t { None, Ties, Apart, ManyScales, Clusters, Offset };

double hostileCoordinate(Random& random, Trait trait, int color) {
  const double uniform = random.uniform();
  if (trait == Trait::Ties) return std::floor(4 * uniform);
  if (trait == Trait::Apart) return uniform + 2 * (color % 3);
  if (trait == Trait::ManyScales) return (uniform - 0.5) * std::pow(10, random.between(-12, 12));
  if (trait == Trait::Clusters) return random.between(0, 2) + 1e-7 * uniform;
  return trait == Trait::Offset ? 1e15 + 4 * uniform : uniform;
}

}  // namespace

double Random::uniform() {
  std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return (static_cast<double>((bits ^ (bits >> 31)) >> 12) + 0.5) * 0x1p-52;
}

double Random::normal() {
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return onCircle(uniform(), radius)[0];
}

int Random::between(int least, int most) {
  return least + static_cast<int>(uniform() * (most - least + 1));
}

double Random::oneOf(std::initializer_list<double> values) {
  return values.begin()[between(0, static_cast<int>(values.size()) - 1)];
}

double Random::norm() { return kNorms[between(0, static_cast<int>(std::size(kNorms)) - 1)]; }

void Sample::add(const std::vector<double>& point, int color) {
  dim = point.size();
  points.insert(points.end(), point.begin(), point.end());
  colors.push_back(color);
}

Sample Sample::scaledBy(double factor) const {
  Sample scaled = *this;
  for (double& coordinate : scaled.points) coordinate *= factor;
  for (double& price : scaled.penalty) price *= factor;
  return scaled;
}

double Sample::penaltyOf(std::size_t point) const { return valueOf(penalty, point, kInf); }
double Sample::minDegreeOf(std::size_t point) const { return valueOf(minDegree, point, 1); }
double Sample::maxDegreeOf(std::size_t point) const { return valueOf(maxDegree, point, kInf); }

bool Sample::hasDegreeBounds() const {
  for (std::size_t point = 0; point < size(); ++point) {
    if (minDegreeOf(point) != 1 || maxDegreeOf(point) != kInf) return true;
  }
  return false;
}

double Sample::distance(std::size_t first, std::size_t second, double p) const {
  const double* from = &points[first * dim];
  const double* to = &points[second * dim];
  if (metric == Metric::Haversine) {
    constexpr long double kRadians = std::numbers::pi_v<long double> / 180;
    const auto haversine = [&](int axis) {
      return std::pow(std::sin((kRadians * to[axis] - kRadians * from[axis]) / 2), 2);
    };
    const long double sum =
        haversine(1) + std::cos(kRadians * from[1]) * std::cos(kRadians * to[1]) * haversine(0);
    return static_cast<double>(2 * 6371 * std::asin(std::sqrt(std::min(sum, 1.0L))));
  }
  double largest = 0;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    largest = std::max(largest, std::abs(to[axis] - from[axis]));
  }
  if (largest == 0 || p == kInf) return largest;
  double sum = 0;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    const double share = std::abs(to[axis] - from[axis]) / largest;
    sum += p == 2 ? share * share : std::pow(share, p);
  }
  return largest * (p == 2 ? std::sqrt(sum) : std::pow(sum, 1 / p));
}

double Sample::cost(std::size_t first, std::size_t second, double p) const {
  if (!areForeign(first, second) || (!strata.empty() && strata[first] != strata[second]))
    return kInf;
  const double length = distance(first, second, p);
  if (length > maxDistance * (1 + kTolerance)) return kInf;
  return metric == Metric::Squared ? length * length : length;
}

Sample alternating(const std::vector<double>& positions) {
  Sample sample;
  for (const double position : positions) {
    sample.add({position}, static_cast<int>(sample.colors.size() % 2));
  }
  return sample;
}

std::vector<std::string> familyNames() {
  std::vector<std::string> names;
  for (const auto& entry : kFamilies) names.emplace_back(entry.name);
  return names;
}

Sample family(const std::string& name, int size, std::uint64_t seed) {
  for (const auto& entry : kFamilies) {
    if (name != entry.name) continue;
    Random random(seed);
    Sample sample;
    for (int index = 0; index < size; ++index) {
      const Colored next = entry.next({random, sample, index, size});
      sample.add(next.point, next.color);
    }
    return sample;
  }
  throw std::invalid_argument("no family is called " + name);
}

Sample hostile(Random& random, int size, int colorCount) {
  const auto trait = static_cast<Trait>(random.between(0, static_cast<int>(Trait::Offset)));
  Point point(static_cast<std::size_t>(random.between(1, 4)));
  Sample sample;
  for (int index = 0; index < size; ++index) {
    const int color = index < 2 ? index : random.between(0, colorCount - 1);
    for (double& coordinate : point) coordinate = hostileCoordinate(random, trait, color);
    sample.add(point, color);
  }
  return sample;
}

Sample clumps(Random& random, int size, int colorCount) {
  const auto dim = static_cast<std::size_t>(random.between(1, 3));
  const int count = random.between(2, 12);
  Sample sample;
  for (int clump = 0; clump < count; ++clump) {
    const Point corner = inCube(random, dim, random.oneOf({1, 1, 1, 10, 1e4}));
    const double width = random.oneOf({0, 1e-9, 1e-3, 0.1, 0.3, 1, 1});
    const bool isMixed = clump > 1 && random.between(0, 2) == 0;
    const double members = 1 + random.oneOf({0, 0.01, 1, 3}) * size / count;
    for (int index = 0; index < members; ++index) {
      Point point = corner;
      for (double& coordinate : point) coordinate += width * random.uniform();
      sample.add(point, (isMixed ? index : clump) % colorCount);
    }
  }
  return sample;
}

Sample normalCloud(Random& random, int size, std::size_t dim, int colorCount) {
  std::vector<double> point(dim);
  Sample sample;
  for (int index = 0; index < size; ++index) {
    for (double& coordinate : point) coordinate = random.normal();
    sample.add(point, index % colorCount);
  }
  return sample;
}

void addPenalties(Sample& sample, Random& random) {
  const int last = static_cast<int>(sample.size()) - 1;
  sample.penalty.resize(random.between(0, 2) == 0 ? 1 : sample.size());
  for (double& price : sample.penalty) {
    const double length = sample.distance(0, static_cast<std::size_t>(random.between(1, last)), 2);
    const double factor = random.oneOf({0, 0.05, 0.2, 0.5, 0.5, 1, kInf});
    price =
        factor == kInf ? kInf : factor * length * (sample.metric == Metric::Squared ? length : 1);
  }
}

Sample twoColors(Random& random, int size) {
  const double offset = random.oneOf({0, 0, 2});
  const double shareOfSecond = random.oneOf({0.2, 0.5, 0.5});
  const bool hasTies = random.between(0, 2) == 0;
  std::vector<double> point(static_cast<std::size_t>(random.between(1, 3)));
  Sample sample;
  for (int index = 0; index < size; ++index) {
    const int color = index < 2 ? index : static_cast<int>(random.uniform() < shareOfSecond);
    for (double& coordinate : point) coordinate = hasTies ? random.between(0, 3) : random.uniform();
    point[0] += offset * color;
    sample.add(point, color);
  }
  return sample;
}

void addDegreeBounds(Sample& sample, Random& random) {
  const std::size_t values = random.between(0, 1) == 0 ? 1 : sample.size();
  for (std::size_t point = 0; point < values; ++point) {
    sample.minDegree.push_back(random.oneOf({0, 1, 1, 1, 2, 3}));
    sample.maxDegree.push_back(sample.minDegree.back() + random.oneOf({0, 0, 1, 3, kInf}));
  }
}

double addRules(Sample& sample, Random& random) {
  sample.metric = static_cast<Metric>(random.between(0, sample.dim == 2 ? 2 : 1));
  const bool isSphere = sample.metric == Metric::Haversine;
  const double p = isSphere ? 2 : random.norm();
  const double degrees = random.oneOf({1, 30, 120});
  for (std::size_t slot = 0; isSphere && slot < sample.points.size(); slot += 2) {
    sample.points[slot] = std::remainder(179 + degrees * sample.points[slot], 360);
    sample.points[slot + 1] = std::remainder(degrees * sample.points[slot + 1], 178);
  }
  if (random.between(0, 2) == 0) sample.strata.resize(sample.size());
  for (std::int32_t& stratum : sample.strata) stratum = 7 * random.between(-1, 1);
  // A pair at exactly maxDistance may link, but a great circle is not computed as exactly.
  if (random.between(0, 1) == 0) {
    sample.maxDistance = sample.distance(0, 1, p) * (isSphere ? 1.001 : random.oneOf({1, 1.7}));
  }
  return p;
}

}  // namespace linkcover::test
