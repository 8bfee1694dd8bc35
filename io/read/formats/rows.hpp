// Splits delimited text into rows of fields, and finds out what delimits them.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "read/roles/table.hpp"

namespace frechet::io {

inline constexpr std::size_t most_fields = std::size_t{1} << 21;

/// The delimiter that stands for any run of spaces and tabs, and the one of a single column.
inline constexpr char white_space = ' ';
inline constexpr char no_delimiter = '\n';

class RowReader {
 public:
  /// It reads the rows that start at `from` or later, and before the byte `end`.
  RowReader(std::string_view text, char delimiter, Bookmark from = {},
            std::size_t end = std::string_view::npos);

  /// Reads the next row that has a field. False at the end. The fields are trimmed and without
  /// their quotes, though a quote inside is still doubled.
  bool next(Row& row);

  /// Where the next row starts.
  [[nodiscard]] Bookmark bookmark() const { return {at_, line_}; }

  /// The fields of the last row, with the empty ones at its end.
  [[nodiscard]] std::size_t slots() const { return slots_; }

 private:
  [[nodiscard]] bool at_line_end() const {
    return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
  }
  [[nodiscard]] bool ends_field(std::size_t at) const {
    return at == text_.size() || ends_field_[static_cast<unsigned char>(text_[at])];
  }
  void skip_padding();
  void read_row(Row& row);
  std::string_view read_field(bool in_comment);
  std::string_view read_quoted();

  std::string_view text_;
  char delimiter_;
  std::array<bool, 256> ends_field_{};
  std::size_t at_;
  std::size_t line_;
  std::size_t end_;
  std::size_t slots_ = 0;
};

/// A field of `RowReader` as the user meant it.
[[nodiscard]] inline std::string without_doubled_quotes(std::string_view field) {
  std::string text;
  for (std::size_t k = 0; k < field.size(); k += field.substr(k).starts_with("\"\"") ? 2 : 1) {
    text += field[k];
  }
  return text;
}

struct SampledRow : Row {
  std::size_t slots = 0;
  /// What `values()` gives.
  std::size_t value_count = 0;
};

/// The first rows of `text`: enough to tell how it is laid out.
[[nodiscard]] std::vector<SampledRow> sample_rows(std::string_view text, char delimiter);

/// The delimiter under which most rows hold geometries or numbers.
[[nodiscard]] char detect_delimiter(std::string_view text);

}  // namespace frechet::io
