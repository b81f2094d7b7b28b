// Runs one job for JavaScript. Named properties are slow to cross, so a job and its outcome are
// each a list of items in memory, in the order that src/engine/crossing.ts gives.
#include <emscripten/bind.h>
#include <emscripten/emscripten.h>
#include <emscripten/heap.h>
#include <emscripten/val.h>

#include <chrono>
#include <limits>
#include <memory>
#include <new>

#include "joined.hpp"

namespace {

using emscripten::val;
using namespace linkcover;

enum class Kind { Solve, Link, Transport, Verify, VerifyLink, VerifyTransport, NearestForeign };
enum class Status { Done, Stopped, Fault, InvalidInput, NoCover, TooLarge };

constexpr double kAbsent = std::numeric_limits<double>::quiet_NaN();

/// Thrown through the core when JavaScript's progress callback says to stop.
struct Stopped : std::exception {};

/// Each item is its length, and then its values, padded to whole doubles.
class Reader {
 public:
  explicit Reader(const double* next) : next_(next) {}

  template <class T>
  std::span<const T> view() {
    const auto length = static_cast<std::size_t>(*next_++);
    const std::span<const T> values(reinterpret_cast<const T*>(next_), length);
    next_ += (values.size_bytes() + sizeof(double) - 1) / sizeof(double);
    return values;
  }
  template <class T>
  [[gnu::noinline]] std::vector<T> copy() {
    const std::span<const T> values = view<T>();
    return {values.begin(), values.end()};
  }
  double number() { return (next_ += 2)[-1]; }
  std::uint32_t whole() { return static_cast<std::uint32_t>(number()); }
  std::optional<double> optional() {
    const std::span<const double> values = view<double>();
    return values.empty() ? std::optional<double>() : values[0];
  }

 private:
  const double* next_;
};

// Braces evaluate from left to right.
Options readOptions(Reader& in, const val& report) {
  Options options{in.number(), in.number(),        Method(in.whole()), in.whole() != 0,
                  {},          Metric(in.whole()), in.whole() != 0};
  if (report.isUndefined()) return options;
  options.onProgress = [&report](const Progress& progress) {
    if (!report(std::string(progress.stage), progress.fraction).isTrue()) throw Stopped();
  };
  return options;
}

joined::Sets readSets(Reader& in) {
  return {
      {in.view<double>(), in.whole(), in.view<std::int32_t>(), in.view<double>(), in.view<double>(),
       in.view<double>(), in.view<std::int32_t>(), in.number(), in.whole() != 0},
      in.whole(),
      in.view<double>(),
      in.view<double>()};
}

Certificate readCertificate(Reader& in) {
  return {in.copy<double>(), in.copy<std::int32_t>(), in.copy<std::int32_t>(), in.copy<double>(),
          in.optional(),     in.copy<std::int8_t>(),  in.copy<std::int32_t>()};
}

Verdict verifyCover(Reader& in, const joined::Sets& sets, const VerifyOptions& options) {
  const Cover cover{in.copy<std::uint32_t>(), in.number(),         in.number(), in.number(),
                    in.copy<std::uint32_t>(), readCertificate(in), {}};
  return joined::verify(sets.input, cover, in.optional(), options);
}

Verdict verifyLinks(Reader& in, const joined::Sets& sets, const VerifyOptions& options) {
  const Assignment links{in.copy<std::uint32_t>(),
                         in.copy<std::uint32_t>(),
                         in.number(),
                         in.number(),
                         in.number(),
                         0,
                         readCertificate(in),
                         {},
                         in.copy<std::int32_t>(),
                         in.copy<std::int32_t>()};
  return joined::verify(sets, links, in.optional(), options);
}

Verdict verifyPlan(Reader& in, const joined::Sets& sets, const VerifyOptions& options) {
  const Plan plan{in.copy<std::uint32_t>(),
                  in.copy<std::uint32_t>(),
                  in.copy<double>(),
                  in.number(),
                  in.number(),
                  in.number(),
                  {in.copy<double>(), in.copy<double>()}};
  return joined::verify(sets, plan, options);
}

/// A job's memory, and its outcome until the next job. In the outcome an array is its address and
/// its length.
class Call {
 public:
  explicit Call(std::size_t doubles) : job_(new double[doubles]), out_(kLongestOutcome) {}

  double* job() { return job_.get(); }

  /// Every C++ exception ends here, since JavaScript would see only an opaque value.
  const double* run(const val& report) {
    constexpr const char* kOutOfMemory =
        "out of memory: the input needs more than WebAssembly gets";
    try {
      begin(Status::Done);
      dispatch(report);
    } catch (const Stopped&) {
      begin(Status::Stopped);
    } catch (const Error& error) {
      fail(Status(static_cast<int>(Status::InvalidInput) + static_cast<int>(error.code())),
           error.what(), error.point(), error.set());
    } catch (const std::bad_alloc&) {
      fail(Status::TooLarge, kOutOfMemory);
    } catch (const std::length_error&) {
      fail(Status::TooLarge, kOutOfMemory);
    } catch (const std::exception& error) {
      fail(Status::Fault, error.what());
    }
    return out_.data();
  }

 private:
  // Room for a failure, and for all but the longest lists of stages.
  static constexpr std::size_t kLongestOutcome = 64;

  void dispatch(const val& report) {
    Reader in(job_.get());
    const auto kind = Kind(in.whole());
    const Options options = readOptions(in, report);
    const joined::Sets sets = readSets(in);
    if (kind == Kind::Solve) return write(cover_ = solve(sets.input, options));
    if (kind == Kind::Link) return write(cover_ = joined::solve(sets, options));
    if (kind == Kind::Transport) return write(plan_ = joined::transport(sets, options));
    if (kind == Kind::NearestForeign) {
      neighbors_ = nearestForeign(sets.input,
                                  {options.epsilon, options.p, options.onProgress, options.metric});
      return writeAll(neighbors_.index, neighbors_.distance);
    }
    const auto check = kind == Kind::Verify       ? verifyCover
                       : kind == Kind::VerifyLink ? verifyLinks
                                                  : verifyPlan;
    const Verdict verdict = check(in, sets, {options.p, options.onProgress, options.metric});
    writeAll(text_ = verdict.reason, verdict.cost, verdict.lowerBound);
  }

  void begin(Status status) {
    written_ = 0;
    write(static_cast<double>(status));
  }

  void fail(Status status, const char* text, std::optional<std::uint32_t> point = {},
            std::optional<Set> set = {}) {
    begin(status);
    writeAll(text_ = text, point ? *point : kAbsent, set ? static_cast<double>(*set) : kAbsent);
  }

  [[gnu::noinline]] void write(double number) {
    if (written_ == out_.size()) out_.resize(2 * written_);
    out_[written_++] = number;
  }
  template <class List>
  requires requires(List list) { list.data(); }
  void write(const List& list) {
    write(reinterpret_cast<std::uintptr_t>(list.data()));
    write(list.size());
  }
  template <class... Items>
  void writeAll(const Items&... items) {
    (write(items), ...);
  }

  void write(const Cover& cover) {
    const Certificate& proof = cover.certificate;
    writeAll(cover.edges, cover.groups, cover.cost, cover.lowerBound, cover.gap, cover.missing,
             proof.radii, proof.setOf, proof.setParent, proof.setWidth,
             proof.price.value_or(kAbsent), proof.shortage, proof.islands, cover.stats);
  }

  void write(const Plan& plan) {
    writeAll(plan.a, plan.b, plan.flow, plan.cost, plan.lowerBound, plan.gap, plan.potentials.a,
             plan.potentials.b, plan.stats);
  }

  void write(const Stats& stats) {
    writeAll(stats.milliseconds, stats.stages.size());
    for (const StageTime& stage : stats.stages) writeAll(stage.name, stage.milliseconds);
    write(stats.shifting.has_value());
    if (!stats.shifting) return;
    const ShiftingStats& own = *stats.shifting;
    writeAll(own.bands, own.windows, own.cells, own.shiftsTried, own.bandShift, own.windowShift,
             own.largestSubproblem, own.partition.has_value());
    if (own.partition) writeAll(own.partition->band, own.partition->window, own.partition->cell);
  }

  std::unique_ptr<double[]> job_;
  std::vector<double> out_;
  std::size_t written_ = 0;
  Cover cover_;
  Plan plan_;
  Neighbors neighbors_;
  std::string text_;
};

std::uintptr_t addressOf(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }
// NOLINTNEXTLINE(performance-no-int-to-ptr): JavaScript holds a call by its address
Call* callAt(std::uintptr_t address) { return reinterpret_cast<Call*>(address); }

// Each growth of the memory can cost the caller a full garbage collection, so take what the job
// typically needs in one step. Pages that stay untouched are free, and a refusal does no harm.
std::uintptr_t openCall(std::size_t doubles, std::size_t expectedBytes) {
  if (expectedBytes > emscripten_get_heap_size()) emscripten_resize_heap(expectedBytes);
  try {
    return addressOf(new Call(doubles));
  } catch (const std::bad_alloc&) {
    return 0;
  }
}

std::uintptr_t jobOf(std::uintptr_t call) { return addressOf(callAt(call)->job()); }
std::uintptr_t runCall(std::uintptr_t call, const val& report) {
  return addressOf(callAt(call)->run(report));
}
void closeCall(std::uintptr_t call) { delete callAt(call); }

}  // namespace

// The library's own is slower, and its error path would bring printf and every errno's text along.
std::chrono::steady_clock::time_point std::chrono::steady_clock::now() noexcept {
  return time_point(duration(static_cast<rep>(emscripten_get_now() * 1e6)));
}

EMSCRIPTEN_BINDINGS(linkcover) {
  emscripten::function("openCall", &openCall);
  emscripten::function("jobOf", &jobOf);
  emscripten::function("runCall", &runCall);
  emscripten::function("closeCall", &closeCall);
}
