// Works out, from the first rows of a table, where its data starts and which columns matter.
#pragma once

#include <string>
#include <vector>

#include "formats/curve_file.hpp"
#include "formats/rows.hpp"

namespace frechet::cli {

struct TableLayout {
  /// Rows up to this line are titles and the header.
  std::size_t last_header_line = 0;
  /// Empty if there is no header.
  std::vector<std::string_view> names;
  /// The most fields that a row may have.
  std::size_t width = 0;
  std::vector<std::size_t> coordinates;
  /// The columns whose values together name a curve.
  std::vector<std::size_t> ids;
  /// If there are none: unused columns of words or whole numbers.
  std::vector<std::size_t> possible_ids;
  /// The header has no column of the name that --id gives.
  bool lacks_id = false;
  bool geographic = false;

  /// As a message shows it.
  [[nodiscard]] std::string describe(std::size_t column) const;
};

/// Throws FormatError, naming the flag that settles it, where the table is ambiguous.
[[nodiscard]] TableLayout find_layout(const std::vector<Row>& sample, const ReadOptions& options);

}  // namespace frechet::cli
