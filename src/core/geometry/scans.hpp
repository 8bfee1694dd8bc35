// Queries of one point against a run of vertices or edges, by a scan in SIMD lanes.
//
// Up to a few hundred vertices that is quicker than the chord tree of point_queries.hpp, as it has
// no branch to mispredict. The lengths have the bits of those in space.hpp, and a tie is settled by
// the index, so the width of the vectors changes no answer.
#pragma once

#include <cassert>

#include "core/geometry/point_lanes.hpp"
#include "core/geometry/polyline.hpp"

namespace frechet::detail {

/// A vertex or an edge, and its squared distance from a point.
struct Scanned {
  Index index;
  double squared;
};

/// Of equally good vertices or edges, the one that a scan gives.
enum class Tie : std::uint8_t { first, last };

/// The index from `from` up to, but without, `end` that has the greatest score, and that score.
/// `scorer(doubles)(k)` gives those from k on, in the order of `Points::load_unordered`, and
/// `score(k)` gives one.
template <int Dim, Tie Wanted, class Scorer, class Score>
[[nodiscard]] Scanned best_scoring(Index from, Index end, const Scorer& scorer,
                                   const Score& score) {
  assert(from < end);
  if constexpr (Dim != any_dimension) {
    if (constexpr Index most_lanes = 8; end - from >= most_lanes) {
      return in_lanes([=]<class Width>(Width) {
        using Doubles = Lanes<double, Width>;
        Doubles best = Doubles::all(-HUGE_VAL);
        Doubles starts = Doubles::all(0);
        const auto scores = scorer(best);
        const auto include = [&](std::size_t k, const Doubles& start) {
          const Doubles own = scores(k);
          starts = Wanted == Tie::first ? if_less(best, own, start, starts)
                                        : if_less(own, best, starts, start);
          best = most(best, own);
        };
        Doubles start = Doubles::all(from);
        for (std::size_t k = from; k + Doubles::size < end; k += Doubles::size) {
          include(k, start);
          start = start + Doubles::all(Doubles::size);
        }
        include(end - Doubles::size, Doubles::all(static_cast<Index>(end - Doubles::size)));
        const double greatest = best.greatest();
        const Doubles sign = Doubles::all(Wanted == Tie::first ? -1 : 1);
        const Doubles indices = sign * (starts + Points<Dim, Doubles>::unordered_offsets());
        const double index =
            if_less(best, Doubles::all(greatest), Doubles::all(-HUGE_VAL), indices).greatest();
        return Scanned{static_cast<Index>(std::abs(index)), greatest};
      });
    }
  }
  Scanned best{from, score(from)};
  for (Index k = from + 1; k < end; ++k) {
    const double own = score(k);
    best =
        (Wanted == Tie::first ? own > best.squared : own >= best.squared) ? Scanned{k, own} : best;
  }
  return best;
}

/// The first of the vertices from `first` to `last` that are furthest from `point`.
template <int Dim>
[[nodiscard]] Scanned furthest_vertex(const Polyline<Dim>& curve, Point point, Index first,
                                      Index last) {
  const auto scorer = [point, data = curve[0]]<class Doubles>(const Doubles&) {
    using Vertices = Points<Dim, Doubles>;
    return [data, centre = Vertices::all(point)](std::size_t k) {
      const Vertices way = Vertices::load_unordered(data + k * Dim) - centre;
      return dot(way, way);
    };
  };
  return best_scoring<Dim, Tie::first>(first, last + 1, scorer,
                                       [&](Index k) { return curve.squared(curve[k], point); });
}

/// Of the edges between the vertices `first` and `last`, one that is nearest to `point`. Squared
/// distances below `least` count as that, so with the square of a radius it finds the first or the
/// last edge within the radius, if there is one.
template <Tie Wanted = Tie::first, int Dim>
[[nodiscard]] Scanned nearest_edge(const Polyline<Dim>& curve, Point point, Index first, Index last,
                                   double least = 0) {
  const auto scorer = [=, data = curve[0]]<class Doubles>(const Doubles&) {
    using Vertices = Points<Dim, Doubles>;
    return [=, centre = Vertices::all(point),
            edges = EdgeDistances<Dim, Doubles>()](std::size_t k) {
      const Vertices from = Vertices::load_unordered(data + k * Dim);
      const Vertices edge = Vertices::load_unordered(data + (k + 1) * Dim) - from;
      const Vertices offset = centre - from;
      const Doubles squares = edges.squared(offset, edge, dot(offset, edge) / edges.divisor(edge));
      return Doubles::all(0) - most(squares, Doubles::all(least));
    };
  };
  const Scanned best = best_scoring<Dim, Wanted>(first, last, scorer, [&](Index k) {
    return 0 - std::max(curve.squared(point, curve.edge(k)), least);
  });
  return {best.index, 0 - best.squared};
}

}  // namespace frechet::detail
