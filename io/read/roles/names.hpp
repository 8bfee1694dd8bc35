// What a column's name says it holds. This is the one table of names, for files and data frames.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frechet::io {

enum class Axis : std::uint8_t { none, x, y, z, easting, northing, longitude, latitude };

/// How surely a name gives an axis. The surest pair is taken.
enum class Wording : std::uint8_t { plain, foreign, qualified, glued };

enum class Role : std::uint8_t {
  unknown,
  id,
  sequence,
  time,
  /// The year, the hour or the like.
  time_part,
  hemisphere,
  validity,
  crs,
  geometry,
  /// Speed, height and the like: never a coordinate.
  other,
};

/// What an id names, from the likeliest to tell curves apart to the least.
enum class Tier : std::uint8_t {
  track,
  mover,
  device,
  /// Just "id".
  plain,
  /// The id of something that is not known.
  other,
  name,
  /// A route or a segment.
  group,
  /// From here on, only the values can make a column an id. This one is a day of service.
  service,
  /// A stop, a ping, or a word with another meaning too.
  doubtful,
  unknown,
};

/// How surely a sequence or a time is the order of the vertices.
enum class Trust : std::uint8_t { sure, doubtful, index };

struct Meaning {
  /// For a column of places or geometries, or of hemispheres: the axis that it names first.
  Axis axis = Axis::none;
  Wording wording = Wording::plain;
  /// The rest of the name, which its partner shares: "vehicle" for vehicle_lat.
  std::string stem = {};
  /// What turns its values into degrees. NaN if the name leaves the sign open.
  double scale = 1;

  /// What it is, if it is not an axis.
  Role role = Role::unknown;
  Tier tier = Tier::unknown;
  /// Of an id: "activity" may also say how a phone is carried.
  bool may_be_mode = false;
  /// It is a speed, an error or the like along an axis.
  bool is_quantity = false;
  Trust trust = Trust::sure;
  /// Of a time's part: its share in a key that rises with the time. A day counts `day_weight`.
  double weight = 0;
  /// Of a time: what one counts, if the name or the unit says. Zero for frames.
  std::optional<double> seconds = {};
  /// Of a validity: the values that mark a fix as invalid, as `is_among` takes them.
  std::string_view invalid = {};
};

/// More than a day's seconds, and than a time of day written as 235959.
inline constexpr double day_weight = 1e6;
inline constexpr double month_weight = 32 * day_weight;
inline constexpr double year_weight = 13 * month_weight;

inline constexpr double degrees_per_semicircle = 180.0 / 2147483648.0;

/// `unit` is from a row of units.
[[nodiscard]] Meaning meaning_of(std::string_view name, std::string_view unit = "");

[[nodiscard]] bool names_height(std::string_view name);

/// Such as summary_polyline and bbox.
[[nodiscard]] bool names_lesser_line(std::string_view name);

[[nodiscard]] bool is_unit(std::string_view field);

[[nodiscard]] inline bool is_angle(Axis axis) { return axis >= Axis::longitude; }

}  // namespace frechet::io
