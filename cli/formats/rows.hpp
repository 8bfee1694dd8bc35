// Splits delimited text into rows of fields, and finds out what delimits them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frechet::cli {

inline constexpr std::size_t longest_row = std::size_t{1} << 22;

/// The delimiter that stands for any run of spaces and tabs, and the one of a single column.
inline constexpr char white_space = ' ';
inline constexpr char no_delimiter = '\n';

struct Row {
  std::size_t line = 0;
  /// The row starts with # or //, which is not part of its first field.
  bool is_comment = false;
  /// Trimmed and without their quotes, though a quote inside is still doubled. Empty fields at the
  /// end are left out.
  std::vector<std::string_view> fields;

  [[nodiscard]] std::string_view field(std::size_t column) const {
    return column < fields.size() ? fields[column] : std::string_view();
  }
  [[nodiscard]] std::size_t numeric_fields() const;
};

class RowReader {
 public:
  RowReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// Reads the next row that has a field. False at the end.
  bool next(Row& row);

 private:
  [[nodiscard]] bool at_line_end() const {
    return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
  }
  [[nodiscard]] bool at_delimiter() const {
    return text_[at_] == delimiter_ || (delimiter_ == white_space && text_[at_] == '\t');
  }
  void skip_padding();
  void read_row(Row& row);
  std::string_view read_field(bool may_quote);
  std::string_view read_quoted();

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

/// The first rows of `text`: enough to tell how it is laid out.
[[nodiscard]] std::vector<Row> sample_rows(std::string_view text, char delimiter);

/// The delimiter under which most rows hold numbers.
[[nodiscard]] char detect_delimiter(std::string_view text);

}  // namespace frechet::cli
