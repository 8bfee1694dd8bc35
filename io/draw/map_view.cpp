#include "draw/map_view.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace frechet::io {
namespace {

constexpr double earth_radius = 6'371'000;
constexpr double radians_a_degree = std::numbers::pi / 180;
/// A geodesic is drawn in steps of about this angle.
constexpr double degrees_a_step = 1;

std::array<double, 3> direction(double lon, double lat) {
  return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

std::array<double, 3> direction(std::span<const double> degrees) {
  return direction(degrees[0] * radians_a_degree, degrees[1] * radians_a_degree);
}

double dot(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::vector<Position> drawn_positions(CurveView curve, bool geo, Position start, Position end) {
  std::vector<Position> positions{start};
  const auto add = [&](Position position) {
    if (position > start && position < end) {
      positions.push_back(position);
    }
  };
  for (std::size_t vertex = start.vertex + 1; Position{vertex - 1, 0} < end; ++vertex) {
    // With many edges there is no room to see any bend.
    if (geo && curve.size() < 10'000) {
      const double angle = std::acos(
          std::clamp(dot(direction(curve[vertex - 1]), direction(curve[vertex])), -1.0, 1.0));
      // Only the discrete distance lets an edge join opposite points, which have no one geodesic.
      const int steps =
          angle > 3.1 ? 0 : static_cast<int>(angle / radians_a_degree / degrees_a_step);
      for (int step = 1; step < steps; ++step) {
        add({vertex - 1, static_cast<double>(step) / steps});
      }
    }
    add({vertex, 0});
  }
  if (end > start) {
    positions.push_back(end);
  }
  return positions;
}

}  // namespace

MapView::MapView(std::span<const CurveView> curves, bool geo, const Box& box)
    : geo_(geo), box_(box), dimension_(geo ? 2 : curves[0].dimension()) {
  std::array<double, 3> sum{};
  for (const CurveView curve : curves) {
    for (std::size_t vertex = 0; geo && vertex < curve.size(); ++vertex) {
      std::ranges::transform(sum, direction(curve[vertex]), sum.begin(), std::plus());
    }
  }
  const double lon = std::atan2(sum[1], sum[0]);
  const double lat = std::atan2(sum[2], std::hypot(sum[0], sum[1]));
  constexpr double right_angle = std::numbers::pi / 2;
  frame_ = {direction(lon, lat), direction(lon + right_angle, 0),
            direction(lon, lat + right_angle)};

  Xy low = project(curves[0], {});
  Xy high = low;
  for (const CurveView curve : curves) {
    for (const Position position : drawn_positions(curve, geo, {}, {curve.size() - 1, 0})) {
      const Xy point = project(curve, position);
      low = {std::min(low[0], point[0]), std::min(low[1], point[1])};
      high = {std::max(high[0], point[0]), std::max(high[1], point[1])};
    }
  }
  centre_ = {std::midpoint(low[0], high[0]), std::midpoint(low[1], high[1])};
  const double aspect = box.width / box.height;
  const bool is_series = dimension_ == 1;
  height_ = std::max(high[1] - low[1], is_series ? 0 : (high[0] - low[0]) / aspect);
  width_ = is_series ? 1 : height_ * aspect;
}

Xy MapView::project(CurveView curve, Position position) const {
  const std::vector<double> point = point_at(curve, position, {.geo = geo_});
  if (point.size() == 1) {
    return {curve.size() == 1 ? 0.5 : position.value() / static_cast<double>(curve.size() - 1),
            point[0]};
  }
  if (!geo_) {
    return {point[0], point[1]};
  }
  const auto up = direction(point);
  const Xy flat{dot(up, frame_[1]), dot(up, frame_[2])};
  const double away = earth_radius * std::atan2(std::hypot(flat[0], flat[1]), dot(up, frame_[0]));
  const double bearing = std::atan2(flat[1], flat[0]);
  return {away * std::cos(bearing), away * std::sin(bearing)};
}

Xy MapView::pixel(CurveView curve, Position position) const {
  const Xy point = project(curve, position);
  const auto share = [](double offset, double whole) {
    return whole > 0 ? 0.5 + offset / whole : 0.5;
  };
  return box_.at(share(point[0] - centre_[0], width_), share(point[1] - centre_[1], height_));
}

double MapView::offset(CurveView curve, Position position) const {
  const Xy point = project(curve, position);
  return std::hypot(point[0] - centre_[0], point[1] - centre_[1]);
}

std::vector<Xy> MapView::outline(CurveView curve, Position start, Position end) const {
  std::vector<Xy> points;
  for (const Position position : drawn_positions(curve, geo_, start, end)) {
    points.push_back(pixel(curve, position));
  }
  return points;
}

}  // namespace frechet::io
