// Small things about text that every format needs.
#pragma once

#include <cstddef>
#include <frechet/note.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace frechet::io {

[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
[[nodiscard]] inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

[[nodiscard]] std::string_view trimmed_slowly(std::string_view text);

/// Without white space, including the no-break space, at either end.
[[nodiscard]] inline std::string_view trimmed(std::string_view text) {
  const auto is_solid = [](char c) { return static_cast<signed char>(c) > ' '; };
  const bool done = text.empty() || (is_solid(text.front()) && is_solid(text.back()));
  return done ? text : trimmed_slowly(text);
}

/// Trimmed, and with a plain space for each one that does not break.
[[nodiscard]] std::string with_plain_spaces(std::string_view text);

/// Whether `word` is in `list`, whose words each have a space on both sides.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);

/// Removes the first line from `text`, and gives it without its end.
[[nodiscard]] std::string_view take_line(std::string_view& text);

/// Removes `prefix` if it is there.
bool skip(std::string_view& text, std::string_view prefix);

[[nodiscard]] std::size_t leading_digits(std::string_view text);

/// The parts between the marks: one more than there are marks.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char mark);

using detail::counted;

[[nodiscard]] bool is_utf8(std::string_view text);

/// Valid UTF-8 with no control characters, which could move a terminal's cursor or break XML.
/// Cut short after `most` characters.
[[nodiscard]] std::string printable(std::string_view text, std::size_t most = std::string::npos);

/// Printable, and with the marks of XML escaped.
[[nodiscard]] std::string xml_text(std::string_view text);

/// Text from a file, as a message shows it.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The line, from 1, of the byte at `offset`.
[[nodiscard]] std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace frechet::io
