#include "core/fixes.hpp"

#include <frechet/curves.hpp>

#include "core/geo/lifted_curve.hpp"

namespace frechet::detail {
namespace {

std::vector<double> earth_centred_vertices(CurveView curve, std::string_view name) {
  std::vector<double> points;
  points.reserve(3 * curve.size());
  for (std::size_t k = 0; k < curve.size(); ++k) {
    const Vector3 point = earth_centred(on_unit_sphere(checked_place(curve, k, name)));
    points.insert(points.end(), point.begin(), point.end());
  }
  return points;
}

}  // namespace

Fixes::Fixes(CurveView curve, bool geo, std::string_view name)
    : Space(geo ? 3 : curve.dimension()),
      lifted_(geo ? earth_centred_vertices(curve, name) : std::vector<double>()),
      points_(geo ? CurveView(lifted_, 3) : curve) {}

std::vector<double> spatial_point(CurveView curve, Position position, bool geo) {
  std::vector<double> point = point_at(curve, position, {geo});
  return geo ? earth_centred_vertices({point, point.size()}, "the curve") : point;
}

std::vector<std::vector<double>> spaced_points(CurveView curve, std::size_t count, bool geo) {
  const Odometer along(curve, {geo});
  std::vector<std::vector<double>> points(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double share = (static_cast<double>(k) + 0.5) / static_cast<double>(count);
    points[k] = spatial_point(curve, along.position(share * along.total()), geo);
  }
  return points;
}

std::vector<double> filled_times(std::span<const double> times, std::size_t count) {
  std::vector<double> filled(count);
  std::size_t next = 0;
  for (std::size_t k = 0; k < times.size(); ++k) {
    if (std::isnan(times[k])) {
      continue;
    }
    const double before = next == 0 ? times[k] : filled[next - 1];
    for (std::size_t lacking = next; lacking <= k; ++lacking) {
      const double share =
          static_cast<double>(lacking + 1 - next) / static_cast<double>(k + 1 - next);
      filled[lacking] = lacking == k ? times[k] : std::lerp(before, times[k], share);
    }
    next = k + 1;
  }
  for (std::size_t k = next; k < count; ++k) {
    filled[k] = next == 0 ? static_cast<double>(k) : filled[next - 1];
  }
  return filled;
}

Period period_between(std::span<const double> times, Position start, Position end) {
  const double start_time = time_at(times, start);
  const double seconds = time_at(times, end) - start_time;
  return {start_time, seconds >= 0 ? seconds : NAN};
}

}  // namespace frechet::detail
