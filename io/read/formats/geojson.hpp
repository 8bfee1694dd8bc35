// GeoJSON (RFC 7946), and bare arrays of vertices. Each line string and each ring is a curve, named
// after its feature.
#pragma once

#include <string>

#include "read/formats/collector.hpp"
#include "read/formats/json_records.hpp"

namespace frechet::io {

[[nodiscard]] bool is_geojson(const Json& value);

class GeoJsonReader {
 public:
  /// `crs` holds where no "crs" says otherwise. With `points`, each point goes there too, with the
  /// properties of its feature.
  GeoJsonReader(const Request& request, Crs crs, SkippedRows& skipped, Collector& collector,
                RecordTable* points)
      : request_(request),
        crs_(std::move(crs)),
        skipped_(skipped),
        collector_(collector),
        points_(points) {}

  /// `path` starts the places in messages.
  void read(const Json& object, const std::string& path, const std::string& name);

  /// A list of vertices, or a list of such lists.
  void read_array(const Json& array, const std::string& path, const std::string& name,
                  bool latitude_first);

  /// How many features lack a property that --id names.
  [[nodiscard]] std::size_t without_id() const { return without_id_; }
  /// With `Request::roads`, a row for each feature, of the properties that may describe a road.
  [[nodiscard]] RecordTable& road_properties() { return road_properties_; }
  /// Whether any position had no height.
  [[nodiscard]] bool lacks_heights() const { return lacks_heights_; }

 private:
  /// What a geometry takes over from the objects around it.
  struct Context {
    std::string name;
    Crs crs;
    const Json* feature = nullptr;
    /// An array that has a time where the geometry's has a position.
    const Json* times = nullptr;
  };

  void visit(const Json& object, const std::string& path, Context context);
  [[nodiscard]] std::string name_of(const Json& feature);
  void keep_road_properties(const Json& feature);
  void add_lines(const Json& array, const std::string& path, int levels, Context context,
                 bool continues);
  void add_point(const Json& position, const std::string& path, const Context& context);
  template <class Path>
  bool add_position(const Json& position, bool is_exact, Line& line, const Path& path);

  const Request& request_;
  Crs crs_;
  SkippedRows& skipped_;
  Collector& collector_;
  RecordTable* points_;
  RecordTable road_properties_{"feature"};
  std::size_t count_ = 0;
  std::size_t without_id_ = 0;
  bool lacks_heights_ = false;
};

}  // namespace frechet::io
