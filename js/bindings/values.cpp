#include "values.hpp"

#include <cctype>
#include <cmath>
#include <frechet/io.hpp>
#include <sstream>

#include "common/text.hpp"

namespace frechet::js {
namespace {

/// "start_time" as "startTime".
std::string camel_case(std::string name) {
  for (std::size_t k = 0; (k = name.find('_', k)) != std::string::npos;) {
    name.erase(k, 1);
    name[k] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[k])));
  }
  return name;
}

/// As in `skipInvalid: true` or `columns: ["x", 2]`.
std::string spelled(const Remedy& remedy) {
  if (remedy.option == "planar") {
    return "geo: false";
  }
  const std::string name = camel_case(remedy.option);
  if (remedy.values.empty()) {
    const bool is_switch = io::is_among(remedy.option, " geo skip_invalid keep_flagged ");
    return is_switch ? name + ": true" : "the option " + name;
  }
  std::string values;
  for (const Remedy::Value& value : remedy.values) {
    const auto* position = std::get_if<std::size_t>(&value);
    values += values.empty() ? "" : ", ";
    values += position != nullptr ? std::to_string(*position)
                                  : io::in_quotes(std::get<std::string>(value));
  }
  return name + ": " + (remedy.values.size() > 1 ? '[' + values + ']' : values);
}

val to_js(const Table::Value& value) {
  return std::visit(
      []<class Kind>(const Kind& one) {
        if constexpr (std::is_same_v<Kind, std::monostate>) {
          return val::null();
        } else if constexpr (std::is_same_v<Kind, std::string>) {
          return one.empty() ? val::null() : val(one);
        } else if constexpr (std::is_same_v<Kind, bool>) {
          return val(one);
        } else {
          return std::isnan(one) ? val::null() : val(static_cast<double>(one));
        }
      },
      value);
}

}  // namespace

val object(std::initializer_list<Field> fields) {
  val made = val::object();
  for (const Field& field : fields) {
    made.set(field.name, field.value);
  }
  return made;
}

val to_js(const Crs& crs) {
  return object({{"name", crs.name}, {"geo", crs.geo}, {"assumed", crs.assumed}});
}

val to_js(const Note& note) {
  const auto remedy_to_js = [](const Remedy& remedy) {
    const auto value_to_js = [](const Remedy::Value& value) {
      return std::visit([](const auto& one) { return val(one); }, value);
    };
    return object({{"option", camel_case(remedy.option)},
                   {"values", array_of(remedy.values, value_to_js)},
                   {"effect", remedy.effect}});
  };
  return object({{"text", note.text(spelled)},
                 {"source", note.source},
                 {"line", note.line},
                 {"cause", note.cause},
                 {"remedies", array_of(note.remedies, remedy_to_js)}});
}

val to_js(const Table& table) {
  std::vector<val> keys;
  keys.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) {
    keys.emplace_back(camel_case(column.name));
  }
  const auto row_to_js = [&](std::size_t row) {
    val one = val::object();
    for (std::size_t k = 0; k < keys.size(); ++k) {
      one.set(keys[k], to_js(table.columns[k].at(row)));
    }
    return one;
  };
  return array_of(std::views::iota(std::size_t{0}, table.rows), row_to_js);
}

val geojson_of(const Table& table) {
  std::ostringstream text;
  // Else a lack of memory would cut the text short in silence.
  text.exceptions(std::ios::badbit);
  io::write(text, table, ".geojson");
  return copy_of(std::span<const char>(text.view()));
}

}  // namespace frechet::js
