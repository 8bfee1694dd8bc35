#include "write/json.hpp"

#include "write/formats.hpp"

namespace frechet::io {

std::string dumped(const JsonOut& json) {
  return json.dump(-1, ' ', false, JsonOut::error_handler_t::replace);
}

JsonOut with_unit(JsonOut json, bool geo) {
  if (geo) {
    json["unit"] = "m";
  }
  return json;
}

JsonOut json_of(const Table::Value& value) {
  const auto convert = []<class Kind>(const Kind& own) -> JsonOut {
    if constexpr (std::is_same_v<Kind, std::monostate>) {
      return nullptr;
    } else {
      return own;
    }
  };
  return std::visit(convert, value);
}

JsonOut json_of(CurveView curve) {
  JsonOut points = JsonOut::array();
  for (std::size_t k = 0; k < curve.size(); ++k) {
    points.push_back(std::vector(curve[k].begin(), curve[k].end()));
  }
  return points;
}

JsonOut json_rows(const Table& table) {
  JsonOut rows = JsonOut::array();
  for (std::size_t row = 0; row < table.rows; ++row) {
    JsonOut& object = rows.emplace_back();
    for (const Table::Column& column : table.columns) {
      object[column.name] = json_of(written(column, row));
    }
  }
  return rows;
}

void write_json_list(std::ostream& out, JsonOut head, const std::string& key, std::size_t size,
                     const std::function<void(std::size_t)>& write_item) {
  head[key] = JsonOut::array();
  const std::string text = dumped(head);
  const std::string_view end = "]}";
  out << text.substr(0, text.size() - end.size());
  for (std::size_t k = 0; k < size; ++k) {
    out << (k > 0 ? "," : "");
    write_item(k);
  }
  out << end << '\n';
}

void write_json(std::ostream& out, const Table& table, JsonOut head) {
  std::vector<std::string> keys;
  keys.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) {
    keys.push_back((keys.empty() ? "" : ",") + dumped(column.name) + ":");
  }
  const auto write_row = [&](std::size_t row) {
    std::string object = "{";
    for (std::size_t k = 0; k < keys.size(); ++k) {
      object.append(keys[k]).append(dumped(json_of(written(table.columns[k], row))));
    }
    out << object << '}';
  };
  write_json_list(out, with_unit(std::move(head), table.crs.geo), table.name, table.rows,
                  write_row);
}

void write_json(std::ostream& out, const Table& table) { write_json(out, table, {}); }

}  // namespace frechet::io
