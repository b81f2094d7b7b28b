#include "checker.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace linkcover::test {
namespace {

class Fault : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class... Parts>
void expect(bool holds, const Parts&... parts) {
  if (holds) return;
  std::ostringstream text;
  text.precision(17);
  (text << ... << parts);
  throw Fault(text.str());
}

// A bound that is left over when huge terms cancel proves nothing.
constexpr double kRounding = 1e-15;

bool isAtMost(double value, double limit) { return value <= limit * (1 + kTolerance); }

class Checker {
 public:
  Checker(const Sample& sample, const Cover& cover, double p)
      : sample_(sample),
        cover_(cover),
        certificate_(cover.certificate),
        p_(p),
        size_(sample.size()),
        hasMoats_(!sample.hasDegreeBounds() || !certificate_.setWidth.empty()),
        partners_(size_) {}

  void run(double epsilon, std::optional<double> optimum) {
    const double links = lengthOfEdges();
    const double summed = links + penaltiesPaid();
    const double cost = cover_.cost;
    const double noise = sample_.noise() * static_cast<double>(cover_.edges.size());
    expect(isAtMost(summed - noise, cost) && isAtMost(cost, summed + noise), "cost is ", cost,
           ", not ", summed);
    checkEdgesAreNeeded();
    checkGroups();
    checkCopiesAreAlike();

    expect(certificate_.radii.size() == size_ && certificate_.setOf.size() == size_ &&
               certificate_.setParent.size() == certificate_.setWidth.size(),
           "the certificate's arrays have the wrong lengths");
    if (isShort()) checkShortage();
    addSets();
    addRadii();
    addTerm(-overlaps());
    const auto bound = static_cast<double>(std::max(bound_ - kRounding * termSizes_, 0.0L));
    const double claimed = cover_.lowerBound;
    expect(claimed <= bound + kTolerance * cost, "lowerBound is ", claimed, ", proved is ", bound);
    expect(isAtMost(cost, (1 + epsilon) * claimed), "cost ", cost, " is too far over ", claimed);
    expect(cover_.stats.shifting || cost - claimed <= (epsilon + kTolerance) * links + 1e-13 * cost,
           "penalties bought slack: cost ", cost, ", links ", links, ", lowerBound ", claimed);
    const double gap = cost == 0 ? 0 : cost / claimed - 1;
    expect(std::abs(cover_.gap - gap) <= kTolerance, "gap is ", cover_.gap, ", not ", gap);

    if (!optimum) return;
    expect(isAtMost(*optimum - noise, cost), "cost ", cost, " is under the optimum ", *optimum);
    expect(isAtMost(claimed, *optimum + noise), "lowerBound ", claimed, " is over the optimum ",
           *optimum);
  }

 private:
  double lengthOfEdges() {
    expect(cover_.edges.size() % 2 == 0, "edges are no pairs");
    double length = 0;
    std::pair<std::size_t, std::size_t> last{0, 0};
    for (std::size_t slot = 0; slot < cover_.edges.size(); slot += 2) {
      const std::pair<std::size_t, std::size_t> edge{cover_.edges[slot], cover_.edges[slot + 1]};
      const auto [first, second] = edge;
      expect(first < second && second < size_ && last < edge, "edge ", first, "-", second,
             " is out of range, out of order or repeated");
      expect(sample_.cost(first, second, p_) < kInf, "edge ", first, "-", second,
             " joins one colour or two strata, or is too long");
      partners_[first].push_back(second);
      partners_[second].push_back(first);
      length += sample_.cost(first, second, p_);
      last = edge;
    }
    return length;
  }

  [[nodiscard]] double degree(std::size_t point) const {
    return static_cast<double>(partners_[point].size());
  }

  double penaltiesPaid() {
    double paid = 0;
    for (std::size_t point = 0; point < size_; ++point) {
      expect(degree(point) <= sample_.maxDegreeOf(point), "point ", point, " has too many edges");
      const double missing = sample_.minDegreeOf(point) - degree(point);
      if (missing <= 0) continue;
      missing_ += missing;
      if (sample_.partial) continue;
      expect(sample_.penaltyOf(point) < kInf, "point ", point, " has too few edges");
      paid += missing * sample_.penaltyOf(point);
    }
    expect(static_cast<double>(cover_.missing) == missing_, "missing is ", cover_.missing, ", not ",
           missing_);
    return paid;
  }

  [[nodiscard]] bool isShort() const { return sample_.partial && missing_ > 0; }

  void checkCopiesAreAlike() const {
    if (sample_.colors.empty()) return;
    std::map<std::vector<double>, std::pair<double, double>> ranges;
    for (std::size_t point = 0; point < size_; ++point) {
      const double* place = &sample_.points[point * sample_.dim];
      std::vector<double> key{
          1.0 * sample_.colors[point], sample_.strata.empty() ? 0.0 : sample_.strata[point],
          sample_.penaltyOf(point), sample_.minDegreeOf(point), sample_.maxDegreeOf(point)};
      std::copy_n(place, sample_.dim, std::back_inserter(key));
      auto& [fewest, most] = ranges.try_emplace(key, kInf, 0).first->second;
      fewest = std::min(fewest, degree(point));
      most = std::max(most, degree(point));
      expect(most - fewest <= 1, "copies of point ", point, " have ", fewest, " and ", most,
             " links");
    }
  }

  void addTerm(long double term) {
    bound_ += term;
    termSizes_ += std::abs(term);
  }

  void checkShortage() {
    const std::vector<std::int8_t>& signs = certificate_.shortage;
    price_ = certificate_.price.value_or(-1);
    expect(price_ >= 0 && price_ < kInf && signs.size() == size_, "price or shortage is malformed");
    for (const std::int8_t sign : signs) expect(std::abs(sign) <= 1, "a shortage is ", +sign);
    const double excused = certificate_.islands.empty() ? excusedBySigns() : excusedByIslands();
    expect(excused >= missing_, missing_, " links are missing, and shortage excuses ", excused);
    addTerm(-price_ * missing_);
  }

  // As radii, with every cost 0, the signs bound the links that any cover misses.
  [[nodiscard]] double excusedBySigns() const {
    const std::vector<std::int8_t>& signs = certificate_.shortage;
    double excused = 0;
    for (std::size_t point = 0; point < size_; ++point) {
      if (signs[point] > 0) excused += sample_.minDegreeOf(point);
      if (signs[point] < 0) excused -= sample_.maxDegreeOf(point);
      for (std::size_t other = 0; other < point; ++other) {
        const int overlap = signs[point] + signs[other];
        if (overlap > 0 && sample_.cost(point, other, p_) < kInf) excused -= overlap;
      }
    }
    return excused;
  }

  // Tutte and Berge: the islands of odd size, less the barrier.
  [[nodiscard]] double excusedByIslands() const {
    const std::vector<std::int8_t>& signs = certificate_.shortage;
    const std::vector<std::int32_t>& islands = certificate_.islands;
    expect(islands.size() == size_, "islands has the wrong length");
    std::map<int, int> sizes;
    for (std::size_t point = 0; point < size_; ++point) {
      expect(sample_.minDegreeOf(point) == 1 && sample_.maxDegreeOf(point) == 1 &&
                 (signs[point] > 0 ? islands[point] >= 0 : islands[point] == -1),
             "point ", point, " has the island ", islands[point]);
      if (signs[point] > 0) ++sizes[islands[point]];
      for (std::size_t other = 0; other < point; ++other) {
        expect(signs[point] < 0 || signs[other] < 0 || islands[point] == islands[other] ||
                   sample_.cost(point, other, p_) == kInf,
               "points ", other, " and ", point, " link two islands");
      }
    }
    double excused = -static_cast<double>(std::ranges::count(signs, -1));
    for (const auto& [island, size] : sizes) excused += size % 2;
    return excused;
  }

  void checkEdgesAreNeeded() const {
    const auto hasSpare = [&](std::size_t end) { return degree(end) > sample_.minDegreeOf(end); };
    for (std::size_t point = 0; point < size_; ++point) {
      for (const std::size_t partner : partners_[point]) {
        expect(!hasSpare(point) || !hasSpare(partner), "edge ", point, "-", partner,
               " is not needed");
      }
    }
  }

  void checkGroups() const {
    constexpr std::uint32_t kUnseen = std::numeric_limits<std::uint32_t>::max();
    std::vector<std::uint32_t> groups(size_, kUnseen);
    std::uint32_t count = 0;
    for (std::size_t start = 0; start < size_; ++start) {
      if (groups[start] != kUnseen) continue;
      for (std::vector<std::size_t> pending{start}; !pending.empty();) {
        const std::size_t point = pending.back();
        pending.pop_back();
        if (std::exchange(groups[point], count) != kUnseen) continue;
        pending.insert(pending.end(), partners_[point].begin(), partners_[point].end());
      }
      ++count;
    }
    expect(cover_.groups == groups, "groups are not the components in order of first point");
  }

  void addSets() {
    const int sets = static_cast<int>(certificate_.setWidth.size());
    std::vector<double> members(sets);
    for (const int set : certificate_.setOf) {
      expect(set >= -1 && set < sets, "setOf holds ", set);
      if (set >= 0) ++members[set];
    }
    for (int set = 0; set < sets; ++set) {
      const int parent = certificate_.setParent[set];
      const bool isNested = parent == -1 || (parent > set && parent < sets);
      expect(isNested && certificate_.setWidth[set] >= 0, "set ", set, " is malformed");
      if (parent >= 0) members[parent] += members[set];
      addTerm(certificate_.setWidth[set] * std::ceil(members[set] / 2));
    }
    widthsAround_.resize(sets);
    for (int set = sets - 1; set >= 0; --set) {
      widthsAround_[set] = certificate_.setWidth[set] + around(certificate_.setParent[set]);
    }
  }

  /// The widths of a set and of all sets around it.
  [[nodiscard]] double around(int set) const { return set < 0 ? 0 : widthsAround_[set]; }

  void addRadii() {
    for (std::size_t point = 0; point < size_; ++point) {
      const double radius = certificate_.radii[point];
      const double links = radius >= 0 ? sample_.minDegreeOf(point) : sample_.maxDegreeOf(point);
      expect(std::isfinite(radius) && links < kInf, "point ", point, " has radius ", radius);
      expect(!hasMoats_ || links == 1, "point ", point, " has degrees that rule out sets");
      reach_.push_back(radius + around(certificate_.setOf[point]));
      cancelled_.push_back(hasMoats_ ? 4 * kRounding * std::max(-radius, 0.0) : 0);
      expect(isAtMost(reach_.back() - cancelled_.back(),
                      isShort() ? price_ : sample_.penaltyOf(point)),
             "point ", point, " reaches past its penalty");
      addTerm(radius * links);
    }
  }

  [[nodiscard]] double widthsAroundBoth(std::size_t first, std::size_t second) const {
    int inner = certificate_.setOf[first];
    int outer = certificate_.setOf[second];
    while (inner != outer && inner >= 0 && outer >= 0) {
      if (inner > outer) std::swap(inner, outer);
      inner = certificate_.setParent[inner];
    }
    return inner == outer ? around(inner) : 0;
  }

  /// What overlapping balls take from the bound. Only degree bounds allow any.
  [[nodiscard]] double overlaps() const {
    const bool isPlain = sample_.metric == Metric::Distance;
    double total = 0;
    for (std::size_t first = 0; first < size_; ++first) {
      const double position = sample_.points[first * sample_.dim];
      for (std::size_t second = 0; second < first; ++second) {
        const double most = reach_[first] + reach_[second];
        // No norm is under the difference in one coordinate.
        if (isPlain && most <= std::abs(position - sample_.points[second * sample_.dim])) continue;
        const double cost = sample_.cost(first, second, p_) + sample_.noise();
        if (most <= cost) continue;
        if (!hasMoats_) total += most - cost;
        const double sure = most - cancelled_[first] - cancelled_[second];
        expect(!hasMoats_ || isAtMost(sure - widthsAroundBoth(first, second), cost),
               "the certificate overlaps at points ", second, " and ", first);
      }
    }
    return total;
  }

  const Sample& sample_;
  const Cover& cover_;
  const Certificate& certificate_;
  double p_;
  std::size_t size_;
  bool hasMoats_;  // or else balls may overlap, at a cost to the bound
  std::vector<std::vector<std::size_t>> partners_;
  std::vector<double> widthsAround_;
  std::vector<double> reach_;      // a point's radius and the widths around it
  std::vector<double> cancelled_;  // the rounding that a negative radius leaves in that
  double missing_ = 0;
  double price_ = 0;
  long double bound_ = 0;
  long double termSizes_ = 0;
};

}  // namespace

std::string faultOf(const Sample& sample, const Cover& cover, const Options& options,
                    std::optional<double> optimum) {
  try {
    Checker(sample, cover, options.p).run(options.epsilon, optimum);
  } catch (const Fault& fault) {
    return fault.what();
  }
  return "";
}

std::string faultOfSolving(const Sample& sample, const Options& options,
                           std::optional<double> optimum) {
  Options own = options;
  own.metric = sample.metric;
  try {
    return faultOf(sample, solve(sample.input(), own), options, optimum);
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

}  // namespace linkcover::test
