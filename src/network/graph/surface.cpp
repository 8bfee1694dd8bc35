#include "network/graph/surface.hpp"

#include "core/checks.hpp"

namespace frechet::detail {

std::vector<Vector3> Surface::points(CurveView curve) const {
  std::vector<Vector3> all(curve.size());
  for (std::size_t k = 0; k < all.size(); ++k) {
    all[k] = point({curve[k][0], curve[k][1]});
  }
  return all;
}

Vector3 Surface::above(const Vector3& point) const {
  return geo_ ? earth_centred(heading_between({}, unit_of(point.data()))) : point;
}

Place Surface::place(const Vector3& point, Place near) const {
  if (!geo_) {
    return {scale_.outward(point[0]), scale_.outward(point[1])};
  }
  const auto [lon, lat] = lon_lat_of(unit_of(point.data()));
  // Data that keeps to -180 and 180 gets places that do too.
  return {
      std::abs(near[0]) <= 180 ? lon : lon + (lon * near[0] < 0 ? std::copysign(360, near[0]) : 0),
      lat};
}

void check_flat_curve(CurveView curve, bool geo, const std::function<std::string()>& name) {
  if (curve.dimension() != 2 && curve.dimension() != 3) {
    throw std::invalid_argument(name() + " has dimension " + std::to_string(curve.dimension()) +
                                ", but a network needs 2, or 3 with a height");
  }
  if (!is_finite(curve)) {
    refuse_not_finite(curve, name());
  }
  // Ends on opposite sides of the Earth differ by this much in one coordinate at least.
  constexpr double wide_degrees = 80;
  for (std::size_t k = 0; geo && k < curve.size(); ++k) {
    const auto here = curve[k];
    const auto before = curve[k > 0 ? k - 1 : 0];
    if (std::abs(here[0]) > 360 || std::abs(here[1]) > 90) {
      std::ignore = checked_place(curve, k, name());
    }
    if (std::max(std::abs(here[0] - before[0]), std::abs(here[1] - before[1])) > wide_degrees) {
      check_edge(on_unit_sphere({before[0], before[1]}), on_unit_sphere({here[0], here[1]}), k - 1,
                 name());
    }
  }
}

std::vector<double> flattened(CurveView curve) {
  std::vector<double> coordinates(2 * curve.size());
  for (std::size_t k = 0; k < coordinates.size(); ++k) {
    coordinates[k] = curve[k / 2][k % 2];
  }
  return coordinates;
}

double flat_magnitude(CurveView curve) {
  double largest = 0;
  for (std::size_t k = 0; k < curve.size(); ++k) {
    largest = std::max({largest, std::abs(curve[k][0]), std::abs(curve[k][1])});
  }
  return largest;
}

}  // namespace frechet::detail
