// The paper's lemmas and observations, by their labels, against exact optima.
#include <algorithm>
#include <numeric>

#include "cover/draft.hpp"
#include "expect.hpp"
#include "oracle.hpp"
#include "shifting/bands.hpp"
#include "shifting/restricted.hpp"
#include "shifting/windows.hpp"
#include "shifting_samples.hpp"

namespace linkcover::test {
namespace {

using namespace shifting;

constexpr double kSlack = 1 + kTolerance;

/// The paper's Prob(S) for a sample, with neighbours as inexact as the scheme ever takes them.
struct Problem {
  Problem(Sample from, double epsilon, double p)
      : sample(std::move(from)),
        instance(sample.input(), p),
        tree(instance.points(), monitor),
        form(tree, instance.penalty(), epsilon / 44, monitor),
        constants(epsilon, sample.dim) {
    for (Index point = 0; point < tree.size(); ++point) {
      if (form.phi[point] > 0) all.push_back(point);
    }
  }

  /// opt(R).
  [[nodiscard]] double optimum(std::span<const Index> part) const {
    Sample subset;
    for (const Index point : part) {
      subset.add({tree.at(point), tree.at(point) + tree.dim()}, tree.color(point));
      subset.penalty.push_back(form.phi[point]);
    }
    return optimumByMatching(subset, tree.metric().p());
  }

  /// cost_S(E), under the lengths and penalties given.
  template <class Length, class Phi>
  [[nodiscard]] double cost(const std::vector<Link>& edges, Length length, Phi phi) const {
    std::vector<bool> covered(tree.size());
    double total = 0;
    for (const Link& edge : edges) {
      total += length(edge.first, edge.second);
      covered[edge.first] = covered[edge.second] = true;
    }
    for (const Index point : all) total += covered[point] ? 0 : phi(point);
    return total;
  }

  [[nodiscard]] double cost(const std::vector<Link>& edges) const {
    return cost(
        edges, [&](Index first, Index second) { return tree.distance(first, second); },
        [&](Index point) { return form.phi[point]; });
  }

  [[nodiscard]] std::vector<Link> edges() const {
    std::vector<Link> pairs;
    for (const Index first : all) {
      for (const Index second : all) {
        if (first < second && tree.color(first) != tree.color(second)) {
          pairs.push_back({first, second});
        }
      }
    }
    return pairs;
  }

  [[nodiscard]] std::vector<Link> randomMatching(Random& random) const {
    const std::vector<Link> pairs = edges();
    std::vector<bool> used(tree.size());
    std::vector<Link> matching;
    for (int draws = pairs.empty() ? 0 : random.between(0, 40); draws > 0; --draws) {
      const Link edge = pairs[random.between(0, static_cast<int>(pairs.size()) - 1)];
      if (used[edge.first] || used[edge.second]) continue;
      used[edge.first] = used[edge.second] = true;
      matching.push_back(edge);
    }
    return matching;
  }

  [[nodiscard]] double phiOfEnds(const Link& edge) const {
    return form.phi[edge.first] + form.phi[edge.second];
  }
  [[nodiscard]] double length(const Link& edge) const {
    return tree.distance(edge.first, edge.second);
  }

  /// Each point's number among `parts`, which must hold every point of `all` once.
  [[nodiscard]] std::vector<Index> labels(const std::vector<Part>& parts) const {
    std::vector<Index> labelOf(tree.size(), kNone);
    std::size_t members = 0;
    for (Index label = 0; label < parts.size(); ++label) {
      for (const Index point : parts[label]) labelOf[point] = label;
      members += parts[label].size();
    }
    REQUIRE(members == all.size());
    REQUIRE(std::none_of(all.begin(), all.end(), [&](Index at) { return labelOf[at] == kNone; }));
    return labelOf;
  }

  /// The sum of the parts' optima.
  [[nodiscard]] double optimum(const std::vector<Part>& parts) const {
    double total = 0;
    for (const Part part : parts) total += optimum(part);
    return total;
  }

  Sample sample;
  Monitor monitor;
  Instance instance;
  KdTree tree;
  PenalizedForm form;
  Constants constants;
  std::vector<Index> all;
};

std::vector<Part> partsOf(std::vector<Band>& bands) {
  std::vector<Part> parts;
  parts.reserve(bands.size());
  for (Band& band : bands) parts.emplace_back(band.points);
  return parts;
}

/// What the shifts of one reduction do to the optimum, as factors.
struct Losses {
  void add(double loss, std::size_t parts) {
    best = std::min(best, loss);
    worst = std::max(worst, loss);
    fewestParts = std::min(fewestParts, parts);
  }

  double best = kInf;
  double worst = 0;
  std::size_t fewestParts = kNone;
};

Losses lossesOfBands(Problem& problem) {
  const double optimum = problem.optimum(problem.all);
  const Levels levels(problem.form, problem.constants, problem.monitor);
  Losses losses;
  for (const Index shift : levels.distinctShifts()) {
    std::vector<Band> bands = levels.bands(shift);
    losses.add(problem.optimum(partsOf(bands)) / optimum, bands.size());
  }
  return losses;
}

/// The partitions of S, taken as one band, under the tuples that the scheme tries.
template <class Visit>
int forEachWindowShift(Problem& problem, bool pastDiagonal, Visit visit) {
  WindowShifts shifts(problem.form, problem.all, problem.constants, problem.monitor);
  int count = 0;
  do {
    visit(shifts.grid(),
          splitIntoWindows(problem.form, problem.all, shifts.grid(), problem.monitor));
    ++count;
  } while (shifts.advance(pastDiagonal));
  return count;
}

Losses lossesOfWindows(Problem& problem) {
  const double optimum = problem.optimum(problem.all);
  Losses losses;
  forEachWindowShift(problem, false, [&](const WindowGrid&, const std::vector<Part>& windows) {
    losses.add(problem.optimum(windows) / optimum, windows.size());
  });
  return losses;
}

std::vector<Link> usefulEdges(const Problem& problem) {
  std::vector<Link> edges = problem.edges();
  const auto isLong = [&](Link edge) { return problem.length(edge) >= problem.phiOfEnds(edge); };
  edges.erase(std::remove_if(edges.begin(), edges.end(), isLong), edges.end());
  return edges;
}

void countCuts(const std::vector<Link>& edges, const std::vector<Index>& labels,
               std::vector<int>& cuts) {
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (labels[edges[edge].first] != labels[edges[edge].second]) ++cuts[edge];
  }
}

Sample blobsWithOrWithoutPenalties(Random& random, double epsilon) {
  Sample sample = blobs(random, 60, epsilon);
  if (random.between(0, 2) > 0) return sample;
  sample.penalty.resize(sample.size());
  for (double& price : sample.penalty) price = random.oneOf({0.4, 0.7, 0.7, kInf});
  return sample;
}

}  // namespace

TEST_CASE("lem-penalized: the penalised optimum is the cover's", "[lemmas]") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Sample sample = hostile(random, 9, random.between(2, 9));
    if (seed % 3 == 0) addPenalties(sample, random);
    const double p = random.norm();
    const Problem problem(sample, 1e-12, p);
    REQUIRE(problem.instance.toCallerLength(problem.optimum(problem.all)) ==
            about(optimumByBruteForce(sample, p)));
  }
}

TEST_CASE("lem-penalized: any matching grows into a cover of nearly its cost", "[lemmas]") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem(hostile(random, 80, random.between(2, 4)), 1, random.norm());
    const std::vector<Link> matching = problem.randomMatching(random);
    const double costOfCover = problem.cost(
        withFallbacks(matching, problem.form.fallback),
        [&](Index first, Index second) { return problem.tree.distance(first, second); },
        [](Index) { return kInf; });
    REQUIRE(costOfCover <= (1 + 1.0 / 44) * problem.cost(matching) * kSlack);
  }
}

TEST_CASE("fact-edgelen: an optimal edge is no longer than the phi of its ends", "[lemmas]") {
  const Sample sample = family(GENERATE("mixed", "allDistinct", "overlapping", "threeApart"), 100);
  const std::vector<double> phi = nearestForeignDistances(sample, 2);
  const Cover cover = solve(sample.input(), {.epsilon = 0});
  for (std::size_t slot = 0; slot < cover.edges.size(); slot += 2) {
    const Index first = cover.edges[slot];
    const Index second = cover.edges[slot + 1];
    REQUIRE(sample.distance(first, second, 2) <=
            phi[first] + phi[second] + kTolerance * cover.cost);
  }
}

TEST_CASE("obs-unba and obs-largeIe: an edge that two band shifts cut gains little", "[lemmas]") {
  const double epsilon = GENERATE(1.0, 0.7, 0.4);
  Problem problem(family("manyScales", 100, GENERATE(1, 2, 3)), epsilon, 2);
  const Levels levels(problem.form, problem.constants, problem.monitor);
  const double widestRatio = std::pow(3 / epsilon, std::ceil(3 / epsilon));
  const std::vector<Link> edges = problem.edges();
  std::vector<int> cuts(edges.size());
  for (Index shift = 0; shift < problem.constants.levelsPerBand; ++shift) {
    std::vector<Band> bands = levels.bands(shift);
    countCuts(edges, problem.labels(partsOf(bands)), cuts);
    for (const Band& band : bands) {
      const auto [least, most] = std::minmax_element(
          band.points.begin(), band.points.end(),
          [&](Index one, Index other) { return problem.form.phi[one] < problem.form.phi[other]; });
      REQUIRE(problem.form.phi[*most] <= widestRatio * problem.form.phi[*least]);
    }
  }
  double largestShare = 0;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (cuts[edge] < 2) continue;
    largestShare =
        std::max(largestShare, problem.phiOfEnds(edges[edge]) / problem.length(edges[edge]));
  }
  CHECK(largestShare > 1);
  CHECK(largestShare <= 1 + epsilon / 3);
}

TEST_CASE("obs-onegoodidx: the best band shift is within 1 + epsilon / 3", "[lemmas]") {
  const double epsilon = GENERATE(1.0, 0.75, 0.5);
  CAPTURE(epsilon);
  SECTION("where phi spans many orders of magnitude") {
    for (int seed = 0; seed < 15; ++seed) {
      CAPTURE(seed);
      Problem problem(family("manyScales", 80, seed), epsilon, Random(seed).norm());
      const Losses losses = lossesOfBands(problem);
      REQUIRE(losses.fewestParts > 1);
      REQUIRE(losses.best <= 1 + epsilon / 3);
    }
  }
  SECTION("where a bad shift loses more than that") {
    Problem problem(pairsAcrossLevels(Constants(epsilon, 2)), epsilon, 2);
    const Losses losses = lossesOfBands(problem);
    CHECK(losses.fewestParts > 1);
    CHECK(losses.worst > 1 + epsilon / 3);
    CHECK(losses.best <= 1 + epsilon / 3);
  }
}

TEST_CASE("band shifts that repeat a partition are skipped", "[lemmas]") {
  const auto shiftsFor = [](const std::vector<double>& positions) {
    Problem problem(alternating(positions), 0.5, 2);
    return Levels(problem.form, problem.constants, problem.monitor).distinctShifts();
  };
  // Six levels to a band: levels 0 and 3 fit in one, and level 20 is always cut off.
  const double third = std::pow(6, -3.5);
  CHECK(shiftsFor({10, 11, 5, 5 + third}) == std::vector<Index>{0});
  CHECK(shiftsFor({10, 11, 5, 5 + third, 0, std::pow(6, -20.5)}) == std::vector<Index>{0, 3});
}

TEST_CASE("obs-manycomp: few window shifts cut a useful edge", "[lemmas]") {
  const int dim = GENERATE(1, 2);
  const bool allTuples = GENERATE(false, true);
  Random random(GENERATE(1, 2, 3));
  Problem problem(strip(random, 120, dim), 1, random.norm());
  const std::vector<Link> edges = usefulEdges(problem);
  std::vector<int> cuts(edges.size());
  std::vector<std::vector<std::int64_t>> tuples;
  forEachWindowShift(problem, allTuples, [&](const WindowGrid& grid, const auto& windows) {
    REQUIRE(std::count(tuples.begin(), tuples.end(), grid.offset) == 0);
    tuples.push_back(grid.offset);
    countCuts(edges, problem.labels(windows), cuts);
    const Metric cube(dim, kInf, 0);
    double extent = 0;
    for (const Part window : windows) {
      for (const Index first : window) {
        for (const Index second : window) {
          extent = std::max(extent, cube.distance(problem.tree.at(first), problem.tree.at(second)));
        }
      }
    }
    const double phi = *std::max_element(problem.form.phi.begin(), problem.form.phi.end());
    REQUIRE(extent <= 4 * dim * 2 * phi);
  });
  const int slabs = 4 * dim;
  const int mostCuts = *std::max_element(cuts.begin(), cuts.end());
  CHECK(tuples.size() == (allTuples ? std::pow(slabs, dim) : slabs));
  CHECK(mostCuts > 0);
  CHECK(mostCuts <= (allTuples ? std::pow(slabs, dim) - std::pow(slabs - 1, dim) : dim));
}

TEST_CASE("obs-onegoodtuple: the best window shift is within 1 + epsilon / 4", "[lemmas]") {
  const double epsilon = GENERATE(1.0, 0.6);
  const std::size_t dim = GENERATE(1, 2, 3);
  CAPTURE(epsilon, dim);
  SECTION("on long strips") {
    for (int seed = 0; seed < 3; ++seed) {
      CAPTURE(seed);
      Random random(seed);
      Problem problem(strip(random, 260, dim), epsilon, random.oneOf({2, kInf}));
      const Losses losses = lossesOfWindows(problem);
      REQUIRE(losses.fewestParts > 1);
      REQUIRE(losses.worst > 1);
      REQUIRE(losses.best <= 1 + epsilon / 4);
    }
  }
  SECTION("where a bad shift loses more than that") {
    Problem problem(chainWithHeaps(Constants(epsilon, dim), dim), epsilon, 2);
    const Losses losses = lossesOfWindows(problem);
    CHECK(losses.fewestParts > 1);
    CHECK(losses.worst > 1 + epsilon / 4);
    CHECK(losses.best <= 1 + epsilon / 4);
  }
}

TEST_CASE("a window shift that cuts no useful edge is the only one tried", "[lemmas]") {
  // Short runs, far apart: beyond what 53 bits can count in slabs, too.
  const double spacing = GENERATE(1000.0, 0x1p45, 0x1p300);
  Sample sample;
  for (int run = -2; run <= 2; ++run) {
    for (int step = 0; step < 6; ++step) sample.add({run * spacing, step + 0.1 * run}, step % 2);
  }
  Problem problem(sample, 0.1, 2);
  const std::vector<Link> edges = usefulEdges(problem);
  std::vector<int> cuts(edges.size());
  const int shifts = forEachWindowShift(problem, true, [&](const auto&, const auto& windows) {
    CHECK(windows.size() == 5);
    countCuts(edges, problem.labels(windows), cuts);
  });
  CHECK(shifts == 1);
  CHECK(cuts == std::vector<int>(25));
}

TEST_CASE("slabs are counted exactly where a division rounds up", "[lemmas]") {
  const WindowGrid grid{0.1, 4, {1}};  // the double 0.1 is a little over a tenth
  CHECK(grid.slabOf(1) == 9);
  CHECK(grid.slabOf(-1) == -10);
  CHECK(grid.slabOf(0.2) == 2);
  CHECK(grid.slabOf(0) == 0);
  CHECK(WindowGrid{1e290, 4, {0}}.slabOf(-1e-290) == -1);
  std::vector<std::int64_t> windows;
  for (const double at : {-1e200, -1e100, -0.35, -0.25, 0.05, 0.15, 0.45, 0.55, 1e100, 1e200}) {
    windows.push_back(grid.windowOf(0, at));
  }
  CHECK(std::is_sorted(windows.begin(), windows.end()));
  CHECK(std::vector(windows.begin() + 2, windows.end() - 2) ==
        std::vector<std::int64_t>{-2, -1, -1, 0, 0, 1});
}

TEST_CASE("obs-samecl: a cell holds one colour, even the widest", "[lemmas]") {
  std::size_t merged = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem(hostile(random, 300, random.between(2, 4)), 1, random.norm());
    if (problem.all.empty()) continue;
    const double width = random.oneOf({problem.constants.cellWidth, kWidestCell});
    const Cells cells(problem.form, problem.all, width, problem.monitor);
    const std::vector<Index> cellOf = problem.labels(cells.members);
    REQUIRE(std::all_of(problem.all.begin(), problem.all.end(), [&](Index point) {
      return problem.tree.color(point) == cells.colors[cellOf[point]];
    }));
    merged += problem.all.size() - cells.members.size();
  }
  CHECK(merged > 1000);
}

TEST_CASE("obs-sgnfcost: costs over cells are within 1 +- epsilon / 21", "[lemmas]") {
  const double epsilon = GENERATE(1.0, 0.3, 0.01);
  double largestError = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(epsilon, seed);
    Random random(seed);
    Problem problem(blobsWithOrWithoutPenalties(random, epsilon), epsilon, random.norm());
    const Cells cells(problem.form, problem.all, problem.constants.cellWidth, problem.monitor);
    const std::vector<Index> cellOf = problem.labels(cells.members);
    const Points centers{problem.tree.metric(), cells.centers, cells.colors};
    const auto length = [&](Index one, Index other) {
      return centers.distance(cellOf[one], cellOf[other]);
    };
    const auto phi = [&](Index point) { return cells.phi[cellOf[point]]; };
    const auto compare = [&](double ofPoints, double ofCells) {
      largestError = std::max(largestError, std::abs(ofPoints / ofCells - 1));
    };
    for (const Link& edge : problem.edges()) {
      compare(problem.length(edge), length(edge.first, edge.second));
    }
    for (const Index point : problem.all) compare(problem.form.phi[point], phi(point));
    const std::vector<Link> matching = problem.randomMatching(random);
    compare(problem.cost(matching), problem.cost(matching, length, phi));
    REQUIRE(largestError <= epsilon / 21);
  }
  CHECK(largestError > epsilon / 100);
}

TEST_CASE("obs-sgnf and lem-restricted: counts become a matching within 1 + epsilon / 5",
          "[lemmas]") {
  const double epsilon = GENERATE(1.0, 0.3, 0.01);
  int inexact = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(epsilon, seed);
    Random random(seed);
    Problem problem(blobsWithOrWithoutPenalties(random, epsilon), epsilon, random.norm());
    const Cells cells(problem.form, problem.all, problem.constants.cellWidth, problem.monitor);
    const std::vector<Link> edges = solveRestricted(
        problem.tree.metric(), cells, problem.constants.programTolerance, problem.monitor);
    std::vector<int> degree(problem.tree.size());
    REQUIRE(std::all_of(edges.begin(), edges.end(), [&](const Link& edge) {
      return problem.tree.color(edge.first) != problem.tree.color(edge.second) &&
             ++degree[edge.first] == 1 && ++degree[edge.second] == 1;
    }));
    const double loss = problem.cost(edges) / problem.optimum(problem.all);
    REQUIRE(loss <= 1 + epsilon / 5);
    if (loss > kSlack && cells.members.size() < problem.all.size()) ++inexact;
  }
  CHECK(inexact > 20);
}

TEST_CASE("the stages' shares of epsilon multiply to at most 1 + epsilon", "[lemmas]") {
  const double asked = GENERATE(1e-300, 1e-12, 1e-9, 5e-9, 1e-8, 1e-4, 0.01, 0.25, 1.0, 50.0);
  CAPTURE(asked);
  const Budget budget(asked);
  const double epsilon = budget.scheme;
  const double cells = (1 + epsilon / 21) / (1 - epsilon / 21);
  const double program = 1 + std::max(Constants(epsilon, 2).programTolerance, kExactGap);
  const double product = (1 + budget.neighbors) * (1 + epsilon / 3) * (1 + epsilon / 4) * cells *
                         program * (1 + std::max(budget.certificate, kExactGap));
  CHECK(product <= 1 + budget.gap);
  CHECK(budget.gap <= std::min(asked, 1.0) + (asked < 1e-8 ? kTolerance : 0));
  CHECK(budget.neighbors <= epsilon / 44);
}

}  // namespace linkcover::test
