// Dates and times of day, as text and as numbers.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string_view>

namespace frechet::io {

inline constexpr double seconds_a_day = 86400;
/// The day of 1 January 1970 in a spreadsheet.
inline constexpr double spreadsheet_1970 = 25569;

struct Moment {
  bool has_date = false;
  bool has_clock = false;
  /// It names a zone that is not known, and gives no offset.
  bool has_unknown_zone = false;
  /// Since 1970. 01/02/2026 can be read in two ways, and NaN stands for one that is impossible.
  double day_first = 0;
  double month_first = 0;
  /// Since midnight, less the zone's offset.
  double seconds = 0;
};

/// In seconds or milliseconds, from 1985 to 2096.
[[nodiscard]] inline bool is_unix_time(double x) {
  return (x > 5e8 && x < 4e9) || (x > 5e11 && x < 4e12);
}

/// ISO 8601, EXIF, and the usual forms with slashes, points, English months, and AM or PM.
/// Without a zone, or with one that is not known, it counts as UTC.
[[nodiscard]] std::optional<Moment> parse_moment(std::string_view text);

/// A quick first try: NaN unless it is like 2026-03-01T12:00:00Z, perhaps with a space or no Z.
[[nodiscard]] double usual_timestamp(std::string_view text);

/// Seconds from 1970 for a date with a time of day that can be read in only one way, and else NaN.
[[nodiscard]] double parse_timestamp(std::string_view text);

/// Days from 1970. NaN if there is no such month or day.
[[nodiscard]] double day_number(int year, int month, int day);

/// The same from ddmmyy, as NMEA and IGC have it.
[[nodiscard]] double day_number(double ddmmyy);

/// From days as a spreadsheet counts them, to the millisecond, as their decimals do not end on a
/// second. Zero stands for no time.
[[nodiscard]] inline double spreadsheet_time(double day) {
  return day > 0 ? std::round((day - spreadsheet_1970) * seconds_a_day * 1000) / 1000 : NAN;
}

/// The seconds of hhmmss.ss.
[[nodiscard]] inline double unpacked_clock(double clock) {
  return clock - 40 * std::floor(clock / 100) - 2400 * std::floor(clock / 10'000);
}

[[nodiscard]] inline bool has_time(std::span<const double> times) {
  return std::ranges::any_of(times, [](double time) { return !std::isnan(time); });
}

/// Whether three times or more lie within a millisecond, as when a program stamps every point
/// alike.
[[nodiscard]] bool is_frozen(std::span<const double> times);

/// Adds a day to times of day wherever they fall by over half of one.
void count_midnights(std::span<double> times);

}  // namespace frechet::io
