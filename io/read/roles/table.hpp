// A table, whatever holds it: delimited text, JSON records or a data frame.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "read/curve_set.hpp"

namespace frechet::io {

using Columns = std::vector<std::size_t>;

struct Row {
  /// From 1. In a table that is not text, it counts rows.
  std::size_t line = 0;
  /// Empty fields at the end may be left out.
  std::vector<std::string_view> fields;
  /// If the row starts with # or //: its first field with those marks, which `fields` lacks.
  std::string_view marked;
  /// The last heading above the row, and the column that it counts as: see `has_headings`.
  std::string_view heading;
  std::size_t heading_column = 0;

  [[nodiscard]] std::string_view field(std::size_t column) const {
    if (column < fields.size()) {
      return fields[column];
    }
    return column == heading_column ? heading : std::string_view();
  }
  [[nodiscard]] bool is_marked() const { return !marked.empty(); }
  /// How many fields, from `first` on, hold a number, an angle or a geometry.
  [[nodiscard]] std::size_t values(std::size_t first = 0) const;
  /// False for a comment. "#12,8.6,47.3" may well be the row of a curve named #12.
  [[nodiscard]] bool looks_like_data() const;
};

/// The start of a line of text.
struct Bookmark {
  std::size_t byte = 0;
  std::size_t line = 1;
};

class InputTable {
 public:
  /// Returns whether to go on.
  using Visit = std::function<bool(const Row&)>;

  virtual ~InputTable() = default;

  /// Visits the rows below the header. The visitor looks only at the columns `wanted`, and stops
  /// after `most` rows at the latest.
  virtual void scan(const Columns& wanted, std::size_t most, const Visit& visit) = 0;

  /// The text of a table whose rows can be read from any line on, and else nothing.
  [[nodiscard]] virtual std::string_view divisible_text() const { return {}; }
  /// Visits the rows of that text from `from` on that start before the byte `end`, and gives the
  /// start of the next. Threads may call it at once.
  [[nodiscard]] virtual Bookmark scan_part(Bookmark from, std::size_t /*end*/,
                                           const Visit& /*visit*/) const {
    return from;
  }

  /// The values of a column that holds doubles and not text. Those of line 1 come first.
  [[nodiscard]] virtual const double* numbers(std::size_t /*column*/) { return nullptr; }

  /// The x and y of each vertex in a row's geometry, if the table `has_plain_lines`.
  [[nodiscard]] virtual std::span<const double> plain_line(const Row& /*row*/) const { return {}; }

  [[nodiscard]] virtual char decimal_mark(const Columns& /*coordinates*/) { return '.'; }

  /// Line 0 stands for the header.
  [[nodiscard]] virtual FormatError error(std::size_t line, const std::string& cause) const = 0;

  /// A field as the user wrote it.
  [[nodiscard]] virtual std::string text_of(std::string_view field) const {
    return std::string(field);
  }

  [[nodiscard]] std::size_t most_fields() const { return width - (has_headings ? 1 : 0); }

  /// Empty if there is no header.
  std::vector<std::string> names;
  /// The number of columns.
  std::size_t width = 0;
  /// A heading starts each block of rows. The headings are then the last column, which has no name.
  bool has_headings = false;
  /// Longitudes and latitudes that the container has outside the columns, such as of waypoints.
  std::vector<double> landmarks;
  /// If the container says which columns are the coordinates, or the geometry, and in what system.
  Columns coordinates;
  Crs crs;
  /// That geometry is one flat line in each row, which the container has as numbers too.
  bool has_plain_lines = false;
  /// The columns have no order, so only a name can make one a coordinate.
  bool needs_names = false;
};

/// Throws FormatError, naming the flag that settles it, where the table can be read in two ways.
[[nodiscard]] CurveSet read_table(InputTable& table, const Request& request);

}  // namespace frechet::io
