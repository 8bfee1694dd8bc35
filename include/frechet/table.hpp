/// @file
/// A result as named columns, which every writer of frechet/io.hpp takes. Each result's header has
/// a `table_of` for it.
///
///     const frechet::Comparison asked = frechet::io::comparison_of(lap, run, {}, 15);
///     const auto found = frechet::passes(lap[0], run[0], asked.radius, asked.options);
///     frechet::io::save("laps.geojson", frechet::table_of(found, asked));
#pragma once

#include <cstddef>
#include <cstdint>
#include <frechet/curves.hpp>
#include <frechet/distance.hpp>
#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace frechet {

/// What a result was computed from. Tables and pictures take their ids, names and units from it.
/// For a result of two curves, `a` and `b` hold one each: see `Curves::pick`.
struct Comparison {
  Curves a;
  Curves b;
  /// The system that both are in.
  Crs crs = {};
  Options options = {};
  double radius = 0;
};

namespace detail {

/// With `closed`, its two curves as the rings that positions are on. An added vertex has no time.
[[nodiscard]] Comparison with_rings(Comparison asked);

}  // namespace detail

/// Its values are made on request, so it takes no more memory than its result. It owns that.
struct Table {
  /// std::monostate is no value.
  using Value = std::variant<std::monostate, bool, std::int64_t, double, std::string>;

  struct Column {
    std::string name;
    std::function<Value(std::size_t row)> at;
    /// "m" for lengths on the Earth, "s" for seconds, "UTC" for seconds from 1970 that are written
    /// as dates, and else empty. In the last two, NaN is no value.
    std::string unit = {};

    /// With a length's unit, for formats that have no other place for that: "distance_m".
    [[nodiscard]] std::string heading() const { return unit == "m" ? name + "_m" : name; }
  };

  /// It has no coordinates if its curve is missing.
  struct Line {
    Value id;
    std::vector<double> coordinates;
    std::size_t dimension = 2;
    /// Each is one for a vertex, or empty.
    std::vector<double> times = {};
    std::vector<SourceRow> rows = {};
  };

  /// What the rows are, such as "passes".
  std::string name;
  std::size_t rows = 0;
  std::vector<Column> columns = {};
  Crs crs = {};
  /// The line of each row, if the rows have lines.
  std::function<Line(std::size_t row)> line = nullptr;
  /// If set, formats of lines hold this table instead, as they hold a clustering's centres and not
  /// its labels.
  std::shared_ptr<const Table> features = nullptr;
};

}  // namespace frechet
