#include "geo/lifted_curve.hpp"

#include <stdexcept>
#include <string>

#include "geo/geodesic.hpp"

namespace frechet::detail {
namespace {

/// A converted vertex is out by a few nanometres, and one on a geodesic by up to this.
constexpr double vertex_rounding = 1e-8;
constexpr double geodesic_rounding = 2e-7;

/// A curve of this length and of curvature at most 1 / R strays by length^2 / 8 R from its chord.
double sag_of(double length) { return length * length / (8 * least_curve_radius); }

std::vector<Vector3> unit_vectors(CurveView curve, std::string_view name) {
  std::vector<Vector3> units(curve.size());
  for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
    units[vertex] = on_unit_sphere(checked_place(curve, vertex, name));
  }
  return units;
}

}  // namespace

LonLat checked_place(CurveView curve, std::size_t vertex, std::string_view name) {
  if (curve.dimension() != 2 && curve.dimension() != 3) {
    throw std::invalid_argument(std::string(name) + " has dimension " +
                                std::to_string(curve.dimension()) +
                                ", but longitude and latitude need 2, or 3 with an elevation");
  }
  const LonLat place{curve[vertex][0], curve[vertex][1]};
  if (std::abs(place.lat) <= 90 && std::abs(place.lon) <= 360) {
    return place;
  }
  const bool swapped = std::abs(place.lon) <= 90 && std::abs(place.lat) <= 360;
  throw std::invalid_argument(
      std::string(name) + ": vertex " + std::to_string(vertex) +
      (std::abs(place.lat) <= 90 ? " has a longitude beyond 360" : " has a latitude beyond 90") +
      (swapped ? ": latitude and longitude are likely swapped (longitude comes first)"
               : ": the coordinates are likely projected, and not degrees"));
}

void check_edge(const Vector3& from, const Vector3& to, std::size_t vertex, std::string_view name) {
  if (Geodesic::is_ambiguous(from, to)) {
    throw std::invalid_argument(std::string(name) + ": vertices " + std::to_string(vertex) +
                                " and " + std::to_string(vertex + 1) +
                                " are on opposite sides of the Earth: add one between them to say "
                                "which way the edge goes");
  }
}

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name) : error_(vertex_rounding) {
  for (const Vector3& unit : unit_vectors(curve, name)) {
    add(unit);
  }
  tree_ = std::make_unique<const ChordTree>(view());
}

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name, double sag, std::size_t most_added)
    : error_(vertex_rounding) {
  const std::vector<Vector3> units = unit_vectors(curve, name);
  std::vector<double> lengths;
  double total = 0;
  for (std::size_t k = 0; k + 1 < units.size(); ++k) {
    check_edge(units[k], units[k + 1], k, name);
    const double chord =
        Space<3>(3).distance(earth_centred(units[k]).data(), earth_centred(units[k + 1]).data());
    total += lengths.emplace_back(most_arc(chord));
  }
  const double longest_piece =
      std::max(std::sqrt(sag / sag_of(1)), total / static_cast<double>(most_added));
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    starts_.push_back(coordinates_.size() / 3);
    add(units[k]);
    const double pieces = std::max(1.0, std::ceil(lengths[k] / longest_piece));
    error_ = std::max(
        error_, sag_of(lengths[k] / pieces) + (pieces > 1 ? geodesic_rounding : vertex_rounding));
    if (pieces > 1) {
      const Geodesic geodesic(units[k], units[k + 1]);
      for (std::size_t piece = 1; piece < static_cast<std::size_t>(pieces); ++piece) {
        add(geodesic.at(static_cast<double>(piece) / pieces));
      }
    }
  }
  starts_.push_back(coordinates_.size() / 3);
  add(units.back());
  if (view().size() == curve.size()) {
    starts_ = {};
  }
  tree_ = std::make_unique<const ChordTree>(view());
}

void LiftedCurve::add(const Vector3& unit) {
  const Vector3 point = earth_centred(unit);
  coordinates_.insert(coordinates_.end(), point.begin(), point.end());
}

Position LiftedCurve::lifted(Position position) const {
  if (starts_.empty()) {
    return position;
  }
  const std::size_t start = starts_[position.vertex];
  const double pieces =
      position.fraction > 0
          ? position.fraction * static_cast<double>(starts_[position.vertex + 1] - start)
          : 0;
  return {start + static_cast<std::size_t>(pieces), pieces - std::floor(pieces)};
}

Position LiftedCurve::original(Position position) const {
  if (starts_.empty()) {
    return position;
  }
  const auto start = std::ranges::upper_bound(starts_, position.vertex) - 1;
  const auto vertex = static_cast<std::size_t>(start - starts_.begin());
  if (vertex + 1 == starts_.size()) {
    return {vertex, 0};
  }
  const double fraction = (static_cast<double>(position.vertex - start[0]) + position.fraction) /
                          static_cast<double>(start[1] - start[0]);
  return fraction < 1 ? Position{vertex, fraction} : Position{vertex + 1, 0};
}

}  // namespace frechet::detail
