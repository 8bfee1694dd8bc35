// Points and edges of Euclidean space, in a dimension fixed at compile time or at run time.
//
// A point is a pointer to its coordinates. Every formula subtracts vertices first and never stores
// a point between two of them, so rounding error grows with the extent of the curves and not with
// their distance from the origin.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <utility>

#include "core/geometry/lanes.hpp"

namespace frechet::detail {

using Point = const double*;

struct Edge {
  Point from;
  Point to;
};

/// A part of an edge, as fractions of it. It is empty by default.
struct Interval {
  double low = 1;
  double high = 0;

  [[nodiscard]] bool empty() const { return low > high; }
};

/// The `Dim` of code that learns its dimension at run time.
inline constexpr int any_dimension = 0;

/// An edge with a smaller squared length counts as a point. That moves it by far less than the
/// margin of rounding.hpp, and keeps every quotient finite.
inline constexpr double negligible_square = 1e-200;

/// Above this many dimensions, the margin of rounding.hpp cannot cover the rounding of the chords.
inline constexpr std::size_t most_plain_dimensions = 128;

[[nodiscard]] inline double square(double x) { return x * x; }

/// As std::clamp, but by value, which compiles without branches.
[[nodiscard]] inline double confine(double x, double low, double high) {
  const double raised = x > low ? x : low;
  return raised < high ? raised : high;
}

template <int Dim>
class Space {
 public:
  explicit Space(std::size_t dimension) : dimension_(dimension) {
    assert(Dim == any_dimension || std::cmp_equal(dimension, Dim));
  }

  [[nodiscard]] std::size_t dimension() const { return Dim == any_dimension ? dimension_ : Dim; }

  [[nodiscard]] double squared(Point a, Point b) const {
    return sum([=](auto at) { return square(at(a) - at(b)); });
  }

  [[nodiscard]] double distance(Point a, Point b) const { return std::sqrt(squared(a, b)); }

  /// The squared distance from `point` to the place a fraction `t` along `edge`.
  [[nodiscard]] double squared(Point point, Edge edge, double t) const {
    return sum([=](auto at) {
      return square((at(edge.from) - at(point)) + t * (at(edge.to) - at(edge.from)));
    });
  }

  /// The squared distance between the places `t` along `a` and `u` along `b`.
  [[nodiscard]] double squared(Edge a, double t, Edge b, double u) const {
    return sum([=](auto at) {
      return square((at(a.from) - at(b.from)) +
                    (t * (at(a.to) - at(a.from)) - u * (at(b.to) - at(b.from))));
    });
  }

  /// The dot product of `edge` with the vector from its start to `point`.
  [[nodiscard]] double along(Point point, Edge edge) const {
    return sum(
        [=](auto at) { return (at(point) - at(edge.from)) * (at(edge.to) - at(edge.from)); });
  }

  /// The foot of the perpendicular from `point` to the line of `edge`, as a fraction of the edge.
  [[nodiscard]] double foot(Point point, Edge edge) const {
    const double length = squared(edge.from, edge.to);
    return along(point, edge) / (length > negligible_square ? length : negligible_square);
  }

  /// The squared distance from `point` to the nearest place on `edge`.
  [[nodiscard]] double squared(Point point, Edge edge) const {
    return squared(point, edge, confine(foot(point, edge), 0, 1));
  }

  /// Whether any of `edge` is within `radius` of `point`. It divides only if the foot is inside.
  [[nodiscard]] bool reaches(Point point, Edge edge, double radius) const {
    if (std::min(squared(point, edge.from), squared(point, edge.to)) <= square(radius)) {
      return true;
    }
    const double ahead = along(point, edge);
    return ahead > 0 && ahead < squared(edge.from, edge.to) &&
           squared(point, edge) <= square(radius);
  }

  /// The part of `edge` within `radius` of `point`, as fractions of the edge; empty if there is
  /// none. Measured from the foot of the perpendicular, which stays accurate when the edge only
  /// grazes the ball.
  [[nodiscard]] Interval free_interval(Point point, Edge edge, double radius) const {
    const double length = squared(edge.from, edge.to);
    if (length <= negligible_square) {
      return squared(point, edge.from) <= square(radius) ? Interval{0, 1} : Interval{};
    }
    const double inverse = 1 / length;
    const double centre = along(point, edge) * inverse;
    const double room = square(radius) - squared(point, edge, centre);
    if (room < 0) {
      return {};
    }
    const double half = std::sqrt(room * inverse);
    return {std::max(centre - half, 0.0), std::min(centre + half, 1.0)};
  }

 private:
  /// From this many dimensions on, wider vectors are worth a call. It is measured on turned tracks.
  static constexpr std::size_t least_wide_dimensions = 80;

  /// What a term reads the points with: one axis, or a vector of those from it on.
  [[nodiscard]] static auto axis(std::size_t k) {
    return [k](Point point) { return point[k]; };
  }
  template <class Doubles>
  [[nodiscard]] static auto axes(std::size_t k) {
    return [k](Point point) { return Doubles::load(point + k); };
  }

  /// Adds `term` over the axes.
  template <class Term>
  [[nodiscard]] double sum(Term term) const {
    if constexpr (Dim == 1) {
      return term(axis(0));
    } else if constexpr (Dim == 2) {
      return term(axis(0)) + term(axis(1));
    } else if constexpr (Dim == 3) {
      return term(axis(0)) + term(axis(1)) + term(axis(2));
    } else {
      return dimension_ < least_wide_dimensions ? block_sum<NarrowLanes, 4>(term, 0, dimension_)
                                                : wide_sum(term);
    }
  }

  /// Several partial sums fill the lanes, and round less than one. Their `Count` and the order in
  /// which they are added are fixed, so that every processor gives the same bits.
  template <class Doubles, std::size_t Count, class Term>
  [[nodiscard, gnu::always_inline]] static double block_sum(const Term& term, std::size_t k,
                                                            std::size_t end) {
    constexpr std::size_t vectors = Count / Doubles::size;
    std::array<Doubles, vectors> sums;
    sums.fill(Doubles::all(0));
    for (; k + Count <= end; k += Count) {
#pragma GCC unroll 16
      for (std::size_t part = 0; part < vectors; ++part) {
        sums[part] = sums[part] + term(axes<Doubles>(k + part * Doubles::size));
      }
    }
#pragma GCC unroll 4
    for (std::size_t half = vectors / 2; half > 0; half /= 2) {
#pragma GCC unroll 8
      for (std::size_t part = 0; part < half; ++part) {
        sums[part] = sums[part] + sums[part + half];
      }
    }
    if constexpr (Count > 4) {
      const double total = sums[0].total();
      return k < end ? total + block_sum<NarrowLanes, 4>(term, k, end) : total;
    } else {
      double total = sums[0].total();
      for (std::size_t rest = 0; rest < Count - 1 && k + rest < end; ++rest) {
        total += term(axis(k + rest));
      }
      return total;
    }
  }

  /// Kahan's compensated sum of blocks, whose error does not grow with their number. The size of a
  /// block trades the cost of compensation against the rounding within it.
  template <class Term>
  [[nodiscard, gnu::noinline]] double wide_sum(const Term& term) const {
    return in_lanes([term, dimension = dimension_]<class Width>(Width) {
      constexpr std::size_t block = 112;
      double total = 0;
      double excess = 0;
      for (std::size_t k = 0; k < dimension; k += block) {
        const double part =
            block_sum<Lanes<double, Width>, 16>(term, k, std::min(k + block, dimension)) - excess;
        const double next = total + part;
        excess = (next - total) - part;
        total = next;
      }
      return total;
    });
  }

  std::size_t dimension_;
};

/// Calls `body` with the `Space` that is compiled for `dimension`.
template <class Body>
decltype(auto) in_space(std::size_t dimension, const Body& body) {
  switch (dimension) {
    case 1:
      return body(Space<1>(dimension));
    case 2:
      return body(Space<2>(dimension));
    case 3:
      return body(Space<3>(dimension));
    default:
      return body(Space<any_dimension>(dimension));
  }
}

}  // namespace frechet::detail
