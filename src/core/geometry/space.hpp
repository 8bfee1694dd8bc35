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

#include "core/geometry/simd.hpp"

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

/// Above this many dimensions, plain sums could round by more than the margin of rounding.hpp.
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
    return sum([=](std::size_t k) { return square(a[k] - b[k]); });
  }

  [[nodiscard]] double distance(Point a, Point b) const { return std::sqrt(squared(a, b)); }

  /// The squared distance from `point` to the place a fraction `t` along `edge`.
  [[nodiscard]] double squared(Point point, Edge edge, double t) const {
    return sum([=](std::size_t k) {
      return square((edge.from[k] - point[k]) + t * (edge.to[k] - edge.from[k]));
    });
  }

  /// The squared distance between the places `t` along `a` and `u` along `b`.
  [[nodiscard]] double squared(Edge a, double t, Edge b, double u) const {
    return sum([=](std::size_t k) {
      return square((a.from[k] - b.from[k]) +
                    (t * (a.to[k] - a.from[k]) - u * (b.to[k] - b.from[k])));
    });
  }

  /// The dot product of `edge` with the vector from its start to `point`.
  [[nodiscard]] double along(Point point, Edge edge) const {
    return sum(
        [=](std::size_t k) { return (point[k] - edge.from[k]) * (edge.to[k] - edge.from[k]); });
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
  /// Adds `term` over the axes.
  template <class Term>
  [[nodiscard]] double sum(Term term) const {
    if constexpr (Dim == 1) {
      return term(0);
    } else if constexpr (Dim == 2) {
      return term(0) + term(1);
    } else if constexpr (Dim == 3) {
      return term(0) + term(1) + term(2);
    } else {
      return dimension_ < least_wide_dimensions ? block_sum<4>(term, 0, dimension_) : wide_sum(term);
    }
  }

  /// From this many dimensions on, wider vectors are worth a call. It is measured on turned tracks.
  static constexpr std::size_t least_wide_dimensions = 32;

  /// Partial sums vectorise, and round less than one. Their number is fixed, so that every
  /// processor gives the same bits.
  template <std::size_t Count, class Term>
  [[nodiscard]] static double block_sum(Term term, std::size_t k, std::size_t end) {
    std::array<double, Count> lanes{};
    for (; k + Count <= end; k += Count) {
#pragma GCC unroll 16
      for (std::size_t lane = 0; lane < Count; ++lane) {
        lanes[lane] += term(k + lane);
      }
    }
    if constexpr (Count > 4) {
      std::array<double, 4> four;
      for (std::size_t lane = 0; lane < four.size(); ++lane) {
        four[lane] = (lanes[lane] + lanes[lane + 8]) + (lanes[lane + 4] + lanes[lane + 12]);
      }
      return ((four[0] + four[2]) + (four[1] + four[3])) + (k < end ? block_sum<4>(term, k, end) : 0);
    } else {
      double total = (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
      for (; k < end; ++k) {
        total += term(k);
      }
      return total;
    }
  }

  /// Kahan's compensated sum of blocks, whose error does not grow with their number. The size of a
  /// block trades the cost of compensation against the rounding within it.
  template <class Term>
  [[nodiscard, gnu::noinline]] double wide_sum(Term term) const {
    return vectorised([term, dimension = dimension_] {
      constexpr std::size_t block = 112;
      double total = 0;
      double excess = 0;
      for (std::size_t k = 0; k < dimension; k += block) {
        const double part = block_sum<16>(term, k, std::min(k + block, dimension)) - excess;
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
