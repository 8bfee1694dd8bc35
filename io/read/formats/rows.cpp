#include "read/formats/rows.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/names.hpp"

namespace frechet::io {
namespace {

/// A spreadsheet's errors start like comments, but stand where a value should be.
bool starts_comment(std::string_view rest) {
  constexpr std::array errors{"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
  return (rest.starts_with('/') && rest.starts_with("//")) ||
         (rest.starts_with('#') &&
          std::ranges::none_of(errors, [&](const char* error) { return rest.starts_with(error); }));
}

/// The semicolon in SRID=4326;POINT (1 2) is no delimiter.
bool ends_with_srid(std::string_view field) {
  return field.substr(0, field.find_last_not_of("0123456789") + 1).ends_with("SRID=");
}

/// Only a name shows a column of polylines, or of pairs such as "47.25 8.5".
const SampledRow* naming_geometry(const std::vector<SampledRow>& sample, char delimiter) {
  const auto is_name = [&](std::string_view name) {
    if (name.size() >= 30 || name.find_first_of(",;|\t") != std::string_view::npos) {
      return false;
    }
    // Alone on its line, "id lat lon" is three names.
    const Meaning meaning = meaning_of(name);
    return meaning.role == Role::geometry &&
           (delimiter != no_delimiter || meaning.axis == Axis::none ||
            name.find(' ') == std::string_view::npos);
  };
  for (std::size_t k = 0; delimiter != white_space && k < sample.size(); ++k) {
    const SampledRow& row = sample[k];
    if (row.value_count > 0 && !row.is_marked()) {
      break;
    }
    // A lone word further down is a title.
    if (row.value_count == 0 && (row.fields.size() > 1 || (delimiter == no_delimiter && k == 0)) &&
        std::ranges::any_of(row.fields, is_name)) {
      return &row;
    }
  }
  return nullptr;
}

bool has_loose_comma(std::string_view field) {
  return field.find(',') != std::string_view::npos && !looks_numeric(field);
}

/// How well a delimiter fits, from the rows that it splits into values.
struct Fit {
  std::size_t rows = 0;
  std::size_t geometries = 0;
  std::size_t all_values = 0;
  std::size_t two_values = 0;
  std::size_t one_value = 0;
  /// Those with two values in which every comma is within a number.
  std::size_t decimal_commas = 0;

  Fit(std::string_view text, char delimiter) {
    const std::vector<SampledRow> sample = sample_rows(text, delimiter);
    const SampledRow* header = naming_geometry(sample, delimiter);
    for (const SampledRow& row : sample) {
      // Titles and headers hold no value under any delimiter, or few.
      const std::size_t values = row.looks_like_data() ? row.value_count : 0;
      const bool has_geometry = (header != nullptr && row.slots == header->slots) ||
                                (values > 0 && std::ranges::any_of(row.fields, is_whole_geometry) &&
                                 std::ranges::none_of(row.fields, ends_with_srid));
      rows += values > 0 ? 1 : 0;
      geometries += has_geometry && (row.fields.size() >= 2 || delimiter == no_delimiter) ? 1 : 0;
      if (row.fields.size() >= 2) {
        all_values += values == row.fields.size() ? 1 : 0;
        two_values += values >= 2 ? 1 : 0;
        one_value += values >= 1 ? 1 : 0;
        decimal_commas += values >= 2 && std::ranges::none_of(row.fields, has_loose_comma) ? 1 : 0;
      }
    }
  }
};

}  // namespace

RowReader::RowReader(std::string_view text, char delimiter, Bookmark from, std::size_t end)
    : text_(text),
      delimiter_(delimiter),
      at_(from.byte),
      line_(from.line),
      end_(std::min(end, text.size())) {
  for (const char c : {'\n', '\r', delimiter, delimiter == white_space ? '\t' : delimiter}) {
    ends_field_[static_cast<unsigned char>(c)] = true;
  }
}

bool RowReader::next(Row& row) {
  row.fields.clear();
  while (row.fields.empty() && at_ < end_) {
    read_row(row);
  }
  return !row.fields.empty();
}

void RowReader::skip_padding() {
  while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) {
    ++at_;
  }
}

void RowReader::read_row(Row& row) {
  row.line = line_;
  row.marked = {};
  skip_padding();
  if (const std::size_t start = at_; starts_comment(text_.substr(at_))) {
    at_ = std::min(text_.find_first_not_of("#/", at_), text_.size());
    row.fields.push_back(read_field(true));
    row.marked = trimmed(text_.substr(start, at_ - start));
  } else {
    row.fields.push_back(read_field(false));
  }
  while (!at_line_end()) {
    if (row.fields.size() == most_fields) {
      throw FormatError(row.line,
                        "the row is longer than " + std::to_string(most_fields) + " fields");
    }
    ++at_;
    row.fields.push_back(read_field(row.is_marked()));
  }
  const bool is_crlf = at_ + 1 < text_.size() && text_[at_] == '\r' && text_[at_ + 1] == '\n';
  at_ = std::min(at_ + (is_crlf ? 2 : 1), text_.size());
  ++line_;
  slots_ = row.fields.size();
  while (!row.fields.empty() && row.fields.back().empty()) {
    row.fields.pop_back();
  }
}

std::string_view RowReader::read_field(bool in_comment) {
  skip_padding();
  const std::size_t start = at_;
  const auto closes_on_its_line = [&] {
    std::string_view rest = text_.substr(at_);
    return std::ranges::count(take_line(rest).substr(0, 1 << 20), '"') % 2 == 0;
  };
  if (at_ < text_.size() && text_[at_] == '"' && (!in_comment || closes_on_its_line())) {
    const std::string_view inside = read_quoted();
    if (delimiter_ != white_space) {
      skip_padding();
    }
    if (ends_field(at_)) {
      return trimmed(inside);
    }
  }
  std::size_t end = at_;
  while (!ends_field(end)) {
    ++end;
  }
  at_ = end;
  return trimmed({text_.data() + start, end - start});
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

std::vector<SampledRow> sample_rows(std::string_view text, char delimiter) {
  constexpr std::size_t most_rows = 300;
  constexpr std::size_t most_sampled = 100'000;
  std::vector<SampledRow> rows;
  RowReader reader(text, delimiter);
  std::size_t fields = 0;
  for (Row row;
       rows.size() < most_rows && (fields < most_sampled || rows.size() < 2) && reader.next(row);) {
    // Of a run of comments, only the last can be a header.
    if (!rows.empty() && row.is_marked() && !row.looks_like_data() &&
        !rows.back().looks_like_data()) {
      fields -= rows.back().fields.size();
      rows.pop_back();
    }
    fields += row.fields.size();
    rows.push_back({row, reader.slots(), row.values()});
  }
  return rows;
}

char detect_delimiter(std::string_view text) {
  if (text.size() > 4 && lower_case(text.substr(0, 4)) == "sep=") {
    return text[4];
  }
  constexpr std::array delimiters{'\t', ';', '|', ',', white_space, no_delimiter};
  std::vector<std::pair<char, Fit>> fits;
  std::size_t rows = 0;
  for (const char delimiter : delimiters) {
    try {
      fits.emplace_back(delimiter, Fit(text, delimiter));
      rows = std::max(rows, fits.back().second.rows);
    } catch (const FormatError&) {
      // Quotes can be unbalanced under a wrong delimiter. Under the right one, it is a fault.
      if (text.substr(0, most_fields).find(delimiter) != std::string_view::npos &&
          delimiter != white_space && delimiter != no_delimiter && rows == 0) {
        throw;
      }
    }
  }
  const bool spaces_fit = std::ranges::any_of(fits, [&](const auto& one) {
    return one.first == white_space && 2 * one.second.decimal_commas > rows;
  });
  for (const auto count : {&Fit::geometries, &Fit::all_values, &Fit::two_values, &Fit::one_value}) {
    for (const auto& [delimiter, fit] : fits) {
      if (fit.*count > 0 && 2 * (fit.*count) >= rows) {
        const bool is_partial = count == &Fit::two_values || count == &Fit::one_value;
        return delimiter == ',' && is_partial && spaces_fit ? white_space : delimiter;
      }
    }
  }
  return no_delimiter;
}

}  // namespace frechet::io
