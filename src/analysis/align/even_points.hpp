// Points that are evenly spaced along a curve.
#pragma once

#include <cmath>
#include <vector>

#include "core/geometry/arc_lengths.hpp"

namespace frechet::detail::alignment {

class EvenPoints {
 public:
  explicit EvenPoints(CurveView curve)
      : curve_(Space<any_dimension>(curve.dimension()), curve), lengths_(curve_) {}

  /// From the start to the end. On a ring, they may start a `share` of the way round.
  [[nodiscard]] std::vector<double> take(std::size_t count, double share = 0) const {
    std::vector<double> found;
    found.reserve(count * curve_.dimension());
    for (std::size_t k = 0; k < count; ++k) {
      const double way = share + static_cast<double>(k) / static_cast<double>(count - 1);
      const Location place = lengths_.location(
          (share == 0 ? way : way - std::floor(way)) * lengths_.total(), 0, curve_.last());
      const Edge edge = curve_.edge(place.edge);
      for (std::size_t axis = 0; axis < curve_.dimension(); ++axis) {
        found.push_back(edge.from[axis] + place.t * (edge.to[axis] - edge.from[axis]));
      }
    }
    return found;
  }

 private:
  Polyline<any_dimension> curve_;
  ArcLengths lengths_;
};

}  // namespace frechet::detail::alignment
