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
    if (end - from >= most_lanes) {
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
        const Doubles offsets = Doubles::of([](std::size_t lane) {
          return static_cast<double>(Points<Dim, Doubles>::unordered_offset(lane));
        });
        const Doubles indices = sign * (starts + offsets);
        const double index =
            if_less(best, Doubles::all(greatest), Doubles::all(-HUGE_VAL), indices).greatest();
        return Scanned{static_cast<Index>(std::abs(index)), greatest};
      });
    }
  }
  Scanned best{from, score(from)};
  for (Index k = from + 1; k < end; ++k) {
    const double own = score(k);
    const bool wins = Wanted == Tie::first ? own > best.squared : own >= best.squared;
    best = wins ? Scanned{k, own} : best;
  }
  return best;
}

/// The first of the vertices from `first` to `last` whose squared distance from `point`, times
/// `Sign`, is greatest.
template <int Sign, int Dim>
[[nodiscard]] Scanned extreme_vertex(const Polyline<Dim>& curve, Point point, Index first,
                                     Index last) {
  const auto scorer = [point, data = curve[0]]<class Doubles>(const Doubles&) {
    using Vertices = Points<Dim, Doubles>;
    return [data, centre = Vertices::all(point)](std::size_t k) {
      const Vertices way = Vertices::load_unordered(data + k * Dim) - centre;
      return Sign > 0 ? dot(way, way) : Doubles::all(0) - dot(way, way);
    };
  };
  const Scanned best = best_scoring<Dim, Tie::first>(
      first, last + 1, scorer, [&](Index k) { return Sign * curve.squared(curve[k], point); });
  return {best.index, std::abs(best.squared)};
}

template <int Dim>
[[nodiscard]] Scanned furthest_vertex(const Polyline<Dim>& curve, Point point, Index first,
                                      Index last) {
  return extreme_vertex<1>(curve, point, first, last);
}

template <int Dim>
[[nodiscard]] Scanned nearest_vertex(const Polyline<Dim>& curve, Point point, Index first,
                                     Index last) {
  return extreme_vertex<-1>(curve, point, first, last);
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

/// For each of two squared radii, a bit for each vertex that is within it of `point`. Bit 0 is the
/// vertex `first`, and `last` is at most 63 after that.
template <int Dim>
[[nodiscard]] std::array<std::uint64_t, 2> vertices_within(const Polyline<Dim>& curve, Point point,
                                                           Index first, Index last,
                                                           std::array<double, 2> squares) {
  assert(first <= last && last - first < 64);
  const std::size_t count = last - first + 1;
  if constexpr (Dim != any_dimension) {
    if (count >= most_lanes) {
      return in_lanes([=, data = curve[first]]<class Width>(Width) {
        using Doubles = Lanes<double, Width>;
        using Words = Lanes<std::uint64_t, Width>;
        using Vertices = Points<Dim, Doubles>;
        const Vertices centre = Vertices::all(point);
        const Words bits = Words::of(
            [](std::size_t lane) { return std::uint64_t{1} << Vertices::unordered_offset(lane); });
        Words inner = Words::all(0);
        Words outer = inner;
        for_each_run(count, Doubles::size, [&](std::size_t k) {
          const Vertices way = Vertices::load_unordered(data + k * Dim) - centre;
          inner = if_less(Doubles::all(squares[0]), dot(way, way), inner, inner | bits << k);
          outer = if_less(Doubles::all(squares[1]), dot(way, way), outer, outer | bits << k);
        });
        return std::array{inner.all_bits(), outer.all_bits()};
      });
    }
  }
  std::array<std::uint64_t, 2> found{};
  for (std::size_t k = 0; k < count; ++k) {
    const double own = curve.squared(curve[first + k], point);
    for (std::size_t ball = 0; ball < found.size(); ++ball) {
      found[ball] |= static_cast<std::uint64_t>(own <= squares[ball]) << k;
    }
  }
  return found;
}

}  // namespace frechet::detail
