// What a CRS's definition in WKT, in PROJJSON or for PROJ says about its horizontal part.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frechet::io {

struct CrsDefinition {
  /// The name that it gives itself, if any.
  std::string title;
  /// Its coordinates are angles.
  bool is_geographic = false;
  /// The radians in one of its units, and the metres in its ellipsoid's equatorial radius.
  std::optional<double> unit = {};
  std::optional<double> radius = {};
  /// The EPSG code that it states, or 0.
  int code = 0;
};

/// Of a compound system the first part counts, and of a bound one the source. Nothing if `text` is
/// a mere name.
[[nodiscard]] std::optional<CrsDefinition> parse_crs_definition(std::string_view text);

}  // namespace frechet::io
