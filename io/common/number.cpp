#include "common/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <memory>

#include "common/decimal.hpp"
#include "common/text.hpp"

#if defined(__cpp_lib_to_chars) || (_LIBCPP_VERSION >= 200000 && !defined(__APPLE__))
#define FRECHET_HAS_FLOATING_CHARCONV
#endif

namespace frechet::io {
namespace {

std::optional<double> parse_with_point(std::string_view text) {
  const double value = plain_number(text);
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

std::optional<double> parse_plain(std::string_view text, char decimal_mark) {
  if (decimal_mark == '.') {
    return parse_with_point(text);
  }
  std::array<char, 64> small{};
  std::string large(text.size() > small.size() ? text.size() : 0, ' ');
  char* copy = large.empty() ? small.data() : large.data();
  std::ranges::transform(text, copy,
                         [](char c) { return c == ',' || c == '.' ? c ^ ',' ^ '.' : c; });
  return parse_with_point({copy, text.size()});
}

/// NaN unless it is up to 15 digits, with perhaps a minus and a point. Then the digits and the
/// power of ten are exact doubles, so their quotient is the nearest one (Clinger's fast path).
double short_decimal(std::string_view text) {
  constexpr std::size_t most_digits = 15;
  static constexpr std::array<double, most_digits + 1> tens{
      1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool is_negative = text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  if (text.empty() || text.size() > most_digits + 1) {
    return NAN;
  }
  std::int64_t digits = 0;
  std::size_t point = text.size();
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (is_digit(text[k])) {
      digits = 10 * digits + (text[k] - '0');
    } else if (text[k] == '.' && point == text.size() && k > 0) {
      point = k;
    } else {
      return NAN;
    }
  }
  const bool has_point = point < text.size();
  if (!has_point && text.size() > most_digits) {
    return NAN;
  }
  const double value = static_cast<double>(digits) / tens[has_point ? text.size() - 1 - point : 0];
  return is_negative ? -value : value;
}

}  // namespace

double plain_number(std::string_view text) {
  if (const double quick = short_decimal(text); !std::isnan(quick)) {
    return quick;
  }
#ifdef FRECHET_HAS_FLOATING_CHARCONV
  double value = NAN;
  const char* end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, value);
  if (stop != end) {
    return NAN;
  }
  // It does not tell what is too large from what is too small, which is zero.
  value = error == std::errc::result_out_of_range ? read_decimal(text) : value;
#else
  const double value = read_decimal(text);
#endif
  return std::isfinite(value) ? value : NAN;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  if (const auto value = parse_plain(text, decimal_mark)) {
    return value;
  }
  if (text.empty() || text.size() > 400 || is_letter(text.back()) ||
      text.find(':') != std::string_view::npos) {
    return std::nullopt;
  }
  std::string plain = skip(text, "\u2212") || skip(text, "-") ? "-" : "";
  if (plain.empty()) {
    skip(text, "+");
  }
  const std::size_t first_group = leading_digits(text);
  if (text.starts_with('-')) {
    return std::nullopt;
  }
  const bool may_group = first_group >= 1 && first_group <= 3 && text[0] != '0';
  plain += text.substr(0, first_group);
  text.remove_prefix(first_group);
  for (const std::string_view mark :
       {decimal_mark == '.' ? "," : ".", " ", "\u00a0", "\u202f", "'", "\u2019"}) {
    while (may_group && skip(text, mark)) {
      if (leading_digits(text) != 3) {
        return std::nullopt;
      }
      plain += text.substr(0, 3);
      text.remove_prefix(3);
    }
  }
  return parse_plain(plain += text, decimal_mark);
}

std::optional<double> parse_loosely(std::string_view text) {
  if (const auto value = parse_with_point(text)) {
    return value;
  }
  const bool has_point = text.find('.') != std::string_view::npos;
  const auto value = parse_number(text, has_point ? '.' : ',');
  return value ? value : parse_number(text, has_point ? ',' : '.');
}

bool looks_numeric(std::string_view text) { return parse_loosely(text).has_value(); }

std::optional<std::int64_t> natural_number(std::string_view text) {
  constexpr std::size_t most_digits = 18;
  if (text.empty() || text.size() > most_digits || (text[0] == '0' && text.size() > 1) ||
      leading_digits(text) < text.size()) {
    return std::nullopt;
  }
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

bool is_missing(std::string_view text) {
  return text.empty() || (text.size() < 10 && !is_digit(text[0]) &&
                          is_among(lower_case(text),
                                   " - ? \\n na n/a #n/a <na> nan -nan nat null none inf -inf "
                                   "infinity -infinity "));
}

std::string format_number(double value, bool with_exponent) {
#ifdef FRECHET_HAS_FLOATING_CHARCONV
  // The least double has 324 decimals.
  std::array<char, 330> buffer;
  return {buffer.data(),
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                        with_exponent ? std::chars_format::scientific : std::chars_format::fixed)
              .ptr};
#else
  return write_decimal(value, with_exponent);
#endif
}

std::string format_number(double value) {
  // Round numbers of everyday size read better as 100000 than as 1e+05.
  const bool everyday = value == 0 || (std::abs(value) >= 1e-4 && std::abs(value) < 1e16);
  return format_number(value, !everyday);
}

}  // namespace frechet::io
