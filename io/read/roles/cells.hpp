// Geometries in the cells of a table: WKT, WKB, JSON, encoded polylines and pairs of numbers.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "read/formats/collector.hpp"
#include "read/roles/layout.hpp"

namespace frechet::io {

enum class Content : std::uint8_t { none, points, lines, polylines };

/// From the starts of its first values. Only a column that `is_named` as a geometry can hold
/// polylines, and only one that `names_axes` too can hold pairs without brackets.
[[nodiscard]] Content content_of_column(const std::vector<std::string>& sample, bool is_named,
                                        bool names_axes);

/// Whether `field` is a geometry from end to end, and not one that a wrong delimiter has cut.
[[nodiscard]] bool is_whole_geometry(std::string_view field);

/// Whether it is an encoded polyline, even under a name that does not say so.
[[nodiscard]] bool is_surely_polyline(std::string_view field);

/// Two or three numbers, perhaps in brackets or with degree signs. A missing third is NaN.
[[nodiscard]] std::optional<std::array<double, 3>> parse_place(std::string_view text);

/// Such as geo:47.25,8.5, which has the latitude first.
[[nodiscard]] bool is_geo_uri(std::string_view field);

/// As maps and flight trackers write a place: 47.25,8.5.
[[nodiscard]] bool may_be_lat_lon(std::string_view field);

class CellReader {
 public:
  /// `frame` is that of the geometries that name none.
  CellReader(const Header& header, const Layout& layout, Crs crs);

  /// Adds the row's geometry to `collector`. Throws FormatError, which does not name the row.
  void read(const Row& row, const std::string& name, Collector& collector);

  /// Sets three coordinates, or else `fault`, which is empty for an empty geometry.
  bool read_point(const Row& row, std::vector<double>& vertex, std::string& fault);
  [[nodiscard]] Crs crs() const { return points_.crs(crs_); }

  /// Goes from five decimals to six, if these are polylines and their name does not settle it.
  bool refine_polylines() { return holds_polylines_ && std::exchange(decimals_, 6) == 5; }

 private:
  const Header& header_;
  std::size_t column_;
  Crs crs_;
  bool holds_polylines_ = false;
  int decimals_ = 5;
  bool latitude_first_ = false;
  Collector points_;
};

}  // namespace frechet::io
