#include "formats/number.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <memory>

#include "formats/text.hpp"

namespace frechet::cli {
namespace {

std::optional<double> parse_plain(std::string_view text, char decimal_mark) {
  double value = 0;
  const char* begin = std::to_address(text.begin());
  const char* end = begin + text.size();
  const auto [stop, error] = fast_float::from_chars_advanced(
      begin, end, value,
      fast_float::parse_options(fast_float::chars_format::general, decimal_mark));
  return error == std::errc() && stop == end && std::isfinite(value) ? std::optional(value)
                                                                     : std::nullopt;
}

bool skip(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

}  // namespace

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  if (const auto value = parse_plain(text, decimal_mark)) {
    return value;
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

bool looks_numeric(std::string_view text) {
  return parse_number(text, '.') || parse_number(text, ',');
}

std::string format_number(double value) {
  std::array<char, 40> buffer{};
  // Round numbers of everyday size read better as 100000 than as 1e+05.
  const bool everyday = value == 0 || (std::abs(value) >= 1e-4 && std::abs(value) < 1e16);
  return {buffer.data(),
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                        everyday ? std::chars_format::fixed : std::chars_format::scientific)
              .ptr};
}

}  // namespace frechet::cli
