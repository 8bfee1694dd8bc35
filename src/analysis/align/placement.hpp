// A motion of a curve: x goes to scale * rotation * x + shift.
#pragma once

#include <array>
#include <cmath>
#include <frechet/curve.hpp>
#include <vector>

#include "core/geometry/space.hpp"

namespace frechet::detail::alignment {

/// Row by row. In the plane only the upper left part counts.
using Matrix3 = std::array<std::array<double, 3>, 3>;

inline constexpr Matrix3 identity{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

struct Placement {
  explicit Placement(std::size_t dimension) : shift(dimension) {}

  /// One coordinate of the moved `point`. Only the plane and space have turns and scales.
  template <int Dim>
  [[nodiscard]] double moved(Space<Dim> /*space*/, Point point, std::size_t axis) const {
    if constexpr (Dim >= 2) {
      double turned = 0;
      for (std::size_t k = 0; k < Dim; ++k) {
        turned += rotation[axis][k] * point[k];
      }
      return scale * turned + shift[axis];
    } else {
      return point[axis] + shift[axis];
    }
  }

  [[nodiscard]] std::vector<double> moved(CurveView curve) const {
    std::vector<double> coordinates(curve.coordinates().size());
    in_space(curve.dimension(), [&](auto space) {
      for (std::size_t k = 0; k < coordinates.size(); k += space.dimension()) {
        for (std::size_t axis = 0; axis < space.dimension(); ++axis) {
          coordinates[k + axis] = moved(space, &curve.coordinates()[k], axis);
        }
      }
    });
    return coordinates;
  }

  /// The angle of the rotation in radians, which in the plane has a sign.
  [[nodiscard]] double turn() const {
    const Matrix3& r = rotation;
    const double sine = r[1][0] - r[0][1];
    return std::atan2(
        shift.size() == 3 ? std::hypot(sine, r[0][2] - r[2][0], r[2][1] - r[1][2]) : sine,
        r[0][0] + r[1][1] + r[2][2] - 1);
  }

  Matrix3 rotation = identity;
  double scale = 1;
  std::vector<double> shift;
};

}  // namespace frechet::detail::alignment
