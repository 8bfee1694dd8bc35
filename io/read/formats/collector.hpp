// Gathers the lines and points of a format that has geometries, and gives each curve an id.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/curve_set.hpp"
#include "read/skipped_rows.hpp"

namespace frechet::io {

struct Line {
  std::string name;
  std::vector<double> coordinates = {};
  std::size_t dimension = 2;
  /// It is a later part of the same geometry as the line before it.
  bool continues = false;
  /// The row or feature that holds it, from 1. Zero if none does.
  std::size_t row = 0;
  /// Each has one value for a vertex, or none. Without rows of their own, all are from `row`.
  std::vector<double> times = {};
  std::vector<SourceRow> source_rows = {};
  /// That of a copy which the file has of it.
  std::string other_name = {};

  /// Takes all but the first vertex of `next`, which is left empty.
  void extend(Line& next);

  void add(double x, double y) {
    coordinates.push_back(x);
    coordinates.push_back(y);
  }
  /// For this many fixes in the plane.
  void reserve(std::size_t fixes) {
    coordinates.reserve(2 * fixes);
    times.reserve(fixes);
    source_rows.reserve(fixes);
  }
  /// `number` counts the file's fixes from 0. The time may be NaN.
  void stamp(double time, std::size_t number) {
    times.push_back(time);
    source_rows.push_back(static_cast<SourceRow>(number));
  }
};

/// Not a fault of one row, so it cannot be skipped.
class MixedSystems : public FormatError {
 public:
  using FormatError::FormatError;
};

class Collector {
 public:
  explicit Collector(const Request& request)
      : overruled_(request.geo.has_value()), by_rows_(request.by_rows), order_(request.order) {}

  /// A new curve, whose coordinates the caller appends before it asks for another.
  Line& add_line(std::string_view name, bool continues = false) {
    return lines_.emplace_back(Line{std::string(name), {}, 2, continues, row_count_});
  }

  /// The lines from here on belong to the next row or feature.
  void begin_row(std::string_view name) {
    ++row_count_;
    row_name_ = name;
    if (by_rows_) {
      rows_.emplace_back(trimmed(name));
    }
  }

  /// Points count only in a file with no lines. Then they are one curve, or one for each row if it
  /// `has_multipoints`. A height may be NaN.
  void add_point(const std::array<double, 3>& place);
  /// Whether several rows have more than one point.
  [[nodiscard]] bool has_multipoints() const { return multipoints_ > 1; }
  /// For the point just added. Either each gets this, or none.
  void stamp_point(double time, std::size_t number) { points_.stamp(time, number); }

  /// That of the next geometry. Throws MixedSystems if it does not fit those before it.
  void use_crs(const Crs& crs);
  [[nodiscard]] Crs crs(const Crs& otherwise) const { return crs_.value_or(otherwise); }

  [[nodiscard]] std::size_t lines() const { return lines_.size(); }
  [[nodiscard]] std::vector<Line>& all_lines() { return lines_; }
  [[nodiscard]] const Line& points() const { return points_; }
  [[nodiscard]] bool has_vertices_from(std::size_t line) const;
  void drop_lines_from(std::size_t line) { lines_.resize(line); }
  /// Keeps the CRS.
  void clear();

  /// A curve's id is its name, or without one its number from 1. Repeats get .2, .3 and so on.
  /// A line that was cut at the antimeridian is joined again, and one with times is put in order.
  [[nodiscard]] CurveSet finish(const Crs& otherwise) &&;

  /// The same for a whole file.
  [[nodiscard]] CurveSet finish(const Crs& otherwise, const char* format,
                                const SkippedRows& skipped) &&;

 private:
  struct RowOfPoints {
    std::string name;
    std::size_t row;
    std::size_t count;
  };

  void join_cut_lines();
  void make_lines_of_points(CurveSet& set);

  bool overruled_;
  bool by_rows_;
  std::string order_;
  std::size_t row_count_ = 0;
  std::size_t multipoints_ = 0;
  std::string row_name_;
  std::optional<Crs> crs_;
  std::vector<std::string> rows_;
  std::vector<Line> lines_;
  Line points_{"", {}, 3};
  std::vector<RowOfPoints> rows_of_points_;
};

}  // namespace frechet::io
