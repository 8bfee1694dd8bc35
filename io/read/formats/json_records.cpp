#include "read/formats/json_records.hpp"

#include <algorithm>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roles/cells.hpp"
#include "read/roles/names.hpp"

namespace frechet::io {
namespace {

/// Longer names than this are cut, so that deep objects cannot multiply the text.
constexpr std::size_t longest_prefix = 100;
/// The most cells that the points of a list take over from the objects around it.
constexpr std::size_t most_inherited = 64;

bool is_geometry(const Json& value) {
  return member(value, "type").is_string() && member(value, "coordinates").is_array();
}

bool is_list_of_objects(const Json& value) {
  return value.is_array() && !value.empty() && value[0].is_object();
}

std::string inner(const std::string& prefix, const std::string& key) {
  const std::string whole = prefix + key + ".";
  return whole.size() > longest_prefix ? "" : whole;
}

using Lists = std::vector<std::pair<std::string, const Json*>>;

void find_lists(const Json& object, const std::string& prefix, Lists& lists) {
  for (const auto& [key, value] : object.items()) {
    if (is_list_of_objects(value) && names_coordinates(value)) {
      lists.emplace_back(prefix + key, &value);
    } else if (value.is_object()) {
      find_lists(value, inner(prefix, key), lists);
    }
  }
}

bool is_column(const Json& value) {
  return value.is_array() && !value.empty() && value[0].is_primitive();
}

/// The length of the arrays of an object such as {"lat": [...], "lon": [...]}, or zero.
std::size_t column_length(const Json& object) {
  std::size_t length = 0;
  std::size_t axes = 0;
  for (const auto& [key, value] : object.items()) {
    if (is_column(value) && meaning_of(key).axis != Axis::none &&
        meaning_of(key).role != Role::geometry) {
      length = std::max(length, value.size());
      ++axes;
    }
  }
  return axes >= 2 ? length : 0;
}

bool is_line(const std::string& key, const Json& value) {
  if (value.is_string()) {
    const auto& text = value.get_ref<const std::string&>();
    return is_surely_polyline(text) ||
           (!text.empty() && meaning_of(key).role == Role::geometry &&
            content_of_column({text.substr(0, 200)}, true, false) >= Content::lines);
  }
  const bool is_list = value.is_array() && value.size() > 1 && value[0].is_array() &&
                       !value[0].empty() && !value[0][0].is_string();
  // A bounding box is no reason to leave out the points beside it.
  return (is_geometry(value) ? value["type"] != "Point" : is_list) && !names_lesser_line(key);
}

/// Whether a member is a line, or a member of a member. It looks into lists only if `in_lists`.
bool holds_line(const Json& value, bool in_lists) {
  if (is_list_of_objects(value)) {
    return in_lists && holds_line(value[0], true);
  }
  bool found = false;
  for (auto inside = value.begin(); value.is_object() && !found && inside != value.end();
       ++inside) {
    found = is_line(inside.key(), *inside) || holds_line(*inside, in_lists);
  }
  return found;
}

/// Short lists of numbers may be places too, as a waypoint's location is.
void find_landmarks(const Json& value, std::vector<double>& degrees) {
  constexpr std::size_t most = 10'000;
  for (auto inside = value.begin(); inside != value.end() && degrees.size() < most; ++inside) {
    if (inside->is_structured()) {
      find_landmarks(*inside, degrees);
    } else if (value.is_array() ? value.size() <= 4 : is_angle(meaning_of(inside.key()).axis)) {
      if (const auto number = parse_number(text_of(*inside))) {
        degrees.push_back(*number);
      }
    }
  }
}

class Exploder {
 public:
  Exploder(RecordTable& table, std::string* passed_over)
      : table_(table), passed_over_(passed_over) {}

  void add(const Json& object, const std::string& prefix, Cells cells) {
    Lists lists;
    find_lists(object, prefix, lists);
    const std::size_t length = lists.empty() ? column_length(object) : 0;
    if (passed_over_ != nullptr && !lists.empty()) {
      keep_lines(object, lists);
    }
    if (length > 0) {
      add_columns(object, prefix, length, cells);
      return;
    }
    add_cells(object, prefix, table_, cells);
    if (lists.empty()) {
      table_.add_record(cells);
    }
    cells.resize(std::min(cells.size(), most_inherited));
    for (const auto& [name, list] : lists) {
      // Separate lists are separate curves, unless an id says otherwise.
      Cells own = cells;
      own.push_back(list_cell(lists.size() > 1 ? name : ""));
      for (const Json& item : *list) {
        if (item.is_object()) {
          add(item, lists.size() > 1 ? "item." : inner("", name), own);
        }
      }
    }
  }

 private:
  void keep_lines(const Json& object, Lists& lists) {
    const bool has_own = holds_line(object, false);
    if (!has_own &&
        std::ranges::none_of(lists, [](auto& one) { return holds_line(*one.second, true); })) {
      return;
    }
    std::erase_if(lists, [&](const auto& one) {
      const auto& [name, list] = one;
      if (has_own && is_among(name.substr(name.rfind('.') + 1),
                              " legs steps segments laps segment_efforts ")) {
        return true;
      }
      const auto has_line = [](const Json& item) { return holds_line(item, true); };
      const bool are_points = std::none_of(list->begin(), list->end(), has_line);
      *passed_over_ = are_points ? name : *passed_over_;
      return are_points;
    });
  }

  RecordTable::Cell list_cell(const std::string& name) {
    return table_.keep("list",
                       name.empty() ? "from row " + std::to_string(table_.size() + 1) : name);
  }

  void add_columns(const Json& object, const std::string& prefix, std::size_t length,
                   Cells& cells) {
    std::vector<std::pair<std::string, const Json*>> columns;
    for (const auto& [key, value] : object.items()) {
      if (is_column(value) && (value.size() == length || meaning_of(key).axis != Axis::none)) {
        columns.emplace_back(prefix + key, &value);
      } else if (value.is_primitive() && cells.size() < most_inherited) {
        cells.push_back(table_.keep(prefix + key, text_of(value)));
      }
    }
    cells.push_back(list_cell(""));
    for (std::size_t row = 0, shared = cells.size(); row < length; ++row, cells.resize(shared)) {
      for (std::size_t k = 0; k < std::min(columns.size(), most_inherited); ++k) {
        const Json& values = *columns[k].second;
        cells.push_back(
            table_.keep(columns[k].first, row < values.size() ? text_of(values[row]) : ""));
      }
      table_.add_record(cells);
    }
  }

  RecordTable& table_;
  std::string* passed_over_;
};

}  // namespace

void add_cells(const Json& object, const std::string& prefix, RecordTable& table, Cells& cells) {
  for (const auto& [key, value] : object.items()) {
    if (value.is_object() && !is_geometry(value)) {
      add_cells(value, inner(prefix, key), table, cells);
    } else if (!is_list_of_objects(value)) {
      // Strava's streams say in one member what another holds.
      const bool is_stream = key == "data" && member(object, "type") == "latlng";
      cells.push_back(
          table.keep(prefix + (is_stream ? "latlng" : key), value.is_null() ? "" : text_of(value)));
    }
  }
}

void add_records(const Json& object, RecordTable& table, std::string* passed_over) {
  // They only serve to tell the precision of polylines, and the first records are enough for that.
  constexpr std::size_t first_rows = 20;
  if (table.size() < first_rows && holds_line(object, true)) {
    find_landmarks(object, table.landmarks);
  }
  Exploder(table, passed_over).add(object, "", {});
}

bool names_coordinates(const Json& value) {
  if (value.is_array()) {
    constexpr std::size_t most_seen = 1000;
    const auto seen = static_cast<std::ptrdiff_t>(std::min(value.size(), most_seen));
    return is_list_of_objects(value) &&
           std::any_of(value.begin(), value.begin() + seen, names_coordinates);
  }
  if (!value.is_object()) {
    return false;
  }
  std::size_t axes = 0;
  for (const auto& [key, inside] : value.items()) {
    const Meaning meaning = meaning_of(key);
    const bool is_vertices = inside.is_array() && !inside.empty() && inside[0].is_array();
    const bool is_encoded =
        inside.is_string() && is_surely_polyline(inside.get_ref<const std::string&>());
    axes += meaning.axis != Axis::none ? 1 : 0;
    const bool is_place = inside.is_string() && is_geo_uri(inside.get_ref<const std::string&>());
    if (axes >= 2 || meaning.role == Role::geometry || is_vertices || is_encoded || is_place ||
        names_coordinates(inside)) {
      return true;
    }
  }
  return false;
}

}  // namespace frechet::io
