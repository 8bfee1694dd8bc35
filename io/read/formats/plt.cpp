// The .plt tracks of GeoLife and OziExplorer: six lines of header, then rows that start with
// latitude and longitude. The fifth field is the time, in days as a spreadsheet counts them.
#include "common/text.hpp"
#include "read/formats/formats.hpp"
#include "read/roles/order.hpp"

namespace frechet::io {

bool looks_like_plt(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 30));
  return start.starts_with("geolife trajectory") || start.starts_with("oziexplorer track");
}

CurveSet read_plt(std::string_view text, const Request& request) {
  // The header gives way to as many blank lines, so that messages keep their line numbers.
  constexpr std::size_t header_lines = 6;
  std::string table(line_at(text, text.find(trimmed(text).substr(0, 1))) - 1, '\n');
  text = trimmed(text);
  for (std::size_t line = 0; line < header_lines; ++line) {
    (void)take_line(text);
    table += line + 1 < header_lines
                 ? "\n"
                 : "latitude,longitude,break,altitude,time (days),day text,hour text\n";
  }
  Request fixed;
  fixed.id = {"none"};
  fixed.order = "none";
  fixed.delimiter = ',';
  fixed.decimal = '.';
  fixed.skip_invalid = request.skip_invalid;
  fixed.poll = request.poll;
  CurveSet set = read_delimited(table += text, fixed);
  set.files[0] = {"", "PLT"};
  put_in_order(set, request.order);
  return set;
}

}  // namespace frechet::io
