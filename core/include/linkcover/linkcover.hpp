// linkcover: the shortest set of links between different colours that touches every point.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace linkcover {

inline constexpr std::size_t kMaxPoints = 20'000'000;
inline constexpr std::size_t kMaxDimensions = 1024;
/// The limit on points times dimensions.
inline constexpr std::size_t kMaxCoordinates = 100'000'000;
/// The limit on the links that `minDegree` asks for and that could be made.
inline constexpr std::size_t kMaxLinks = 50'000'000;

enum class ErrorCode : std::uint8_t { InvalidInput, NoCover, TooLarge };

/// One of the two sets of `assign` or `transport`.
enum class Set : std::uint8_t { A, B };

/// What every function here throws. The message names the argument, the index and the value.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, std::optional<std::uint32_t> point = {},
        std::optional<Set> set = {})
      : std::runtime_error(message), code_(code), point_(point), set_(set) {}
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }
  /// When one point is at fault: its index, from 0.
  [[nodiscard]] std::optional<std::uint32_t> point() const noexcept { return point_; }
  /// That point's set, in a call that has two.
  [[nodiscard]] std::optional<Set> set() const noexcept { return set_; }

 private:
  ErrorCode code_;
  std::optional<std::uint32_t> point_;
  std::optional<Set> set_;
};

/// Views of the caller's arrays, which are read during a call and never changed.
/// `penalty`, `minDegree` and `maxDegree` each hold nothing (the default), one value for all
/// points, or one value for each point.
struct Input {
  std::span<const double> points{};  ///< x0, y0, x1, y1, ...
  std::size_t dim = 0;
  std::span<const std::int32_t> colors{};  ///< any numbers; empty gives each point its own colour
  std::span<const double> penalty{};       ///< price of each missing link; default infinity
  std::span<const double> minDegree{};     ///< whole numbers; default 1
  std::span<const double> maxDegree{};     ///< whole numbers or infinity, the default
  std::span<const std::int32_t> strata{};  ///< only equal numbers may link; empty for one stratum
  /// No link is longer. It is a distance under `Metric::Squared` too, and km under `Haversine`.
  double maxDistance = std::numeric_limits<double>::infinity();
  bool partial = false;  ///< go without the fewest links instead of failing; not with `penalty`
};

/// What a link costs. Penalties, bounds and radii are in the same unit.
enum class Metric : std::uint8_t {
  Distance,   ///< the Lp distance
  Squared,    ///< its square
  Haversine,  ///< km on a sphere of 6,371 km, between longitudes and latitudes in degrees
};

enum class Method : std::uint8_t {
  Auto,      ///< the fast default
  Shifting,  ///< Bandyapadhyay and Xue's approximation scheme
};

struct Progress {
  std::string_view stage;
  double fraction = 0;  ///< from 0 to 1; never falls during a call
};

/// Called at the start, at the end and several times a second in between. Throw from it to abort.
using ProgressCallback = std::function<void(const Progress&)>;

struct Options {
  double epsilon = 0.01;  ///< 0 asks for the optimum
  double p = 2;           ///< the Lp norm, from 1 to infinity
  Method method = Method::Auto;
  bool partition = false;  ///< with `Method::Shifting`, also fill `ShiftingStats::partition`
  ProgressCallback onProgress{};
  Metric metric = Metric::Distance;
  /// With `Method::Auto`, go on past epsilon toward the optimum, until the call's counted work is
  /// worth a little under a second.
  bool improve = false;
};

/// A solution of the dual linear program: a ball around each point and a moat around each set.
struct Certificate {
  std::vector<double> radii;
  std::vector<std::int32_t> setOf;      ///< each point's innermost set, or -1
  std::vector<std::int32_t> setParent;  ///< the set directly around each set (higher), or -1
  std::vector<double> setWidth;
  /// These two are set when `partial` left links missing. `price` stands for every penalty, and
  /// `shortage`, all -1, 0 or 1, proves that no cover misses fewer.
  std::optional<double> price{};
  std::vector<std::int8_t> shortage{};
  /// Set where `shortage` alone does not prove that: the island of each point whose shortage is 1,
  /// from 0, and -1 for all others.
  std::vector<std::int32_t> islands{};
};

struct StageTime {
  std::string name;
  double milliseconds = 0;
};

/// Each point's part under the chosen shift, numbered from 0; -1 for a point with a free link.
struct Partition {
  std::vector<std::int32_t> band;
  std::vector<std::int32_t> window;
  std::vector<std::int32_t> cell;
};

struct ShiftingStats {
  std::size_t bands = 0;
  std::size_t windows = 0;
  std::size_t cells = 0;
  std::size_t shiftsTried = 0;
  double bandShift = 0;             ///< the chosen offset of the bands
  std::vector<double> windowShift;  ///< the chosen offset of the windows, one for each axis
  std::optional<Partition> partition;
  std::size_t largestSubproblem = 0;  ///< the nodes of the largest matching problem solved
};

/// What the method did. The stages' names describe the run and may differ between releases.
struct Stats {
  double milliseconds = 0;
  std::vector<StageTime> stages;
  std::optional<ShiftingStats> shifting;
};

struct Cover {
  std::vector<std::uint32_t> edges;   ///< i0, j0, i1, j1, ...; i < j, sorted, none removable
  double cost = 0;                    ///< the edges' total length, plus penalties paid
  double lowerBound = 0;              ///< no cover costs less
  double gap = 0;                     ///< cost / lowerBound - 1, or 0 when cost is 0
  std::vector<std::uint32_t> groups;  ///< each point's component, in order of first point
  Certificate certificate;
  Stats stats;
  std::uint64_t missing = 0;  ///< the links that `minDegree` asks for and that are not made
};

struct Verdict {
  bool valid = false;
  std::string reason;     ///< the first fault found; empty when valid
  double cost = 0;        ///< recomputed from the edges; NaN if they are malformed
  double lowerBound = 0;  ///< what the certificate proves; 0 if it proves nothing
};

struct VerifyOptions {
  double p = 2;
  ProgressCallback onProgress{};
  Metric metric = Metric::Distance;
};

struct Neighbors {
  std::vector<std::uint32_t> index;
  std::vector<double> distance;
};

struct NeighborOptions {
  double epsilon = 0;
  double p = 2;
  ProgressCallback onProgress{};
  Metric metric = Metric::Distance;
};

/// Two sets of points, to be paired one to one.
struct AssignInput {
  std::span<const double> a{};
  std::span<const double> b{};
  std::size_t dim = 0;
  std::span<const std::int32_t> strataOfA{};  ///< give strata for both sets or for neither
  std::span<const std::int32_t> strataOfB{};
  double maxDistance = std::numeric_limits<double>::infinity();
  /// What a point without a partner pays: nothing given, one value for its set, or one for each
  /// point. If either set has some, the total is made least, and the default is infinity.
  std::span<const double> penaltyOfA{};
  std::span<const double> penaltyOfB{};
};

/// Link `k` joins point `a[k]` of the first set to point `b[k]` of the second.
struct Assignment {
  std::vector<std::uint32_t> a;
  std::vector<std::uint32_t> b;
  double cost = 0;
  double lowerBound = 0;  ///< no assignment with as many links costs less
  double gap = 0;
  std::uint64_t missing = 0;  ///< the points of both sets without a partner
  Certificate certificate{};  ///< for the points of `a`, then those of `b`
  Stats stats{};
  std::vector<std::int32_t> partnerOfA{};  ///< for each point of `a`, its partner in `b`, or -1
  std::vector<std::int32_t> partnerOfB{};
};

/// Two sets of points with masses. Each set's are scaled to a total of 1; empty makes them equal.
struct TransportInput {
  std::span<const double> a{};
  std::span<const double> b{};
  std::size_t dim = 0;
  std::span<const double> massOfA{};
  std::span<const double> massOfB{};
};

/// No pair's two potentials add up to more than its cost.
struct Potentials {
  std::vector<double> a;
  std::vector<double> b;
};

/// The mass `flow[k]`, which is above 0, moves from point `a[k]` to point `b[k]`.
struct Plan {
  std::vector<std::uint32_t> a;
  std::vector<std::uint32_t> b;
  std::vector<double> flow;
  double cost = 0;
  double lowerBound = 0;  ///< the sum of mass times potential
  double gap = 0;
  Potentials potentials;
  Stats stats{};
};

/// A cover that costs at most 1 + epsilon times the optimum, with the certificate that proves it.
[[nodiscard]] Cover solve(const Input& input, const Options& options = {});

/// Recomputes coverage, cost and the certificate's bound from the input alone. A malformed cover
/// is a verdict, not an error. Empty `groups` are not checked, and `stats` never are.
[[nodiscard]] Verdict verify(const Input& input, const Cover& cover,
                             const VerifyOptions& options = {});

/// Each point's nearest point of another colour, within 1 + epsilon.
[[nodiscard]] Neighbors nearestForeign(const Input& input, const NeighborOptions& options = {});

/// As many links as possible with one at most at each point, and then the least cost. With
/// penalties, the least total of links and penalties.
[[nodiscard]] Assignment assign(const AssignInput& input, const Options& options = {});

/// The earth mover's distance, within 1 + epsilon. It refuses `Method::Shifting`.
[[nodiscard]] Plan transport(const TransportInput& input, const Options& options = {});

/// `verify` for the result of `assign`. Empty `partnerOfA` and `partnerOfB` are not checked.
[[nodiscard]] Verdict verifyAssign(const AssignInput& input, const Assignment& assignment,
                                   const VerifyOptions& options = {});

/// `verify` for the result of `transport`.
[[nodiscard]] Verdict verifyTransport(const TransportInput& input, const Plan& plan,
                                      const VerifyOptions& options = {});

}  // namespace linkcover
