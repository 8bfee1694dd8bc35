#include "columns/row_curves.hpp"

#include <algorithm>
#include <cmath>

#include "formats/geometries.hpp"

namespace frechet::io {

void RowBuilder::use_crs(const std::string& crs) {
  // Two that differ are an error for the caller, but several names may mean one system.
  constexpr std::size_t most_systems = 64;
  const auto is_same = [&](const auto& system) { return system.second == crs; };
  if (!crs.empty() && std::ranges::none_of(rows_.systems, is_same)) {
    if (rows_.systems.size() == most_systems) {
      throw FormatError("the rows up to here have more than " + std::to_string(most_systems) +
                        " different SRIDs: convert them to one");
    }
    rows_.systems.emplace_back(row(), crs);
  }
}

void RowBuilder::use_srid(std::int32_t srid) {
  if (srid > 0 && srid != last_srid_) {
    last_srid_ = srid;
    use_crs("EPSG:" + std::to_string(srid));
  }
}

void RowBuilder::add_point(const std::array<double, 3>& place) {
  close_line();
  rows_.coordinates.insert(rows_.coordinates.end(), place.begin(), place.end());
  dimension_ = place.size();
  ++points_;
}

std::vector<double>& RowBuilder::add_line(std::size_t dimension, bool /*continues*/) {
  close_line();
  open_ = {rows_.coordinates.size(), dimension};
  return rows_.coordinates;
}

void RowBuilder::add_borrowed(std::size_t start, std::size_t vertices, std::size_t dimension) {
  start_ = start;
  borrowed_vertices_ = vertices;
  dimension_ = dimension;
  ++lines_;
}

void RowBuilder::add_text(std::string_view text) {
  if (wkb_type(text)) {
    parse_wkb(text, *this);
    return;
  }
  Collector collector{Request()};
  add_wkt(text, "", {}, collector);
  const std::size_t points = collector.points().coordinates.size() / 3;
  points_ += collector.has_vertices_from(0) ? points : 0;
  const CurveSet set = std::move(collector).finish({});
  use_crs(set.frame.crs);
  for (const Entry& curve : set.curves) {
    const auto values = set.view(curve).coordinates();
    std::vector<double>& coordinates = add_line(curve.dimension, false);
    coordinates.insert(coordinates.end(), values.begin(), values.end());
  }
}

void RowBuilder::begin_row() {
  constexpr std::size_t rows_a_poll = 256;
  if (poll_ && row() % rows_a_poll == 0) {
    poll_();
  }
  start_ = rows_.coordinates.size();
  borrowed_vertices_ = lines_ = points_ = 0;
}

void RowBuilder::close_line() {
  if (open_ && open_->start < rows_.coordinates.size()) {
    dimension_ = open_->dimension;
    ++lines_;
  }
  open_.reset();
}

void RowBuilder::end_row() {
  close_line();
  if (lines_ > 0 && lines_ + points_ > 1) {
    throw FormatError("it holds " + std::to_string(lines_ + points_) +
                      " curves, and a row can be only one: merge its lines, or give each a row");
  }
  std::size_t vertices = borrowed_vertices_;
  if (vertices == 0) {
    vertices = (rows_.coordinates.size() - start_) / dimension_;
    drop_missing_heights();
  }
  for (const std::size_t number : {start_, vertices, dimension_}) {
    rows_.extents.push_back(static_cast<std::int64_t>(number));
  }
}

/// Where a column has room for heights, that is how a flat geometry is stored.
void RowBuilder::drop_missing_heights() {
  const std::span<double> values = std::span(rows_.coordinates).subspan(start_);
  if (dimension_ != 3 || values.empty()) {
    return;
  }
  const std::size_t vertices = values.size() / 3;
  for (std::size_t k = 0; k < vertices; ++k) {
    if (!std::isnan(values[3 * k + 2])) {
      return;
    }
  }
  for (std::size_t k = 0; k < vertices; ++k) {
    values[2 * k] = values[3 * k];
    values[2 * k + 1] = values[3 * k + 1];
  }
  rows_.coordinates.resize(start_ + 2 * vertices);
  dimension_ = 2;
}

RowCurves RowBuilder::finish(std::span<const double> borrowed) && {
  rows_.borrowed = borrowed;
  return std::move(rows_);
}

RowCurves read_wkb_column(std::span<const std::optional<std::string_view>> column,
                          const std::string& name, const Poll& poll) {
  RowBuilder rows(name, poll);
  for (const std::optional<std::string_view>& field : column) {
    rows.add_row([&] {
      if (field) {
        parse_wkb(*field, rows);
      }
    });
  }
  return std::move(rows).finish();
}

}  // namespace frechet::io
