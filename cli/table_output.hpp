// Writes a matrix of distances, and ids that stay text wherever they go.
#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace frechet::cli {

/// As a CSV field. What a spreadsheet would take for a formula gets an apostrophe in front.
[[nodiscard]] std::string csv_text(const std::string& text);

/// As JSON, and as `dumped` has it.
[[nodiscard]] std::string json_text(const std::string& text);

struct Table {
  const std::vector<std::string>& rows;
  const std::vector<std::string>& columns;
  std::function<double(std::size_t row, std::size_t column)> at;
};

/// The ids are the first row and the first column.
void write_csv(std::ostream& out, const Table& table);

void write_json(std::ostream& out, const Table& table, bool geographic);

/// Float64, row by row. The format has no place for ids: `write_ids` lists them, as CSV.
void write_npy(std::ostream& out, const Table& table);
void write_ids(std::ostream& out, const Table& table);

}  // namespace frechet::cli
