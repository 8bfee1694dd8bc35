#include "read/encoding.hpp"

#include <algorithm>
#include <array>

#include "common/text.hpp"
#include "read/request.hpp"
#include "system/system.hpp"

namespace frechet::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

std::string marked_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{
      {utf8_mark, "UTF-8"},
      {"\xff\xfe\0\0"sv, "UTF-32LE"},
      {"\0\0\xfe\xff"sv, "UTF-32BE"},
      {"\xff\xfe", "UTF-16LE"},
      {"\xfe\xff", "UTF-16BE"},
  }};
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) {
      return name;
    }
  }
  // Digits in UTF-16 have a zero in every other byte.
  std::array<std::size_t, 2> zeros{};
  bytes = bytes.substr(0, 4096);
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    zeros[k % 2] += bytes[k] == '\0' ? 1 : 0;
  }
  if (4 * std::max(zeros[0], zeros[1]) > bytes.size() &&
      16 * std::min(zeros[0], zeros[1]) < bytes.size()) {
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  }
  return "";
}

std::string declared_encoding(std::string_view bytes) {
  const std::string_view declaration = bytes.substr(0, bytes.substr(0, 200).find("?>"));
  const std::size_t key =
      declaration.starts_with("<?xml") ? declaration.find("encoding") : std::string_view::npos;
  const std::size_t open = declaration.find_first_of("\"'", key);
  if (open == std::string_view::npos) {
    return "";
  }
  const std::string_view rest = declaration.substr(open + 1);
  const std::string name = lower_case(rest.substr(0, rest.find_first_of("\"'")));
  // The declaration was readable byte by byte, and the bytes are not UTF-8, so such a claim is off.
  return name.starts_with("utf") ? "" : name;
}

/// With `lenient`, a byte that the encoding leaves undefined becomes a replacement character.
std::string convert(std::string bytes, const std::string& encoding, bool lenient) {
  std::string text;
  const os::Conversion outcome = os::append_as_utf8(std::move(bytes), encoding, lenient, text);
  if (outcome == os::Conversion::unknown_encoding) {
    throw FormatError("the encoding " + in_quotes(encoding) + " is not known",
                      {{"encoding", "sets it"}});
  }
  if (outcome == os::Conversion::invalid_bytes) {
    throw NotText(line_at(text, text.size()), "the bytes are not valid " + printable(encoding));
  }
  return text;
}

}  // namespace

Decoded decode(std::string bytes, const std::string& encoding) {
  std::string name = marked_encoding(bytes);
  name = name.empty() ? encoding : name;
  Decoded decoded;
  if (name.empty() && !is_utf8(bytes)) {
    name = declared_encoding(bytes);
    decoded.guessed = name.empty();
    name = decoded.guessed ? "WINDOWS-1252" : name;
  }
  decoded.text = name.empty() ? std::move(bytes) : convert(std::move(bytes), name, decoded.guessed);
  std::string& text = decoded.text;
  while (text.starts_with(utf8_mark)) {
    text.erase(0, text.find_first_not_of(utf8_mark) / utf8_mark.size() * utf8_mark.size());
  }
  // Old programs end a file with Ctrl-Z, and some loggers pad it with zeros.
  text.erase(text.find_last_not_of("\x1a\0"sv) + 1);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw NotText(line_at(text, zero), "this is not a text file: it holds a zero byte");
  }
  return decoded;
}

}  // namespace frechet::io
