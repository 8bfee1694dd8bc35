// `on_unit_sphere` in SIMD lanes, with a sine and cosine that give the same bits on every system.
#pragma once

#include <array>
#include <numbers>

#include "core/geo/ellipsoid.hpp"
#include "core/geometry/lanes.hpp"

namespace frechet::detail {

inline constexpr double radians_a_degree = std::numbers::pi / 180;

template <class Doubles>
struct CosSin {
  Doubles cos;
  Doubles sin;
};

/// For each whole degree from -180 to 180. They are exact at right angles.
inline constexpr auto whole_degrees = [] {
  std::array<CosSin<double>, 361> all{};
  for (int degree = 0; degree <= 45; ++degree) {
    // Taylor's series. Within 45 degrees, the first term left out is under 1e-20.
    const double angle = degree * radians_a_degree;
    double cos = 1;
    double sin = 1;
    for (int n = 18; n > 0; n -= 2) {
      cos = 1 - angle * angle / (n * (n - 1)) * cos;
      sin = 1 - angle * angle / (n * (n + 1)) * sin;
    }
    sin *= angle;
    all[180 + 90 - degree] = {sin, cos};
    all[180 + 90 + degree] = {0 - sin, cos};
    all[180 + degree] = {cos, sin};
    all[180 + 180 - degree] = {0 - cos, sin};
  }
  for (int degree = 1; degree <= 180; ++degree) {
    all[180 - degree] = {all[180 + degree].cos, 0 - all[180 + degree].sin};
  }
  return all;
}();

/// Adding 1.5 * 2^52 leaves no bits for a fraction, so it rounds to the nearest integer.
template <class Doubles>
[[nodiscard]] Doubles rounded(const Doubles& x) {
  return (x + Doubles::all(0x1.8p52)) - Doubles::all(0x1.8p52);
}

/// Looks up whole numbers of degrees. Beyond a few turns, the result means nothing.
template <class Doubles>
[[nodiscard]] CosSin<Doubles> cos_sin_of_whole(const Doubles& whole) {
  const Doubles reduced = whole - 360.0 * rounded((1.0 / 360) * whole);
  const Doubles places =
      least(most(reduced + Doubles::all(180), Doubles::all(0)), Doubles::all(360));
  std::array<double, Doubles::size> cos;
  std::array<double, Doubles::size> sin;
  for (std::size_t lane = 0; lane < Doubles::size; ++lane) {
    const CosSin<double>& entry = whole_degrees[static_cast<int>(places[lane])];
    cos[lane] = entry.cos;
    sin[lane] = entry.sin;
  }
  return {Doubles::load(cos.data()), Doubles::load(sin.data())};
}

/// The cosine and sine of angles, from those of the nearest `whole` degrees.
template <class Doubles>
[[nodiscard]] CosSin<Doubles> cos_sin(const Doubles& degrees, const CosSin<Doubles>& whole) {
  const Doubles rest = radians_a_degree * (degrees - rounded(degrees));
  const Doubles x = rest * rest;
  // Within half a degree, the first terms left out are under 1e-18.
  const Doubles versine = x * (Doubles::all(0.5) - x * (Doubles::all(1.0 / 24) - (1.0 / 720) * x));
  const Doubles sin = rest - (rest * x) * (Doubles::all(1.0 / 6) - (1.0 / 120) * x);
  return {whole.cos - (whole.cos * versine + whole.sin * sin),
          whole.sin + (whole.cos * sin - whole.sin * versine)};
}

template <class Doubles>
[[nodiscard]] CosSin<Doubles> cos_sin(const Doubles& degrees) {
  return cos_sin(degrees, cos_sin_of_whole(rounded(degrees)));
}

template <class Doubles>
[[nodiscard]] std::array<Doubles, 3> on_unit_sphere(const CosSin<Doubles>& lon,
                                                    const CosSin<Doubles>& lat) {
  const Doubles up = Doubles::all(1 - flattening) * lat.sin;
  const Doubles norm = root(lat.cos * lat.cos + up * up);
  const Doubles out = lat.cos / norm;
  return {out * lon.cos, out * lon.sin, up / norm};
}

}  // namespace frechet::detail
