// GPX 1.1: a track for each row, with the row's values as its description.
#include <cmath>

#include "common/crs.hpp"
#include "common/dates.hpp"
#include "common/number.hpp"
#include "common/text.hpp"
#include "write/formats.hpp"

namespace frechet::io {

void check_gpx(const Crs& crs, std::size_t /*dimension*/) {
  if (!crs.geo || !is_wgs84(crs)) {
    throw std::invalid_argument(
        "GPX holds longitude and latitude on WGS84, and the curves are " +
        (is_wgs84(crs) || crs.name.empty() ? "planar" : "in " + label_of(crs)) +
        ": write GeoJSON or CSV");
  }
}

void write_gpx(std::ostream& out, const Table& table) {
  check_gpx(table.crs, 2);
  // GPX allows no exponent.
  const auto decimal = [](double number) { return format_number(number, false); };
  out << R"(<?xml version="1.0" encoding="UTF-8"?>)" << '\n'
      << R"(<gpx version="1.1" creator="frechet" xmlns="http://www.topografix.com/GPX/1/1">)";
  for (std::size_t row = 0; row < table.rows; ++row) {
    const Table::Line line = table.line(row);
    std::string values;
    for (const Table::Column& column : table.columns) {
      values +=
          (values.empty() ? "" : ", ") + column.heading() + ": " + as_text(written(column, row));
    }
    out << "\n<trk><name>" << xml_text(as_text(line.id)) << "</name><desc>" << xml_text(values)
        << "</desc><trkseg>\n";
    const CurveView curve(line.coordinates, line.dimension);
    for (std::size_t k = 0; k < curve.size(); ++k) {
      // Its longitudes run from -180 up to, but without, 180.
      const double lon = std::remainder(curve[k][0], 360);
      const std::string date = line.times.empty() ? "" : iso_date(line.times[k]);
      const std::string inside =
          (line.dimension > 2 ? "<ele>" + decimal(curve[k][2]) + "</ele>" : "") +
          (date.empty() ? "" : "<time>" + date + "</time>") +
          (line.rows.empty() ? "" : "<src>row " + std::to_string(line.rows[k]) + "</src>");
      out << R"(<trkpt lat=")" << decimal(curve[k][1]) << R"(" lon=")"
          << decimal(lon == 180 ? -lon : lon)
          << (inside.empty() ? "\"/>\n" : "\">" + inside + "</trkpt>\n");
    }
    out << "</trkseg></trk>";
  }
  out << "\n</gpx>\n";
}

}  // namespace frechet::io
