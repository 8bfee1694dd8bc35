// WGS84, Earth-centred coordinates, and what a straight chord says about distance on the surface.
#pragma once

#include <array>

namespace frechet::detail {

using Vector3 = std::array<double, 3>;

[[nodiscard]] inline double dot(const Vector3& a, const Vector3& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// Degrees.
struct LonLat {
  double lon = 0;
  double lat = 0;
};

inline constexpr double equatorial_radius = 6378137;
inline constexpr double flattening = 1 / 298.257223563;
inline constexpr double polar_radius = equatorial_radius * (1 - flattening);
/// The extreme radii of curvature: along a meridian at the equator, and at the poles.
inline constexpr double least_curvature_radius = polar_radius * polar_radius / equatorial_radius;
inline constexpr double most_curvature_radius =
    equatorial_radius * equatorial_radius / polar_radius;

/// The unit vector at the longitude and the reduced latitude of `place`. Exact at right angles, so
/// that 180 and -180, and all longitudes at a pole, give one point.
[[nodiscard]] Vector3 on_unit_sphere(LonLat place);

/// Stretches such a vector to the surface, in metres.
[[nodiscard]] Vector3 earth_centred(const Vector3& unit);

/// The inverse, for three coordinates.
[[nodiscard]] inline Vector3 unit_of(const double* point) {
  return {point[0] / equatorial_radius, point[1] / equatorial_radius, point[2] / polar_radius};
}

[[nodiscard]] LonLat lon_lat_of(const Vector3& unit);

/// A relative allowance of 90 units of rounding, for the sines and arcsines between chords and
/// arcs.
inline constexpr double arc_rounding = 1e-14;

/// A lower bound on the geodesic between two points that are `chord` apart in space. The ellipsoid
/// is an intersection of balls of the largest radius of curvature, so it holds every arc of that
/// radius between them.
[[nodiscard]] double least_arc(double chord);

/// An upper bound on that geodesic, by Schur's comparison with the circle of the least radius.
[[nodiscard]] double most_arc(double chord);

/// The arc on a sphere of the mean radius, which lies between those bounds.
[[nodiscard]] double typical_arc(double chord);

/// The sagitta: a curve of this length, and of curvature at most 1 / R, strays by at most length^2
/// / 8 R from its chord.
[[nodiscard]] inline double sag_of(double length) {
  return length * length / (8 * least_curvature_radius);
}

/// The inverses of `least_arc` and `most_arc`.
[[nodiscard]] double most_chord(double arc);
[[nodiscard]] double least_chord(double arc);

}  // namespace frechet::detail
