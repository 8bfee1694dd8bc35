// GeoJSON as in RFC 7946: a FeatureCollection, with a feature on each line of the file.
#include <algorithm>
#include <cmath>
#include <limits>

#include "common/crs.hpp"
#include "common/dates.hpp"
#include "write/formats.hpp"
#include "write/json.hpp"

namespace frechet::io {
namespace {

/// A point of a line as it is written, and where it is on that line.
struct Written {
  std::vector<double> point;
  Position position;
};

using Parts = std::vector<std::vector<Written>>;

/// Where the geodesic from `vertex` to the next, which lies beyond the antimeridian, meets that. A
/// geodesic's longitude changes monotonically, so bisection finds it.
Written on_antimeridian(CurveView curve, std::size_t vertex) {
  const auto at = [&](double fraction) {
    return point_at(curve, {vertex, fraction}, {.geo = true});
  };
  const double start = curve[vertex][0];
  const double way = 180 - std::abs(std::remainder(start, 360));
  double low = 0;
  double high = 1;
  for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
    const double middle = (low + high) / 2;
    (std::abs(std::remainder(at(middle)[0] - start, 360)) > way ? high : low) = middle;
  }
  return {at(low), {vertex, low}};
}

/// With `geo`, each part has longitudes from -180 to 180 and no edge across the antimeridian.
Parts parts_of(CurveView curve, bool geo) {
  Parts parts(1);
  for (std::size_t k = 0; k < curve.size(); ++k) {
    std::vector point(curve[k].begin(), curve[k].end());
    const double before = k > 0 ? parts.back().back().point[0] : NAN;
    point[0] = geo ? std::remainder(point[0], 360) : point[0];
    // A vertex on the antimeridian is on the side that the line comes from.
    if (geo && k > 0 && std::abs(point[0]) == 180) {
      point[0] = std::copysign(180, before);
    }
    if (geo && std::abs(point[0] - before) > 180) {
      Written cut = parts.back().back();
      if (std::abs(before) != 180) {
        cut = on_antimeridian(curve, k - 1);
        cut.point[0] = std::copysign(180, before);
        parts.back().push_back(cut);
      } else if (parts.back().size() == 1) {
        parts.pop_back();
      }
      cut.point[0] = -cut.point[0];
      parts.push_back({cut});
    }
    parts.back().push_back({std::move(point), {k, 0}});
  }
  if (curve.size() == 1) {
    // A LineString has two positions or more.
    const Written only = parts[0][0];
    parts[0].push_back(only);
  }
  return parts;
}

/// A value for each point, nested as the coordinates are.
JsonOut nested(const Parts& parts, const std::function<JsonOut(const Written&)>& value_of) {
  JsonOut all = JsonOut::array();
  for (const auto& part : parts) {
    JsonOut& values = all.emplace_back(JsonOut::array());
    for (const Written& one : part) {
      values.push_back(value_of(one));
    }
  }
  return parts.size() > 1 ? std::move(all) : std::move(all[0]);
}

/// It adds the line's times and rows to the `properties`.
JsonOut geometry_of(const Table::Line& line, const Crs& crs, JsonOut& properties) {
  if (line.coordinates.empty()) {
    return nullptr;
  }
  check_geojson(crs, line.dimension);
  const Parts parts = parts_of({line.coordinates, line.dimension}, crs.geo);
  if (!line.times.empty()) {
    const bool has_dates = std::ranges::any_of(line.times, detail::is_date);
    properties["coordTimes"] = nested(parts, [&](const Written& one) {
      const double time = time_at(line.times, one.position);
      const std::string date = has_dates ? iso_date(time) : "";
      return date.empty() ? JsonOut(time) : JsonOut(date);
    });
  }
  if (!line.rows.empty()) {
    properties["source_rows"] =
        nested(parts, [&](const Written& one) { return line.rows[one.position.vertex]; });
  }
  return {{"type", parts.size() > 1 ? "MultiLineString" : "LineString"},
          {"coordinates", nested(parts, &Written::point)}};
}

}  // namespace

void check_geojson(const Crs& /*crs*/, std::size_t dimension) {
  if (dimension < 2 || dimension > 3) {
    throw std::invalid_argument("GeoJSON holds two or three coordinates, and the curves have " +
                                std::to_string(dimension));
  }
}

void write_geojson(std::ostream& out, const Table& table) {
  JsonOut head{{"type", "FeatureCollection"}};
  if (!is_wgs84(table.crs)) {
    // RFC 7946 has only WGS84. This member of the 2008 form is what a GIS reads for any other.
    const std::string name = table.crs.name.empty() ? std::string(plain_plane) : table.crs.name;
    head["crs"] = {{"type", "name"}, {"properties", {{"name", name}}}};
  }
  write_json_list(out, std::move(head), "features", table.rows, [&](std::size_t row) {
    const Table::Line line = table.line(row);
    JsonOut properties = JsonOut::object();
    for (const Table::Column& column : table.columns) {
      properties[column.heading()] = json_of(written(column, row));
    }
    JsonOut geometry = geometry_of(line, table.crs, properties);
    out << '\n'
        << dumped({{"type", "Feature"},
                   {"id", json_of(line.id)},
                   {"properties", std::move(properties)},
                   {"geometry", std::move(geometry)}});
  });
}

}  // namespace frechet::io
