// The rows of a table that has a vertex in each, before they are grouped into curves.
#pragma once

#include <cmath>
#include <vector>

#include "read/roles/labels.hpp"
#include "read/roles/layout.hpp"

namespace frechet::io {

/// For each row, a number that rises with the order. NaN where the row gives none.
struct Keys {
  Ordering ordering;
  std::vector<double> values = {};
  /// With dates read month first, if both ways are possible and differ. Else empty.
  std::vector<double> rivals = {};
};

/// The valid rows, in the table's order.
struct Points {
  std::size_t size = 0;
  std::size_t dimension = 0;
  bool geo = false;
  std::vector<double> coordinates = {};
  std::vector<Labels> labels = {};
  std::vector<Keys> keys = {};
  /// The values of each of the layout's `times` that is not by itself one of `keys`.
  std::vector<Keys> times = {};
  /// For each row of the table that is not blank and gave no point, how many points came before it.
  std::vector<Code> left_out = {};

  /// Makes room for so many times the rows.
  void reserve(double factor);
  /// Adds those of the rows that follow, whose labels were made for that.
  void append(const Points& later);

  /// Good enough to tell a step from a jump.
  [[nodiscard]] double step(std::size_t from, std::size_t to) const {
    const double* a = &coordinates[from * dimension];
    const double* b = &coordinates[to * dimension];
    double x = std::abs(a[0] - b[0]);
    x = geo && x > 180 ? 360 - x : x;
    const double y = dimension > 1 ? a[1] - b[1] : 0;
    return std::sqrt(x * x + y * y);
  }
};

}  // namespace frechet::io
