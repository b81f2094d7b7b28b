#include "base/message.hpp"

#include <array>
#include <cmath>
#include <cstdio>

namespace linkcover {
namespace {

std::string written(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%.15g", value);
  return {text.data(), static_cast<std::size_t>(length)};
}

std::string withCommas(std::string digits) {
  if (digits.find_first_not_of("0123456789") != std::string::npos) return digits;
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

}  // namespace

std::string format(const char* pattern, std::initializer_list<double> values) {
  std::string text;
  const double* value = values.begin();
  for (const char* at = pattern; *at != '\0'; ++at) {
    if (*at != '{' || value == values.end()) {
      text += *at;
      continue;
    }
    const bool grouped = at[1] == ',';
    text += grouped ? withCommas(written(*value)) : written(*value);
    ++value;
    at += grouped ? 2 : 1;
  }
  return text;
}

void fail(ErrorCode code, const std::string& text) { throw Error(code, text); }

void fail(ErrorCode code, const std::string& text, std::size_t point, std::optional<Set> set) {
  throw Error(code, text, static_cast<std::uint32_t>(point), set);
}

}  // namespace linkcover
