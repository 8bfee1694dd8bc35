// In the plane the best rotation has a closed form. In space it is the quaternion that is the
// leading eigenvector of a symmetric 4 by 4 matrix: Horn, "Closed-form solution of absolute
// orientation using unit quaternions" (1987).
#include "analysis/align/rotation.hpp"

#include <numbers>
#include <utility>

namespace frechet::detail::alignment {
namespace {

/// The cosine of half the angle, and the axis times its sine.
using Quaternion = std::array<double, 4>;

Matrix3 matrix_of(const Quaternion& turn) {
  const auto [w, x, y, z] = turn;
  const double twice = 2 / (w * w + x * x + y * y + z * z);
  return {{{1 - twice * (y * y + z * z), twice * (x * y - w * z), twice * (x * z + w * y)},
           {twice * (x * y + w * z), 1 - twice * (x * x + z * z), twice * (y * z - w * x)},
           {twice * (x * z - w * y), twice * (y * z + w * x), 1 - twice * (x * x + y * y)}}};
}

/// By Jacobi's method, which turns one entry after another to zero. In a tie it takes the first,
/// which is the least turn.
Quaternion leading_eigenvector(std::array<Quaternion, 4> matrix) {
  std::array<Quaternion, 4> vectors{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  const auto turn = [](double& a, double& b, double cosine, double sine) {
    b = sine * std::exchange(a, cosine * a - sine * b) + cosine * b;
  };
  double size = 0;
  for (const Quaternion& row : matrix) {
    size += std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]) + std::abs(row[3]);
  }
  for (bool has_turned = true; std::exchange(has_turned, false);) {
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = i + 1; j < 4; ++j) {
        if (std::abs(matrix[i][j]) <= 0x1p-53 * size) {
          continue;
        }
        const double ratio = (matrix[j][j] - matrix[i][i]) / (2 * matrix[i][j]);
        const double tangent = 1 / (ratio + std::copysign(std::sqrt(1 + square(ratio)), ratio));
        const double cosine = 1 / std::sqrt(1 + square(tangent));
        for (std::size_t k = 0; k < 4; ++k) {
          turn(matrix[i][k], matrix[j][k], cosine, tangent * cosine);
          turn(vectors[i][k], vectors[j][k], cosine, tangent * cosine);
        }
        for (Quaternion& row : matrix) {
          turn(row[i], row[j], cosine, tangent * cosine);
        }
        matrix[i][j] = matrix[j][i] = 0;
        has_turned = true;
      }
    }
  }
  std::size_t leading = 0;
  for (std::size_t k = 1; k < 4; ++k) {
    leading = matrix[k][k] > matrix[leading][leading] ? k : leading;
  }
  return vectors[leading];
}

Quaternion best_turn(const Matrix3& m, std::size_t dimension) {
  if (dimension == 2) {
    const double along = m[0][0] + m[1][1];
    const double across = m[1][0] - m[0][1];
    const double size = std::sqrt(square(along) + square(across));
    // Two forms of the half angle, of which the one without cancellation is taken.
    return along < 0 ? Quaternion{across, 0, 0, size - along}
                     : Quaternion{size > 0 ? size + along : 1, 0, 0, across};
  }
  const double trace = m[0][0] + m[1][1] + m[2][2];
  const std::array spin{m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]};
  return leading_eigenvector(
      {{{trace, spin[0], spin[1], spin[2]},
        {spin[0], 2 * m[0][0] - trace, m[0][1] + m[1][0], m[0][2] + m[2][0]},
        {spin[1], m[0][1] + m[1][0], 2 * m[1][1] - trace, m[1][2] + m[2][1]},
        {spin[2], m[0][2] + m[2][0], m[1][2] + m[2][1], 2 * m[2][2] - trace}}});
}

}  // namespace

TurnLimit::TurnLimit(double degrees)
    : cosine(degrees < 180 ? std::cos(degrees * std::numbers::pi / 360) : 0),
      sine(degrees < 180 ? std::sin(degrees * std::numbers::pi / 360) : 1) {}

Matrix3 best_rotation(const Matrix3& products, std::size_t dimension, TurnLimit limit) {
  // Their squares could underflow.
  double largest = negligible_square;
  for (const auto& row : products) {
    largest = std::max({largest, std::abs(row[0]), std::abs(row[1]), std::abs(row[2])});
  }
  Matrix3 scaled = products;
  for (auto& row : scaled) {
    row = {row[0] / largest, row[1] / largest, row[2] / largest};
  }
  Quaternion turn = best_turn(scaled, dimension);
  const double squared_sine = square(turn[1]) + square(turn[2]) + square(turn[3]);
  if (squared_sine * square(limit.cosine) > square(turn[0] * limit.sine)) {
    const double share = std::copysign(limit.sine, turn[0]) / std::sqrt(squared_sine);
    turn = {limit.cosine, share * turn[1], share * turn[2], share * turn[3]};
  }
  return matrix_of(turn);
}

const std::vector<Matrix3>& spread_rotations(std::size_t dimension) {
  static const std::array<std::vector<Matrix3>, 2> all = [] {
    std::array<std::vector<Matrix3>, 2> made;
    for (int eighth = 1; eighth < 8; ++eighth) {
      const double half = eighth * std::numbers::pi / 8;
      made[0].push_back(matrix_of({std::cos(half), 0, 0, std::sin(half)}));
    }
    // A cube's are the quaternions of ones, zeros and minus ones that have no single zero. Negation
    // gives the same rotation, so those below the middle of this count are enough.
    for (int digits = 0; digits < 81 / 2; ++digits) {
      Quaternion turn{};
      int rest = digits;
      for (double& part : turn) {
        part = std::exchange(rest, rest / 3) % 3 - 1;
      }
      if (std::ranges::count(turn, 0) != 1 && matrix_of(turn) != identity) {
        made[1].push_back(matrix_of(turn));
      }
    }
    return made;
  }();
  return all[dimension - 2];
}

}  // namespace frechet::detail::alignment
