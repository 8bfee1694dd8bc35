// What a network lies on: the plane or the Earth. Its methods see both as three dimensions, in
// which a road is a chain of straight segments.
#pragma once

#include <string_view>

#include "core/geo/lifted_curve.hpp"
#include "core/geometry/rescaled.hpp"

namespace frechet::detail {

/// In the caller's coordinates: x and y, or longitude and latitude.
using Place = std::array<double, 2>;

[[nodiscard]] inline Vector3 difference(const Vector3& to, const Vector3& from) {
  return {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
}

[[nodiscard]] inline double inner_product(const Vector3& a, const Vector3& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

[[nodiscard]] inline double squared_gap(const Vector3& a, const Vector3& b) {
  const Vector3 step = difference(a, b);
  return inner_product(step, step);
}

[[nodiscard]] inline double gap_between(const Vector3& a, const Vector3& b) {
  return std::sqrt(squared_gap(a, b));
}

[[nodiscard]] inline Vector3 point_between(const Vector3& from, const Vector3& to, double t) {
  const Vector3 step = difference(to, from);
  return {from[0] + t * step[0], from[1] + t * step[1], from[2] + t * step[2]};
}

/// Of length 1, or 0 if the points coincide.
[[nodiscard]] inline Vector3 heading_between(const Vector3& from, const Vector3& to) {
  const double length = gap_between(from, to);
  return length > 0 ? point_between({}, difference(to, from), 1 / length) : Vector3{};
}

/// The place on a segment that is nearest to a point.
struct Foot {
  Foot(const Vector3& point, const Vector3& from, const Vector3& to, Interval part = {0, 1}) {
    const Space<3> space(3);
    const Edge edge{from.data(), to.data()};
    fraction = confine(space.foot(point.data(), edge), part.low, part.high);
    squared = space.squared(point.data(), edge, fraction);
  }

  double fraction;
  double squared;
};

class Surface {
 public:
  /// The `magnitude` is the roads' largest absolute coordinate.
  Surface(bool geo, double magnitude)
      : geo_(geo),
        scale_(geo ? 1 : magnitude),
        magnitude_(geo ? equatorial_radius : scale_.inward(magnitude)) {}

  [[nodiscard]] bool geo() const { return geo_; }
  /// From the caller's lengths to those of the points, and back.
  [[nodiscard]] Scale scale() const { return scale_; }

  /// No coordinate of a road's point is larger.
  [[nodiscard]] double magnitude() const { return magnitude_; }

  /// Earth-centred metres, or x, y and 0.
  [[nodiscard]] Vector3 point(const Place& place) const {
    return geo_ ? earth_centred(on_unit_sphere({place[0], place[1]}))
                : Vector3{scale_.inward(place[0]), scale_.inward(place[1]), 0};
  }
  [[nodiscard]] std::vector<Vector3> points(CurveView curve) const;

  /// The point of the surface that is above one on a segment.
  [[nodiscard]] Vector3 above(const Vector3& point) const;

  /// The place above a point on or just under the surface. Its longitude is the one nearest to
  /// that of `near`.
  [[nodiscard]] Place place(const Vector3& point, Place near) const;

 private:
  bool geo_;
  Scale scale_;
  double magnitude_;
};

/// Throws unless the curve has two coordinates or three, all finite, and with `geo` those of places
/// on the Earth. `name` is called only then.
void check_flat_curve(CurveView curve, bool geo, const std::function<std::string()>& name);

/// The coordinates without any heights.
[[nodiscard]] std::vector<double> flattened(CurveView curve);

/// The largest absolute x or y.
[[nodiscard]] double flat_magnitude(CurveView curve);

}  // namespace frechet::detail
