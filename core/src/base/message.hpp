#pragma once

#include <initializer_list>
#include <string>

#include "base/types.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// `pattern` with each {} replaced by the next value as JavaScript would write it, and each {,} by
/// the next value with commas between its thousands.
std::string format(const char* pattern, std::initializer_list<double> values);

template <class... Numbers>
std::string message(const char* pattern, Numbers... values) {
  return format(pattern, {static_cast<double>(values)...});
}

[[noreturn]] void fail(ErrorCode code, const std::string& text);
/// For a fault of one point.
[[noreturn]] void fail(ErrorCode code, const std::string& text, std::size_t point,
                       std::optional<Set> set = {});

/// What the caller calls a point: `point 7` or, where there are two sets, `b[2]`.
struct Naming {
  Index sizeOfA = kNone;  ///< where the second set starts, if there are two

  [[nodiscard]] bool hasTwoSets() const { return sizeOfA != kNone; }
  std::string operator()(Index point) const;
  [[noreturn]] void blame(Index point, ErrorCode code, const std::string& text) const;
};

}  // namespace linkcover
