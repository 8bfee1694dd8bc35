// A track's vertices as points of Euclidean space, and its times, for the methods that look at
// single fixes. On the Earth the points are Earth-centred metres. A chord is then shorter than its
// arc by a millimetre at 10 km, so nearby fixes have their true distances.
#pragma once

#include <frechet/curve.hpp>
#include <string_view>

#include "core/geometry/space.hpp"

namespace frechet::detail {

class Fixes : public Space<any_dimension> {
 public:
  /// It borrows the curve, which messages call `name`.
  Fixes(CurveView curve, bool geo, std::string_view name);
  Fixes(const Fixes&) = delete;
  Fixes& operator=(const Fixes&) = delete;

  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] Point operator[](std::size_t vertex) const { return points_[vertex].data(); }
  [[nodiscard]] double step(std::size_t from, std::size_t to) const {
    return distance((*this)[from], (*this)[to]);
  }

 private:
  std::vector<double> lifted_;
  CurveView points_;
};

/// Any position of a curve as such a point.
[[nodiscard]] std::vector<double> spatial_point(CurveView curve, Position position, bool geo);

/// The middles of `count` equally long pieces of a curve, as such points.
[[nodiscard]] std::vector<std::vector<double>> spaced_points(CurveView curve, std::size_t count,
                                                             bool geo);

/// A time for each of `count` vertices. One that is NaN lies evenly between those around it, and if
/// there are none at all, the vertices are a second apart.
[[nodiscard]] std::vector<double> filled_times(std::span<const double> times, std::size_t count);

struct Period {
  double start_time;
  double seconds;
};

/// NaN for what the `times` do not say, and for the seconds if the clock was set back.
[[nodiscard]] Period period_between(std::span<const double> times, Position start, Position end);

}  // namespace frechet::detail
