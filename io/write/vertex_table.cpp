// Curves as a table, with the names of columns by which the readers know them again.
#include <algorithm>

#include "common/crs.hpp"
#include "write/formats.hpp"

namespace frechet::io {
namespace {

std::string axis_name(std::size_t axis, std::size_t dimension, bool geo) {
  if (geo && axis < 2) {
    return axis == 0 ? "lon" : "lat";
  }
  return dimension <= 3 ? std::string(1, "xyz"[axis]) : "x" + std::to_string(axis + 1);
}

/// Whether some vertex comes from another row than the one that it would be written in.
bool has_moved_rows(const Curves& curves) {
  std::size_t next = 0;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const auto rows = curves.rows(k);
    // A line that was stored whole has one row for all its vertices.
    const bool is_whole = rows.size() > 1 && std::ranges::count(rows, rows[0]) == std::ssize(rows);
    if (!is_whole && !std::ranges::all_of(rows, [&](SourceRow row) { return row == next++; })) {
      return true;
    }
  }
  return false;
}

Table line_table(const Curves& curves, bool with_rows) {
  const auto id = [curves](std::size_t k) -> Table::Value {
    return curves.id(k).empty() ? curves.name(k) : curves.id(k);
  };
  const auto line = [curves, id, with_rows](std::size_t k) -> Table::Line {
    const auto values = curves[k].coordinates();
    const auto times = curves.times(k);
    const auto rows = curves.rows(k).first(with_rows ? curves.rows(k).size() : 0);
    return {id(k),
            {values.begin(), values.end()},
            curves[k].dimension(),
            {times.begin(), times.end()},
            {rows.begin(), rows.end()}};
  };
  return {"curves", curves.size(), {{"id", id}}, curves.coordinate_system(), line};
}

}  // namespace

Table vertex_table(const Curves& curves, VertexColumns with) {
  // The row after each curve's last. A missing curve has one row, without coordinates.
  const auto ends = std::make_shared<std::vector<std::size_t>>();
  Table table{.name = "vertices", .crs = curves.coordinate_system()};
  std::size_t dimension = table.crs.geo || curves.size() == 0 ? 2 : 1;
  bool has_times = false;
  bool has_dates = false;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    has_times = has_times || !curves.times(k).empty();
    has_dates = has_dates || std::ranges::any_of(curves.times(k), detail::is_date);
    ends->push_back(table.rows += std::max<std::size_t>(curves[k].size(), 1));
    dimension = std::max(dimension, curves[k].size() > 0 ? curves[k].dimension() : 1);
  }
  const auto curve_at = [ends](std::size_t row) {
    return static_cast<std::size_t>(std::ranges::upper_bound(*ends, row) - ends->begin());
  };
  if (with.id && (curves.size() != 1 || !curves.id(0).empty())) {
    table.columns.push_back({"id", [=](std::size_t row) { return curves.id(curve_at(row)); }});
  }
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const auto at = [=](std::size_t row) {
      const std::size_t k = curve_at(row);
      const CurveView curve = curves[k];
      return curve.size() > 0 && axis < curve.dimension()
                 ? Table::Value(curve[row + curve.size() - (*ends)[k]][axis])
                 : Table::Value();
    };
    table.columns.push_back({axis_name(axis, dimension, table.crs.geo), at});
  }
  if (with.stamps && has_times) {
    const auto time_in = [=](std::size_t row) {
      const std::size_t k = curve_at(row);
      const auto times = curves.times(k);
      return times.empty() ? NAN : times[row + times.size() - (*ends)[k]];
    };
    table.columns.push_back({"time", time_in, has_dates ? "UTC" : "s"});
  }
  const bool with_rows = has_moved_rows(curves);
  if (with.stamps && with_rows) {
    const auto source_of = [=](std::size_t row) {
      const std::size_t k = curve_at(row);
      const auto rows = curves.rows(k);
      return rows.empty() ? Table::Value() : std::int64_t{rows[row + rows.size() - (*ends)[k]]};
    };
    table.columns.push_back({"source_row", source_of});
  }
  if (!table.crs.name.empty() && !is_wgs84(table.crs)) {
    table.columns.push_back({"crs", [name = table.crs.name](std::size_t) { return name; }});
  }
  table.features = std::make_shared<const Table>(line_table(curves, with_rows));
  return table;
}

}  // namespace frechet::io
