// GeoJSON (RFC 7946), sequences of it, and a bare JSON array of vertices.
// Each line string and each ring is a curve, named after its feature.
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "formats/collector.hpp"
#include "formats/formats.hpp"
#include "formats/skipped_rows.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

using Json = nlohmann::json;

/// Starts each text of a GeoJSON sequence (RFC 8142).
constexpr char record_separator = '\x1e';

void check_nesting(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (in_string) {
      in_string = text[k] != '"';
      k += text[k] == '\\' ? 1 : 0;
    } else if ((text[k] == '[' || text[k] == '{') && ++depth > deepest_nesting) {
      throw FormatError(line_at(text, k), "brackets are nested more than " +
                                              std::to_string(deepest_nesting) + " deep");
    } else {
      depth = std::max(depth - (text[k] == ']' || text[k] == '}' ? 1 : 0), 0);
      in_string = text[k] == '"';
    }
  }
}

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  return object.is_object() && object.contains(key) ? object[key] : absent;
}

std::string text_of(const Json& name) {
  if (name.is_string()) {
    return name.get<std::string>();
  }
  return name.is_number() ? name.dump() : "";
}

std::string usual_name(const Json& feature) {
  const Json& properties = member(feature, "properties");
  for (const Json* name :
       {&member(feature, "id"), &member(properties, "id"), &member(properties, "name"),
        &member(properties, "Name"), &member(properties, "NAME")}) {
    if (name->is_string() || name->is_number()) {
      return text_of(*name);
    }
  }
  return "";
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(const ReadOptions& options)
      : skipped_(options), id_property_(options.id_column == "none" ? "" : options.id_column) {}

  /// `path` starts the places in messages.
  void read(const Json& root, const std::string& path) {
    if (root.is_array() && !root.empty() && !root[0].is_object()) {
      geographic_ = false;
      NamedCurve& curve = collector_.add_line("");
      curve.dimension = std::max<std::size_t>(root[0].size(), 1);
      add_positions(root, path, curve, curve.dimension);
    } else if (root.is_array()) {
      for_each_in(root, path,
                  [&](const Json& item, const std::string& at) { visit(item, at, ""); });
    } else {
      note_crs(member(member(member(root, "crs"), "properties"), "name"));
      visit(root, path, "");
    }
  }

  CurveFile finish() && {
    CurveFile file = std::move(collector_).finish(geographic_);
    skipped_.report(file);
    if (without_id_ > 0) {
      file.notes.push_back(": " + std::to_string(without_id_) +
                           " of its features have no property " + in_quotes(id_property_));
    }
    if (!crs_.empty()) {
      file.crs = crs_.substr(crs_.find_last_of(":/") + 1);
      file.notes.push_back(": its crs is " + in_quotes(crs_) + ", so it is read as planar");
    }
    return file;
  }

 private:
  std::string name_of(const Json& feature) {
    if (id_property_.empty()) {
      return usual_name(feature);
    }
    std::string name = text_of(member(member(feature, "properties"), id_property_.c_str()));
    without_id_ += name.empty() ? 1 : 0;
    return name;
  }

  /// A point's own name mostly differs from the next one's, so only --id groups points.
  NamedCurve& points(const std::string& name) {
    return collector_.points(id_property_.empty() ? "" : name);
  }

  /// Files from before the RFC may name another system, which is nearly always a projection.
  void note_crs(const Json& name) {
    const std::string crs = name.is_string() ? name.get<std::string>() : "";
    const auto codes = {"CRS84", ":4326", "/4326", ":4979", ":4258", ":4269", ":4283", ":4674"};
    if (!crs.empty() &&
        std::ranges::none_of(codes, [&](const char* code) { return crs.ends_with(code); })) {
      geographic_ = false;
      crs_ = crs;
    }
  }

  static FormatError error(const std::string& path, const std::string& cause) {
    return FormatError((path.empty() ? "at the top level, " : "at " + path + ", ") + cause);
  }

  static const Json& checked_array(const Json& array, const std::string& path) {
    if (!array.is_array()) {
      throw error(path, std::string("there should be an array, not ") + array.type_name());
    }
    return array;  // NOLINT(bugprone-return-const-ref-from-parameter): it is part of the document
  }

  template <class Visit>
  static void for_each_in(const Json& array, const std::string& path, const Visit& visit) {
    for (std::size_t k = 0; k < checked_array(array, path).size(); ++k) {
      visit(array[k], path + "/" + std::to_string(k));
    }
  }

  void visit(const Json& object, const std::string& path, const std::string& name) {
    // How many levels of arrays lie above a list of positions.
    static const std::map<std::string, int> lines{
        {"LineString", 0}, {"MultiLineString", 1}, {"Polygon", 1}, {"MultiPolygon", 2}};
    const Json& kind = member(object, "type");
    const std::string type = kind.is_string() ? kind.get<std::string>() : "";
    const Json& coordinates = member(object, "coordinates");
    if (type == "FeatureCollection" || type == "GeometryCollection") {
      const char* key = type == "FeatureCollection" ? "features" : "geometries";
      for_each_in(member(object, key), path + "/" + key,
                  [&](const Json& item, const std::string& at) { visit(item, at, name); });
    } else if (type == "Feature") {
      if (const Json& geometry = member(object, "geometry"); !geometry.is_null()) {
        visit(geometry, path + "/geometry", name_of(object));
      }
    } else if (lines.contains(type)) {
      add_lines(coordinates, path + "/coordinates", lines.at(type), name);
    } else if (type == "MultiPoint") {
      add_positions(coordinates, path + "/coordinates", points(name), most_dimensions);
    } else if (type == "Point") {
      if (!checked_array(coordinates, path + "/coordinates").empty()) {
        add_position(coordinates, points(name), most_dimensions,
                     [&] { return path + "/coordinates"; });
      }
    } else {
      throw error(path, type.empty() ? "there is no GeoJSON \"type\""
                                     : in_quotes(type) + " is not a GeoJSON type");
    }
  }

  void add_lines(const Json& array, const std::string& path, int levels, const std::string& name) {
    if (levels == 0) {
      add_positions(array, path, collector_.add_line(name), most_dimensions);
    } else {
      for_each_in(array, path, [&](const Json& item, const std::string& at) {
        add_lines(item, at, levels - 1, name);
      });
    }
  }

  void add_positions(const Json& array, const std::string& path, NamedCurve& curve,
                     std::size_t longest) {
    for (std::size_t k = 0; k < checked_array(array, path).size(); ++k) {
      add_position(array[k], curve, longest, [&] { return path + "/" + std::to_string(k); });
    }
  }

  /// A position may have up to `longest` values, of which the curve takes the first.
  template <class Path>
  void add_position(const Json& position, NamedCurve& curve, std::size_t longest,
                    const Path& path) {
    const auto value = [&](std::size_t axis) -> const Json& {
      return position.is_array() ? position[axis] : position;
    };
    bool valid = position.size() >= curve.dimension && position.size() <= longest;
    for (std::size_t axis = 0; valid && axis < curve.dimension; ++axis) {
      valid = value(axis).is_number();
    }
    for (std::size_t axis = 0; valid && axis < curve.dimension; ++axis) {
      curve.coordinates.push_back(value(axis).template get<double>());
    }
    if (!valid) {
      skipped_.add([&](const char* advice) {
        return error(path(), printable(position.dump(), 60) + " is not a position of " +
                                 std::to_string(curve.dimension) + " numbers" + advice);
      });
    }
  }

  SkippedRows skipped_;
  std::string id_property_;
  std::size_t without_id_ = 0;
  Collector collector_;
  bool geographic_ = true;
  std::string crs_;
};

}  // namespace

CurveFile read_geojson(std::string_view text, const ReadOptions& options) {
  check_nesting(text);
  std::string spaced(text);
  std::ranges::replace(spaced, record_separator, ' ');
  std::istringstream stream(std::move(spaced));
  GeoJsonReader reader(options);
  for (std::size_t count = 1; !(stream >> std::ws).eof(); ++count) {
    Json root;
    try {
      stream >> root;
    } catch (const Json::exception& error) {
      // The parser's own words follow its code and its idea of the place.
      const std::string_view words = error.what();
      const std::size_t cause =
          words.find(" - ") != std::string_view::npos ? words.find(" - ") : words.find("] ");
      stream.clear();
      throw FormatError(
          line_at(text, static_cast<std::size_t>(stream.tellg()) - 1),
          "the JSON is broken or cut short: " + printable(trimmed(words.substr(cause + 2)), 120));
    }
    reader.read(root, count == 1 ? "" : "record " + std::to_string(count) + " ");
  }
  return std::move(reader).finish();
}

}  // namespace frechet::cli
