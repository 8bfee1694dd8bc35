#include "formats/rows.hpp"

#include <algorithm>
#include <array>

#include "formats/curve_file.hpp"
#include "formats/number.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

/// A spreadsheet's errors start like comments, but stand where a value should be.
bool starts_comment(std::string_view rest) {
  constexpr std::array errors{"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
  return rest.starts_with("//") ||
         (rest.starts_with('#') &&
          std::ranges::none_of(errors, [&](const char* error) { return rest.starts_with(error); }));
}

/// How well a delimiter fits, from the rows that it splits into numbers.
struct Fit {
  std::size_t rows = 0;
  std::size_t all_numbers = 0;
  std::size_t two_numbers = 0;
  std::size_t one_number = 0;

  Fit(std::string_view text, char delimiter) {
    for (const Row& row : sample_rows(text, delimiter)) {
      // Titles and headers hold no number under any delimiter, or few.
      const std::size_t numbers = row.is_comment ? 0 : row.numeric_fields();
      rows += numbers > 0 ? 1 : 0;
      if (row.fields.size() >= 2) {
        all_numbers += numbers == row.fields.size() ? 1 : 0;
        two_numbers += numbers >= 2 ? 1 : 0;
        one_number += numbers >= 1 ? 1 : 0;
      }
    }
  }
};

}  // namespace

std::size_t Row::numeric_fields() const {
  return static_cast<std::size_t>(std::ranges::count_if(fields, looks_numeric));
}

bool RowReader::next(Row& row) {
  row.fields.clear();
  while (row.fields.empty() && at_ < text_.size()) {
    read_row(row);
  }
  return !row.fields.empty();
}

void RowReader::skip_padding() {
  while (!at_line_end() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) {
    ++at_;
  }
}

void RowReader::read_row(Row& row) {
  const std::size_t start = at_;
  row.line = line_;
  skip_padding();
  row.is_comment = starts_comment(text_.substr(at_));
  if (row.is_comment) {
    at_ = std::min(text_.find_first_not_of("#/", at_), text_.size());
  }
  for (;; ++at_) {
    row.fields.push_back(read_field(!row.is_comment));
    if (at_ - start > longest_row) {
      throw FormatError(row.line,
                        "the row is longer than " + std::to_string(longest_row) + " bytes");
    }
    if (at_line_end()) {
      break;
    }
  }
  at_ = std::min(at_ + (text_.substr(at_).starts_with("\r\n") ? 2 : 1), text_.size());
  ++line_;
  while (!row.fields.empty() && row.fields.back().empty()) {
    row.fields.pop_back();
  }
}

std::string_view RowReader::read_field(bool may_quote) {
  skip_padding();
  const std::size_t start = at_;
  if (may_quote && !at_line_end() && text_[at_] == '"') {
    const std::string_view inside = read_quoted();
    if (delimiter_ != white_space) {
      skip_padding();
    }
    if (at_line_end() || at_delimiter()) {
      return trimmed(inside);
    }
  }
  while (!at_line_end() && !at_delimiter()) {
    ++at_;
  }
  return trimmed(text_.substr(start, at_ - start));
}

std::string_view RowReader::read_quoted() {
  const std::size_t start = at_ + 1;
  std::size_t close = text_.find('"', start);
  while (close != std::string_view::npos && text_.substr(close).starts_with("\"\"")) {
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    throw FormatError(line_, "a quote is opened and never closed");
  }
  const std::string_view inside = text_.substr(start, close - start);
  line_ += line_at(inside, inside.size()) - 1;
  at_ = close + 1;
  return inside;
}

std::vector<Row> sample_rows(std::string_view text, char delimiter) {
  constexpr std::size_t most_rows = 1000;
  constexpr std::size_t most_fields = 200'000;
  std::vector<Row> rows;
  RowReader reader(text, delimiter);
  std::size_t fields = 0;
  for (Row row; rows.size() < most_rows && fields < most_fields && reader.next(row);) {
    // Of a run of comments, only the last can be a header.
    if (!rows.empty() && rows.back().is_comment && row.is_comment) {
      fields -= rows.back().fields.size();
      rows.pop_back();
    }
    fields += row.fields.size();
    rows.push_back(row);
  }
  return rows;
}

char detect_delimiter(std::string_view text) {
  if (text.size() > 4 && lower_case(text.substr(0, 4)) == "sep=") {
    return text[4];
  }
  constexpr std::array delimiters{'\t', ';', '|', ',', white_space};
  std::vector<std::pair<char, Fit>> fits;
  std::size_t rows = 0;
  for (const char delimiter : delimiters) {
    try {
      fits.emplace_back(delimiter, Fit(text, delimiter));
      rows = std::max(rows, fits.back().second.rows);
    } catch (const FormatError&) {
      // Quotes can be unbalanced under a wrong delimiter. Under the right one, it is a fault.
      if (text.substr(0, longest_row).find(delimiter) != std::string_view::npos &&
          delimiter != white_space && rows == 0) {
        throw;
      }
    }
  }
  for (const auto count : {&Fit::all_numbers, &Fit::two_numbers, &Fit::one_number}) {
    for (const auto& [delimiter, fit] : fits) {
      if (fit.*count > 0 && 2 * (fit.*count) >= rows) {
        return delimiter;
      }
    }
  }
  return no_delimiter;
}

}  // namespace frechet::cli
