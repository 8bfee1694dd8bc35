// Small things about text that every format needs.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace frechet::cli {

/// Without white space, including the no-break space, at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
[[nodiscard]] inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

[[nodiscard]] bool is_utf8(std::string_view text);

/// Valid UTF-8 with no control characters, which could move a terminal's cursor or break XML.
/// Cut short after `most` characters.
[[nodiscard]] std::string printable(std::string_view text, std::size_t most = std::string::npos);

/// Text from a file, as a message shows it.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The line, from 1, of the byte at `offset`.
[[nodiscard]] std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace frechet::cli
