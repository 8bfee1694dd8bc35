// Coordinate reference systems: which of them mean degrees, and which can be compared.
#pragma once

#include <frechet/io.hpp>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace frechet::io {

/// The name that GeoJSON gets for planar curves without a CRS, as it otherwise means WGS84.
inline constexpr std::string_view plain_plane = R"(LOCAL_CS["Plane",UNIT["unknown",1]])";

inline const Remedy compare_as_planar{"planar", "compares the bare numbers"};

[[nodiscard]] inline Crs lon_lat() { return {true, "EPSG:4326", true}; }

/// From a code, "EPSG:4326", a URN or a URL. Any other name is kept as it is, and is geographic
/// only if it is a definition that says so. Such a one gets its code, if it states one.
[[nodiscard]] Crs crs_named(std::string_view name);

/// Larger SRIDs are ESRI's, or a database's own.
[[nodiscard]] bool has_epsg_code(const Crs& crs);

/// Whether it is geographic, but in another unit than degrees or on another body than the Earth.
[[nodiscard]] bool has_other_angles(const Crs& crs);

/// For the Mercator projections of the whole world, such as that of web maps. It has no source yet.
[[nodiscard]] std::optional<Note> note_on_mercator(const Crs& crs);

/// Whether two named systems are the same on the ground. An assumed WGS84 also agrees with ETRS89,
/// NAD83, GDA94 and SIRGAS 2000, which lie within about two metres of it.
[[nodiscard]] bool agree(const Crs& a, const Crs& b);

/// Whether a reader that assumes WGS84 is right.
[[nodiscard]] bool is_wgs84(const Crs& crs);

/// As messages show it.
[[nodiscard]] std::string label_of(const Crs& crs);

/// The coordinate system of several sources that are to be compared. Every front end asks this.
class SharedCrs {
 public:
  /// A second opinion on two systems that do not `agree`, such as PROJ's.
  using Same = std::function<bool(const std::string&, const std::string&)>;

  /// `geo` is what the user has said that the coordinates are.
  explicit SharedCrs(std::optional<bool> geo = {}, Same same = nullptr)
      : geo_(geo), same_(std::move(same)), crs_(geo == true ? lon_lat() : Crs()) {}

  /// Says whether this source is now the one that says the most about the system. Throws an Error
  /// if it does not fit those before it.
  bool add(const std::string& name, const Crs& crs);
  [[nodiscard]] const Crs& crs() const { return crs_; }

 private:
  std::optional<bool> geo_;
  Same same_;
  /// The source that `crs_` is from.
  std::optional<std::string> witness_;
  Crs crs_;
};

}  // namespace frechet::io
