// JSON of any kind: GeoJSON, an array of vertices, or records.
#include <algorithm>

#include "common/text.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/geojson.hpp"
#include "read/formats/geometries.hpp"
#include "read/formats/timeline.hpp"
#include "read/roads/road_columns.hpp"

namespace frechet::io {
namespace {

/// Points that are features are a table, whose properties may hold ids and times.
CurveSet read_features(RecordTable& points, const Crs& crs, Request request) {
  points.coordinates = {0, 1, 2};
  points.names[0] = "geometry x";
  points.names[1] = "geometry y";
  points.names[2] = "geometry z";
  points.crs = crs;
  request.may_lack_id = true;
  CurveSet set = read_table(points, request);
  if (set.curves.size() == 1 && set.curves[0].id.empty()) {
    set.curves[0].id = "1";
  }
  if (set.curves.size() == 1 && set.curves[0].size > 1) {
    set.note("it has no lines, so its " + std::to_string(set.curves[0].size) +
             " points are read as one curve");
  }
  return set;
}

class JsonReader {
 public:
  explicit JsonReader(const Request& request)
      : request_(request),
        skipped_(request),
        collector_(request),
        geojson_(request, lon_lat(), skipped_, collector_, &points_) {}

  void add(const Json& value, const std::string& path) {
    request_.tick(count_++);
    if (count_ == 1) {
      is_array_ = value.is_array();
      is_timeline_ = is_timeline(value);
      // TopoJSON has lists of vertices too, but they are steps on a grid.
      is_records_ = value.is_object() && !is_geojson(value) && member(value, "type") != "Topology";
    }
    if (is_array_) {
      geojson_.read_array(value, path, "", false);
    } else if (!is_records_) {
      geojson_.read(value, path, "");
    } else if (is_timeline_) {
      add_timeline(value, records_);
    } else if (value.is_object()) {
      add_records(value, records_, request_.columns.empty() ? &passed_over_ : nullptr);
    } else {
      skipped_.add([&] {
        return FormatError("at " + path + ", " + printable(value.dump(), 60) + " is not a record");
      });
    }
  }

  CurveSet finish() && {
    CurveSet set;
    if (is_timeline_ && records_.size() == 0) {
      throw NoCurves("this Google Timeline has no timelinePath, and so no curve");
    }
    if (is_records_) {
      set = read_table(records_, request_);
    } else if (points_.size() > 0 && !collector_.has_vertices_from(0) &&
               !collector_.has_multipoints()) {
      set = read_features(points_, collector_.crs({}), request_);
    } else {
      set = std::move(collector_).finish({});
      if (request_.roads) {
        set.roads = read_road_columns(
            geojson_.road_properties(), request_, [](const Row&) { return true; }, true, set);
      }
    }
    const char* records = is_timeline_ ? "Google Timeline" : "JSON records";
    const char* geometries = is_array_ ? "JSON array" : "GeoJSON";
    set.files[0].format = is_records_ ? records : geometries;
    if (!passed_over_.empty()) {
      set.note("left out the points of " + in_quotes(passed_over_) + ", as it has lines",
               {{"columns", "chooses"}});
    }
    skipped_.report(set);
    if (geojson_.lacks_heights()) {
      drop_heights(set);
    }
    if (geojson_.without_id() > 0) {
      set.note(std::to_string(geojson_.without_id()) + " of its features have no property " +
               in_quotes(request_.id[0]));
    }
    return set;
  }

 private:
  static void drop_heights(CurveSet& set) {
    const auto has_height = [&](const Entry& curve) {
      const CurveView view = set.view(curve);
      std::size_t k = 0;
      while (k < view.size() && (curve.dimension < 3 || std::isnan(view[k][2]))) {
        ++k;
      }
      return k < view.size();
    };
    if (std::ranges::any_of(set.curves, has_height)) {
      set.note("only some of its positions have a height, so none is used");
    }
    set.drop_heights();
  }

  const Request& request_;
  SkippedRows skipped_;
  Collector collector_;
  RecordTable points_{"point"};
  RecordTable records_{"record"};
  GeoJsonReader geojson_;
  std::size_t count_ = 0;
  bool is_array_ = false;
  bool is_records_ = false;
  bool is_timeline_ = false;
  std::string passed_over_;
};

}  // namespace

void add_json(std::string text, const std::string& name, const Crs& crs, bool latitude_first,
              Collector& collector) {
  const Request plain;
  SkippedRows strict;
  if (text.starts_with('[')) {
    // Python writes a list of tuples.
    std::ranges::replace(text, '(', '[');
    std::ranges::replace(text, ')', ']');
  }
  GeoJsonReader reader(plain, crs.name.empty() ? lon_lat() : crs, strict, collector, nullptr);
  for_each_record(std::move(text), [&](const Json& value, const std::string& path) {
    if (value.is_array()) {
      collector.use_crs(crs);
      reader.read_array(value, path, name, latitude_first);
    } else {
      reader.read(value, path, name);
    }
  });
}

CurveSet read_json(std::string_view text, const Request& request) {
  JsonReader reader(request);
  for_each_record(std::string(text),
                  [&](const Json& value, const std::string& path) { reader.add(value, path); });
  return std::move(reader).finish();
}

}  // namespace frechet::io
