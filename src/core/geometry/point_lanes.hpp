// Points in SIMD lanes, one in each, for a dimension that is fixed at compile time. Sums run over
// the axes in order, as those of space.hpp do, and give the same bits.
#pragma once

#include <array>
#include <cassert>
#include <tuple>

#include "core/geometry/lanes.hpp"
#include "core/geometry/space.hpp"

namespace frechet::detail {

/// The even lanes of `a` and `b` by turns, and the odd ones.
template <class Doubles>
[[nodiscard]] std::pair<Doubles, Doubles> unzipped(const Doubles& a, const Doubles& b) {
  const auto even = [](std::size_t lane) { return lane / 2 * 2 + lane % 2 * Doubles::size; };
  const auto odd = [](std::size_t lane) { return decltype(even)()(lane) + 1; };
  return {Doubles::picked(a, b, even), Doubles::picked(a, b, odd)};
}

#ifdef FRECHET_HAS_SHUFFLES
/// The first two coordinates of `Count` vertices that are `gap` coordinates apart.
template <std::size_t Count>
[[nodiscard]] Lanes<double, Width<16 * Count>> planar_parts(Point first, std::size_t gap) {
  if constexpr (Count == 1) {
    return Lanes<double, Width<16>>::load(first);
  } else {
    const auto low = planar_parts<Count / 2>(first, gap);
    const auto high = planar_parts<Count / 2>(first + Count / 2 * gap, gap);
    return [&]<std::size_t... lane>(std::index_sequence<lane...>) {
      return Lanes<double, Width<16 * Count>>{
          __builtin_shufflevector(low.values, high.values, lane...)};
    }(std::make_index_sequence<2 * Count>());
  }
}
#endif

template <int Dim, class Doubles>
struct Points {
  std::array<Doubles, Dim> axes;

  template <class Make>
  [[nodiscard]] static Points of(const Make& make) {
    return [&]<std::size_t... axis>(std::index_sequence<axis...>) {
      return Points{{make(axis)...}};
    }(std::make_index_sequence<Dim>());
  }

  [[nodiscard]] static Points all(Point point) {
    return of([=](std::size_t axis) { return Doubles::all(point[axis]); });
  }

  /// The vertex at `first`, and one in every `step` after it.
  [[nodiscard]] static Points load(Point first, std::size_t step = 1) {
    const auto vertex = [=](std::size_t lane) { return first + lane * step * Dim; };
    Points points = of([&](std::size_t axis) {
      return Doubles::of([&](std::size_t lane) { return vertex(lane)[axis]; });
    });
#ifdef FRECHET_HAS_SHUFFLES
    // Left alone, a compiler would load each coordinate by itself.
    if constexpr (Dim >= 2 && Doubles::size >= 4) {
      const auto even = planar_parts<Doubles::size / 2>(vertex(0), 2 * step * Dim);
      const auto odd = planar_parts<Doubles::size / 2>(vertex(1), 2 * step * Dim);
      std::tie(points.axes[0], points.axes[1]) = unzipped(even, odd);
      if constexpr (Dim == 3) {
        points.axes[2] = unzipped(planar_parts<Doubles::size / 2>(vertex(0) + 1, 2 * step * Dim),
                                  planar_parts<Doubles::size / 2>(vertex(1) + 1, 2 * step * Dim))
                             .second;
      }
    }
#endif
    return points;
  }

  /// The vertices from `first` on, in whatever order is quickest.
  [[nodiscard]] static Points load_unordered(Point first) {
    if constexpr (Dim == 2 && Doubles::size >= 4) {
      const auto [x, y] = unzipped(Doubles::load(first), Doubles::load(first + Doubles::size));
      return {x, y};
    } else if constexpr (Dim == 3 && Doubles::size >= 8) {
      return {every_third<0>(first), every_third<1>(first), every_third<2>(first)};
    } else {
      return load(first);
    }
  }

  /// How far a lane's vertex is from the first, in that order.
  [[nodiscard]] static constexpr std::size_t unordered_offset(std::size_t lane) {
    return Dim == 2 && Doubles::size >= 4 ? lane / 2 + lane % 2 * (Doubles::size / 2) : lane;
  }

  /// Stores the vertices from `first` on.
  void store(double* first) const {
    static_assert(Dim == 3);
    store_part<0>(first);
    store_part<1>(first);
    store_part<2>(first);
  }

  friend Points operator+(const Points& a, const Points& b) {
    return of([&](std::size_t axis) { return a.axes[axis] + b.axes[axis]; });
  }
  friend Points operator-(const Points& a, const Points& b) {
    return of([&](std::size_t axis) { return a.axes[axis] - b.axes[axis]; });
  }
  friend Points operator*(const Doubles& factor, const Points& a) {
    return of([&](std::size_t axis) { return factor * a.axes[axis]; });
  }
  friend Doubles dot(const Points& a, const Points& b) {
    Doubles sum = a.axes[0] * b.axes[0];
    for (std::size_t axis = 1; axis < a.axes.size(); ++axis) {
      sum = sum + a.axes[axis] * b.axes[axis];
    }
    return sum;
  }

 private:
  static constexpr std::size_t lanes = Doubles::size;

  /// One axis of the vertices from `first` on, which fill three vectors.
  template <std::size_t Axis>
  [[nodiscard]] static Doubles every_third(Point first) {
    const Doubles two =
        Doubles::picked(Doubles::load(first), Doubles::load(first + lanes),
                        [](std::size_t lane) { return (3 * lane + Axis) % (2 * lanes); });
    return Doubles::picked(two, Doubles::load(first + 2 * lanes), [](std::size_t lane) {
      return 3 * lane + Axis < 2 * lanes ? lane : 3 * lane + Axis - lanes;
    });
  }

  /// Stores one of the three vectors that the vertices fill.
  template <std::size_t Part>
  void store_part(double* first) const {
    const Doubles two = Doubles::picked(axes[0], axes[1], [](std::size_t lane) {
      return (Part * lanes + lane) / 3 + ((Part * lanes + lane) % 3 == 1 ? lanes : 0);
    });
    Doubles::picked(two, axes[2], [](std::size_t lane) {
      return (Part * lanes + lane) % 3 == 2 ? lanes + (Part * lanes + lane) / 3 : lane;
    }).store(first + Part * lanes);
  }
};

/// Distances from points to edges, as `Space::squared` has them.
template <int Dim, class Doubles>
class EdgeDistances {
 public:
  using Vertices = Points<Dim, Doubles>;

  /// What to divide by for the foot of a perpendicular: the squared length, but never zero.
  [[nodiscard]] Doubles divisor(const Vertices& edge) const {
    return most(dot(edge, edge), negligible_);
  }

  /// The squared distance from the point that is `offset` from the start of the edge, and has its
  /// foot at the fraction `foot`.
  [[nodiscard]] Doubles squared(const Vertices& offset, const Vertices& edge,
                                const Doubles& foot) const {
    const Vertices gap = least(most(foot, zero_), one_) * edge - offset;
    return dot(gap, gap);
  }

 private:
  Doubles zero_ = Doubles::variable(0);
  Doubles one_ = Doubles::variable(1);
  Doubles negligible_ = Doubles::variable(negligible_square);
};

/// Calls `body(k)` for runs of `lanes` numbers from k that cover 0 to `count`, which is at least
/// `lanes`. The last run may overlap the one before.
template <class Body>
void for_each_run(std::size_t count, std::size_t lanes, const Body& body) {
  assert(count >= lanes);
  for (std::size_t k = 0; k + lanes < count; k += lanes) {
    body(k);
  }
  body(count - lanes);
}

/// The greatest squared distance from `centre` to the `count` vertices from `first` on.
template <int Dim>
[[nodiscard]] double furthest_square(const Space<Dim>& space, Point centre, Point first,
                                     std::size_t count) {
  if constexpr (Dim != any_dimension) {
    if (count >= most_lanes) {
      return in_lanes([=]<class Width>(Width) {
        using Doubles = Lanes<double, Width>;
        using Vertices = Points<Dim, Doubles>;
        const Vertices middle = Vertices::all(centre);
        Doubles longest = Doubles::all(0);
        for_each_run(count, Doubles::size, [&](std::size_t k) {
          const Vertices way = Vertices::load_unordered(first + k * Dim) - middle;
          longest = most(longest, dot(way, way));
        });
        return longest.greatest();
      });
    }
  }
  return vectorised([=] {
    double longest = 0;
    for (std::size_t k = 0; k < count; ++k) {
      longest = std::max(longest, space.squared(first + k * space.dimension(), centre));
    }
    return longest;
  });
}

}  // namespace frechet::detail
