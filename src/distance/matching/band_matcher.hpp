// Turns the path of band.hpp into a matching, in linear time. Its leashes are short nearly
// everywhere, but nothing bounds the longest: tight.cpp sees to that.
#pragma once

#include <numeric>
#include <span>

#include "core/geometry/isotonic_projection.hpp"
#include "distance/matching/band.hpp"
#include "distance/matching/matching_builder.hpp"

namespace frechet::detail {

/// Leaves out each vertex that lies on the way between its neighbours, so that adding such
/// vertices changes no matching. None is further than twice `tolerance` from the rest.
template <int Dim>
[[nodiscard]] std::vector<Index> corners_of(const Polyline<Dim>& curve, double tolerance) {
  // In radians: the curvature of the Earth over 640 m. So a vertex that was added on a shorter
  // geodesic still counts as on the edge.
  constexpr double most_angle = 1e-4;
  std::vector<Index> corners{0};
  corners.reserve(std::size_t{curve.last()} + 1);
  Edge heading = curve.edge(0);
  for (Index vertex = 1; vertex < curve.last(); ++vertex) {
    const Point next = curve[vertex + 1];
    const double length = curve.squared(heading.from, heading.to);
    const double ahead = curve.foot(next, heading);
    if (length == 0) {
      heading.to = next;
    } else if (curve.squared(next, heading, ahead) >
                   std::min(square(tolerance), square(most_angle * ahead) * length) ||
               curve.along(next, heading) < curve.along(curve[vertex], heading)) {
      corners.push_back(vertex);
      heading = curve.edge(vertex);
    }
  }
  corners.push_back(curve.last());
  return corners;
}

template <int Dim>
class BandMatcher {
 public:
  BandMatcher(const Polyline<Dim>& p, const Polyline<Dim>& q, const MatchingBuilder<Dim>& builder,
              double tolerance, bool discrete)
      : builder_(builder),
        p_(p, builder.p_lengths(), tolerance, discrete),
        q_(q, builder.q_lengths(), tolerance, discrete),
        discrete_(discrete) {}

  /// A matching near `guess`: the ends and some leashes of any matching, whose longest leash is
  /// `longest`.
  [[nodiscard]] std::vector<Leash> near(std::span<const Leash> guess, double longest,
                                        WorkCounter& work) {
    const std::vector<Move> moves =
        tightest_path(p_.corners, q_.corners, waypoints(guess), longest, discrete_, work);
    const std::vector<double> places = places_on(moves);
    std::vector<Leash> found;
    found.reserve(std::size_t{p_.line.last()} + q_.line.last() + 2);
    found.push_back(guess.front());
    std::size_t i = 0;
    for (std::size_t k = 0; k < moves.size(); ++k) {
      // The walker that passes a corner goes to the start of its next edge.
      const int along_p = edges_of_p(moves[k]);
      const double t = discrete_ ? std::round(places[k]) : places[k];
      i += along_p;
      builder_.walk(found, p_.between(i, t * (1 - along_p)), q_.between(k + 1 - i, t * along_p));
    }
    builder_.walk(found, guess.back().p, guess.back().q);
    return found;
  }

 private:
  struct Side {
    Side(const Polyline<Dim>& curve, const ArcLengths& along, double tolerance, bool discrete)
        : line(curve), lengths(along), corners{curve.view(), {}} {
      if (discrete) {
        corners.vertices.resize(std::size_t{curve.last()} + 1);
        std::iota(corners.vertices.begin(), corners.vertices.end(), 0);
      } else {
        corners.vertices = corners_of(curve, tolerance);
      }
    }

    [[nodiscard]] Point point(std::size_t corner) const { return line[corners.vertices[corner]]; }

    /// The place a fraction `t` of the way from one corner to the next.
    [[nodiscard]] Position between(std::size_t corner, double t) const {
      const Index first = corners.vertices[corner];
      const Index last = corners.vertices[corner + 1];
      if (last == first + 1) {
        const int whole = static_cast<int>(t);
        return {first + whole, t - whole};
      }
      if (t == 0 || t == 1) {
        return {t == 0 ? first : last, 0};
      }
      return lengths.location(std::lerp(lengths[first], lengths[last], t), first, last).position();
    }

    /// `position` counted in corners. `corner` is a cursor, so the positions must come in order.
    [[nodiscard]] double in_corners(Position position, Index& corner) const {
      while (corner + 2 < corners.vertices.size() &&
             corners.vertices[corner + 1] <= position.vertex) {
        ++corner;
      }
      const double first = corners.vertices[corner];
      return corner + (position.value() - first) / (corners.vertices[corner + 1] - first);
    }

    Polyline<Dim> line;
    const ArcLengths& lengths;
    Corners corners;
  };

  [[nodiscard]] std::vector<Waypoint> waypoints(std::span<const Leash> guess) const {
    std::vector<Waypoint> points;
    points.reserve(guess.size());
    Index i = 0;
    Index j = 0;
    for (const Leash& leash : guess) {
      points.push_back({p_.in_corners(leash.p, i), q_.in_corners(leash.q, j)});
    }
    return points;
  }

  /// The corner that a move passes, and the edge of the other curve that it meets. The move leaves
  /// the cell of the edges `i` and `j`.
  [[nodiscard]] std::pair<Point, Edge> crossing(Move move, std::size_t i, std::size_t j) const {
    const std::array starts{q_.point(j), p_.point(i)};
    const std::array ends{q_.point(j + 1), p_.point(i + 1)};
    const std::size_t own = edges_of_p(move);
    return {ends[own], {starts[1 - own], ends[1 - own]}};
  }

  /// For each move, the fraction of that edge that its corner is matched to: the foot of its
  /// perpendicular, unless those run backwards.
  [[nodiscard]] std::vector<double> places_on(std::span<const Move> moves) {
    std::vector<double> places(moves.size());
    const Space<Dim>& space = p_.line;
    std::size_t i = 0;
    for (std::size_t k = 0; k < moves.size(); ++k) {
      const auto [corner, edge] = crossing(moves[k], i, k - i);
      places[k] = space.foot(corner, edge);
      i += edges_of_p(moves[k]);
    }
    // In a loop of its own, this takes vectors and no branch.
    for (double& place : places) {
      place = confine(place, 0, 1);
    }
    i = 0;
    for (std::size_t k = 1; k < moves.size(); ++k) {
      i += edges_of_p(moves[k - 1]);
      if (places[k] + static_cast<int>(moves[k] != moves[k - 1]) < places[k - 1]) {
        pool_around(k, i, moves, places);
      }
    }
    return places;
  }

  /// Puts the places in order for the run of equal moves that the move `k` is in. That leaves the
  /// edge `i` of P.
  void pool_around(std::size_t k, std::size_t i, std::span<const Move> moves,
                   std::span<double> places) {
    const Move move = moves[k];
    const std::size_t step = edges_of_p(move);
    for (; k > 0 && moves[k - 1] == move; --k) {
      i -= step;
    }
    const Space<Dim>& space = p_.line;
    projection_.clear();
    for (std::size_t next = k; next < moves.size() && moves[next] == move; ++next, i += step) {
      const auto [corner, edge] = crossing(move, i, next - i);
      const double inverse = 1 / std::max(space.squared(edge.from, edge.to), negligible_square);
      const double foot = space.along(corner, edge) * inverse;
      projection_.add({foot, space.squared(corner, edge, foot) * inverse});
    }
    for (const IsotonicProjection::Pool& pool : projection_.all()) {
      std::ranges::fill(places.subspan(k, pool.size), confine(pool.place, 0, 1));
      k += pool.size;
    }
  }

  const MatchingBuilder<Dim>& builder_;
  Side p_;
  Side q_;
  bool discrete_;
  IsotonicProjection projection_;
};

}  // namespace frechet::detail
