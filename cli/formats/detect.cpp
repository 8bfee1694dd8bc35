// Chooses the reader from a file's content, so that its name never matters.
#include <algorithm>

#include "formats/encoding.hpp"
#include "formats/formats.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

void refuse_archives(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04")) {
    throw FormatError(
        "this is a zip archive, such as .kmz, .npz or .xlsx: unpack or export it first");
  }
  if (bytes.starts_with("\x1f\x8b")) {
    throw FormatError("this is compressed with gzip: unpack it, or pipe zcat into -");
  }
}

using Reader = CurveFile (*)(std::string_view, const ReadOptions&);

/// `text` is not blank.
Reader reader_for(std::string_view text) {
  const std::string_view start = trimmed(text);
  const std::string_view second = trimmed(start.substr(1)).substr(0, 1);
  if (start[0] == '<') {
    return read_xml;
  }
  // A table's title or header can start with a bracket too, but then a letter follows.
  if (start[0] == '{' || start[0] == '\x1e' ||
      (start[0] == '[' && !second.empty() && !is_letter(second[0]))) {
    return read_geojson;
  }
  if (looks_like_wkt(text)) {
    return read_wkt;
  }
  return looks_like_plt(text) ? read_plt : read_delimited;
}

/// Drops the elevation of geographic curves.
void keep_two_axes(NamedCurve& curve) {
  if (curve.dimension != 2 && curve.dimension != 3) {
    throw FormatError("it has dimension " + std::to_string(curve.dimension) +
                      ", but longitude and latitude are two columns (--columns chooses them)");
  }
  const std::size_t size = curve.view().size();
  for (std::size_t k = 0; curve.dimension == 3 && k < 2 * size; ++k) {
    curve.coordinates[k] = curve.coordinates[k / 2 * 3 + k % 2];
  }
  curve.coordinates.resize(2 * size);
  curve.dimension = 2;
}

CurveFile read_text(std::string bytes, const ReadOptions& options) {
  refuse_archives(bytes);
  const Decoded decoded = decode(std::move(bytes), options.encoding);
  if (trimmed(decoded.text).empty()) {
    throw FormatError("the file is empty");
  }
  CurveFile file = reader_for(decoded.text)(decoded.text, options);
  const auto has_foreign_id = [](const NamedCurve& curve) {
    return std::ranges::any_of(curve.id, [](char c) { return (c & 0x80) != 0; });
  };
  if (decoded.guessed && file.curves.size() > 1 &&
      std::ranges::any_of(file.curves, has_foreign_id)) {
    file.notes.emplace_back(
        ": not UTF-8, so ids are read as Windows-1252 (--encoding sets another)");
  }
  return file;
}

}  // namespace

CurveFile read_any(std::string bytes, const ReadOptions& options) {
  CurveFile file = bytes.starts_with(npy_magic) ? read_npy(bytes, options)
                                                : read_text(std::move(bytes), options);
  std::erase_if(file.curves, [](const NamedCurve& curve) { return curve.coordinates.empty(); });
  if (file.curves.empty()) {
    throw FormatError("there is no curve with a valid vertex in it");
  }
  if (file.curves[0].dimension > most_dimensions) {
    throw FormatError("it has " + std::to_string(file.curves[0].dimension) +
                      " coordinates a vertex, and the limit is " + std::to_string(most_dimensions) +
                      ": each row should be one vertex");
  }
  file.geographic = options.geographic.value_or(file.geographic);
  file.crs = options.geographic ? "" : file.crs;
  if (file.geographic) {
    std::ranges::for_each(file.curves, keep_two_axes);
  }
  return file;
}

}  // namespace frechet::cli
