#include "common/decimal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "common/text.hpp"

namespace frechet::io {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, leading_digits(text));
  text.remove_prefix(digits.size());
  return digits;
}

/// Exact up to 17 digits, and huge beyond.
std::int64_t whole_value(std::string_view digits) {
  constexpr std::int64_t huge = 100'000'000'000'000'000;
  std::int64_t value = 0;
  for (const char digit : digits) {
    value = std::min(10 * value + (digit - '0'), huge);
  }
  return value;
}

/// A whole number times a power of ten. Written so, it has no decimal mark for a locale to change.
double scaled_digits(const std::string& digits, std::int64_t exponent) {
  // These are exact, so the quotient rounds only once.
  static constexpr std::array powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                     1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  if (digits.size() < powers.size() && exponent <= 0 && -exponent < std::ssize(powers)) {
    return static_cast<double>(whole_value(digits)) /
           powers.at(static_cast<std::size_t>(-exponent));
  }
  return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
}

/// d.ddd times a power of ten.
struct Digits {
  std::string digits;
  std::int64_t exponent = 0;
};

Digits digits_of(double magnitude) {
  using Limits = std::numeric_limits<double>;
  for (int count = std::isnormal(magnitude) ? Limits::digits10 : 1;; ++count) {
    std::array<char, 40> buffer{};
    static_cast<void>(std::snprintf(buffer.data(), buffer.size(), "%.*e", count - 1, magnitude));
    const std::string_view text = buffer.data();
    const std::size_t mark = text.rfind('e');
    Digits found{std::string(text.substr(0, mark)), std::strtol(&buffer.at(mark + 1), nullptr, 10)};
    std::erase_if(found.digits, [](char c) { return !is_digit(c); });
    if (count == Limits::max_digits10 ||
        scaled_digits(found.digits, found.exponent - count + 1) == magnitude) {
      found.digits.resize(std::max<std::size_t>(found.digits.find_last_not_of('0') + 1, 1));
      return found;
    }
  }
}

}  // namespace

double read_decimal(std::string_view text) {
  const double sign = skip(text, "-") ? -1 : 1;
  std::string digits(take_digits(text));
  const std::string_view fraction = skip(text, ".") ? take_digits(text) : "";
  digits += fraction;
  std::int64_t exponent = 0;
  if (skip(text, "e") || skip(text, "E")) {
    const bool is_negative = !skip(text, "+") && skip(text, "-");
    if (leading_digits(text) == 0) {
      return NAN;
    }
    exponent = whole_value(take_digits(text)) * (is_negative ? -1 : 1);
  }
  return digits.empty() || !text.empty()
             ? NAN
             : sign * scaled_digits(digits, exponent - std::ssize(fraction));
}

std::string write_decimal(double value, bool with_exponent) {
  const std::string sign = std::signbit(value) ? "-" : "";
  if (!std::isfinite(value)) {
    return sign + (std::isnan(value) ? "nan" : "inf");
  }
  auto [digits, exponent] = digits_of(std::abs(value));
  std::string ending;
  if (with_exponent) {
    ending = std::string(exponent < 0 ? "e-" : "e+") + (std::abs(exponent) < 10 ? "0" : "") +
             std::to_string(std::abs(exponent));
    exponent = 0;
  }
  digits.insert(0, static_cast<std::size_t>(std::max<std::int64_t>(-exponent, 0)), '0');
  const auto whole = static_cast<std::size_t>(std::max<std::int64_t>(exponent, 0) + 1);
  if (whole < digits.size()) {
    digits.insert(whole, ".");
  } else {
    digits.resize(whole, '0');
  }
  return sign + digits + ending;
}

}  // namespace frechet::io
