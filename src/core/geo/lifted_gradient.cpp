#include "core/geo/lifted_gradient.hpp"

#include <cmath>

#include "core/geo/unit_sphere.hpp"

namespace frechet::detail {
namespace {

Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

void add_to(Vector3& sum, double factor, const Vector3& term) {
  for (std::size_t axis = 0; axis < sum.size(); ++axis) {
    sum[axis] += factor * term[axis];
  }
}

}  // namespace

std::vector<double> gradient_by_degrees(CurveView given, const LiftedCurve& lifted,
                                        std::span<const double> gradient) {
  const auto unit_at = [&](std::size_t vertex) {
    return on_unit_sphere({given[vertex][0], given[vertex][1]});
  };
  std::vector<Vector3> on_given(given.size());
  for (std::size_t k = 0; k < lifted.view().size(); ++k) {
    const auto [vertex, fraction] = lifted.original({k, 0});
    const Vector3 pull{gradient[3 * k], gradient[3 * k + 1], gradient[3 * k + 2]};
    if (fraction == 0) {
      add_to(on_given[vertex], 1, pull);
      continue;
    }
    const std::array ends{unit_at(vertex), unit_at(vertex + 1)};
    const Vector3 across = cross(ends[0], ends[1]);
    const double sine = std::sqrt(dot(across, across));
    const double angle = std::atan2(sine, dot(ends[0], ends[1]));
    const double sideways = dot(pull, across) / square(sine);
    const double onward = dot(pull, cross(across, unit_of(lifted.view()[k].data()))) / square(sine);
    for (const std::size_t end : {0, 1}) {
      const double share = end == 0 ? 1 - fraction : fraction;
      add_to(on_given[vertex + end], sideways * std::sin(share * angle) / sine, across);
      add_to(on_given[vertex + end], onward * share, cross(across, ends[end]));
    }
  }
  std::vector<double> found(given.coordinates().size());
  for (std::size_t vertex = 0; vertex < given.size(); ++vertex) {
    const double lon = given[vertex][0] * radians_a_degree;
    const double lat = given[vertex][1] * radians_a_degree;
    // The radii of the parallel and of the meridian.
    const double bulge = 1 - flattening * (2 - flattening) * square(std::sin(lat));
    const double parallel = equatorial_radius * std::cos(lat) / std::sqrt(bulge);
    const double meridian = least_curvature_radius / (bulge * std::sqrt(bulge));
    const Vector3 east{-std::sin(lon), std::cos(lon), 0};
    const Vector3 north{-std::sin(lat) * std::cos(lon), -std::sin(lat) * std::sin(lon),
                        std::cos(lat)};
    found[vertex * given.dimension()] = dot(on_given[vertex], east) * parallel * radians_a_degree;
    found[vertex * given.dimension() + 1] =
        dot(on_given[vertex], north) * meridian * radians_a_degree;
  }
  return found;
}

}  // namespace frechet::detail
