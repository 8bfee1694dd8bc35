#include "read/roles/header.hpp"

#include <cmath>
#include <numeric>
#include <unordered_set>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

constexpr std::size_t most_sampled_rows = 1000;
constexpr std::size_t most_sampled_fields = 200'000;
constexpr std::size_t most_sampled_bytes = 200;
/// The rows under a header that may still belong to it.
constexpr std::size_t most_descriptions = 3;

Columns first_columns(std::size_t count) {
  Columns columns(count);
  std::iota(columns.begin(), columns.end(), 0);
  return columns;
}

}  // namespace

bool is_unit_row(const Row& row) {
  const auto units = std::ranges::count_if(row.fields, is_unit);
  return units >= std::min<std::ptrdiff_t>(2, std::ssize(row.fields)) && row.values() == 0;
}

Header::Header(InputTable& of, const Request& asked)
    : table(of), request(asked), meanings(of.width), samples(of.width), uses(of.width) {
  std::vector<std::string> units(table.width);
  if (!take_samples() && !table.names.empty()) {
    units = skip_descriptions();
  }
  if (last_line_ > 0) {
    take_samples();
  }
  if (sampled_rows == 0) {
    refuse("there is no row of coordinates");
  }
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    meanings[column] = meaning_of(table.names[column], units[column]);
  }
  if (table.has_headings) {
    meanings.back() = {.role = Role::id, .tier = Tier::group};
  }
}

bool Header::take_samples() {
  const std::size_t most = std::clamp<std::size_t>(
      most_sampled_fields / std::max<std::size_t>(table.width, 1), 2, most_sampled_rows);
  bool starts_with_value = false;
  sampled_rows = 0;
  samples.assign(table.width, {});
  table.scan(first_columns(table.width), most + most_descriptions, [&](const Row& row) {
    if (is_data(row) && row.looks_like_data()) {
      starts_with_value = sampled_rows++ == 0 ? row.values() > 0 : starts_with_value;
      for (std::size_t column = 0; column < table.width; ++column) {
        const std::string_view field =
            column == 0 && row.is_marked() ? row.marked : row.field(column);
        if (!is_missing(field)) {
          samples[column].emplace_back(field.substr(0, most_sampled_bytes));
        }
      }
    }
    return sampled_rows < most;
  });
  return starts_with_value;
}

std::vector<std::string> Header::skip_descriptions() {
  // Rows of sources or types have words where the rows below have numbers.
  const auto describes = [&](const Row& row) {
    std::size_t count = 0;
    for (std::size_t column = 0; column < table.width; ++column) {
      const auto& sample = samples[column];
      const bool ends_in_number = !sample.empty() && looks_numeric(sample.back());
      count += ends_in_number && !is_missing(row.field(column)) ? 1 : 0;
    }
    return count >= 2 && row.values() == 0;
  };
  std::vector<std::string> units(table.width);
  std::size_t seen = 0;
  bool has_units = false;
  table.scan(first_columns(table.width), most_descriptions, [&](const Row& row) {
    if (!has_units && is_unit_row(row)) {
      has_units = true;
      std::copy_n(row.fields.begin(), std::min(row.fields.size(), table.width), units.begin());
    } else if (!row.looks_like_data()) {
      return true;
    } else if (describes(row)) {
      described_at = described_at == 0 ? row.line : described_at;
    } else {
      return false;
    }
    last_line_ = row.line;
    return ++seen < most_descriptions;
  });
  return units;
}

std::string Header::name(std::size_t column) const {
  if (column == table.most_fields()) {
    return "headings";
  }
  return table.names.empty() ? std::to_string(column + 1) : table.names[column];
}

std::string Header::describe(std::size_t column) const {
  const bool named =
      column == table.most_fields() || (!table.names.empty() && !name(column).empty());
  return "column " + (named ? in_quotes(name(column)) : std::to_string(column + 1));
}

std::vector<Remedy::Value> Header::typed(const Columns& columns) const {
  std::vector<Remedy::Value> values;
  for (const std::size_t column : columns) {
    const std::string own = name(column);
    const bool is_plain =
        !own.empty() && own != "none" && find(own) == column &&
        std::ranges::all_of(own, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    values.push_back(is_plain ? Remedy::Value(own) : column);
  }
  return values;
}

std::string Header::listed(const Columns& columns) const {
  std::string text;
  for (const std::size_t column : columns) {
    text += (text.empty() ? "" : ", ") + in_quotes(name(column));
  }
  return text;
}

std::optional<std::size_t> Header::find(const std::string& wanted) const {
  const std::string loosely = lower_case(with_plain_spaces(wanted));
  for (int attempt = 0; attempt < 3; ++attempt) {
    for (std::size_t column = 0; column < table.names.size(); ++column) {
      const std::string& own = table.names[column];
      const bool fits = own == wanted ||
                        (attempt == 1 && lower_case(with_plain_spaces(own)) == loosely) ||
                        (attempt == 2 && lower_case(own).ends_with("." + loosely));
      if (fits && !looks_numeric(own)) {
        return column;
      }
    }
  }
  return std::nullopt;
}

std::size_t Header::column_called(const std::string& wanted, const char* option) const {
  if (const auto column = find(wanted)) {
    return *column;
  }
  const double number = parse_number(wanted).value_or(0);
  if (number < 1 || number > static_cast<double>(table.width) || number != std::floor(number)) {
    const Columns all = first_columns(std::min<std::size_t>(table.names.size(), 20));
    refuse("there is no column " +
               (looks_numeric(wanted) ? "with that number" : in_quotes(wanted)) + " among its " +
               std::to_string(table.width) + (all.empty() ? "" : ": " + listed(all)),
           {{option, "is the first", {std::size_t{0}}}});
  }
  return static_cast<std::size_t>(number) - 1;
}

Columns Header::free_columns(Role role) const {
  Columns columns = first_columns(table.width);
  std::erase_if(columns, [&](std::size_t k) { return meanings[k].role != role || !is_free(k); });
  return columns;
}

std::size_t Header::distinct_values(std::size_t column) const {
  return std::unordered_set<std::string_view>(samples[column].begin(), samples[column].end())
      .size();
}

std::vector<double> Header::numbers_in(std::size_t column) const {
  std::vector<double> numbers;
  for (const std::string& field : samples[column]) {
    if (const auto value = parse_loosely(field)) {
      numbers.push_back(*value);
    }
  }
  return numbers;
}

}  // namespace frechet::io
