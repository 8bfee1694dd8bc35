// One reader for each format. Each throws FormatError. The text formats take UTF-8.
#pragma once

#include <string_view>

#include "formats/curve_file.hpp"

namespace frechet::cli {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

[[nodiscard]] CurveFile read_delimited(std::string_view text, const ReadOptions& options);
[[nodiscard]] CurveFile read_npy(std::string_view bytes, const ReadOptions& options);
[[nodiscard]] CurveFile read_xml(std::string_view text, const ReadOptions& options);
[[nodiscard]] CurveFile read_geojson(std::string_view text, const ReadOptions& options);
[[nodiscard]] CurveFile read_wkt(std::string_view text, const ReadOptions& options);
[[nodiscard]] CurveFile read_plt(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool looks_like_wkt(std::string_view text);
[[nodiscard]] bool looks_like_plt(std::string_view text);

/// Any of them, told apart by content. Gives at least one curve, each with at least one vertex.
[[nodiscard]] CurveFile read_any(std::string bytes, const ReadOptions& options);

}  // namespace frechet::cli
