// Numbers as people and spreadsheets write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frechet::cli {

/// All of `text` as a finite number. It may have a plus or a typographic minus, and digits grouped
/// in threes by spaces, apostrophes or whichever of point and comma is not `decimal_mark`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// Whether `text` is a number with either decimal mark.
[[nodiscard]] bool looks_numeric(std::string_view text);

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string format_number(double value);

}  // namespace frechet::cli
