#include "read/roles/vertex_reader.hpp"

#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/angles.hpp"

namespace frechet::io {

VertexReader::VertexReader(const Header& header, const Layout& layout, const Crs& crs)
    : header_(header),
      table_(header.table),
      layout_(layout),
      geo_(crs.geo),
      cells_(header, layout, crs),
      numbers_(header.table.width),
      vertex_(layout.geometry ? 3 : layout.coordinates.size()) {
  Columns columns;
  for (const Coordinate& coordinate : layout.coordinates) {
    columns.push_back(coordinate.column);
    numbers_[coordinate.column] = header.table.numbers(coordinate.column);
  }
  decimal_mark_ = header.table.decimal_mark(columns);
}

bool VertexReader::read(const Row& row) {
  if (layout_.geometry) {
    return cells_.read_point(row, vertex_, fault_);
  }
  for (std::size_t k = 0; k < vertex_.size(); ++k) {
    const Coordinate& coordinate = layout_.coordinates[k];
    const double* numbers = numbers_[coordinate.column];
    double value =
        numbers != nullptr ? numbers[row.line - 1] : number_in(row.field(coordinate.column));
    if (!std::isfinite(value) || coordinate.scale != 1 || coordinate.hemisphere ||
        coordinate.is_packed || !coordinate.sixtieths.empty()) {
      value = read_slowly(row, coordinate, value);
      // A height that is not used may be anything.
      const bool may_lack = k == 2 && vertex_.size() == 3 && (geo_ || !table_.coordinates.empty());
      if (std::isnan(value) && !may_lack) {
        return false;
      }
    }
    vertex_[k] = value;
  }
  return true;
}

bool VertexReader::lacks_position(const Row& row) const {
  const auto is_absent = [&](std::size_t column) {
    return numbers_[column] != nullptr ? std::isnan(numbers_[column][row.line - 1])
                                       : is_missing(row.field(column));
  };
  if (layout_.geometry) {
    return is_absent(*layout_.geometry) || fault_.empty();
  }
  const bool may_be_empty = !table_.coordinates.empty() || (geo_ && table_.most_fields() > 2);
  return may_be_empty && vertex_.size() >= 2 && is_absent(layout_.coordinates[0].column) &&
         is_absent(layout_.coordinates[1].column);
}

double VertexReader::number_in(std::string_view field) const {
  const double value = decimal_mark_ == '.' ? plain_number(field) : NAN;
  return std::isnan(value) ? parse_number(field, decimal_mark_).value_or(NAN) : value;
}

double VertexReader::read_slowly(const Row& row, const Coordinate& coordinate, double value) {
  const bool is_text = numbers_[coordinate.column] == nullptr;
  const std::string_view field = row.field(coordinate.column);
  if (!std::isfinite(value)) {
    const auto angle = is_text && is_angle(coordinate.axis) && !looks_numeric(field)
                           ? parse_angle(field)
                           : std::nullopt;
    if (!angle || (angle->axis != Axis::none && angle->axis != coordinate.axis)) {
      const std::string shown = is_text ? std::string(field) : format_number(value);
      const char* cause =
          looks_numeric(shown) ? ", with another decimal mark than the rest" : ", not a number";
      fault_ = header_.describe(coordinate.column) +
               (shown.empty() ? " is empty"
                              : " holds " + in_quotes(shown) +
                                    (angle ? ", which is on the other axis" : cause));
      return NAN;
    }
    value = angle->degrees;
    if (angle->axis != Axis::none && !coordinate.is_packed) {
      return value;
    }
  }
  // Dividing by 1e7 gives the nearest double, and multiplying by 1e-7 does not.
  const double divisor = std::round(1 / coordinate.scale);
  value =
      std::abs(divisor * coordinate.scale - 1) < 1e-15 ? value / divisor : value * coordinate.scale;
  value = coordinate.is_packed ? from_degrees_and_minutes(value) : value;
  if (std::isnan(value)) {
    fault_ = header_.describe(coordinate.column) + " has more than 60 minutes";
  }
  value = with_sixtieths(row, coordinate.sixtieths, value);
  return coordinate.hemisphere ? with_sign(row, *coordinate.hemisphere, coordinate.axis, value)
                               : value;
}

double VertexReader::with_sixtieths(const Row& row, const Columns& columns, double degrees) {
  double per_degree = 1;
  for (const std::size_t column : columns) {
    const double part = parse_loosely(row.field(column)).value_or(NAN);
    if (std::isnan(part) || part < 0 || part > 60) {
      fault_ = header_.describe(column) + " holds " + in_quotes(row.field(column)) +
               ", not a number from 0 to 60";
      return NAN;
    }
    per_degree *= 60;
    degrees += std::copysign(part / per_degree, degrees);
  }
  return degrees;
}

double VertexReader::with_sign(const Row& row, std::size_t column, Axis axis, double value) {
  const Hemisphere hemisphere = hemisphere_named(row.field(column));
  if (hemisphere.axis != axis || (value < 0 && hemisphere.sign > 0)) {
    const char* wanted = axis == Axis::latitude ? ", not N or S" : ", not E or W";
    fault_ = header_.describe(column) + " holds " + in_quotes(row.field(column)) +
             (hemisphere.axis == axis ? ", beside a negative value" : wanted);
    return NAN;
  }
  return hemisphere.sign * std::abs(value);
}

}  // namespace frechet::io
