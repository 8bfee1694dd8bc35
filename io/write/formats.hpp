// The formats that tables are written in. The command and Python know each from the list below.
#pragma once

#include <array>
#include <frechet/table.hpp>
#include <ostream>
#include <string>
#include <string_view>

namespace frechet::io {

void write_csv(std::ostream& out, const Table& table);
void write_json(std::ostream& out, const Table& table);
void write_geojson(std::ostream& out, const Table& table);
void check_geojson(const Crs& crs, std::size_t dimension);
void write_gpx(std::ostream& out, const Table& table);
void check_gpx(const Crs& crs, std::size_t dimension);

struct Format {
  std::string_view extension;
  void (*write)(std::ostream& out, const Table& table);
  /// Only a format of lines has this. It throws if the format cannot hold such lines. Its `write`
  /// gets a table whose rows have lines.
  void (*check_lines)(const Crs& crs, std::size_t dimension) = nullptr;
};

inline constexpr std::array formats{
    Format{".geojson", write_geojson, check_geojson},
    Format{".gpx", write_gpx, check_gpx},
    Format{".csv", write_csv},
    Format{".json", write_json},
};

/// Null if there is none.
[[nodiscard]] const Format* find_format(std::string_view extension);

/// As in ".csv, .json or .svg": all formats, or those without lines, and then some `others`.
[[nodiscard]] std::string listed_formats(bool with_lines = true,
                                         const std::vector<std::string>& others = {});

/// The end of a file's name from its last point, in lower case.
[[nodiscard]] std::string extension_of_path(const std::string& path);

/// A column's value as files hold it: a date is text, and a time that is NaN is no value.
[[nodiscard]] Table::Value written(const Table::Column& column, std::size_t row);

/// A value as CSV and GPX show it. No value is empty.
[[nodiscard]] std::string as_text(const Table::Value& value);

/// Which columns a table of vertices has beside the coordinates.
struct VertexColumns {
  bool id = true;
  /// `time` if there are times, and `source_row` unless each vertex comes from the row it is in.
  bool stamps = true;
};

/// A row for each vertex, which reads back as the same curves. Its `features` are the curves.
[[nodiscard]] Table vertex_table(const Curves& curves, VertexColumns with = {});

}  // namespace frechet::io
