#include "read/formats/headings.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

bool starts_with_number(const Row& row) {
  return leading_digits(row.fields[0]) > 0 || looks_numeric(row.fields[0]);
}

}  // namespace

bool Headings::include(const Row& row, std::size_t own_slots) const {
  return row.line >= first_line && own_slots == slots && !row.is_marked() &&
         !starts_with_number(row) && !is_missing(row.fields[0]);
}

std::optional<Headings> find_headings(std::string_view text, char delimiter,
                                      const std::vector<SampledRow>& sample,
                                      std::size_t last_header_line) {
  const auto first = std::ranges::find_if(sample, [&](const SampledRow& row) {
    return row.line > last_header_line && !row.is_marked() && starts_with_number(row);
  });
  if (first == sample.begin() || first == sample.end()) {
    return std::nullopt;
  }
  const SampledRow& above = *(first - 1);
  const Headings headings{above.line, above.slots};
  if (2 * above.slots > first->slots || !headings.include(above, above.slots)) {
    return std::nullopt;
  }
  RowReader reader(text, delimiter);
  bool follows_heading = false;
  for (Row row; reader.next(row);) {
    if (follows_heading && starts_with_number(row)) {
      return headings;
    }
    follows_heading = row.line > first->line && headings.include(row, reader.slots());
  }
  return std::nullopt;
}

}  // namespace frechet::io
