#include "read/roles/table.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/beside.hpp"
#include "read/roads/road_columns.hpp"
#include "read/roles/angles.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/ids.hpp"
#include "read/roles/lines.hpp"
#include "read/roles/order.hpp"
#include "read/roles/point_loader.hpp"
#include "read/roles/row_times.hpp"
#include "read/roles/times.hpp"
#include "system/system.hpp"

namespace frechet::io {
namespace {

/// Moves each row's `width` values to that row's place.
void scatter(std::vector<double>& values, const std::vector<Code>& places, std::size_t width) {
  std::vector<double> moved;
  moved.reserve(values.size());
  os::prefault(moved.data(), values.size() * sizeof(double));
  moved.resize(values.size());
  for (std::size_t row = 0; row < values.size() / width; ++row) {
    for (std::size_t k = 0; k < width; ++k) {
      moved[places[row] * width + k] = values[row * width + k];
    }
  }
  values = std::move(moved);
}

/// Moves each curve's vertices together, in the order of `rows`.
void gather(CurveSet& set, const Grouped& rows, std::size_t dimension, std::size_t threads) {
  if (!std::ranges::is_sorted(rows.rows)) {
    std::vector<Code> places(rows.rows.size());
    for (std::size_t k = 0; k < places.size(); ++k) {
      places[rows.rows[k]] = static_cast<Code>(k);
    }
    beside(
        threads, set.times.size() * sizeof(double),
        [&] { scatter(set.coordinates, places, dimension); },
        [&] { scatter(set.times, places, 1); });
  }
  for (std::size_t k = 0; k < set.curves.size(); ++k) {
    Entry& curve = set.curves[k];
    curve.start = rows.starts[k] * dimension;
    curve.size = rows.starts[k + 1] - rows.starts[k];
    curve.dimension = dimension;
    curve.first_row = rows.starts[k];
    curve.first_time = set.times.empty() ? CurveSet::absent : rows.starts[k];
    curve.first_time = has_time(set.times_of(curve)) ? curve.first_time : CurveSet::absent;
  }
}

void read_points(Header& header, const Layout& layout, CurveSet& set) {
  Points points = load_points(header, layout, set);
  Grouped rows = tell_curves_apart(header, layout, points, set);
  put_in_order(header, points, rows, set);
  set.times = take_times(header, layout, points, rows, set);
  set.coordinates = std::move(points.coordinates);
  points.labels.clear();
  points.keys.clear();
  gather(set, rows, points.dimension, header.request.threads);
  set.source_rows = std::move(rows.rows);
  for (std::size_t k = 0; !points.left_out.empty() && k < set.source_rows.size(); ++k) {
    SourceRow& row = set.source_rows[k];
    row += static_cast<SourceRow>(std::ranges::upper_bound(points.left_out, row) -
                                  points.left_out.begin());
  }
  if (const Entry& last = set.curves.back(); last.size == 1 && is_summary(last.id)) {
    set.note("its last curve, " + in_quotes(last.id) + ", has one vertex and may be a summary");
  }
}

}  // namespace

std::size_t Row::values(std::size_t first) const {
  std::size_t count = 0;
  for (std::size_t k = first; k < fields.size(); ++k) {
    count += looks_numeric(fields[k]) || looks_like_angle(fields[k]) ||
                     is_whole_geometry(fields[k]) || may_be_lat_lon(fields[k])
                 ? 1
                 : 0;
  }
  return count;
}

bool Row::looks_like_data() const {
  if (!is_marked()) {
    return true;
  }
  const std::size_t first = marked.find_first_not_of("#/");
  return first != std::string_view::npos && !is_space(marked[first]) &&
         (values(1) >= 2 || std::ranges::any_of(fields, is_whole_geometry));
}

CurveSet read_table(InputTable& table, const Request& request) {
  Header header(table, request);
  CurveSet set;
  if (header.described_at > 0) {
    set.notes.push_back(table
                            .error(header.described_at,
                                   "this row has no numbers, and is read as part of the header")
                            .note());
  }
  const Layout layout = find_layout(header, set);
  if (layout.holds_lines) {
    read_lines(header, layout, set);
  } else {
    read_points(header, layout, set);
  }
  if (layout.shared_time && header.uses[*layout.shared_time].starts_with("id")) {
    // What was taken for the time has turned out to be an id, so another column is the time.
    Request again = request;
    again.id.clear();
    for (std::size_t column = 0; column < table.width; ++column) {
      again.id.resize(again.id.size() + (header.uses[column].starts_with("id") ? 1 : 0),
                      std::to_string(column + 1));
    }
    set = read_table(table, again);
    set.note("many rows share each time in " + header.describe(*layout.shared_time) +
                 ", so it tells the curves apart",
             {{"id", "names other columns"}});
    return set;
  }
  if (request.roads) {
    const auto is_data = [&](const Row& row) { return header.is_data(row); };
    set.roads = read_road_columns(table, request, is_data, !layout.holds_lines, set);
  }
  for (std::size_t column = 0; column < table.width; ++column) {
    set.files[0].columns.push_back({header.name(column), header.uses[column]});
  }
  return set;
}

}  // namespace frechet::io
