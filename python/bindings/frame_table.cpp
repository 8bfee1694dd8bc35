#include "frame_table.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cmath>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::python {
namespace {

namespace nb = nanobind;

/// A column as text: either numbers, or codes into a list of its distinct values.
class Text {
 public:
  explicit Text(const double* numbers) : numbers_(numbers) {}
  explicit Text(nb::handle coded)
      : coded_(nb::cast<std::pair<Series<std::int64_t>, std::vector<nb::bytes>>>(coded)) {
    for (const nb::bytes& value : coded_.second) {
      const std::string_view text(value.c_str(), value.size());
      // WKB is bytes, which may end in a space.
      values_.push_back(!text.empty() && (text[0] == 0 || text[0] == 1) ? text : io::trimmed(text));
    }
  }

  std::string_view operator[](std::size_t row) {
    if (numbers_ == nullptr) {
      return values_.at(coded_.first.data()[row]);
    }
    if (numbers_[row] != last_) {
      last_ = numbers_[row];
      written_ = std::isnan(last_) ? "" : io::format_number(last_);
    }
    return written_;
  }

 private:
  const double* numbers_ = nullptr;
  double last_ = NAN;
  std::string written_;
  std::pair<Series<std::int64_t>, std::vector<nb::bytes>> coded_;
  std::vector<std::string_view> values_;
};

}  // namespace

FrameTable::FrameTable(nb::handle source)
    : source_(source), rows_(nb::cast<std::size_t>(source.attr("rows"))) {
  names = nb::cast<std::vector<std::string>>(source.attr("names"));
  width = nb::cast<std::size_t>(source.attr("width"));
  coordinates = nb::cast<io::Columns>(source.attr("coordinates"));
  crs = io::crs_named(nb::cast<std::string>(source.attr("crs")));
  has_plain_lines = nb::try_cast(source.attr("plain_lines"), plain_lines_);
  if (width == 0) {
    throw io::FormatError("the table has no columns");
  }
}

void FrameTable::scan(const io::Columns& wanted, std::size_t most, const Visit& visit) {
  const std::size_t count = std::min(most, rows_);
  std::vector<std::pair<std::size_t, Text>> texts;
  for (const std::size_t column : wanted) {
    const nb::object coded = source_.attr("texts")(column, count);
    texts.emplace_back(column, coded.is_none() ? Text(numbers(column)) : Text(coded));
  }
  io::Row row;
  row.fields.resize(width);
  for (row.line = 1; row.line <= count; ++row.line) {
    for (auto& [column, text] : texts) {
      row.fields[column] = text[row.line - 1];
    }
    if (!visit(row)) {
      return;
    }
  }
}

const double* FrameTable::numbers(std::size_t column) {
  const auto [entry, is_new] = numbers_.try_emplace(column);
  std::optional<Series<double>>& values = entry->second;
  if (is_new) {
    values = nb::cast<std::optional<Series<double>>>(source_.attr("numbers")(column));
  }
  return values ? values->data() : nullptr;
}

std::span<const double> FrameTable::plain_line(const io::Row& row) const {
  const auto& [values, starts] = plain_lines_;
  return {values.data() + starts(row.line - 1), values.data() + starts(row.line)};
}

io::FormatError FrameTable::error(std::size_t line, const std::string& cause) const {
  return io::FormatError(line == 0 ? cause : "in row " + std::to_string(line - 1) + ", " + cause);
}

}  // namespace frechet::python
