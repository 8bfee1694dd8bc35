#include "formats/table_layout.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "formats/column_names.hpp"
#include "formats/number.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

using Columns = std::vector<std::size_t>;

bool is_axis(Role role) { return role != Role::unknown && role != Role::id && role != Role::other; }

bool is_missing(std::string_view field) {
  static const std::set<std::string> words{"",     "-",        "?",        "na",   "n/a",
                                           "#n/a", "nan",      "null",     "none", "inf",
                                           "-inf", "infinity", "-infinity"};
  return words.contains(lower_case(field));
}

/// pandas writes ",0,1" above a frame that has no column names.
bool is_numbered_header(const Row& row) {
  for (std::size_t column = 1; column < row.fields.size(); ++column) {
    if (row.fields[column] != std::to_string(column - 1)) {
      return false;
    }
  }
  return row.fields[0].empty();
}

bool holds_wkt(const Row& row) {
  std::string text;
  for (const std::string_view field : row.fields) {
    text += lower_case(field);
  }
  std::erase_if(text, [](char c) { return c == ' ' || c == 'z' || c == 'm'; });
  return std::ranges::any_of(
      std::array{"linestring(", "polygon(", "point("},
      [&](const char* word) { return text.find(word) != std::string::npos; });
}

class LayoutFinder {
 public:
  LayoutFinder(const std::vector<Row>& sample, const ReadOptions& options) : options_(options) {
    find_header(sample);
    for (const Row& row : sample) {
      if (row.line > layout_.last_header_line && !row.is_comment) {
        data_.push_back(&row);
      }
    }
    if (data_.empty()) {
      throw FormatError(sample.empty() ? 1 : sample.back().line, "there is no row of coordinates");
    }
    for (const std::string_view name : layout_.names) {
      roles_.push_back(role_of(name));
    }
    roles_.resize(layout_.width, Role::unknown);
  }

  TableLayout find() {
    // The flag holds for all of a command's files, and a query seldom has the collection's ids.
    const std::string& id = options_.id_column;
    layout_.lacks_id = !id.empty() && id != "none" && !looks_numeric(id) && !column_named(id);
    if (!id.empty() && id != "none" && !layout_.lacks_id) {
      layout_.ids = {column_called(id)};
      roles_[layout_.ids[0]] = Role::id;
    }
    for (const std::string& wanted : options_.columns) {
      layout_.coordinates.push_back(column_called(wanted));
    }
    Columns& chosen = layout_.coordinates;
    chosen = chosen.empty() ? named_coordinates() : chosen;
    chosen = chosen.empty() ? unnamed_coordinates() : chosen;
    if (chosen.size() >= 2 && roles_[chosen[0]] == Role::latitude &&
        roles_[chosen[1]] == Role::longitude) {
      std::swap(chosen[0], chosen[1]);
    }
    layout_.geographic = chosen.size() >= 2 && roles_[chosen[0]] == Role::longitude &&
                         roles_[chosen[1]] == Role::latitude;
    for (const std::size_t column : with_role(Role::id)) {
      if (options_.id_column.empty() && std::ranges::count(chosen, column) == 0 &&
          (data_.size() == 1 || distinct_values(column) < data_.size())) {
        layout_.ids.push_back(column);
      }
    }
    for (const std::size_t column : with_role(Role::unknown)) {
      const std::string_view field = data_[0]->field(column);
      if (id.empty() && layout_.ids.empty() && std::ranges::count(chosen, column) == 0 &&
          (std::ranges::all_of(field, is_digit) ||
           !(looks_numeric(field) || holds_times(column)))) {
        layout_.possible_ids.push_back(column);
      }
    }
    return layout_;
  }

 private:
  /// The header is the first row that names two axes, or else the last before the data that is as
  /// wide as the data.
  void find_header(const std::vector<Row>& sample) {
    std::map<std::size_t, std::size_t> rows_of_width;
    for (const Row& row : sample) {
      if (!row.is_comment && row.numeric_fields() > 0) {
        ++rows_of_width[row.fields.size()];
      }
    }
    std::size_t usual = 0;
    for (const auto& [width, rows] : rows_of_width) {
      usual = usual == 0 || rows >= rows_of_width[usual] ? width : usual;
    }
    const Row* header = first_naming_axes(sample, usual);
    if (header != nullptr) {
      layout_.last_header_line = header->line;
    } else {
      header = skip_titles(sample, usual);
    }
    if (header != nullptr) {
      layout_.names = header->fields;
    }
    layout_.width = header != nullptr ? header->fields.size() : usual;
  }

  [[nodiscard]] const Row* first_naming_axes(const std::vector<Row>& sample,
                                             std::size_t width) const {
    for (const Row& row : sample) {
      const auto axes = std::ranges::count_if(row.fields, [&](std::string_view field) {
        return is_axis(role_of(field)) ||
               (!looks_numeric(field) && std::ranges::count(options_.columns, field) > 0);
      });
      const std::size_t numbers = row.numeric_fields();
      if (axes >= 2 && (row.is_comment ? row.fields.size() == width : numbers < 2)) {
        return &row;
      }
      if (!row.is_comment && numbers >= 2 && row.fields.size() == width) {
        break;
      }
    }
    return nullptr;
  }

  const Row* skip_titles(const std::vector<Row>& sample, std::size_t width) {
    const Row* header = nullptr;
    for (const Row& row : sample) {
      const bool numbered = header == nullptr && is_numbered_header(row);
      const bool is_data = row.numeric_fields() > 0
                               ? row.fields.size() == width || looks_numeric(row.fields[0])
                               : std::ranges::all_of(row.fields, is_missing);
      if (is_data && !row.is_comment && !numbered) {
        break;
      }
      layout_.last_header_line = row.line;
      const bool names_something = std::ranges::any_of(
          row.fields, [](std::string_view field) { return role_of(field) != Role::unknown; });
      if (row.fields.size() == width && (!row.is_comment || names_something)) {
        header = &row;
      }
    }
    return header;
  }

  [[nodiscard]] std::optional<std::size_t> column_named(const std::string& wanted) const {
    for (const bool exactly : {true, false}) {
      for (std::size_t column = 0; column < layout_.names.size(); ++column) {
        const std::string_view name = layout_.names[column];
        if (!looks_numeric(name) &&
            (exactly ? name == wanted : lower_case(name) == lower_case(trimmed(wanted)))) {
          return column;
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::size_t column_called(const std::string& wanted) const {
    if (const auto column = column_named(wanted)) {
      return *column;
    }
    std::size_t number = 0;
    const char* end = wanted.data() + wanted.size();
    if (std::from_chars(wanted.data(), end, number).ptr != end || number < 1 ||
        number > layout_.width) {
      Columns all(std::min<std::size_t>(layout_.names.size(), 20));
      std::ranges::generate(all, [next = std::size_t{0}]() mutable { return next++; });
      refuse("there is no column " + in_quotes(wanted) + "; they are numbered 1 to " +
             std::to_string(layout_.width) + (all.empty() ? "" : " and named " + listed(all)));
    }
    return number - 1;
  }

  [[nodiscard]] Columns named_coordinates() const {
    std::vector<Columns> found;
    for (const auto& [first, second] : {std::pair{Role::longitude, Role::latitude},
                                        {Role::x, Role::y},
                                        {Role::easting, Role::northing}}) {
      for (const std::size_t a : with_role(first)) {
        if (const Columns others = with_role(second); !others.empty()) {
          found.push_back({a, others.front()});
          found.push_back({a, others.back()});
        }
        if (found.size() > 8) {
          break;
        }
      }
    }
    found.erase(std::ranges::unique(found).begin(), found.end());
    const auto unwanted = [&](const Columns& pair) {
      return options_.geographic == (roles_[pair[0]] != Role::longitude);
    };
    if (!std::ranges::all_of(found, unwanted)) {
      std::erase_if(found, unwanted);
    }
    if (found.size() > 1) {
      refuse("both " + listed(found[0]) + " and " + listed(found[1]) +
             " could be the coordinates (--columns chooses)");
    }
    if (found.empty()) {
      return {};
    }
    if (roles_[found[0][0]] != Role::longitude && !with_role(Role::z).empty()) {
      found[0].push_back(with_role(Role::z)[0]);
    }
    return found[0];
  }

  /// Every column of numbers that is not known to be something else.
  [[nodiscard]] Columns unnamed_coordinates() const {
    if (holds_wkt(*data_[0])) {
      throw FormatError(
          data_[0]->line,
          "geometries in a column of a table are not read: export GeoJSON, or the WKT alone");
    }
    Columns found;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      const Role role = roles_[column];
      if (role == Role::id || role == Role::other) {
        continue;
      }
      if (role == Role::longitude || role == Role::latitude) {
        refuse(layout_.describe(column) + " has no partner (--columns chooses the coordinates)");
      }
      if (std::ranges::any_of(data_,
                              [&](const Row* row) { return looks_numeric(row->field(column)); })) {
        found.push_back(column);
      } else if (!holds_times(column) && distinct_values(column) > 1 &&
                 options_.id_column.empty()) {
        refuse(layout_.describe(column) + " holds text such as " +
               in_quotes(data_[0]->field(column)) + " (--id " + std::to_string(column + 1) +
               " takes it for the curves' ids, and --id none ignores it)");
      }
    }
    if (found.empty()) {
      refuse("no column holds coordinates (--columns chooses them)");
    }
    for (const std::size_t column : {found.front(), found.back()}) {
      if (!is_axis(roles_[column]) && counts_up(column, found)) {
        refuse(layout_.describe(column) +
               " may be an id or a time and not a coordinate (--columns chooses the coordinates, "
               "and --id the column that tells curves apart)");
      }
    }
    return found;
  }

  [[nodiscard]] bool holds_times(std::size_t column) const {
    const std::string_view field = data_[0]->field(column);
    return !field.empty() && is_digit(field[0]) &&
           field.find_first_of(":-/") != std::string_view::npos;
  }

  /// Whether `column` never falls, and holds either Unix times or, beside two columns of
  /// fractions, whole numbers.
  [[nodiscard]] bool counts_up(std::size_t column, const Columns& all) const {
    const auto is_whole = [](double x) { return x == std::floor(x); };
    const auto is_unix_time = [](double x) {
      return (x > 5e8 && x < 4e9) || (x > 5e11 && x < 4e12);
    };
    const std::vector<double> own = numbers_in(column);
    if (own.size() < 3 || !std::ranges::is_sorted(own) || own.back() == 0) {
      return false;
    }
    std::size_t fractional = 0;
    std::size_t ordinary = 0;
    for (const std::size_t other : all) {
      const std::vector<double> values = numbers_in(other);
      fractional += std::ranges::all_of(values, is_whole) ? 0 : 1;
      ordinary += std::ranges::all_of(values, is_unix_time) ? 0 : 1;
    }
    return (std::ranges::all_of(own, is_whole) && fractional >= 2) ||
           (std::ranges::all_of(own, is_unix_time) && ordinary >= 2);
  }

  [[nodiscard]] std::vector<double> numbers_in(std::size_t column) const {
    std::vector<double> numbers;
    for (const Row* row : data_) {
      const std::string_view field = row->field(column);
      if (const auto value =
              parse_number(field, field.find('.') == std::string::npos ? ',' : '.')) {
        numbers.push_back(*value);
      }
    }
    return numbers;
  }

  [[nodiscard]] std::size_t distinct_values(std::size_t column) const {
    std::set<std::string_view> values;
    for (const Row* row : data_) {
      values.insert(row->field(column));
    }
    return values.size();
  }

  [[nodiscard]] Columns with_role(Role role) const {
    Columns columns;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (roles_[column] == role) {
        columns.push_back(column);
      }
    }
    return columns;
  }

  [[nodiscard]] std::string listed(const Columns& columns) const {
    std::string text;
    for (const std::size_t column : columns) {
      text += (text.empty() ? "" : ", ") + in_quotes(layout_.names[column]);
    }
    return text;
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw FormatError(layout_.names.empty() ? data_[0]->line : layout_.last_header_line, cause);
  }

  const ReadOptions& options_;
  TableLayout layout_;
  std::vector<const Row*> data_;
  std::vector<Role> roles_;
};

}  // namespace

std::string TableLayout::describe(std::size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return "column " + (named ? in_quotes(names[column]) : std::to_string(column + 1));
}

TableLayout find_layout(const std::vector<Row>& sample, const ReadOptions& options) {
  return LayoutFinder(sample, options).find();
}

}  // namespace frechet::cli
