// Times and durations as text.
#pragma once

#include <span>
#include <string>

namespace frechet::io {

/// Seconds from 1970 as "2026-02-16T15:58:09Z", with any milliseconds. Empty for NaN, and for a
/// time outside the years 1 to 9999.
[[nodiscard]] std::string iso_date(double time);

/// For a person: "2026-02-16 15:58:09", or "75 s" for a time that is no date.
[[nodiscard]] std::string time_text(double time);

/// "45 s", "8.9 min", "2.5 h" or "3.1 days".
[[nodiscard]] std::string rough_duration(double seconds);

/// As on a stopwatch: "1:42.5" or "2:03:07.0".
[[nodiscard]] std::string stopwatch(double seconds);

/// The earliest and the latest of some times. Both are NaN if there is none.
[[nodiscard]] std::pair<double, double> time_range(std::span<const double> times);

}  // namespace frechet::io
