// What a column's header says it holds.
#pragma once

#include <cstdint>
#include <string_view>

namespace frechet::cli {

enum class Role : std::uint8_t {
  unknown,
  x,
  y,
  z,
  easting,
  northing,
  longitude,
  latitude,
  /// Tells one curve from another.
  id,
  /// Time, speed and the like: never a coordinate.
  other,
};

/// Ignores case, units and harmless affixes: "Latitude (deg)", "location-lat" and "POINT_X" count.
[[nodiscard]] Role role_of(std::string_view name);

}  // namespace frechet::cli
