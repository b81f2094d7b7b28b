// Runs one job for JavaScript. src/engine/job.ts describes the job and the outcome. Arrays cross
// in bulk and by copy, so neither side keeps a view of the other's memory.
#include <emscripten/bind.h>
#include <emscripten/heap.h>
#include <emscripten/val.h>

#include <limits>
#include <linkcover/linkcover.hpp>
#include <new>

namespace {

using emscripten::typed_memory_view;
using emscripten::val;

/// Thrown through the core when JavaScript's progress callback says to stop.
struct Stopped : std::exception {};

template <class T>
std::vector<T> copyIn(const val& array) {
  std::vector<T> values(array["length"].as<std::size_t>());
  val(typed_memory_view(values.size(), values.data())).call<void>("set", array);
  return values;
}

template <class T>
val copyOut(const std::vector<T>& values) {
  return val(typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val text(std::string_view characters) { return val(std::string(characters)); }

double number(const val& object, const char* key) { return object[key].as<double>(); }

/// The arrays that a `linkcover::Input` views.
class OwnedInput {
 public:
  explicit OwnedInput(const val& input)
      : points_(copyIn<double>(input["points"])),
        dim_(input["dim"].as<std::size_t>()),
        colors_(copyIn<std::int32_t>(input["colors"])),
        penalty_(copyIn<double>(input["penalty"])),
        minDegree_(copyIn<double>(input["minDegree"])),
        maxDegree_(copyIn<double>(input["maxDegree"])),
        strata_(copyIn<std::int32_t>(input["strata"])),
        maxDistance_(number(input, "maxDistance")),
        partial_(input["partial"].isTrue()) {}

  [[nodiscard]] linkcover::Input view() const {
    return {points_,    dim_,    colors_,      penalty_, minDegree_,
            maxDegree_, strata_, maxDistance_, partial_};
  }

 private:
  std::vector<double> points_;
  std::size_t dim_;
  std::vector<std::int32_t> colors_;
  std::vector<double> penalty_;
  std::vector<double> minDegree_;
  std::vector<double> maxDegree_;
  std::vector<std::int32_t> strata_;
  double maxDistance_;
  bool partial_;
};

linkcover::ProgressCallback readCallback(const val& report) {
  if (report.isUndefined()) return {};
  return [&report](const linkcover::Progress& progress) {
    if (!report(text(progress.stage), progress.fraction).isTrue()) throw Stopped();
  };
}

linkcover::Metric readMetric(const val& metric) {
  if (metric.strictlyEquals(text("squared"))) return linkcover::Metric::Squared;
  return metric.strictlyEquals(text("haversine")) ? linkcover::Metric::Haversine
                                                  : linkcover::Metric::Distance;
}

linkcover::Options readOptions(const val& job, const val& report) {
  return {
      .epsilon = number(job, "epsilon"),
      .p = number(job, "p"),
      .method = job["shifting"].isTrue() ? linkcover::Method::Shifting : linkcover::Method::Auto,
      .partition = job["partition"].isTrue(),
      .onProgress = readCallback(report),
      .metric = readMetric(job["metric"])};
}

linkcover::Cover readCover(const val& from) {
  const val certificate = from["certificate"];
  linkcover::Cover cover;
  cover.edges = copyIn<std::uint32_t>(from["edges"]);
  cover.cost = number(from, "cost");
  cover.lowerBound = number(from, "lowerBound");
  cover.gap = number(from, "gap");
  cover.groups = copyIn<std::uint32_t>(from["groups"]);
  cover.certificate.radii = copyIn<double>(certificate["radii"]);
  cover.certificate.setOf = copyIn<std::int32_t>(certificate["setOf"]);
  cover.certificate.setParent = copyIn<std::int32_t>(certificate["setParent"]);
  cover.certificate.setWidth = copyIn<double>(certificate["setWidth"]);
  if (!certificate["price"].isUndefined()) cover.certificate.price = number(certificate, "price");
  cover.certificate.shortage = copyIn<std::int8_t>(certificate["shortage"]);
  using Count = decltype(cover.missing);
  constexpr Count kMost = std::numeric_limits<Count>::max();
  const double missing = number(from, "missing");
  cover.missing = missing < static_cast<double>(kMost) ? static_cast<Count>(missing) : kMost;
  return cover;
}

/// Builds a JavaScript object. Its two setters keep embind from expanding at every field.
class Object {
 public:
  [[gnu::noinline]] Object& set(const char* key, const val& value) {
    object_.set(key, value);
    return *this;
  }
  [[gnu::noinline]] Object& set(const char* key, double value) { return set(key, val(value)); }
  [[nodiscard]] val get() const { return object_; }

 private:
  val object_ = val::object();
};

val write(const linkcover::Partition& partition) {
  return Object()
      .set("band", copyOut(partition.band))
      .set("window", copyOut(partition.window))
      .set("cell", copyOut(partition.cell))
      .get();
}

val write(const linkcover::ShiftingStats& stats) {
  val windowShift = val::array();
  for (const double offset : stats.windowShift) windowShift.call<void>("push", val(offset));
  Object object;
  object.set("bands", stats.bands)
      .set("windows", stats.windows)
      .set("cells", stats.cells)
      .set("shiftsTried", stats.shiftsTried)
      .set("bandShift", stats.bandShift)
      .set("windowShift", windowShift)
      .set("largestSubproblem", stats.largestSubproblem);
  if (stats.partition) object.set("partition", write(*stats.partition));
  return object.get();
}

val write(const linkcover::Stats& stats, linkcover::Method method) {
  val stages = val::array();
  for (const auto& [name, milliseconds] : stats.stages) {
    stages.call<void>("push",
                      Object().set("name", text(name)).set("milliseconds", milliseconds).get());
  }
  Object object;
  object.set("method", text(method == linkcover::Method::Shifting ? "shifting" : "auto"))
      .set("milliseconds", stats.milliseconds)
      .set("stages", stages);
  if (stats.shifting) object.set("shifting", write(*stats.shifting));
  return object.get();
}

val write(const linkcover::Certificate& certificate) {
  Object object;
  object.set("radii", copyOut(certificate.radii))
      .set("setOf", copyOut(certificate.setOf))
      .set("setParent", copyOut(certificate.setParent))
      .set("setWidth", copyOut(certificate.setWidth));
  if (certificate.price)
    object.set("price", *certificate.price).set("shortage", copyOut(certificate.shortage));
  return object.get();
}

val write(const linkcover::Verdict& verdict) {
  Object object;
  object.set("valid", val(verdict.valid));
  if (!verdict.valid) object.set("reason", text(verdict.reason));
  return object.set("cost", verdict.cost).set("lowerBound", verdict.lowerBound).get();
}

double memoryBytes() { return static_cast<double>(emscripten_get_heap_size()); }

// Each growth of the memory can cost the caller a full garbage collection, so take what a solve
// typically needs in one step. Pages that stay untouched are free, and a refusal does no harm.
void growMemoryFor(const val& input) {
  constexpr double kBytesPerPoint = 128;
  constexpr double kBytesPerCoordinate = 16;
  constexpr double kMostBytes = 2e9;
  const double coordinates = number(input["points"], "length");
  const double bytes = coordinates * (kBytesPerCoordinate + kBytesPerPoint / number(input, "dim"));
  if (bytes > memoryBytes() && bytes < kMostBytes) {
    emscripten_resize_heap(static_cast<std::size_t>(bytes));
  }
}

val solve(const val& job, const linkcover::Options& options) {
  growMemoryFor(job["input"]);
  const linkcover::Cover cover = linkcover::solve(OwnedInput(job["input"]).view(), options);
  return Object()
      .set("edges", copyOut(cover.edges))
      .set("cost", cover.cost)
      .set("lowerBound", cover.lowerBound)
      .set("gap", cover.gap)
      .set("groups", copyOut(cover.groups))
      .set("missing", static_cast<double>(cover.missing))
      .set("certificate", write(cover.certificate))
      .set("stats", write(cover.stats, options.method))
      .get();
}

val verify(const val& job, const linkcover::Options& options) {
  const val cover = job["cover"];
  if (cover.isString()) {
    return Object()
        .set("valid", val(false))
        .set("reason", cover)
        .set("cost", std::numeric_limits<double>::quiet_NaN())
        .set("lowerBound", 0.0)
        .get();
  }
  return write(linkcover::verify(OwnedInput(job["input"]).view(), readCover(cover),
                                 {options.p, options.onProgress, options.metric}));
}

val nearestForeign(const val& job, const linkcover::Options& options) {
  const linkcover::Neighbors neighbors =
      linkcover::nearestForeign(OwnedInput(job["input"]).view(),
                                {options.epsilon, options.p, options.onProgress, options.metric});
  return Object()
      .set("index", copyOut(neighbors.index))
      .set("distance", copyOut(neighbors.distance))
      .get();
}

val transport(const val& input, const linkcover::Options& options) {
  growMemoryFor(input);
  const auto points = copyIn<double>(input["points"]);
  const auto massOfA = copyIn<double>(input["massOfA"]);
  const auto massOfB = copyIn<double>(input["massOfB"]);
  const auto dim = input["dim"].as<std::size_t>();
  const std::size_t split = input["split"].as<std::size_t>() * dim;
  const std::span<const double> both(points);
  const linkcover::Plan plan = linkcover::transport(
      {both.first(split), both.subspan(split), dim, massOfA, massOfB}, options);
  return Object()
      .set("a", copyOut(plan.a))
      .set("b", copyOut(plan.b))
      .set("flow", copyOut(plan.flow))
      .set("cost", plan.cost)
      .set("lowerBound", plan.lowerBound)
      .set("gap", plan.gap)
      .set("potentials",
           Object().set("a", copyOut(plan.potentials.a)).set("b", copyOut(plan.potentials.b)).get())
      .get();
}

val dispatch(const val& job, const val& report) {
  const val kind = job["kind"];
  const linkcover::Options options = readOptions(job, report);
  if (kind.strictlyEquals(text("solve"))) return solve(job, options);
  if (kind.strictlyEquals(text("verify"))) return verify(job, options);
  if (kind.strictlyEquals(text("transport"))) return transport(job["input"], options);
  return nearestForeign(job, options);
}

const char* nameOf(linkcover::ErrorCode code) {
  if (code == linkcover::ErrorCode::InvalidInput) return "INVALID_INPUT";
  return code == linkcover::ErrorCode::NoCover ? "NO_COVER" : "TOO_LARGE";
}

val failure(const char* code, const char* message, std::optional<std::uint32_t> point = {}) {
  Object details;
  if (point) details.set("point", *point);
  if (code != nullptr) details.set("code", text(code));
  return Object().set("failure", details.set("message", text(message)).get()).get();
}

/// Every C++ exception ends here, since JavaScript would see only an opaque value.
val run(const val& job, const val& report) {
  constexpr const char* kOutOfMemory = "out of memory: the input needs more than WebAssembly gets";
  try {
    return Object().set("result", dispatch(job, report)).get();
  } catch (const Stopped&) {
    return val::object();
  } catch (const linkcover::Error& error) {
    return failure(nameOf(error.code()), error.what(), error.point());
  } catch (const std::bad_alloc&) {
    return failure("TOO_LARGE", kOutOfMemory);
  } catch (const std::length_error&) {
    return failure("TOO_LARGE", kOutOfMemory);
  } catch (const std::exception& error) {
    return failure(nullptr, error.what());
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(linkcover) {
  emscripten::function("run", &run);
  emscripten::function("memoryBytes", &memoryBytes);
}
