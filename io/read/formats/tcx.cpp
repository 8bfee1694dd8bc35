// Garmin's Training Center XML. An activity, with all its laps, is one curve, and so is a course.
#include "read/formats/collector.hpp"
#include "read/formats/xml.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

class TcxReader {
 public:
  explicit TcxReader(const Request& request)
      : request_(request), skipped_(request), collector_(request) {}

  CurveSet read(const tinyxml2::XMLDocument& xml) && {
    find_curves(xml);
    CurveSet set = std::move(collector_).finish(lon_lat(), "TCX", skipped_);
    set.note_unplaced(unplaced_, "trackpoint");
    return set;
  }

 private:
  /// Version 1 has Run where version 2 has Activity, so a curve is whatever holds laps or tracks.
  void find_curves(const tinyxml2::XMLNode& parent) {
    for (const Element& node : Children(parent)) {
      if (child_named(node, "Lap") != nullptr || child_named(node, "Track") != nullptr) {
        const std::string_view name = child_text(node, "Name");
        add_points(node, collector_.add_line(name.empty() ? child_text(node, "Id") : name));
      } else {
        find_curves(node);
      }
    }
  }

  void add_points(const Element& parent, Line& line) {
    for (const Element& node : Children(parent)) {
      if (local_name(node) != "Trackpoint") {
        add_points(node, line);
      } else {
        add_trackpoint(node, line);
      }
    }
  }

  void add_trackpoint(const Element& node, Line& line) {
    request_.tick(count_++);
    const Element* position = child_named(node, "Position");
    if (position == nullptr) {
      ++unplaced_;
      return;
    }
    std::string fault;
    const auto read = [&](const char* name) {
      return read_degrees(child_text(*position, name), name, fault);
    };
    const auto lon = read("LongitudeDegrees");
    const auto lat = read("LatitudeDegrees");
    if (lon && lat) {
      line.add(*lon, *lat);
      line.stamp(parse_timestamp(child_text(node, "Time")), count_ - 1);
    } else if (lacks_position(child_text(*position, "LongitudeDegrees"),
                              child_text(*position, "LatitudeDegrees"))) {
      ++unplaced_;
    } else {
      skipped_.add([&] { return FormatError(line_of(*position), fault); });
    }
  }

  const Request& request_;
  SkippedRows skipped_;
  Collector collector_;
  std::size_t count_ = 0;
  std::size_t unplaced_ = 0;
};

}  // namespace

CurveSet read_tcx(const tinyxml2::XMLDocument& xml, const Request& request) {
  return TcxReader(request).read(xml);
}

}  // namespace frechet::io
