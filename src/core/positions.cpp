// From positions on a curve to points, stretches and lengths.
#include <algorithm>
#include <cmath>
#include <frechet/curve.hpp>

#include "core/checks.hpp"
#include "core/geo/geodesic.hpp"
#include "core/geo/lifted_curve.hpp"
#include "core/geometry/backwards.hpp"

namespace frechet {

std::vector<double> point_at(CurveView curve, Position position, const CurveOptions& options) {
  using namespace detail;
  check_position(curve.size(), position);
  const auto from = curve[position.vertex];
  std::vector<double> point(from.begin(), from.end());
  if (position.fraction == 0) {
    return point;
  }
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    point[axis] = std::lerp(from[axis], curve[position.vertex + 1][axis], position.fraction);
  }
  if (options.geo) {
    const Vector3 start = on_unit_sphere(checked_place(curve, position.vertex, "the curve"));
    const Vector3 end = on_unit_sphere(checked_place(curve, position.vertex + 1, "the curve"));
    check_edge(start, end, position.vertex, "the curve");
    const LonLat place = lon_lat_of(Geodesic(start, end).at(position.fraction));
    point[0] = place.lon;
    point[1] = place.lat;
  }
  return point;
}

std::vector<double> subcurve(CurveView curve, Position start, Position end,
                             const CurveOptions& options) {
  if (end < start) {
    return detail::backwards({subcurve(curve, end, start, options), curve.dimension()});
  }
  std::vector<double> values = point_at(curve, start, options);
  const std::vector<double> last = point_at(curve, end, options);
  for (std::size_t vertex = start.vertex + 1; Position{vertex, 0} < end; ++vertex) {
    values.insert(values.end(), curve[vertex].begin(), curve[vertex].end());
  }
  if (start != end) {
    values.insert(values.end(), last.begin(), last.end());
  }
  return values;
}

Odometer::Odometer(CurveView curve, const CurveOptions& options)
    : lengths_(std::max<std::size_t>(curve.size(), 1)) {
  using namespace detail;
  Vector3 before{};
  for (std::size_t k = 0; k < curve.size(); ++k) {
    double step = 0;
    if (options.geo) {
      const Vector3 here = on_unit_sphere(checked_place(curve, k, "the curve"));
      step = k == 0 ? 0 : geodesic_length(before, here);
      before = here;
    }
    for (std::size_t axis = 0; !options.geo && k > 0 && axis < curve.dimension(); ++axis) {
      step = std::hypot(step, curve[k][axis] - curve[k - 1][axis]);
    }
    lengths_[k] = (k == 0 ? 0 : lengths_[k - 1]) + step;
  }
}

double Odometer::at(Position position) const {
  detail::check_position(lengths_.size(), position);
  const double before = lengths_[position.vertex];
  return position.fraction > 0 ? std::lerp(before, lengths_[position.vertex + 1], position.fraction)
                               : before;
}

Position Odometer::position(double length) const {
  const auto after = std::upper_bound(lengths_.begin() + 1, lengths_.end(), length);
  const auto vertex = static_cast<std::size_t>(after - lengths_.begin() - 1);
  const double fraction = after == lengths_.end() || length <= 0
                              ? 0
                              : (length - lengths_[vertex]) / (*after - lengths_[vertex]);
  return fraction < 1 ? Position{vertex, fraction} : Position{vertex + 1, 0};
}

}  // namespace frechet
