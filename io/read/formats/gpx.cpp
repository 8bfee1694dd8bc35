// GPX 1.0 and 1.1. A track, with all its segments, is one curve, and so is a route.
#include "read/formats/collector.hpp"
#include "read/formats/xml.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

class GpxReader {
 public:
  explicit GpxReader(const Request& request)
      : request_(request), skipped_(request), collector_(request) {}

  CurveSet read(const tinyxml2::XMLDocument& xml) && {
    std::vector<const Element*> waypoints;
    for (const Element& root : Children(xml)) {
      for (const Element& node : Children(root)) {
        if (local_name(node) == "trk" || local_name(node) == "rte") {
          add_points(node, collector_.add_line(child_text(node, "name")));
        } else if (local_name(node) == "wpt") {
          waypoints.push_back(&node);
        }
      }
    }
    // They matter, and so do their faults, only if there is no track or route.
    for (std::size_t k = 0; count_ == 0 && k < waypoints.size(); ++k) {
      if (Line point; add_point(*waypoints[k], point)) {
        collector_.add_point({point.coordinates[0], point.coordinates[1], NAN});
        collector_.stamp_point(parse_timestamp(child_text(*waypoints[k], "time")), k);
      }
    }
    CurveSet set = std::move(collector_).finish(lon_lat(), "GPX", skipped_);
    set.note_unplaced(unplaced_, "point");
    return set;
  }

 private:
  void add_points(const Element& parent, Line& line) {
    for (const Element& node : Children(parent)) {
      const std::string_view kind = local_name(node);
      if (kind == "trkpt" || kind == "rtept" || kind == "rpt") {
        request_.tick(count_++);
        if (child_text(node, "fix") != "none" || !skipped_.drops_flagged("<fix>none</fix>")) {
          add_fix(node, line);
        }
      }
      // Garmin keeps the road from one point of a route to the next in an extension.
      if (kind == "trkseg" || kind == "rtept" || kind == "RoutePointExtension" ||
          (kind == "extensions" && local_name(parent) == "rtept")) {
        add_points(node, line);
      }
    }
  }

  /// A route's point has the time at which someone planned it, if any.
  void add_fix(const Element& node, Line& line) {
    if (add_point(node, line)) {
      const bool is_timed = local_name(node) == "trkpt";
      line.stamp(is_timed ? parse_timestamp(child_text(node, "time")) : NAN, count_ - 1);
    }
  }

  bool add_point(const Element& node, Line& line) {
    std::string fault;
    const auto lat = read_degrees(attribute(node, "lat"), "lat", fault);
    const auto lon = read_degrees(attribute(node, "lon"), "lon", fault);
    if (lon && lat) {
      line.add(*lon, *lat);
    } else if (lacks_position(attribute(node, "lon"), attribute(node, "lat"))) {
      ++unplaced_;
    } else {
      skipped_.add([&] { return FormatError(line_of(node), fault); });
    }
    return lon && lat;
  }

  const Request& request_;
  SkippedRows skipped_;
  Collector collector_;
  std::size_t count_ = 0;
  std::size_t unplaced_ = 0;
};

}  // namespace

CurveSet read_gpx(const tinyxml2::XMLDocument& xml, const Request& request) {
  return GpxReader(request).read(xml);
}

}  // namespace frechet::io
