// Notices an unused column that looks as if it tells curves apart, so that they are never joined
// in silence.
#pragma once

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

#include "formats/table_layout.hpp"
#include "formats/text.hpp"

namespace frechet::cli {

class IdWatch {
 public:
  explicit IdWatch(const TableLayout& layout)
      : layout_(layout), seen_(layout.possible_ids.size()) {}

  void add(const Row& row) {
    ++rows_;
    for (std::size_t k = 0; k < seen_.size(); ++k) {
      Seen& seen = seen_[k];
      const std::string_view field = row.field(layout_.possible_ids[k]);
      if (field != seen.last && !field.empty() && seen.values.size() < most_values) {
        seen.last = field;
        seen.comes_back = !seen.values.insert(field).second || seen.comes_back;
      }
    }
  }

  /// Names may take turns, as in a fleet's log. Numbers that do are more likely measurements.
  void report(CurveFile& file) const {
    for (std::size_t k = 0; k < seen_.size(); ++k) {
      const std::size_t count = seen_[k].values.size();
      const std::size_t column = layout_.possible_ids[k];
      if (count > 1 && 2 * count <= rows_ && count < most_values &&
          !(seen_[k].comes_back && std::ranges::all_of(seen_[k].last, is_digit))) {
        file.notes.push_back(": it is read as one curve, though " + layout_.describe(column) +
                             " could tell " + std::to_string(count) + " apart (--id " +
                             std::to_string(column + 1) + " or --id none settles it)");
        return;
      }
    }
  }

 private:
  static constexpr std::size_t most_values = 100'000;

  struct Seen {
    std::unordered_set<std::string_view> values;
    std::string_view last;
    bool comes_back = false;
  };

  const TableLayout& layout_;
  std::vector<Seen> seen_;
  std::size_t rows_ = 0;
};

}  // namespace frechet::cli
