// GPX 1.0 and 1.1. A track, with all its segments, is one curve, and so is a route.
#include "formats/collector.hpp"
#include "formats/number.hpp"
#include "formats/skipped_rows.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"

namespace frechet::cli {
namespace {

class GpxReader {
 public:
  GpxReader(const Xml& xml, const ReadOptions& options) : xml_(xml), skipped_(options) {}

  CurveFile read() && {
    for (const pugi::xml_node root : xml_.document()) {
      for (const pugi::xml_node node : root) {
        if (local_name(node) == "trk" || local_name(node) == "rte") {
          add_points(node, collector_.add_line(child_text(node, "name")));
        } else if (local_name(node) == "wpt") {
          waypoints_.push_back(node);
        }
      }
    }
    for (std::size_t k = 0; !has_line_ && k < waypoints_.size(); ++k) {
      add_point(waypoints_[k], collector_.points());
    }
    CurveFile file = std::move(collector_).finish(true);
    skipped_.report(file);
    return file;
  }

 private:
  void add_points(pugi::xml_node parent, NamedCurve& curve) {
    for (const pugi::xml_node node : parent) {
      if (local_name(node) == "trkseg") {
        add_points(node, curve);
      } else if (local_name(node) == "trkpt" || local_name(node) == "rtept") {
        has_line_ = true;
        add_point(node, curve);
      }
    }
  }

  void add_point(pugi::xml_node node, NamedCurve& curve) {
    // Some devices write their locale's decimal comma. Degrees never need grouping.
    const auto read = [&](const char* name) {
      const std::string_view text = trimmed(node.attribute(name).value());
      return parse_number(text, text.find(',') == std::string_view::npos ? '.' : ',');
    };
    const auto lon = read("lon");
    const auto lat = read("lat");
    if (lon && lat) {
      curve.coordinates.insert(curve.coordinates.end(), {*lon, *lat});
      return;
    }
    const std::string name = lon ? "lat" : "lon";
    const pugi::xml_attribute bad = node.attribute(name.c_str());
    skipped_.add([&](const char* advice) {
      return xml_.error(node,
                        name +
                            (bad.empty() ? " is missing"
                                         : " holds " + in_quotes(bad.value()) + ", not a number") +
                            advice);
    });
  }

  const Xml& xml_;
  SkippedRows skipped_;
  Collector collector_;
  /// They matter, and so do their faults, only if there is no track or route.
  std::vector<pugi::xml_node> waypoints_;
  bool has_line_ = false;
};

}  // namespace

CurveFile read_gpx(const Xml& xml, const ReadOptions& options) {
  return GpxReader(xml, options).read();
}

}  // namespace frechet::cli
