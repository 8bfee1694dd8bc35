#include "read/formats/geojson.hpp"

#include <map>

#include "common/number.hpp"
#include "common/text.hpp"
#include "read/roads/road_columns.hpp"
#include "read/roles/times.hpp"

namespace frechet::io {
namespace {

FormatError error(const std::string& path, const std::string& cause) {
  return FormatError((path.empty() ? "at the top level, " : "at " + path + ", ") + cause);
}

std::size_t size_of_array(const Json& array, const std::string& path) {
  if (!array.is_array()) {
    throw error(path, std::string("there should be an array, not ") + array.type_name());
  }
  return array.size();
}

std::string name_in(const Json& value) {
  return value.is_string() || value.is_number() ? text_of(value) : "";
}

/// Files from before the RFC may name a system, in one of several ways.
std::string crs_in(const Json& object) {
  const Json& crs = member(object, "crs");
  const Json& properties = member(crs, "properties");
  std::string name = name_in(crs);
  for (const char* key : {"name", "code", "urn", "href"}) {
    name = name.empty() ? name_in(member(properties, key)) : name;
  }
  return name;
}

/// The properties in which converters from GPX keep the time of each position.
const Json* times_in(const Json& feature) {
  const Json& properties = member(feature, "properties");
  for (const Json* times : {&member(properties, "coordTimes"),
                            &member(member(properties, "coordinateProperties"), "times"),
                            &member(properties, "times")}) {
    if (times->is_array()) {
      return times;
    }
  }
  return nullptr;
}

double time_in(const Json& value) {
  if (value.is_number()) {
    const auto number = value.get<double>();
    return is_unix_time(number / 1000) ? number / 1000 : number;
  }
  return value.is_string() ? parse_timestamp(value.get_ref<const std::string&>()) : NAN;
}

}  // namespace

bool is_geojson(const Json& value) {
  const std::string type = name_in(member(value, "type"));
  return is_among(type, " Feature FeatureCollection GeometryCollection ") ||
         (value.contains("coordinates") &&
          is_among(type, " Point MultiPoint LineString MultiLineString Polygon MultiPolygon "));
}

void GeoJsonReader::read(const Json& object, const std::string& path, const std::string& name) {
  visit(object, path, {name, crs_});
}

void GeoJsonReader::read_array(const Json& array, const std::string& path, const std::string& name,
                               bool latitude_first) {
  if (size_of_array(array, path) == 0) {
    return;
  }
  if (array[0].is_array() && !array[0].empty() && array[0][0].is_array()) {
    for (std::size_t k = 0; k < array.size(); ++k) {
      read_array(array[k], path + "/" + std::to_string(k), name, latitude_first);
    }
    return;
  }
  Line& line = collector_.add_line(name);
  line.dimension = std::max<std::size_t>(array[0].size(), latitude_first ? 2 : 1);
  for (std::size_t k = 0; k < array.size(); ++k) {
    if (add_position(array[k], true, line, [&] { return path + "/" + std::to_string(k); }) &&
        latitude_first) {
      double* vertex = &line.coordinates[line.coordinates.size() - line.dimension];
      std::swap(vertex[0], vertex[1]);
    }
  }
}

std::string GeoJsonReader::name_of(const Json& feature) {
  const Json& properties = member(feature, "properties");
  std::string name;
  if (request_.id.empty() || request_.wants_no_id()) {
    name = name_in(member(feature, "id"));
    for (const char* key : {"id", "name", "Name", "NAME"}) {
      name = name.empty() ? name_in(member(properties, key)) : name;
    }
    return name;
  }
  for (const std::string& key : request_.id) {
    const std::string part =
        name_in(member(properties.contains(key) ? properties : feature, key.c_str()));
    name += (name.empty() || part.empty() ? "" : "/") + part;
  }
  without_id_ += name.empty() ? 1 : 0;
  return name;
}

void GeoJsonReader::keep_road_properties(const Json& feature) {
  if (!request_.roads) {
    return;
  }
  Cells cells;
  const Json& properties = member(feature, "properties");
  // Converters from OpenStreetMap may keep a way's tags apart.
  for (const Json* object : {&properties, &member(properties, "tags")}) {
    for (auto one = object->begin(); object->is_object() && one != object->end(); ++one) {
      if (!one->is_null() && may_describe_roads(one.key(), *request_.roads)) {
        cells.push_back(road_properties_.keep(one.key(), text_of(*one)));
      }
    }
  }
  road_properties_.add_record(cells);
}

void GeoJsonReader::visit(const Json& object, const std::string& path, Context context) {
  // How many levels of arrays lie above a list of positions.
  static const std::map<std::string, int> lines{
      {"LineString", 0}, {"MultiLineString", 1}, {"Polygon", 1}, {"MultiPolygon", 2}};
  const std::string type = name_in(member(object, "type"));
  if (const std::string name = crs_in(object); !name.empty()) {
    context.crs = crs_named(name);
  } else if (context.crs.assumed && object.contains("crs") && object["crs"].is_null()) {
    context.crs = {};  // Before the RFC, this said that no system can be assumed.
  }
  if (type == "FeatureCollection" || type == "GeometryCollection") {
    const char* key = type == "FeatureCollection" ? "features" : "geometries";
    const std::string inside = path + "/" + key;
    for (std::size_t k = 0; k < size_of_array(member(object, key), inside); ++k) {
      visit(object[key][k], inside + "/" + std::to_string(k), context);
    }
    return;
  }
  if (type == "Feature") {
    const Json& geometry = member(object, "geometry");
    const std::string name = geometry.is_null() && !request_.by_rows ? "" : name_of(object);
    // Without `points_`, this is in a table's cell, and the table has begun the row.
    if (points_ != nullptr) {
      collector_.begin_row(name);
      keep_road_properties(object);
    }
    if (!geometry.is_null()) {
      visit(geometry, path + "/geometry", {name, context.crs, &object, times_in(object)});
    }
    return;
  }
  if (!lines.contains(type) && type != "Point" && type != "MultiPoint") {
    throw error(path, type.empty() ? "there is no GeoJSON \"type\""
                                   : in_quotes(type) + " is not a GeoJSON type");
  }
  collector_.use_crs(context.crs);
  const Json& coordinates = member(object, "coordinates");
  const std::string inside = path + "/coordinates";
  const std::size_t size = size_of_array(coordinates, inside);
  if (lines.contains(type)) {
    add_lines(coordinates, inside, lines.at(type), context, type == "MultiLineString");
  } else if (type == "Point" && size > 0) {
    add_point(coordinates, inside, context);
  }
  for (std::size_t k = 0; type == "MultiPoint" && k < size; ++k) {
    add_point(coordinates[k], inside + "/" + std::to_string(k), context);
  }
}

void GeoJsonReader::add_lines(const Json& array, const std::string& path, int levels,
                              Context context, bool continues) {
  const std::size_t size = size_of_array(array, path);
  const Json* times = context.times;
  const bool is_timed = times != nullptr && times->is_array() && times->size() == size;
  if (levels > 0) {
    for (std::size_t k = 0; k < size; ++k) {
      context.times = is_timed ? &(*times)[k] : nullptr;
      add_lines(array[k], path + "/" + std::to_string(k), levels - 1, context, continues && k > 0);
    }
    return;
  }
  Line& line = collector_.add_line(context.name, continues);
  line.dimension = context.crs.geo ? 2 : 3;
  for (std::size_t k = 0; k < size; ++k) {
    if (add_position(array[k], false, line, [&] { return path + "/" + std::to_string(k); }) &&
        is_timed) {
      line.times.push_back(time_in((*times)[k]));
    }
  }
}

void GeoJsonReader::add_point(const Json& position, const std::string& path,
                              const Context& context) {
  Line point{"", {}, 3};
  if (!add_position(position, false, point, [&] { return path; })) {
    return;
  }
  const std::vector<double>& place = point.coordinates;
  collector_.add_point({place[0], place[1], context.crs.geo ? NAN : place[2]});
  if (points_ == nullptr) {
    return;
  }
  // The names cannot be those of properties, which never start with a slash.
  Cells cells{points_->keep("/0", format_number(place[0])),
              points_->keep("/1", format_number(place[1])),
              points_->keep("/2", context.crs.geo ? "" : format_number(place[2]))};
  if (context.feature != nullptr) {
    if (const std::string id = name_in(member(*context.feature, "id")); !id.empty()) {
      cells.push_back(points_->keep(
          member(*context.feature, "properties").contains("id") ? "feature id" : "id", id));
    }
    if (const Json& properties = member(*context.feature, "properties"); properties.is_object()) {
      add_cells(properties, "", *points_, cells);
    }
  }
  points_->add_record(cells);
}

/// Unless it `is_exact`, a position may have further values, and may lack its height.
template <class Path>
bool GeoJsonReader::add_position(const Json& position, bool is_exact, Line& line,
                                 const Path& path) {
  request_.tick(count_++);
  const std::size_t needed = is_exact ? line.dimension : 2;
  const auto value = [&](std::size_t axis) -> double {
    const Json& own = position.is_array() && axis < position.size() ? position[axis] : position;
    return own.is_number() ? own.get<double>() : NAN;
  };
  bool valid = is_exact ? position.size() == needed : position.size() >= needed;
  for (std::size_t axis = 0; valid && axis < needed; ++axis) {
    valid = !std::isnan(value(axis));
  }
  if (!valid) {
    skipped_.add([&] {
      return error(path(), printable(position.dump(), 60) + " is not a position of " +
                               std::to_string(needed) + " numbers");
    });
    return false;
  }
  for (std::size_t axis = 0; axis < line.dimension; ++axis) {
    line.coordinates.push_back(value(axis));
  }
  lacks_heights_ = lacks_heights_ || std::isnan(line.coordinates.back());
  return true;
}

}  // namespace frechet::io
