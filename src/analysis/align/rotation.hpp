// The rotation that best turns one set of centred points onto another, up to a largest angle.
#pragma once

#include "analysis/align/placement.hpp"

namespace frechet::detail::alignment {

/// The largest angle, which is at most half a turn.
struct TurnLimit {
  explicit TurnLimit(double degrees);

  /// Those of half the angle, as in a quaternion.
  double cosine;
  double sine;
};

/// `products[i][j]` sums coordinate i of each target times coordinate j of its source.
[[nodiscard]] Matrix3 best_rotation(const Matrix3& products, std::size_t dimension,
                                    TurnLimit limit);

/// The rotations of an octagon in the plane, and of a cube in space, apart from the identity.
[[nodiscard]] const std::vector<Matrix3>& spread_rotations(std::size_t dimension);

}  // namespace frechet::detail::alignment
