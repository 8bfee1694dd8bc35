#include "write/formats.hpp"

#include <algorithm>
#include <cmath>
#include <frechet/io.hpp>

#include "common/dates.hpp"
#include "common/number.hpp"
#include "common/text.hpp"
#include "write/whole_file.hpp"

namespace frechet::io {

const Format* find_format(std::string_view extension) {
  const Format* found = std::to_address(std::ranges::find(formats, extension, &Format::extension));
  return found == std::to_address(formats.end()) ? nullptr : found;
}

std::string listed_formats(bool with_lines, const std::vector<std::string>& others) {
  std::vector<std::string> all;
  for (const Format& format : formats) {
    if (with_lines || format.check_lines == nullptr) {
      all.emplace_back(format.extension);
    }
  }
  all.insert(all.end(), others.begin(), others.end());
  std::string text = all[0];
  for (std::size_t k = 1; k < all.size(); ++k) {
    text += (k + 1 < all.size() ? ", " : " or ") + all[k];
  }
  return text;
}

std::string extension_of_path(const std::string& path) {
  return lower_case(os::name_of(os::path_of(path).extension()));
}

Table::Value written(const Table::Column& column, std::size_t row) {
  Table::Value value = column.at(row);
  const auto* time = std::get_if<double>(&value);
  if (time == nullptr || (column.unit != "s" && column.unit != "UTC")) {
    return value;
  }
  if (std::isnan(*time)) {
    return {};
  }
  const std::string date = column.unit == "UTC" ? iso_date(*time) : "";
  return date.empty() ? value : date;
}

std::string as_text(const Table::Value& value) {
  if (const auto* number = std::get_if<double>(&value)) {
    return std::isnan(*number) ? "nan" : format_number(*number);
  }
  if (const auto* whole = std::get_if<std::int64_t>(&value)) {
    return std::to_string(*whole);
  }
  if (const auto* truth = std::get_if<bool>(&value)) {
    return *truth ? "true" : "false";
  }
  return std::holds_alternative<std::string>(value) ? std::get<std::string>(value) : "";
}

void write(std::ostream& out, const Table& table, std::string_view extension) {
  const Format* format = find_format(extension);
  const bool has_lines = table.features || table.line;
  if (format == nullptr || (format->check_lines != nullptr && !has_lines)) {
    throw std::invalid_argument("the " + table.name + " can be written as " +
                                listed_formats(has_lines) + ", not as " + in_quotes(extension));
  }
  format->write(out, format->check_lines != nullptr && table.features ? *table.features : table);
}

void write(std::ostream& out, const Curves& curves, std::string_view extension) {
  write(out, vertex_table(curves), extension);
}

void save(const std::string& path, const Table& table) {
  WholeFile file(path);
  write(file.stream(), table, extension_of_path(path));
  file.commit();
}

void save(const std::string& path, const Curves& curves) { save(path, vertex_table(curves)); }

}  // namespace frechet::io
