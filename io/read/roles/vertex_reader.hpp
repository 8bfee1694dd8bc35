// Reads the vertex in one row of a table, in whatever notation its columns have.
#pragma once

#include <string>
#include <vector>

#include "read/roles/cells.hpp"

namespace frechet::io {

class VertexReader {
 public:
  VertexReader(const Header& header, const Layout& layout, const Crs& crs);

  /// Sets either `vertex` or `fault`.
  bool read(const Row& row);
  [[nodiscard]] const std::vector<double>& vertex() const { return vertex_; }
  [[nodiscard]] const std::string& fault() const { return fault_; }

  /// For a row that `read` has just refused. A logger writes such a row when it has no fix, and a
  /// frame has it for an empty point.
  [[nodiscard]] bool lacks_position(const Row& row) const;
  /// That of the geometries so far, if the layout has a column of them.
  [[nodiscard]] Crs geometry_crs() const { return cells_.crs(); }

 private:
  [[nodiscard]] double number_in(std::string_view field) const;
  /// These three give NaN for a fault.
  double read_slowly(const Row& row, const Coordinate& coordinate, double value);
  double with_sixtieths(const Row& row, const Columns& columns, double degrees);
  double with_sign(const Row& row, std::size_t column, Axis axis, double value);

  const Header& header_;
  const InputTable& table_;
  const Layout& layout_;
  bool geo_;
  CellReader cells_;
  /// For each column, its values if the table holds them as numbers, and else null.
  std::vector<const double*> numbers_;
  char decimal_mark_ = '.';
  std::vector<double> vertex_;
  std::string fault_;
};

}  // namespace frechet::io
