// A curve's *outline*: its end points and its bounding box. They give constant-time filters that
// settle most comparisons of unrelated curves.
//
// On each axis, two curves' starts, ends, least values and largest values differ by no more than
// their Fréchet distance, continuous or discrete.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "core/geometry/lanes.hpp"
#include "core/geometry/space.hpp"

namespace frechet::detail {

struct Outline {
  /// Only this many axes are kept, which covers the plane and the Earth in a fixed size. Leaving
  /// axes out only weakens `is_beyond`. Missing ones are zero.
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

  /// Whether the distance is sure to be within `radius`, because each walker can cover its whole
  /// box while the other waits at an end. The curves have no more than `Axes` axes.
  template <std::size_t Axes>
  [[nodiscard]] bool is_within(const Outline& other, double radius) const {
    const double first = std::max(furthest_square<Axes>(other.start.data()),
                                  other.furthest_square<Axes>(end.data()));
    const double second = std::max(other.furthest_square<Axes>(start.data()),
                                   furthest_square<Axes>(other.end.data()));
    return std::min(first, second) <= square(radius);
  }

  /// The squared distance from `point` to the furthest corner of the box.
  template <std::size_t Axes>
  [[nodiscard]] double furthest_square(Point point) const {
    std::array<double, 2> squares{};
    for (std::size_t axis = 0; axis < squares.size(); axis += NarrowLanes::size) {
      const NarrowLanes place = NarrowLanes::load(&point[axis]);
      const NarrowLanes way =
          most(NarrowLanes::load(&high[axis]) - place, place - NarrowLanes::load(&low[axis]));
      (way * way).store(&squares[axis]);
    }
    const double planar = squares[0] + squares[1];
    return Axes == 2 ? planar : planar + square(std::max(high[2] - point[2], point[2] - low[2]));
  }
};

}  // namespace frechet::detail
