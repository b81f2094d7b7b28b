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

std::string withCommas(const std::string& digits) {
  if (digits.find_first_not_of("0123456789") != std::string::npos) return digits;
  std::string text;
  for (std::size_t place = 0; place < digits.size(); ++place) {
    if (place > 0 && (digits.size() - place) % 3 == 0) text += ',';
    text += digits[place];
  }
  return text;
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

std::string Naming::operator()(Index point) const {
  if (!hasTwoSets()) return message("point {}", point);
  return point < sizeOfA ? message("a[{}]", point) : message("b[{}]", point - sizeOfA);
}

void Naming::blame(Index point, ErrorCode code, const std::string& text) const {
  if (!hasTwoSets()) fail(code, text, point);
  point < sizeOfA ? fail(code, text, point, Set::A) : fail(code, text, point - sizeOfA, Set::B);
}

}  // namespace linkcover
