// A curve's ends and bounding box, which settle most comparisons of unrelated curves.
//
// On each axis, two curves' starts, ends, least values and largest values differ by no more than
// their Fréchet distance, continuous or discrete.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "geometry/space.hpp"

namespace frechet::detail {

struct Outline {
  /// Only the first three axes count: further ones seldom settle more. Missing ones are zero.
  static constexpr std::size_t axes = 3;
  using Corner = std::array<double, axes>;

  Corner start{};
  Corner end{};
  Corner low{};
  Corner high{};

  /// Whether the distance to the other curve is sure to exceed `radius`, rounding aside.
  [[nodiscard]] bool is_beyond(const Outline& other, double radius) const {
    const Space<axes> space(axes);
    if (std::max(space.squared(start.data(), other.start.data()),
                 space.squared(end.data(), other.end.data())) > square(radius)) {
      return true;
    }
    double widest = 0;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      widest = std::max(
          {widest, std::abs(low[axis] - other.low[axis]), std::abs(high[axis] - other.high[axis])});
    }
    return widest > radius;
  }

  /// Whether all of this box is within `radius` of all of the other.
  [[nodiscard]] bool is_within(const Outline& other, double radius) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      sum += square(std::max(high[axis] - other.low[axis], other.high[axis] - low[axis]));
    }
    return sum <= square(radius);
  }
};

}  // namespace frechet::detail
