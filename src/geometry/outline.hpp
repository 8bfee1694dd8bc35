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

  /// The square of the longer leash at the ends. Each of these looks at the first `Axes` axes.
  template <int Axes>
  [[nodiscard]] double ends_square(const Outline& other) const {
    const Space<Axes> space(Axes);
    return std::max(space.squared(start.data(), other.start.data()),
                    space.squared(end.data(), other.end.data()));
  }

  /// How far a side of the box is from the same side of the other, at most.
  template <int Axes>
  [[nodiscard]] double widest_gap(const Outline& other) const {
    double widest = 0;
    for (std::size_t axis = 0; axis < Axes; ++axis) {
      widest = std::max(widest, std::max(std::abs(low[axis] - other.low[axis]),
                                         std::abs(high[axis] - other.high[axis])));
    }
    return widest;
  }

  /// The square of a leash that lets this curve be walked first, and then the other.
  template <int Axes>
  [[nodiscard]] double turns_square(const Outline& other) const {
    return std::max(furthest_square<Axes>(other.start), other.furthest_square<Axes>(end));
  }

  template <int Axes>
  [[nodiscard]] double furthest_square(const Corner& point) const {
    const auto term = [&](std::size_t axis) {
      return square(std::max(high[axis] - point[axis], point[axis] - low[axis]));
    };
    return Axes == 2 ? term(0) + term(1) : term(0) + term(1) + term(2);
  }
};

}  // namespace frechet::detail
