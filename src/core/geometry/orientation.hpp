// Two curves can be given in four ways: in either order, and both forwards or both backwards. A
// heuristic that always takes the same one of those gives one result for all four.
//
// That result jumps where the choice changes. By their first coordinates, curves would tie in
// everyday cases, such as a model that starts where its data do. So the choice goes by sums of all
// coordinates with irrational weights, which tie only by chance.
#pragma once

#include <cmath>
#include <frechet/curve.hpp>
#include <numbers>
#include <tuple>

namespace frechet::detail {

/// What to do with two curves to have them the standard way.
struct Orientation {
  bool swap = false;
  bool reverse = false;
};

[[nodiscard]] inline Orientation standard_orientation(CurveView p, CurveView q) {
  /// Reversal keeps `place` to the bit, and changes just the sign of `heading`.
  struct Keys {
    explicit Keys(CurveView curve) {
      for (std::size_t axis = 0; axis < curve.dimension(); ++axis) {
        const double weight = 1 / (std::numbers::pi + static_cast<double>(axis));
        for (std::size_t k = 0, other = curve.size() - 1; k < other; ++k, --other) {
          place += weight * (curve[other][axis] + curve[k][axis]);
          heading +=
              weight * static_cast<double>(other - k) * (curve[other][axis] - curve[k][axis]);
        }
      }
    }

    double place = 0;
    double heading = 0;
  };
  const Keys of_p(p);
  const Keys of_q(q);
  const bool swap = std::tuple(q.size(), of_q.place, std::abs(of_q.heading)) <
                    std::tuple(p.size(), of_p.place, std::abs(of_p.heading));
  const double first = swap ? of_q.heading : of_p.heading;
  return {swap, (first != 0 ? first : of_p.heading + of_q.heading) < 0};
}

}  // namespace frechet::detail
