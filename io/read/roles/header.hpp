// The columns of a table: their names, what those mean, and a sample of their values.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "read/roles/names.hpp"
#include "read/roles/table.hpp"

namespace frechet::io {

class Header {
 public:
  /// Throws if the table has no rows.
  Header(InputTable& of, const Request& asked);

  /// Without a header, its number from 1.
  [[nodiscard]] std::string name(std::size_t column) const;
  /// As a message shows it.
  [[nodiscard]] std::string describe(std::size_t column) const;
  /// As one would give them to an option: by name where that is simple, and else by position.
  [[nodiscard]] std::vector<Remedy::Value> typed(const Columns& columns) const;
  [[nodiscard]] std::string listed(const Columns& columns) const;

  /// By name: exactly, in another case, or by the last part of a dotted one.
  [[nodiscard]] std::optional<std::size_t> find(const std::string& wanted) const;
  /// By name or by number from 1, as `option` gave it. Throws, with a list, if there is none.
  [[nodiscard]] std::size_t column_called(const std::string& wanted, const char* option) const;

  /// False for the rows of units and the like that `InputTable::scan` starts with.
  [[nodiscard]] bool is_data(const Row& row) const { return row.line > last_line_; }

  [[nodiscard]] bool is_free(std::size_t column) const { return uses[column].empty(); }
  [[nodiscard]] Columns free_columns(Role role) const;

  /// Whether there are values in the sample, and `holds` is true of all, or of over half.
  [[nodiscard]] bool all_are(std::size_t column, bool (*holds)(std::string_view)) const {
    return !samples[column].empty() && std::ranges::all_of(samples[column], holds);
  }
  [[nodiscard]] bool most_are(std::size_t column, bool (*holds)(std::string_view)) const {
    return 2 * std::ranges::count_if(samples[column], holds) > std::ssize(samples[column]);
  }
  [[nodiscard]] std::size_t distinct_values(std::size_t column) const;
  /// Those of the sample, with either decimal mark.
  [[nodiscard]] std::vector<double> numbers_in(std::size_t column) const;

  [[noreturn]] void refuse(const std::string& cause, std::vector<Remedy> remedies = {}) const {
    throw table.error(0, cause).with(std::move(remedies));
  }

  InputTable& table;
  const Request& request;
  std::vector<Meaning> meanings;
  /// For each column, the start of each value in the first rows that is not missing.
  std::vector<std::vector<std::string>> samples;
  std::size_t sampled_rows = 0;
  /// The first line under the header that describes the columns and holds no units, or 0.
  std::size_t described_at = 0;
  /// What each column is used as. Empty so far.
  std::vector<std::string> uses;

 private:
  /// Says whether the first row holds a value.
  bool take_samples();
  /// Gives each column's unit, which may be empty.
  std::vector<std::string> skip_descriptions();

  /// The rows up to this line belong to the header.
  std::size_t last_line_ = 0;
};

/// Whether the row holds units and no value.
[[nodiscard]] bool is_unit_row(const Row& row);

}  // namespace frechet::io
