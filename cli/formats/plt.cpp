// The .plt tracks of GeoLife and OziExplorer: six lines of header, then rows that start with
// latitude and longitude.
#include "formats/formats.hpp"
#include "formats/text.hpp"

namespace frechet::cli {

bool looks_like_plt(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 30));
  return start.starts_with("geolife trajectory") || start.starts_with("oziexplorer track");
}

CurveFile read_plt(std::string_view text, const ReadOptions& options) {
  // The header gives way to as many blank lines, so that messages keep their line numbers.
  constexpr std::size_t header_lines = 6;
  std::string table(line_at(text, text.find(trimmed(text).substr(0, 1))) - 1, '\n');
  text = trimmed(text);
  for (std::size_t line = 0; line < header_lines; ++line) {
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    text.remove_prefix(std::min<std::size_t>(text.starts_with("\r\n") ? 2 : 1, text.size()));
    table += line + 1 < header_lines ? "\n" : "latitude,longitude,break,altitude,days,date,time\n";
  }
  ReadOptions fixed;
  fixed.skip_invalid = options.skip_invalid;
  fixed.delimiter = ',';
  fixed.decimal_mark = '.';
  return read_delimited(table += text, fixed);
}

}  // namespace frechet::cli
