// CSV, in which users' text stays text.
#include "common/number.hpp"
#include "common/text.hpp"
#include "write/formats.hpp"

namespace frechet::io {
namespace {

/// What a spreadsheet would take for a formula gets an apostrophe in front.
std::string csv_field(const std::string& text) {
  const std::string_view bare = trimmed(text);
  const bool starts_formula = text.find_first_of("\t\r") == 0 || bare.find_first_of("=+-@") == 0;
  const bool negative_number = text.starts_with('-') && parse_number(text).has_value();
  std::string field = starts_formula && !negative_number ? "'" : "";
  for (const char c : text) {
    field.append(c == '"' ? 2 : 1, c);
  }
  // Spreadsheets split at semicolons and tabs too, and what follows one could start a formula.
  return text.find_first_of(",;\t\"\r\n") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace

void write_csv(std::ostream& out, const Table& table) {
  const auto end_of = [&](const Table::Column& column) {
    return &column == &table.columns.back() ? '\n' : ',';
  };
  for (const Table::Column& column : table.columns) {
    out << csv_field(column.heading()) << end_of(column);
  }
  std::string line;
  for (std::size_t row = 0; row < table.rows; ++row) {
    line.clear();
    for (const Table::Column& column : table.columns) {
      const Table::Value value = written(column, row);
      const auto* text = std::get_if<std::string>(&value);
      line.append(text != nullptr ? csv_field(*text) : as_text(value)).push_back(end_of(column));
    }
    out << line;
  }
}

}  // namespace frechet::io
