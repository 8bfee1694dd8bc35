#include "core/geo/lifted_curve.hpp"

#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>

#include "core/geo/unit_sphere.hpp"
#include "core/geometry/point_lanes.hpp"

namespace frechet::detail {
namespace {

/// Below this many metres, an edge's length is bounded from its chord without an arcsine.
constexpr double short_edge = 10'000;

/// An upper bound on the geodesic over `chord`.
double length_over(double chord) {
  return chord < short_edge ? chord * (1 + arc_excess) : most_arc(chord);
}

/// Converts a curve a block at a time. Each step is a short loop over the block, which keeps the
/// processor busier than one long chain of products would.
template <class Doubles>
class Converter {
 public:
  /// Fills `points` with the vertices in Earth-centred metres.
  Converter(CurveView curve, std::vector<double>& points) {
    // The last vector may reach beyond the end.
    points.resize(3 * (curve.size() + Doubles::size));
    // Blocks share a vertex, so that each edge is in one.
    for (std::size_t first = 0; first == 0 || first + 1 < curve.size(); first += block - 1) {
      count_ = std::min(block, curve.size() - first);
      read(curve, first);
      turn(0);
      turn(1);
      place(&points[3 * first]);
      measure();
    }
    points.resize(3 * curve.size());
  }

  /// The square of the longest edge, or nothing unless all are longitudes and latitudes.
  [[nodiscard]] std::optional<double> longest_square() const {
    return are_degrees_ ? std::optional(longest_.greatest()) : std::nullopt;
  }

 private:
  /// A choice that affects speed only: the seven buffers take 15 KiB, and stay in the cache.
  static constexpr std::size_t block = 256;
  using One = Lanes<double, Width<0>>;
  using Buffer = std::array<double, block + Doubles::size>;

  /// Leaves the degrees where their cosines will be.
  void read(CurveView curve, std::size_t first) {
    const auto copy = [&](std::size_t dimension) {
      const Point vertices = curve[first].data();
      for (std::size_t k = 0; k < count_; ++k) {
        cosines_[0][k] = vertices[k * dimension];
        cosines_[1][k] = vertices[k * dimension + 1];
      }
    };
    curve.dimension() == 2 ? copy(2) : copy(3);
    for (Buffer& degrees : cosines_) {
      Doubles::all(degrees[count_ - 1]).store(&degrees[count_]);
    }
  }

  void turn(std::size_t axis) {
    Doubles high = Doubles::load(cosines_[axis].data());
    Doubles low = high;
    for (std::size_t k = 0; k < count_; k += Doubles::size) {
      high = most(high, Doubles::load(&cosines_[axis][k]));
      low = least(low, Doubles::load(&cosines_[axis][k]));
    }
    const One highest(high.greatest());
    const One lowest(-(Doubles::all(0) - low).greatest());
    are_degrees_ = are_degrees_ && std::max(highest[0], -lowest[0]) <= (axis == 0 ? 360 : 90);
    const auto fill = [&](const auto& cos_sin_of) {
      for (std::size_t k = 0; k < count_; k += Doubles::size) {
        const CosSin<Doubles> angle = cos_sin_of(Doubles::load(&cosines_[axis][k]));
        angle.cos.store(&cosines_[axis][k]);
        angle.sin.store(&sines_[axis][k]);
      }
    };
    // Most blocks keep near one whole degree, and look it up once.
    if (rounded(lowest)[0] == rounded(highest)[0]) {
      const CosSin<One> one = cos_sin_of_whole(rounded(lowest));
      fill([cos = one.cos[0], sin = one.sin[0]](const Doubles& degrees) {
        return cos_sin(degrees, {Doubles::all(cos), Doubles::all(sin)});
      });
    } else {
      fill([](const Doubles& degrees) { return cos_sin(degrees); });
    }
  }

  void place(double* points) {
    for (std::size_t k = 0; k < count_; k += Doubles::size) {
      const auto angle = [&](std::size_t axis) {
        return CosSin<Doubles>{Doubles::load(&cosines_[axis][k]), Doubles::load(&sines_[axis][k])};
      };
      const auto [x, y, z] = on_unit_sphere(angle(0), angle(1));
      const Points<3, Doubles> metres{
          {equatorial_radius * x, equatorial_radius * y, polar_radius * z}};
      metres.store(points + 3 * k);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        metres.axes[axis].store(&axes_[axis][k]);
      }
    }
  }

  void measure() {
    for (Buffer& axis : axes_) {
      Doubles::all(axis[count_ - 1]).store(&axis[count_]);
    }
    for (std::size_t k = 0; k < count_; k += Doubles::size) {
      const auto edge = Points<3, Doubles>::of([&](std::size_t axis) {
        return Doubles::load(&axes_[axis][k + 1]) - Doubles::load(&axes_[axis][k]);
      });
      longest_ = most(longest_, dot(edge, edge));
    }
  }

  alignas(64) std::array<Buffer, 2> cosines_;
  std::array<Buffer, 2> sines_;
  std::array<Buffer, 3> axes_;
  std::size_t count_ = 0;
  bool are_degrees_ = true;
  Doubles longest_ = Doubles::all(0);
};

/// Fills `points` with the vertices in Earth-centred metres, and returns the longest chord.
double convert(CurveView curve, std::string_view name, std::vector<double>& points) {
  std::ignore = checked_place(curve, 0, name);
  const std::optional<double> longest = in_lanes([&]<class Width>(Width) {
    return Converter<Lanes<double, Width>>(curve, points).longest_square();
  });
  for (std::size_t vertex = 0; !longest && vertex < curve.size(); ++vertex) {
    std::ignore = checked_place(curve, vertex, name);
  }
  return std::sqrt(longest.value_or(0));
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

bool has_ambiguous_edge(CurveView curve) {
  Vector3 before{};
  for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
    const Vector3 here = on_unit_sphere({curve[vertex][0], curve[vertex][1]});
    if (vertex > 0 && Geodesic::is_ambiguous(before, here)) {
      return true;
    }
    before = here;
  }
  return false;
}

std::optional<RoughOutline> rough_outline(CurveView curve, std::string_view name, bool closed) {
  std::vector<double> points;
  const double longest_chord = convert(curve, name, points);
  const ChordTree bare({points, 3}, false);
  const Outline& outline = bare.outline();
  const double seam = closed ? Space<3>(3).distance(outline.start.data(), outline.end.data()) : 0;
  const double longest = length_over(std::max(longest_chord, seam));
  if (longest > short_edge) {
    return std::nullopt;
  }
  const Sag sag = Sag::under(longest);
  return RoughOutline{outline, sag.depth + sag.drift + geodesic_rounding};
}

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name) : sag_{0, vertex_rounding} {
  convert(curve, name, coordinates_);
  tree_ = std::make_unique<const ChordTree>(view());
}

LiftedCurve::LiftedCurve(CurveView curve, std::string_view name, double piece,
                         std::size_t most_added, WorkCounter& work)
    : longest_piece_(length_over(convert(curve, name, coordinates_))) {
  if (longest_piece_ > std::min(piece, short_edge)) {
    split_edges(name, piece, most_added, work);
  } else {
    sag_ = Sag::under(longest_piece_);
  }
  sag_.drift += starts_.empty() ? vertex_rounding : geodesic_rounding;
  tree_ = std::make_unique<const ChordTree>(view());
}

void LiftedCurve::split_edges(std::string_view name, double piece, std::size_t most_added,
                              WorkCounter& work) {
  const std::vector<double> given = std::exchange(coordinates_, {});
  std::vector<double> lengths(given.size() / 3 - 1);
  double total = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    total += lengths[k] = length_over(Space<3>(3).distance(&given[3 * k], &given[3 * k + 3]));
    if (lengths[k] > short_edge) {
      check_edge(unit_of(&given[3 * k]), unit_of(&given[3 * k + 3]), k, name);
    }
  }
  piece = std::max(piece, total / static_cast<double>(most_added));
  coordinates_.reserve(given.size() + 3 * static_cast<std::size_t>(total / piece));
  starts_.reserve(lengths.size() + 1);
  longest_piece_ = 0;
  std::size_t copied = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    starts_.push_back(coordinates_.size() / 3 + (k - copied));
    const double pieces = std::max(std::ceil(lengths[k] / piece), 1.0);
    longest_piece_ = std::max(longest_piece_, lengths[k] / pieces);
    sag_ = sag_.or_else(Sag::under(lengths[k] / pieces));
    if (pieces > 1) {
      coordinates_.insert(coordinates_.end(), &given[3 * copied], &given[3 * k + 3]);
      copied = k + 1;
      add_between({unit_of(&given[3 * k]), unit_of(&given[3 * k + 3])},
                  static_cast<std::size_t>(pieces), work);
    }
  }
  starts_.push_back(coordinates_.size() / 3 + (lengths.size() - copied));
  coordinates_.insert(coordinates_.end(), &given[3 * copied], given.data() + given.size());
  if (copied == 0) {
    starts_ = {};
  }
}

void LiftedCurve::add_between(const Geodesic& geodesic, std::size_t pieces, WorkCounter& work) {
  for (std::size_t piece = 1; piece < pieces; ++piece) {
    work.spend(cells_a_geodesic_point);
    const Vector3 point =
        earth_centred(geodesic.at(static_cast<double>(piece) / static_cast<double>(pieces)));
    coordinates_.insert(coordinates_.end(), point.begin(), point.end());
  }
}

Vector3 LiftedCurve::above(Position position) const {
  const Point from = &coordinates_[3 * position.vertex];
  Vector3 point{from[0], from[1], from[2]};
  if (position.fraction == 0) {
    return point;
  }
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    point[axis] += position.fraction * (from[3 + axis] - from[axis]);
  }
  // One step of Newton's method on the norm of the unit vector, whose gradient is along the normal.
  const Space<3> space(3);
  const Vector3 unit = unit_of(point.data());
  const Vector3 normal = unit_of(unit.data());
  const double norm = space.distance(unit.data(), Vector3{}.data());
  const double step = (1 - norm) * norm / space.squared(normal.data(), Vector3{}.data());
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    point[axis] += step * normal[axis];
  }
  return point;
}

Geodesic LiftedCurve::geodesic(std::size_t vertex) const {
  return {unit_of(&coordinates_[3 * vertex]), unit_of(&coordinates_[3 * vertex + 3])};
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
