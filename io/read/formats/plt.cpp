// The .plt tracks of GeoLife and OziExplorer: six lines of header, then rows that start with
// latitude and longitude. The fifth field is the time, in days as a spreadsheet counts them.
#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/collector.hpp"
#include "read/formats/formats.hpp"
#include "read/roles/order.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

/// Nothing unless every row is plain. Logs come by the thousand, and for a short one the search for
/// the roles of a table's columns would take longer than its rows.
std::optional<CurveSet> read_plain_rows(std::string_view text, const Request& request) {
  constexpr std::size_t time_field = 4;
  Collector collector(request);
  Line& line = collector.add_line("");
  for (std::size_t count = 0; !text.empty(); ++count) {
    request.tick(count);
    std::string_view row = take_line(text);
    std::array<std::string_view, time_field + 1> fields;
    const bool is_whole = std::ranges::count(row, ',') == 6;
    for (std::size_t k = 0; is_whole && k < fields.size(); ++k) {
      fields[k] = row.substr(0, row.find(','));
      row.remove_prefix(fields[k].size() + 1);
    }
    const double lat = plain_number(fields[0]);
    const double lon = plain_number(fields[1]);
    const double day = plain_number(fields[time_field]);
    if (std::isnan(lat + lon + day) || std::abs(lat) > 90) {
      return std::nullopt;
    }
    line.add(lon, lat);
    line.stamp(spreadsheet_time(day), count);
  }
  CurveSet set = std::move(collector).finish(lon_lat(), "PLT", {});
  if (set.curves.empty()) {
    return std::nullopt;
  }
  set.curves[0].id.clear();
  return set;
}

}  // namespace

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
  if (std::optional<CurveSet> plain = read_plain_rows(text, request)) {
    return std::move(*plain);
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
