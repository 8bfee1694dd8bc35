// Tables of text: CSV and its kin.
#include <algorithm>
#include <set>
#include <unordered_map>

#include "formats/formats.hpp"
#include "formats/id_watch.hpp"
#include "formats/number.hpp"
#include "formats/skipped_rows.hpp"
#include "formats/table_layout.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

bool is_data(const Row& row, const TableLayout& layout) {
  return row.line > layout.last_header_line && !row.is_comment;
}

/// The first coordinate that can be read with one mark only settles it for the file.
char find_decimal_mark(std::string_view text, char delimiter, const TableLayout& layout) {
  if (text.find(delimiter == ',' ? '"' : ',') == std::string_view::npos) {
    return '.';
  }
  std::optional<FormatError> doubt;
  RowReader reader(text, delimiter);
  for (Row row; reader.next(row);) {
    for (const std::size_t column : layout.coordinates) {
      const std::string_view field = is_data(row, layout) ? row.field(column) : "";
      const auto with_point = parse_number(field, '.');
      const auto with_comma = parse_number(field, ',');
      if (with_point.has_value() != with_comma.has_value()) {
        return with_point ? '.' : ',';
      }
      if (!doubt && with_point && field.find(',') != std::string_view::npos) {
        doubt.emplace(row.line, in_quotes(field) + " could be " + format_number(*with_point) +
                                    " or have a decimal comma (--decimal point or --decimal comma "
                                    "settles it)");
      }
    }
  }
  if (doubt) {
    throw FormatError(*doubt);
  }
  return '.';
}

std::string id_of(const Row& row, const TableLayout& layout) {
  std::string id;
  for (const std::size_t column : layout.ids) {
    id += column == layout.ids[0] ? "" : "/";
    const std::string_view field = row.field(column);
    for (std::size_t k = 0; k < field.size(); k += field.substr(k).starts_with("\"\"") ? 2 : 1) {
      id += field[k];
    }
  }
  return id;
}

/// A spreadsheet's total has numbers where the coordinates are, and a label before them.
bool is_summary(const Row& row) {
  static const std::set<std::string> labels{"total", "total:", "totals", "grand total",
                                            "sum",   "mean",   "average"};
  const std::string_view label = row.field(0);
  return !label.empty() && is_letter(label[0]) && labels.contains(lower_case(label));
}

/// Reads the coordinates of `row` into `vertex`. Returns what is wrong with it, if anything.
std::string read_vertex(const Row& row, const TableLayout& layout, char decimal_mark,
                        std::vector<double>& vertex) {
  if (row.fields.size() > layout.width) {
    return "the row has " + std::to_string(row.fields.size()) + " fields, not " +
           std::to_string(layout.width);
  }
  if (is_summary(row) && std::ranges::count(layout.ids, 0) == 0) {
    return in_quotes(row.field(0)) + " marks a summary, not a vertex";
  }
  vertex.clear();
  for (const std::size_t column : layout.coordinates) {
    const std::string_view field = row.field(column);
    const auto value = parse_number(field, decimal_mark);
    if (!value) {
      return layout.describe(column) +
             (field.empty()
                  ? " is empty"
                  : " holds " + in_quotes(field) +
                        (looks_numeric(field) ? ", with another decimal mark than the rest"
                                              : ", not a number"));
    }
    vertex.push_back(*value);
  }
  return "";
}

/// "1,5" is two numbers, unless the user says that commas are decimal.
char choose_delimiter(std::string_view text, const ReadOptions& options) {
  if (options.delimiter) {
    return *options.delimiter;
  }
  const char found = detect_delimiter(text);
  const bool one_column =
      found == ',' && options.decimal_mark == ',' && text.find('"') == std::string_view::npos;
  return one_column ? no_delimiter : found;
}

}  // namespace

CurveFile read_delimited(std::string_view text, const ReadOptions& options) {
  const char delimiter = choose_delimiter(text, options);
  const TableLayout layout = find_layout(sample_rows(text, delimiter), options);
  const char decimal_mark =
      options.decimal_mark ? *options.decimal_mark : find_decimal_mark(text, delimiter, layout);

  CurveFile file;
  file.geographic = layout.geographic;
  SkippedRows skipped(options);
  IdWatch watch(layout);
  std::unordered_map<std::string, std::size_t> curve_with_id;
  std::size_t current = 0;
  std::vector<double> vertex;
  RowReader reader(text, delimiter);
  for (Row row; reader.next(row);) {
    if (!is_data(row, layout)) {
      continue;
    }
    if (const std::string fault = read_vertex(row, layout, decimal_mark, vertex); !fault.empty()) {
      skipped.add([&](const char* advice) { return FormatError(row.line, fault + advice); });
      continue;
    }
    if (const std::string id = id_of(row, layout);
        file.curves.empty() || id != file.curves[current].id) {
      current = curve_with_id.try_emplace(id, file.curves.size()).first->second;
      if (current == file.curves.size()) {
        file.curves.push_back({id, {}, vertex.size()});
      }
    }
    watch.add(row);
    auto& coordinates = file.curves[current].coordinates;
    coordinates.insert(coordinates.end(), vertex.begin(), vertex.end());
  }
  skipped.report(file);
  watch.report(file);
  if (layout.lacks_id) {
    file.notes.push_back(": it has no column " + in_quotes(options.id_column) +
                         ", so it is read as one curve");
  }
  return file;
}

}  // namespace frechet::cli
