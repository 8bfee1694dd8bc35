// Text in which a short row that starts with a name stands above each block of numbers, as in
// HURDAT2 and GMT's files of several segments.
#pragma once

#include <optional>

#include "read/formats/rows.hpp"

namespace frechet::io {

struct Headings {
  std::size_t first_line = 0;
  /// The fields of each, as `RowReader::slots` counts them.
  std::size_t slots = 0;

  [[nodiscard]] bool include(const Row& row, std::size_t own_slots) const;
};

/// Nothing unless there are two such blocks or more. The titles end at `last_header_line`.
[[nodiscard]] std::optional<Headings> find_headings(std::string_view text, char delimiter,
                                                    const std::vector<SampledRow>& sample,
                                                    std::size_t last_header_line);

}  // namespace frechet::io
