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

CurveFile read_text(std::string bytes, const ReadOptions& options) {
  refuse_archives(bytes);
  const Decoded decoded = decode(std::move(bytes), options.encoding);
  if (trimmed(decoded.text).empty()) {
    throw FormatError("the file is empty");
  }
  CurveFile file = read_delimited(decoded.text, options);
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
  return file;
}

}  // namespace frechet::cli
