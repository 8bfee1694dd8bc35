// Reads the times and counters that order the rows of a table, with dates in both readings.
#pragma once

#include <utility>
#include <vector>

#include "read/roles/points.hpp"

namespace frechet::io {

class KeyReader {
 public:
  explicit KeyReader(std::size_t columns) : numbers_(columns), last_times_(columns) {}

  /// Takes this column from `numbers`, and not from the rows' text, unless that is null.
  void use(std::size_t column, const double* numbers) { numbers_[column] = numbers; }
  void add_key(const Row& row, Keys& keys);

 private:
  /// With the day first, and with the month first.
  [[nodiscard]] std::pair<double, double> read_time(const Row& row, std::size_t column) const;

  std::vector<const double*> numbers_;
  /// For each column, the line whose time was last read from it, and that time in both readings.
  std::vector<std::pair<std::size_t, std::pair<double, double>>> last_times_;
};

/// One date that is impossible in one reading settles it.
void settle_dates(Keys& keys);

}  // namespace frechet::io
