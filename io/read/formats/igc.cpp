// The flight logs of gliders: one curve, with a vertex for each B record.
#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/collector.hpp"
#include "read/formats/formats.hpp"
#include "read/roles/angles.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

/// B, six digits of time, DDMMmmmN, DDDMMmmmE, and A or V.
constexpr std::size_t latitude_at = 7;
constexpr std::size_t longitude_at = 15;
constexpr std::size_t validity_at = 24;

bool is_digits(std::string_view text) {
  return !text.empty() && leading_digits(text) == text.size();
}

/// Where an I record puts further decimals of the minutes or the seconds.
struct Extension {
  Extension() = default;
  Extension(std::string_view record, std::string_view code) {
    for (std::size_t at = 3; at + 7 <= record.size(); at += 7) {
      if (record.substr(at + 4, 3) == code && is_digits(record.substr(at, 4))) {
        first = static_cast<std::size_t>(parse_number(record.substr(at, 2)).value_or(0));
        last = static_cast<std::size_t>(parse_number(record.substr(at + 2, 2)).value_or(0));
      }
    }
  }

  [[nodiscard]] std::string_view in(std::string_view fix) const {
    const bool fits = first > 0 && first <= last && last <= fix.size();
    const std::string_view digits = fits ? fix.substr(first - 1, last - first + 1) : "";
    return is_digits(digits) ? digits : "";
  }

  /// From 1.
  std::size_t first = 0;
  std::size_t last = 0;
};

/// NaN for a fault.
double read_angle(std::string_view field, std::string_view further, Axis axis) {
  const std::string_view digits = field.substr(0, field.size() - 1);
  const Hemisphere hemisphere = hemisphere_named(field.substr(digits.size()));
  std::string packed = std::string(digits) + std::string(further);
  packed.insert(digits.size() - 3, ".");
  return is_digits(digits) && hemisphere.axis == axis
             ? hemisphere.sign * from_degrees_and_minutes(parse_number(packed).value_or(NAN))
             : NAN;
}

/// From HFDTE250623 or HFDTEDATE:250623,01. Zero if it has no date.
double midnight_of(std::string_view header) {
  header.remove_prefix(std::min(header.find_first_of("0123456789"), header.size()));
  const double day = day_number(plain_number(header.substr(0, 6)));
  return std::isnan(day) ? 0 : seconds_a_day * day;
}

/// V means a fix without a height, or none. Some loggers write it throughout.
bool has_valid_fix(std::string_view text) {
  while (!text.empty()) {
    const std::string_view record = trimmed(take_line(text));
    if (record.starts_with('B') && record.size() > validity_at && record[validity_at] == 'A') {
      return true;
    }
  }
  return false;
}

}  // namespace

bool looks_like_igc(std::string_view text) {
  text = trimmed(text).substr(0, 4096);
  const bool starts_right = text.starts_with('A') || text.starts_with("HF");
  while (starts_right && !text.empty()) {
    const std::string_view record = trimmed(take_line(text));
    if (record.starts_with("HFDTE") ||
        (record.size() > validity_at && record[0] == 'B' && is_digits(record.substr(1, 13)))) {
      return true;
    }
  }
  return false;
}

CurveSet read_igc(std::string_view text, const Request& request) {
  SkippedRows skipped(request);
  Collector collector(request);
  Line& line = collector.add_line("");
  const bool trusts_marks = has_valid_fix(text);
  Extension further_latitude;
  Extension further_longitude;
  Extension further_time;
  double midnight = 0;
  std::size_t fixes = 0;
  for (std::size_t number = 1; !text.empty(); ++number) {
    request.tick(number);
    const std::string_view record = trimmed(take_line(text));
    if (record.starts_with('I')) {
      further_latitude = {record, "LAD"};
      further_longitude = {record, "LOD"};
      further_time = {record, "TDS"};
    } else if (record.starts_with("HFDTE") && fixes == 0) {
      midnight = midnight_of(record);
    }
    fixes += record.starts_with('B') ? 1 : 0;
    const bool is_whole = record.size() > validity_at;
    if (!record.starts_with('B') || (is_whole && trusts_marks && record[validity_at] == 'V' &&
                                     skipped.drops_flagged("the logger"))) {
      continue;
    }
    const double lat = is_whole ? read_angle(record.substr(latitude_at, 8),
                                             further_latitude.in(record), Axis::latitude)
                                : NAN;
    const double lon = is_whole ? read_angle(record.substr(longitude_at, 9),
                                             further_longitude.in(record), Axis::longitude)
                                : NAN;
    if (std::isnan(lat) || std::isnan(lon)) {
      skipped.add([&] { return FormatError(number, in_quotes(record) + " is not a fix"); });
    } else {
      line.add(lon, lat);
      const std::string_view decimals = further_time.in(record);
      const double part = decimals.empty() ? 0 : plain_number("0." + std::string(decimals));
      line.stamp(midnight + unpacked_clock(plain_number(record.substr(1, 6))) + part, fixes - 1);
    }
  }
  count_midnights(line.times);
  CurveSet set = std::move(collector).finish(lon_lat(), "IGC", skipped);
  if (!trusts_marks) {
    set.note("no fix is marked as valid, as with a logger that has no height, so all are kept");
  }
  return set;
}

}  // namespace frechet::io
