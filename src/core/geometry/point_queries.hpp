// Queries of one point against a curve: where it first or last enters or leaves a ball, and where
// it is nearest.
//
// They descend the chord tree. A chord that is further from the point than its error plus a radius
// has its whole subcurve outside that radius, and is skipped. A query takes a few steps for each
// level where the errors are small against the radius, and linear time at worst.
#pragma once

#include <cassert>
#include <functional>
#include <limits>
#include <optional>

#include "core/geometry/chord_tree.hpp"
#include "core/geometry/enclosing_balls.hpp"
#include "core/geometry/scans.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

/// The first location of `curve`, at or after `from`, that is within `radius` of `point`.
template <int Dim>
[[nodiscard]] std::optional<Location> first_within(const Chords<Dim>& curve, Point point,
                                                   double radius, Location from,
                                                   WorkCounter& work) {
  assert(from.edge < curve.last());
  work.spend();
  if (curve.squared(point, curve.edge(from.edge), from.t) <= square(radius)) {
    return from;
  }
  Chord chord{from.edge, from.edge + 1};
  for (double earliest = from.t;; earliest = 0) {
    work.spend();
    if (chord.is_edge()) {
      const Interval free = curve.free_interval(point, curve.ends(chord), radius);
      if (const double t = std::max(free.low, earliest); t <= free.high) {
        return Location{chord.first, t};
      }
    } else if (curve.squared(point, curve.ends(chord)) <= square(radius + curve.error(chord))) {
      chord = chord.left();
      continue;
    }
    if (chord.last == curve.last()) {
      return std::nullopt;
    }
    // A galloping search: the answer is usually near, so no chord is longer than the part already
    // passed.
    chord = curve.chord_from(chord.last, std::bit_floor(chord.last - from.edge));
  }
}

/// The last of the edges `from` up to, but without, `to` that comes within `radius` of `point`.
template <int Dim>
[[nodiscard]] std::optional<Index> last_within(const Chords<Dim>& curve, Point point, double radius,
                                               Index from, Index to, WorkCounter& work) {
  for (Index end = to, size = 1; end > from;) {
    work.spend();
    const Chord chord{end - size, end};
    if (curve.squared(point, curve.ends(chord)) > square(radius + curve.error(chord))) {
      end = chord.first;
      size = Index{1} << std::countr_zero(end | std::bit_floor(to - end));
    } else if (chord.is_edge()) {
      return chord.first;
    } else {
      size /= 2;
    }
  }
  return std::nullopt;
}

/// The first vertex after `from` that is further than `radius` from the place `t` along `edge`;
/// `to + 1` if there is none up to `to`.
template <int Dim>
[[nodiscard]] Index first_outside(const Chords<Dim>& curve, Edge edge, double t, double radius,
                                  Index from, Index to, WorkCounter& work) {
  const auto squared = [&](Index vertex) { return curve.squared(curve[vertex], edge, t); };
  const auto is_inside = [&](Chord chord) {
    // The ball is convex, so a chord is deep enough inside if both its ends are.
    const double room = radius - curve.error(chord);
    if (room >= 0 && std::max(squared(chord.first), squared(chord.last)) <= square(room)) {
      return true;
    }
    const EnclosingBalls* balls = curve.balls();
    return balls != nullptr && balls->radius(chord) <= radius &&
           curve.squared(balls->centre(chord), edge, t) <= square(radius - balls->radius(chord));
  };
  for (Chord chord{from, (from | (scanned_edges - 1)) + 1};;) {
    work.spend();
    if (chord.size() <= scanned_edges) {
      for (Index vertex = chord.first + 1; vertex <= std::min(chord.last, to); ++vertex) {
        if (squared(vertex) > square(radius)) {
          return vertex;
        }
      }
    } else if (!is_inside(chord)) {
      chord = chord.left();
      continue;
    }
    if (chord.last >= to) {
      return to + 1;
    }
    chord = curve.chord_from(chord.last, std::bit_floor(chord.last - from + scanned_edges));
  }
}

struct NearestLocation {
  Location location;
  double distance;
};

/// The edges that a search for the nearest scans at once, if that is in lanes: a choice for speed.
template <int Dim>
inline constexpr Index nearest_scanned = Dim == any_dimension ? 1 : 32;

/// Calls `settles(chord, bound)` for `chord` and those below it, except in subtrees whose lower
/// bound `is_pruned`. Where it says no, the chord is halved, so it must say yes to an edge. Of two
/// halves, the left goes first if its `bound_of` comes `Before` the right's.
template <class Before, class Bound, class Pruned, class Settles>
void branch_and_bound(Chord chord, double bound, const Bound& bound_of, const Pruned& is_pruned,
                      const Settles& settles) {
  if (is_pruned(bound) || settles(chord, bound)) {
    return;
  }
  const double left = bound_of(chord.left());
  const double right = bound_of(chord.right());
  const bool left_first = Before()(left, right);
  branch_and_bound<Before>(left_first ? chord.left() : chord.right(), std::min(left, right),
                           bound_of, is_pruned, settles);
  branch_and_bound<Before>(left_first ? chord.right() : chord.left(), std::max(left, right),
                           bound_of, is_pruned, settles);
}

/// The place in `span` that is nearest to `point`, or with `vertices_only` the nearest vertex, in
/// which case the span runs between vertices.
template <int Dim>
[[nodiscard]] NearestLocation nearest_in(const Chords<Dim>& curve, Point point, Span span,
                                         bool vertices_only, WorkCounter& work) {
  NearestLocation best{span.from, std::numeric_limits<double>::infinity()};
  const auto least = [&](Chord chord) {
    work.spend();
    return chord.last <= span.from.edge || chord.first > span.to.edge
               ? std::numeric_limits<double>::infinity()
               : std::sqrt(curve.squared(point, curve.ends(chord))) - curve.error(chord);
  };
  const auto settles = [&](Chord edge, double /*bound*/) {
    if (!edge.is_edge()) {
      if (vertices_only || edge.size() > nearest_scanned<Dim> ||
          Location{edge.first, 0} < span.from || span.to < Location{edge.last - 1, 1}) {
        return false;
      }
      work.spend(edge.size() / vertices_a_cell);
      const Index nearest = nearest_edge(curve, point, edge.first, edge.last).index;
      edge = {nearest, nearest + 1};
    }
    const double foot = confine(curve.foot(point, curve.ends(edge)), 0, 1);
    const Location location = std::clamp(
        Location{edge.first, vertices_only ? std::round(foot) : foot}, span.from, span.to);
    const double distance = std::sqrt(curve.squared(point, curve.ends(edge), location.t));
    best = distance < best.distance ? NearestLocation{location, distance} : best;
    return true;
  };
  branch_and_bound<std::less_equal<>>(
      curve.root(), 0, least, [&](double bound) { return bound >= best.distance; }, settles);
  return best;
}

/// As `nearest_in`, but only up to where the curve first gets `radius` away from `point`. If the
/// span ends before it starts, the answer is its start.
template <int Dim>
[[nodiscard]] Location nearest_ahead(const Chords<Dim>& curve, Point point, double radius,
                                     Span span, bool vertices_only, WorkCounter& work) {
  const Index outside =
      first_outside(curve, {point, point}, 0, radius, span.from.edge, curve.last(), work);
  const Location exit = std::min(curve.end(), Location{outside - 1, vertices_only ? 0.0 : 1.0});
  const Span visit{span.from, std::max(span.from, std::min(span.to, exit))};
  return nearest_in(curve, point, visit, vertices_only, work).location;
}

/// The distance from `point` to `curve` if it is above `enough`, and else zero. Some edge is known
/// to be within `best`.
template <int Dim>
[[nodiscard]] double distance_above(const Chords<Dim>& curve, Point point, double enough,
                                    double best, WorkCounter& work) {
  const auto least = [&](Chord chord) {
    work.spend();
    return std::sqrt(curve.squared(point, curve.ends(chord))) - curve.error(chord);
  };
  branch_and_bound<std::less<>>(
      curve.root(), least(curve.root()), least,
      [&](double bound) { return bound >= best || best <= enough; },
      [&](Chord chord, double bound) {
        if (chord.is_edge()) {
          best = bound;
        } else if (chord.size() <= nearest_scanned<Dim>) {
          work.spend(chord.size() / vertices_a_cell);
          best = std::min(best,
                          std::sqrt(nearest_edge(curve, point, chord.first, chord.last).squared));
        }
        return chord.size() <= nearest_scanned<Dim>;
      });
  return best > enough ? best : 0;
}

}  // namespace frechet::detail
