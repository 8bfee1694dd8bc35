// A data frame as a table for the readers.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <map>
#include <optional>

#include "read/roles/table.hpp"

namespace frechet::python {

template <class Value>
using Series =
    nanobind::ndarray<const Value, nanobind::ndim<1>, nanobind::c_contig, nanobind::device::cpu>;

/// Asks a `frechet._inputs.frames.Frame` for the columns that are needed. It needs Python's lock.
class FrameTable : public io::InputTable {
 public:
  explicit FrameTable(nanobind::handle source);

  void scan(const io::Columns& wanted, std::size_t most, const Visit& visit) override;
  [[nodiscard]] const double* numbers(std::size_t column) override;
  [[nodiscard]] std::span<const double> plain_line(const io::Row& row) const override;
  [[nodiscard]] io::FormatError error(std::size_t line, const std::string& cause) const override;

 private:
  nanobind::handle source_;
  std::size_t rows_;
  std::map<std::size_t, std::optional<Series<double>>> numbers_;
  /// See `Frame.plain_lines`.
  std::pair<Series<double>, Series<std::int64_t>> plain_lines_;
};

}  // namespace frechet::python
