#include "base/message.hpp"

#include <algorithm>
#include <cmath>

namespace linkcover {
namespace {

// A double holds this many digits of any decimal number.
constexpr int kDigits = 15;

std::string digitsOf(long long number) {
  std::string digits;
  for (; number > 0 || digits.empty(); number /= 10)
    digits.insert(0, 1, static_cast<char>('0' + number % 10));
  return digits;
}

// In two steps, since the power alone may not be a double.
double timesPowerOfTen(double value, int exponent) {
  const int first = std::abs(exponent) > 300 ? exponent / 2 : exponent;
  for (const int step : {first, exponent - first})
    value = step < 0 ? value / std::pow(10, -step) : value * std::pow(10, step);
  return value;
}

// As printf's %.15g, which would be 2% of the package's download.
std::string written(double value) {
  if (std::isnan(value)) return "NaN";
  const std::string sign = value < 0 ? "-" : "";
  value = std::abs(value);
  if (value == 0 || value == kInfinity) return value == 0 ? "0" : sign + "Infinity";
  int exponent = std::ilogb(value) * 3 / 10 - 3;  // below the decimal one
  std::string digits;
  do {
    digits =
        digitsOf(std::llround(std::min(timesPowerOfTen(value, kDigits - 1 - ++exponent), 1e18)));
  } while (digits.size() > kDigits);
  const bool isPlain = exponent >= -4 && exponent < kDigits;
  if (isPlain && exponent < 0) digits.insert(0, -exponent, '0');
  digits.insert(isPlain && exponent > 0 ? exponent + 1 : 1, 1, '.');
  while (digits.back() == '0') digits.pop_back();
  if (digits.back() == '.') digits.pop_back();
  if (isPlain) return sign + digits;
  return sign + digits + (exponent < 0 ? "e-" : "e+") + (std::abs(exponent) < 10 ? "0" : "") +
         digitsOf(std::abs(exponent));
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
