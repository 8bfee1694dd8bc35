// Places on WGS84 by GeographicLib, and what the contract allows there.
#pragma once

#include <GeographicLib/Geodesic.hpp>
#include <array>

#include "support/curves.hpp"

namespace frechet::test {

using Place = std::array<double, 2>;

inline const GeographicLib::Geodesic& earth() { return GeographicLib::Geodesic::WGS84(); }

inline constexpr double floor_metres = 2e-5;

/// The share of a distance by which its interval may be wider on the Earth.
inline double further_width(double d) { return d <= 3e6 ? 2.2e-5 * (d / 1e6) * (d / 1e6) : 0.1; }

inline double metres(std::span<const double> a, std::span<const double> b) {
  double length = 0;
  earth().Inverse(a[1], a[0], b[1], b[0], length);
  return length;
}

inline Place travel(Place from, double azimuth, double length) {
  Place to{};
  earth().Direct(from[1], from[0], azimuth, length, to[1], to[0]);
  return to;
}

/// Often at a pole or on the antimeridian.
inline Place anywhere(Random& random) {
  return {std::array{random.uniform(-180, 180), 180.0, -179.9999, 359.0}[random.count(0, 3)],
          std::array{random.uniform(-90, 90), random.uniform(-90, 90), 90.0, -89.999,
                     0.0}[random.count(0, 4)]};
}

}  // namespace frechet::test
