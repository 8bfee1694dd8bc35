#include "read/formats/timeline.hpp"

#include "common/dates.hpp"
#include "common/number.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

/// Android gives each point's time, and iOS the minutes since its segment's.
std::string time_of(const Json& point, const Json& segment) {
  if (point.contains("time")) {
    return text_of(point["time"]);
  }
  const auto minutes = parse_number(text_of(member(point, "durationMinutesOffsetFromStartTime")));
  return iso_date(parse_timestamp(text_of(member(segment, "startTime"))) +
                  60 * minutes.value_or(NAN));
}

void add_segment(const Json& segment, RecordTable& table) {
  for (const Json& point : member(segment, "timelinePath")) {
    table.add_record({table.keep("lat_lng", text_of(member(point, "point"))),
                      table.keep("time", time_of(point, segment))});
  }
}

}  // namespace

bool is_timeline(const Json& value) {
  return member(value, "semanticSegments").is_array() ||
         (value.contains("startTime") &&
          (value.contains("timelinePath") || value.contains("timelineMemory") ||
           member(value, "visit").contains("topCandidate") ||
           member(value, "activity").contains("topCandidate")));
}

void add_timeline(const Json& value, RecordTable& table) {
  add_segment(value, table);
  for (const Json& segment : member(value, "semanticSegments")) {
    add_segment(segment, table);
  }
}

}  // namespace frechet::io
