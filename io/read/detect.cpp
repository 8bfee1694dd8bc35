#include "read/detect.hpp"

#include <algorithm>
#include <array>

#include "common/text.hpp"
#include "read/encoding.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/geometries.hpp"
#include "read/settle.hpp"

namespace frechet::io {
namespace {

using namespace std::string_view_literals;
using Magic = std::pair<std::string_view, const char*>;

void refuse_known_formats(std::string_view bytes) {
  static constexpr std::array<Magic, 8> known{{
      {"BZh91AY", "compressed with bzip2: unpack it first"},
      {"\3757zXZ", "compressed with xz: unpack it first"},
      {"\x28\xb5\x2f\xfd", "compressed with Zstandard: unpack it first"},
      {"7z\xbc\xaf", "a 7-Zip archive: unpack it first"},
      {"\xd0\xcf\x11\xe0", "an office document, or a damaged workbook"},
      {"ARROW1\0"sv, "an Arrow file: load it with pyarrow, and pass the table to frechet.read"},
      {"\x89HDF", "HDF5 or NetCDF: export it as CSV or Parquet"},
      {"SQLite format 3\0"sv, "an SQLite database, and no GeoPackage: export it as CSV"},
  }};
  constexpr std::size_t tar_magic_at = 257;
  if (bytes.size() > 512 && bytes.substr(tar_magic_at - 1).starts_with("\0ustar"sv)) {
    throw FormatError("this is a tar archive: unpack it, and pass the folder");
  }
  for (const auto& [magic, what] : known) {
    if (bytes.starts_with(magic)) {
      throw FormatError(std::string("this is ") + what);
    }
  }
}

/// These would pass for tables, and give wrong curves or misleading errors.
void refuse_known_logs(std::string_view text) {
  const std::string head = lower_case(trimmed(text).substr(0, 16384));
  const auto has = [&](std::string_view mark) { return head.find(mark) != std::string::npos; };
  if (has("\n[column names]") && has("\n[data]")) {
    throw FormatError(
        "this is a VBO log, in minutes of arc with the west positive: export it as GPX, or as CSV "
        "in degrees");
  }
  std::string_view rest = head;
  const std::string_view first = take_line(rest);
  if (leading_digits(first) == first.size() &&
      take_line(rest).find(" --> ") != std::string_view::npos) {
    throw FormatError("these are SRT subtitles, as a drone writes: convert them to GPX or CSV");
  }
  if (is_digit(first[0]) && first.find("\t{\"") != std::string_view::npos && has("\"_type\"")) {
    throw FormatError(
        "this is a log of the OwnTracks Recorder: keep only the JSON of each line, as cut -f 3 "
        "does");
  }
}

/// PBF, or XML with the root "osm".
bool is_openstreetmap(std::string_view head) {
  constexpr std::size_t length_bytes = 4;
  if (head.size() > length_bytes && head.substr(length_bytes).starts_with("\n\tOSMHeader")) {
    return true;
  }
  skip(head, "\xef\xbb\xbf");
  for (head = trimmed(head); head.starts_with("<?") || head.starts_with("<!");
       head = trimmed(head)) {
    const std::string_view end = head.starts_with("<!--") ? "-->" : ">";
    head.remove_prefix(std::min(head.find(end), head.size()));
    skip(head, end);
  }
  return skip(head, "<osm") && !head.empty() && !is_letter(head[0]);
}

using Reader = CurveSet (*)(std::string_view, const Request&);

/// Whether another field follows the first geometry on its line.
bool is_table_of_wkt(std::string_view text) {
  const std::string_view line = take_line(text);
  const std::size_t close = line.starts_with('"') ? line.find('"', 1) : line.rfind(')');
  std::string_view rest = close == std::string_view::npos ? "" : line.substr(close + 1);
  if (rest.find_first_of(",;|\t") != 0) {
    return false;
  }
  rest = trimmed(rest.substr(1));
  return !rest.empty() && !looks_like_wkt(rest) &&
         std::ranges::count(line, '(') == std::ranges::count(line, ')');
}

bool starts_like_json(std::string_view text) {
  text = trimmed(text);
  if (skip(text, "[")) {
    // A table's title or header can start with a bracket too, but then a letter follows.
    return !trimmed(text).empty() && !is_letter(trimmed(text)[0]);
  }
  return text.starts_with('{') || text.starts_with('\x1e');
}

/// Turns the comments above JSON into spaces, so that its lines keep their numbers.
void blank_comments_above_json(std::string& text) {
  std::string_view rest = trimmed(text);
  while (rest.starts_with('#') || rest.starts_with("//")) {
    static_cast<void>(take_line(rest));
    rest = trimmed(rest);
  }
  if (starts_like_json(rest)) {
    std::replace_if(
        text.data(), &text[rest.data() - text.data()], [](char c) { return !is_space(c); }, ' ');
  }
}

/// `text` is not blank.
Reader reader_for(std::string_view text) {
  const std::string_view start = trimmed(text);
  if (start[0] == '<') {
    return read_xml;
  }
  if (starts_like_json(start)) {
    return read_json;
  }
  if (looks_like_wkt(text) && !is_table_of_wkt(start)) {
    return read_wkt;
  }
  if (looks_like_igc(text)) {
    return read_igc;
  }
  return looks_like_plt(text) ? read_plt : read_delimited;
}

CurveSet read_text(std::string bytes, const Request& request) {
  // A receiver's log may have binary messages between its sentences.
  if (looks_like_nmea(bytes)) {
    return read_nmea(bytes, request);
  }
  refuse_known_formats(bytes);
  Decoded decoded = decode(std::move(bytes), request.encoding);
  blank_comments_above_json(decoded.text);
  if (trimmed(decoded.text).empty()) {
    throw NoCurves("the file is empty");
  }
  const Reader reader = looks_like_nmea(decoded.text) ? read_nmea : reader_for(decoded.text);
  if (reader == read_delimited) {
    refuse_known_logs(decoded.text);
  }
  CurveSet set = reader(decoded.text, request);
  const auto has_foreign_id = [](const Entry& curve) {
    return std::ranges::any_of(curve.id, [](char c) { return (c & 0x80) != 0; });
  };
  if (decoded.guessed && set.curves.size() > 1 && std::ranges::any_of(set.curves, has_foreign_id)) {
    set.note("not UTF-8, so ids are read as Windows-1252", {{"encoding", "sets another"}});
  }
  return set;
}

}  // namespace

CurveSet read_content(std::string bytes, const Request& request) {
  if (bytes.starts_with(npy_magic)) {
    return settled(read_npy(bytes, request), request);
  }
  return settled(
      looks_like_fit(bytes) ? read_fit(bytes, request) : read_text(std::move(bytes), request),
      request);
}

std::string foreign_format(std::string_view head, const Request& request) {
  if (request.roads && is_openstreetmap(head)) {
    return "OpenStreetMap";
  }
  constexpr std::size_t application_id_at = 68;
  if (head.starts_with("SQLite format 3\0"sv) && head.size() > application_id_at &&
      head.substr(application_id_at).starts_with("GP")) {
    return "GeoPackage";
  }
  static constexpr std::array<Magic, 4> known{{{"\0\0\x27\x0a"sv, "Shapefile"},
                                               {"fgb\x02", "FlatGeobuf"},
                                               {"fgb\x03", "FlatGeobuf"},
                                               {"PAR1\x15", "Parquet"}}};
  for (const auto& [magic, format] : known) {
    if (head.starts_with(magic)) {
      return format;
    }
  }
  return "";
}

CurveSet read_foreign(const ForeignFile& file, const Request& request) {
  std::optional<CurveSet> set = request.foreign ? request.foreign(file, request) : std::nullopt;
  if (!set && file.format == "OpenStreetMap") {
    throw needs_extra("map from OpenStreetMap", "osmium", "osm");
  }
  if (!set) {
    throw needs_extra(file.format + (file.format == "Shapefile" ? "" : " file"),
                      file.format == "Parquet" ? "pyarrow" : "pyogrio");
  }
  set->files[0].format = file.format;
  return settled(std::move(*set), request);
}

}  // namespace frechet::io
