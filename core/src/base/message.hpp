#pragma once

#include <initializer_list>
#include <string>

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

}  // namespace linkcover
