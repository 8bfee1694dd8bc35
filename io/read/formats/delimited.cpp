// Tables of text: CSV and its kin.
#include <algorithm>
#include <map>
#include <tuple>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/headings.hpp"
#include "read/formats/rows.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/header.hpp"

namespace frechet::io {
namespace {

using Sample = std::vector<SampledRow>;

/// pandas writes ",0,1" above a frame that has no column names.
bool is_numbered_header(const Row& row) {
  for (std::size_t column = 1; column < row.fields.size(); ++column) {
    if (row.fields[column] != std::to_string(column - 1)) {
      return false;
    }
  }
  return row.fields[0].empty();
}

/// "1,5" is two numbers, unless the user says that commas are decimal.
char choose_delimiter(std::string_view text, const Request& request) {
  if (request.delimiter) {
    return *request.delimiter;
  }
  const char found = detect_delimiter(text);
  const bool one_column =
      found == ',' && request.decimal == ',' && text.find('"') == std::string_view::npos;
  return one_column ? no_delimiter : found;
}

class DelimitedTable : public InputTable {
 public:
  DelimitedTable(std::string_view text, const Request& request)
      : text_(text), request_(request), delimiter_(choose_delimiter(text, request)) {
    const Sample sample = sample_rows(text, delimiter_);
    find_header(sample);
    headings_ = find_headings(text, delimiter_, sample, last_header_line_);
    has_headings = headings_.has_value();
    width += has_headings ? 1 : 0;
    // A sentence may hold "long" and "flat", but the next ones are not as long as it is.
    const auto is_ragged = [&](const SampledRow& row) { return row.fields.size() != width; };
    const bool may_be_chance = delimiter_ == white_space &&
                               2 * std::ranges::count_if(sample, is_ragged) > std::ssize(sample);
    is_prose_ =
        (!names_coordinates_ || may_be_chance) && request.columns.empty() && is_prose(sample);
    // Between spaces, any number in a sentence would pass for a column.
    if (is_prose_ && delimiter_ == white_space && request.id.empty()) {
      refuse_prose();
    }
  }

  void scan(const Columns& /*wanted*/, std::size_t /*most*/, const Visit& visit) override {
    std::ignore = scan_part({}, text_.size(), visit);
  }

  /// A row below a heading depends on all that came before.
  [[nodiscard]] std::string_view divisible_text() const override {
    return has_headings ? std::string_view() : text_;
  }

  [[nodiscard]] Bookmark scan_part(Bookmark from, std::size_t end,
                                   const Visit& visit) const override {
    RowReader reader(text_, delimiter_, from, end);
    std::map<std::string_view, std::size_t> uses;
    std::string heading;
    for (Row row; reader.next(row);) {
      if (headings_ && headings_->include(row, reader.slots())) {
        const std::size_t use = ++uses[row.fields[0]];
        heading = std::string(row.fields[0]) + (use > 1 ? "." + std::to_string(use) : "");
        row.heading = heading;
        row.heading_column = width - 1;
      } else if (row.line > last_header_line_ && !visit(row)) {
        break;
      }
    }
    return reader.bookmark();
  }

  /// A fault in text that names no coordinates need not be one: it may be a read-me, or a table
  /// about something else. Prose gets no hint, as none would give curves.
  void refuse_other_text(const FormatError& error) const {
    if (is_prose_) {
      refuse_prose();
    }
    if (!names_coordinates_ && request_.columns.empty() && !names.empty()) {
      throw NoCurves(error);
    }
  }

  /// The first coordinate that can be read with one mark only settles it for the file.
  char decimal_mark(const Columns& columns) override {
    if (request_.decimal) {
      return *request_.decimal;
    }
    // This looks at the whole text, so the first rows get their chance before it.
    constexpr std::size_t first_rows = 100;
    const auto lacks_commas = [this] {
      return text_.find(delimiter_ == ',' ? '"' : ',') == std::string_view::npos;
    };
    std::size_t rows = 0;
    std::optional<char> mark;
    std::optional<FormatError> doubt;
    scan(columns, 0, [&](const Row& row) {
      for (std::size_t k = 0; !mark && k < columns.size() && row.looks_like_data(); ++k) {
        const std::string_view field = row.field(columns[k]);
        const auto with_point = parse_number(field, '.');
        if (with_point.has_value() != parse_number(field, ',').has_value()) {
          mark = with_point ? '.' : ',';
        } else if (!doubt && with_point && field.find(',') != std::string_view::npos) {
          doubt.emplace(row.line, in_quotes(field) + " could be " + format_number(*with_point) +
                                      " or have a decimal comma");
        }
      }
      return !mark && !columns.empty() && (++rows != first_rows || !lacks_commas());
    });
    if (doubt && !mark) {
      throw doubt->with({{"decimal", "", {"."}}, {"decimal", "settles it", {","}}});
    }
    return mark == ',' && !lacks_commas() ? ',' : '.';
  }

  [[nodiscard]] FormatError error(std::size_t line, const std::string& cause) const override {
    return {line == 0 ? std::max<std::size_t>(last_header_line_, 1) : line, cause};
  }

  [[nodiscard]] std::string text_of(std::string_view field) const override {
    return without_doubled_quotes(field);
  }

  [[nodiscard]] std::string format() const {
    const std::map<char, const char*> marks{
        {',', "commas"}, {';', "semicolons"}, {'\t', "tabs"}, {'|', "bars"}, {' ', "spaces"}};
    return "delimited text" +
           (marks.contains(delimiter_) ? ", with " + std::string(marks.at(delimiter_)) : "");
  }

 private:
  /// The header is the first row that names the coordinates, or else the last before the data that
  /// is as wide as the data.
  void find_header(const Sample& sample) {
    std::map<std::size_t, std::size_t> rows_of_width;
    for (const SampledRow& row : sample) {
      if (row.value_count > 0 && row.looks_like_data()) {
        const std::size_t count = ++rows_of_width[row.fields.size()];
        if (count > rows_of_width[width] ||
            (count == rows_of_width[width] && row.fields.size() >= width)) {
          width = row.fields.size();
          slots_ = row.slots;
        }
      }
    }

    const SampledRow* header = first_naming_coordinates(sample);
    names_coordinates_ = header != nullptr;
    if (header != nullptr) {
      last_header_line_ = header->line;
    } else {
      header = skip_titles(sample);
    }
    if (header != nullptr && header->fields.size() + 1 == width && has_row_names(sample, *header)) {
      names.emplace_back();
    }
    // Some programs start the header with a mark of their own, as MATLAB does with %.
    const bool has_mark = header != nullptr && delimiter_ == white_space &&
                          header->fields.size() == width + 1 && width > 0 &&
                          header->fields[0].find_first_not_of("%;!*") == std::string_view::npos;
    for (std::size_t k = has_mark ? 1 : 0; header != nullptr && k < header->fields.size(); ++k) {
      names.push_back(text_of(header->fields[k]));
    }
    width = std::max<std::size_t>(header == nullptr ? width : names.size(), 1);
  }

  /// Whether words outnumber values by far, and not only in the titles.
  [[nodiscard]] bool is_prose(const Sample& sample) const {
    std::size_t words = 0;
    std::size_t values = 0;
    std::ptrdiff_t lead_of_words = 0;
    for (const SampledRow& row : sample) {
      const auto own_words = std::ranges::count_if(row.fields, [](std::string_view field) {
        return !is_missing(field) && !is_digit(field[0]) && !looks_numeric(field);
      });
      if (std::ranges::any_of(row.fields, is_surely_polyline) ||
          std::ranges::any_of(row.fields, is_whole_geometry)) {
        return false;
      }
      if (!row.is_marked()) {
        words += static_cast<std::size_t>(own_words);
        values += row.value_count;
        lead_of_words += row.line > last_header_line_
                             ? own_words - static_cast<std::ptrdiff_t>(row.value_count)
                             : 0;
      }
    }
    return values == 0 || (lead_of_words >= 0 && words > 2 * values);
  }

  [[noreturn]] void refuse_prose() const {
    const bool has_json = text_.find("{\"") != std::string_view::npos;
    throw NoCurves(
        1, std::string("there is no row of coordinates, and it is in no other known format") +
               (has_json ? ": if this is JSON, remove the text around it" : ""));
  }

  /// R starts each row with its number in quotes, and gives that column no name.
  [[nodiscard]] bool has_row_names(const Sample& sample, const SampledRow& header) const {
    return std::ranges::all_of(sample, [&](const SampledRow& row) {
      const std::string_view first = row.fields[0];
      return row.line <= header.line || (!first.empty() && leading_digits(first) == first.size() &&
                                         text_[first.data() - text_.data() - 1] == '"');
    });
  }

  [[nodiscard]] bool is_as_wide_as_data(const SampledRow& row) const {
    return row.fields.size() == width || (row.fields.size() > width && row.slots == slots_);
  }

  [[nodiscard]] bool names_coordinates(const SampledRow& row) const {
    // Any word may start or end with an axis, so "flat" and "salon" need more to go by.
    const bool is_wide = row.fields.size() >= width && row.value_count == 0;
    std::size_t axes = 0;
    for (const std::string_view field : row.fields) {
      const Meaning meaning = meaning_of(field);
      const bool is_asked =
          !looks_numeric(field) && std::ranges::count(request_.columns, field) > 0;
      const bool is_whole =
          meaning.role == Role::geometry || (is_asked && request_.columns.size() == 1);
      axes += is_whole && is_wide ? 2 : 0;
      axes +=
          is_asked || (meaning.axis != Axis::none && (is_wide || meaning.wording == Wording::plain))
              ? 1
              : 0;
    }
    return axes >= 2;
  }

  [[nodiscard]] const SampledRow* first_naming_coordinates(const Sample& sample) const {
    for (const SampledRow& row : sample) {
      if ((row.is_marked() ? is_as_wide_as_data(row) : row.value_count < 2) &&
          names_coordinates(row) && !is_unit_row(row)) {
        return &row;
      }
      if (row.looks_like_data() && row.value_count >= std::min<std::size_t>(width, 2) &&
          row.fields.size() == width) {
        break;
      }
    }
    return nullptr;
  }

  const SampledRow* skip_titles(const Sample& sample) {
    const SampledRow* header = nullptr;
    for (const SampledRow& row : sample) {
      const bool numbered = header == nullptr && is_numbered_header(row);
      const bool is_data = row.value_count > 0
                               ? row.fields.size() == width || looks_numeric(row.fields[0])
                               : std::ranges::all_of(row.fields, is_missing) ||
                                     (header != nullptr && is_unit_row(row));
      if (is_data && row.looks_like_data() && !numbered) {
        break;
      }
      last_header_line_ = row.line;
      const bool names_something = std::ranges::any_of(row.fields, [](std::string_view field) {
        const Meaning meaning = meaning_of(field);
        return meaning.role != Role::unknown ||
               (meaning.axis != Axis::none && meaning.wording == Wording::plain);
      });
      if (is_as_wide_as_data(row) && (!row.is_marked() || names_something)) {
        header = &row;
      } else if (row.is_marked() && row.value_count == width) {
        last_header_line_ = row.line - 1;  // A vertex that is commented out gets its note.
      }
    }
    return header;
  }

  std::string_view text_;
  const Request& request_;
  char delimiter_;
  /// Rows up to this line are titles and the header.
  std::size_t last_header_line_ = 0;
  std::size_t slots_ = 0;
  std::optional<Headings> headings_;
  bool names_coordinates_ = false;
  bool is_prose_ = false;
};

}  // namespace

CurveSet read_delimited(std::string_view text, const Request& request) {
  DelimitedTable table(text, request);
  try {
    CurveSet set = read_table(table, request);
    set.files[0].format = table.format();
    if (table.has_headings && set.files[0].columns.back().role == "id") {
      set.note("each of its headings starts a curve", {{"id", "joins them", {"none"}}});
    }
    return set;
  } catch (const FormatError& error) {
    table.refuse_other_text(error);
    throw;
  }
}

}  // namespace frechet::io
