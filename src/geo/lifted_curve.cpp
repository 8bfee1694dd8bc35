#include "geo/lifted_curve.hpp"

#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>

#include "geo/geodesic.hpp"
#include "geo/unit_sphere.hpp"
#include "geometry/point_lanes.hpp"

namespace frechet::detail {
namespace {

/// A converted vertex is out by a few nanometres, and one on a geodesic by up to this.
constexpr double vertex_rounding = 1e-8;
constexpr double geodesic_rounding = 2e-7;

/// A curve of this length and of curvature at most 1 / R strays by length^2 / 8 R from its chord.
double sag_of(double length) { return length * length / (8 * least_curve_radius); }

/// Raised to the surface, away from the Earth's centre, a point on the chord of an edge up to this
/// long is within a share of the edge's sag of its place on the geodesic. That place lies off the
/// chord along a mean of the normals, which differ from the way up by under 0.0034 + 0.0016
/// radians.
constexpr double short_edge = 10'000;
constexpr double raising_error = 1.0 / 128;

/// At least `most_arc`. Under a short edge, the next term of the arcsine is under 1.1e-7.
double length_over(double chord) {
  return chord < short_edge ? chord * (1 + 2e-7) : most_arc(chord);
}

Vector3 unit_of(Point point) {
  return {point[0] / equatorial_radius, point[1] / equatorial_radius, point[2] / polar_radius};
}

Vector3 raised(const Vector3& from, const Vector3& to, double t) {
  const Vector3 below{from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1]),
                      from[2] + t * (to[2] - from[2])};
  const double norm = Space<3>(3).distance(below.data(), Vector3{}.data());
  return {below[0] / norm, below[1] / norm, below[2] / norm};
}

/// Writes the vertices in Earth-centred metres, and says whether all are longitudes and latitudes.
/// There are at least as many as lanes.
template <class Doubles>
bool convert(CurveView curve, double* out) {
  // Short loops over a few runs keep the processor busier than one long chain of products.
  constexpr std::size_t runs = 32;
  const std::size_t last_run = curve.size() - Doubles::size;
  Doubles excess = Doubles::all(0);
  std::array<std::array<CosSin<Doubles>, runs>, 2> angles;
  for (std::size_t first = 0; first < curve.size(); first += runs * Doubles::size) {
    const std::size_t count = std::min(runs, (curve.size() - first - 1) / Doubles::size + 1);
    const auto start_of = [&](std::size_t run) {
      return std::min(first + run * Doubles::size, last_run);
    };
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const Doubles limit = Doubles::all(axis == 0 ? 360 : 90);
      for (std::size_t run = 0; run < count; ++run) {
        const Doubles degrees =
            Doubles::of([&](std::size_t lane) { return curve[start_of(run) + lane][axis]; });
        excess = most(excess, most(degrees, Doubles::all(0) - degrees) - limit);
        angles[axis][run] = cos_sin(degrees);
      }
    }
    for (std::size_t run = 0; run < count; ++run) {
      const auto [x, y, z] = on_unit_sphere(angles[0][run], angles[1][run]);
      const std::array point{Doubles::all(equatorial_radius) * x,
                             Doubles::all(equatorial_radius) * y, Doubles::all(polar_radius) * z};
      for (std::size_t lane = 0; lane < Doubles::size; ++lane) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
          out[3 * (start_of(run) + lane) + axis] = point[axis][lane];
        }
      }
    }
  }
  return excess.greatest() == 0;
}

/// The longest edge of a curve in three dimensions, squared.
template <class Doubles>
double longest_square(CurveView curve) {
  using Vertices = Points<3, Doubles>;
  Doubles longest = Doubles::all(0);
  for_each_run(curve.size() - 1, Doubles::size, [&](std::size_t k) {
    const Vertices edge = Vertices::load(curve[k + 1].data()) - Vertices::load(curve[k].data());
    longest = most(longest, dot(edge, edge));
  });
  return longest.greatest();
}

std::vector<double> converted(CurveView curve, std::string_view name) {
  std::ignore = checked_place(curve, 0, name);
  std::vector<double> points(3 * curve.size());
  const bool all_valid = in_lanes_for(curve.size(), [&]<class Width>(Width) {
    return convert<Lanes<double, Width>>(curve, points.data());
  });
  for (std::size_t vertex = 0; !all_valid && vertex < curve.size(); ++vertex) {
    std::ignore = checked_place(curve, vertex, name);
  }
  return points;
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

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name)
    : coordinates_(converted(curve, name)),
      error_(vertex_rounding),
      tree_(std::make_unique<const ChordTree>(view())) {}

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name, double sag, std::size_t most_added)
    : coordinates_(converted(curve, name)), error_(vertex_rounding) {
  const auto chord_square = [this]<class Width>(Width) {
    return longest_square<Lanes<double, Width>>(view());
  };
  const double longest =
      curve.size() == 1 ? 0 : length_over(std::sqrt(in_lanes_for(curve.size() - 1, chord_square)));
  if (longest <= short_edge && sag_of(longest) <= sag) {
    error_ += sag_of(longest);
  } else {
    split_edges(name, sag, most_added);
  }
  tree_ = std::make_unique<const ChordTree>(view());
}

void LiftedCurve::split_edges(std::string_view name, double sag, std::size_t most_added) {
  const std::vector<double> given = std::exchange(coordinates_, {});
  std::vector<double> lengths(given.size() / 3 - 1);
  double total = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    total += lengths[k] = length_over(Space<3>(3).distance(&given[3 * k], &given[3 * k + 3]));
    if (lengths[k] > short_edge) {
      check_edge(unit_of(&given[3 * k]), unit_of(&given[3 * k + 3]), k, name);
    }
  }
  const double longest_piece =
      std::max(std::sqrt(sag / sag_of(1)), total / static_cast<double>(most_added));
  coordinates_.reserve(given.size() + 3 * static_cast<std::size_t>(total / longest_piece));
  starts_.reserve(lengths.size() + 1);
  double longest_whole = 0;
  std::size_t copied = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    starts_.push_back(coordinates_.size() / 3 + (k - copied));
    if (lengths[k] <= longest_piece) {
      longest_whole = std::max(longest_whole, lengths[k]);
    } else {
      coordinates_.insert(coordinates_.end(), &given[3 * copied], &given[3 * k + 3]);
      copied = k + 1;
      add_between(unit_of(&given[3 * k]), unit_of(&given[3 * k + 3]), lengths[k], longest_piece);
    }
  }
  starts_.push_back(coordinates_.size() / 3 + (lengths.size() - copied));
  coordinates_.insert(coordinates_.end(), &given[3 * copied], given.data() + given.size());
  error_ = std::max(error_, sag_of(longest_whole) + vertex_rounding);
  if (copied == 0) {
    starts_ = {};
  }
}

void LiftedCurve::add_between(const Vector3& from, const Vector3& to, double length,
                              double longest_piece) {
  // Up to here, leaving room for the error of raising takes under a fifth more pieces.
  constexpr double most_raised = 6;
  const double share =
      length <= std::min(short_edge, most_raised * longest_piece) ? raising_error : 0;
  const double pieces = std::ceil(1 / std::sqrt(square(longest_piece / length) - share));
  error_ = std::max(error_, sag_of(length / pieces) + share * sag_of(length) + geodesic_rounding);
  const auto geodesic = share > 0 ? std::nullopt : std::optional(Geodesic(from, to));
  for (std::size_t piece = 1; piece < static_cast<std::size_t>(pieces); ++piece) {
    const double t = static_cast<double>(piece) / pieces;
    const Vector3 point = earth_centred(geodesic ? geodesic->at(t) : raised(from, to, t));
    coordinates_.insert(coordinates_.end(), point.begin(), point.end());
  }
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
