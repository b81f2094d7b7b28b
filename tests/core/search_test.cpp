// The tree and the tiles answer one question, and must both agree with a look at every pair.
#include "geometry/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/lists.hpp"
#include "expect.hpp"
#include "problem/instance.hpp"

namespace linkcover::test {
namespace {

/// Holds a search to the promises of `Query`.
class Examiner final : public Query {
 public:
  /// With `wantsBest`, each offer lowers the limit to its reduced cost.
  Examiner(const KdTree& tree, std::span<const double> values, std::vector<double> limits,
           double slack, bool wantsBest)
      : tree_(tree),
        values_(values),
        limits_(std::move(limits)),
        slack_(slack),
        wantsBest_(wantsBest) {}

  double begin(Index slot, Index source) override {
    sources_[slot] = source;
    isOffered_[slot].assign(tree_.size(), false);
    return limits_[source];
  }

  double offer(Index slot, Index target, double cost) override {
    const Index source = sources_[slot];
    const double reduced = reducedCostOf(source, target);
    expect(reduced < kInf, "a target of the same colour or out of reach was offered");
    expect(std::abs(cost - tree_.costOf(source, target)) <= 1e-13 * cost, "a cost is wrong");
    expect(reduced <= limits_[source] + roundingOf(source, target),
           "a reduced cost over the limit was offered");
    expect(!isOffered_[slot][target], "a target was offered twice");
    isOffered_[slot][target] = true;
    ++offers;
    return wantsBest_ ? limits_[source] = std::min(limits_[source], reduced) : limits_[source];
  }

  void end(Index slot, double floor) override {
    const Index source = sources_[slot];
    for (Index target = 0; target < tree_.size(); ++target) {
      const double reduced = reducedCostOf(source, target) + roundingOf(source, target);
      if (isOffered_[slot][target] || !(reduced < limits_[source])) continue;
      expect(reduced >= limits_[source] - slack_, "a target was missed by more than the slack");
      expect(reduced >= floor, "a target under the floor was missed");
      ++passedOver;
    }
    ++ended;
  }

  std::string fault;  ///< the first one found
  int offers = 0;
  int passedOver = 0;
  Index ended = 0;

 private:
  void expect(bool holds, const char* otherwise) {
    if (!holds && fault.empty()) fault = otherwise;
  }
  [[nodiscard]] double reducedCostOf(Index source, Index target) const {
    return tree_.color(source) == tree_.color(target)
               ? kInf
               : tree_.costOf(source, target) - values_[target];
  }
  [[nodiscard]] double roundingOf(Index source, Index target) const {
    return 1e-13 * (tree_.costOf(source, target) + std::abs(values_[target]));
  }

  const KdTree& tree_;
  std::span<const double> values_;
  std::vector<double> limits_;
  double slack_;
  bool wantsBest_;
  std::array<Index, Batch::kSize> sources_{};
  std::array<std::vector<bool>, Batch::kSize> isOffered_;
};

void searchByTiles(const KdTree& tree, std::span<const double> values, Query& query) {
  Tiles tiles(tree, tree.points());
  tiles.fit(values);
  for (Index first = 0; first < tree.size(); first += Batch::kSize) {
    Batch batch;
    batch.size = std::min(Batch::kSize, tree.size() - first);
    batch.floors.fill(kInf);
    for (Index slot = 0; slot < batch.size; ++slot) {
      batch.sources[slot] = first + slot;
      batch.rows[slot] = tree.at(first + slot);
      batch.colors[slot] = tree.color(first + slot);
      batch.limits[slot] = query.begin(slot, first + slot);
    }
    tiles.search(batch, query);
    for (Index slot = 0; slot < batch.size; ++slot) query.end(slot, batch.floors[slot]);
  }
}

Sample inManyDimensions(Random& random, int size) {
  std::vector<double> point(static_cast<std::size_t>(random.oneOf({7, 16, 33})));
  Sample sample;
  for (int index = 0; index < size; ++index) {
    for (double& coordinate : point) coordinate = random.normal() + index % 2;
    sample.add(point, index % 2);
  }
  return sample;
}

}  // namespace

TEST_CASE("a search offers all that is under the limit, and nothing else", "[search]") {
  const bool byTiles = GENERATE(false, true);
  int offers = 0;
  int passedOver = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(byTiles, seed);
    Random random(seed);
    const int size = random.between(2, 150);
    Sample sample = seed % 8 == 0 ? inManyDimensions(random, size)
                                  : hostile(random, size, random.between(2, 4));
    const double p = addRules(sample, random);
    const Instance instance(sample.input(), byTiles ? 2 : p, sample.metric);
    Monitor monitor;
    const KdTree tree(instance.points(), monitor, static_cast<Index>(random.oneOf({4, 32})));
    const auto anyPoint = [&] { return static_cast<Index>(random.between(0, size - 1)); };
    const auto anyCost = [&] { return tree.cost().of(tree.distance(anyPoint(), 0)); };

    // Values that rise with the cost from one point, as radii do, or that have no pattern.
    const double rise = random.oneOf({0, 0.9, 1});
    const double scatter = random.oneOf({0, 0.01, 1});
    std::vector<double> values;
    std::vector<double> limits;
    std::vector<double> slopes(tree.size() * tree.dim());
    for (Index point = 0; point < tree.size(); ++point) {
      values.push_back(rise * tree.cost().of(tree.distance(point, 0)) +
                       scatter * random.normal() * anyCost());
      tree.cost().gradientAlong(tree.at(seed % 5 == 0 ? anyPoint() : 0), tree.at(point),
                                &slopes[point * tree.dim()]);
    }
    // Some limits are barely above a reduced cost, where a careless bound would prune.
    for (Index point = 0; point < tree.size(); ++point) {
      const Index other = anyPoint();
      const double cost = tree.cost().of(tree.distance(point, other));
      limits.push_back(cost * random.oneOf({0, 0.3, 1 + 1e-9, 1 + 1e-9}) - values[other]);
      if (random.between(0, 20) == 0) limits.back() = random.oneOf({-kInf, kInf});
    }
    const double slack = random.oneOf({0, 0.1}) * anyCost();
    Examiner examiner(tree, values, limits, slack, random.between(0, 1) == 0);
    if (byTiles) {
      searchByTiles(tree, values, examiner);
    } else {
      Search search(tree, tree.points(), monitor);
      const Envelope::SlopeAt slopeAt = [&](Index point, double* slope) {
        std::copy_n(&slopes[point * tree.dim()], tree.dim(), slope);
      };
      search.fit(values, seed % 3 == 0 ? nullptr : slopeAt);
      search.run(firstIndices(tree.size()), slack, examiner);
    }
    REQUIRE_NO_FAULT(examiner.fault);
    REQUIRE(examiner.ended == tree.size());
    offers += examiner.offers;
    passedOver += examiner.passedOver;
  }
  CHECK(offers > 10'000);
  CHECK((byTiles || passedOver > 100));
}

}  // namespace linkcover::test
