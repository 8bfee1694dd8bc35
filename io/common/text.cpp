#include "common/text.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace frechet::io {
namespace {

constexpr std::string_view no_break_space = "\u00a0";
constexpr std::string_view narrow_space = "\u202f";
constexpr std::string_view figure_space = "\u2007";

/// The bytes in the character at the start of `text`; zero if it is not UTF-8.
std::size_t character_size(std::string_view text) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(text[k]); };
  if (byte(0) < 0x80) {
    return 1;
  }
  const std::size_t size = 2 + (byte(0) >= 0xe0 ? 1 : 0) + (byte(0) >= 0xf0 ? 1 : 0);
  if (byte(0) < 0xc2 || byte(0) > 0xf4 || text.size() < size) {
    return 0;
  }
  unsigned code = byte(0) & (0x7fU >> size);
  for (std::size_t k = 1; k < size; ++k) {
    if ((byte(k) & 0xc0) != 0x80) {
      return 0;
    }
    code = code << 6 | (byte(k) & 0x3fU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  const bool unassignable =
      (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
  return overlong || unassignable ? 0 : size;
}

}  // namespace

std::string_view trimmed_slowly(std::string_view text) {
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_space(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_space(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

std::string with_plain_spaces(std::string_view text) {
  std::string plain(text);
  for (const std::string_view space : {no_break_space, narrow_space, figure_space}) {
    for (std::size_t at = 0; (at = plain.find(space, at)) != std::string::npos;) {
      plain.replace(at, space.size(), 1, ' ');
    }
  }
  return std::string(trimmed(plain));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  }
  return lower;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != std::string::npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) {
      return word.find(' ') == std::string::npos;
    }
  }
  return false;
}

std::string_view take_line(std::string_view& text) {
  const auto is_end = [](char c) { return c == '\n' || c == '\r'; };
  const std::string_view line(text.begin(), std::ranges::find_if(text, is_end));
  text.remove_prefix(line.size());
  skip(text, "\r");
  skip(text, "\n");
  return line;
}

bool skip(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

std::vector<std::string_view> split(std::string_view text, char mark) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(mark);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    // A block of ASCII passes as a whole, and any other character by character.
    std::array<std::uint64_t, 8> block{0x80};
    if (text.size() >= sizeof block) {
      std::memcpy(block.data(), text.data(), sizeof block);
    }
    std::uint64_t bits = 0;
    for (const std::uint64_t eight : block) {
      bits |= eight;
    }
    std::size_t passed = (bits & 0x8080808080808080) == 0 ? sizeof block : 0;
    while (passed < std::min(sizeof block, text.size())) {
      const std::size_t size =
          static_cast<unsigned char>(text[passed]) < 0x80 ? 1 : character_size(text.substr(passed));
      if (size == 0) {
        return false;
      }
      passed += size;
    }
    text.remove_prefix(passed);
  }
  return true;
}

std::string printable(std::string_view text, std::size_t most) {
  std::string shown;
  for (; !text.empty() && most > 0; --most) {
    const std::string_view character = text.substr(0, character_size(text));
    const bool control = character < " " || (character >= "\x7f" && character < no_break_space);
    shown += control ? "\ufffd" : character;
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return text.empty() ? shown : shown + "...";
}

std::string xml_text(std::string_view text) {
  constexpr std::string_view marks = "&<>";
  constexpr std::array escapes{"&amp;", "&lt;", "&gt;"};
  std::string out;
  for (const char c : printable(text)) {
    const std::size_t mark = marks.find(c);
    out += mark < marks.size() ? escapes.at(mark) : std::string(1, c);
  }
  return out;
}

std::string in_quotes(std::string_view text) { return '"' + printable(text, 60) + '"'; }

std::size_t line_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t k = 0; k < std::min(offset, text.size()); ++k) {
    line += text[k] == '\n' || (text[k] == '\r' && text.substr(k + 1, 1) != "\n") ? 1 : 0;
  }
  return line;
}

}  // namespace frechet::io
