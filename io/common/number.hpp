// Numbers as people, spreadsheets and binary formats write them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frechet::io {

/// All of `text` as a finite number. It may have a plus or a typographic minus, and digits grouped
/// in threes by spaces, apostrophes or whichever of point and comma is not `decimal_mark`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// A quick first try: NaN unless `text` is a finite number as C writes it.
[[nodiscard]] double plain_number(std::string_view text);

/// With a decimal comma if it has a comma and no point, or can be read in no other way.
[[nodiscard]] std::optional<double> parse_loosely(std::string_view text);

/// Whether `text` is a number with either decimal mark.
[[nodiscard]] bool looks_numeric(std::string_view text);

/// The number from 0 to below 10^18 that std::to_string writes as this text, if any.
[[nodiscard]] std::optional<std::int64_t> natural_number(std::string_view text);

/// Whether `text` is one of the ways to write that there is no value.
[[nodiscard]] bool is_missing(std::string_view text);

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string format_number(double value);
[[nodiscard]] std::string format_number(double value, bool with_exponent);

/// The unsigned number in up to eight bytes.
[[nodiscard]] inline std::uint64_t read_bits(std::string_view bytes, bool big_endian) {
  std::uint64_t bits = 0;
  if (std::endian::native == std::endian::little && !big_endian && bytes.size() <= sizeof bits) {
    std::ranges::copy(bytes, reinterpret_cast<char*>(&bits));
    return bits;
  }
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    bits = bits << 8 | static_cast<unsigned char>(bytes[big_endian ? k : bytes.size() - 1 - k]);
  }
  return bits;
}

}  // namespace frechet::io
