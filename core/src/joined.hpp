// The calls on two sets, for a caller that has them in one input already: the first `sizeOfA`
// points are one set and the others the second, and there are no colours. They serve the public
// header and the WebAssembly bindings, and may change in any release.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "linkcover/linkcover.hpp"

namespace linkcover::joined {

struct Sets {
  Input input;
  std::uint32_t sizeOfA = 0;
  std::span<const double> massOfA{};
  std::span<const double> massOfB{};
};

/// The cover of the two sets, without `groups`.
Cover solve(const Sets& sets, const Options& options);
Plan transport(const Sets& sets, const Options& options);

/// Empty `partnerOfA` and `partnerOfB` are not checked, and `missing` only as given here.
Verdict verify(const Sets& sets, const Assignment& links, std::optional<double> missing,
               const VerifyOptions& options);
Verdict verify(const Sets& sets, const Plan& plan, const VerifyOptions& options);
/// The public `verify`, with `missing` checked only as given here.
Verdict verify(const Input& input, const Cover& cover, std::optional<double> missing,
               const VerifyOptions& options);

}  // namespace linkcover::joined
