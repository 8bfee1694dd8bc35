// The plain quadratic algorithm of Alt and Godau, which shares no code with the library.
// Tests run it in extended precision; the benchmark times it in double.
#pragma once

#include <algorithm>
#include <cmath>
#include <frechet/curve.hpp>
#include <optional>
#include <vector>

namespace frechet::test {

template <class Real = long double>
class Reference {
 public:
  Reference(CurveView p, CurveView q) : p_(p), q_(q) {}

  [[nodiscard]] bool within(Real radius) const {
    const std::size_t n = p_.size() - 1;
    const std::size_t m = q_.size() - 1;
    if (end_gap() > radius) {
      return false;
    }
    if (n == 0 || m == 0) {
      return widest_gap() <= radius;
    }
    // The earliest reachable fraction on the floor of each cell of a row, and on one wall.
    std::vector<Entry> floors(n);
    floors[0] = 0;
    for (std::size_t j = 0; j < m; ++j) {
      Entry wall;
      for (std::size_t i = 0; i < n; ++i) {
        const Entry floor = floors[i];
        floors[i] = enter(q_[j + 1], p_[i], p_[i + 1], radius, wall ? Entry(0) : floor);
        wall = enter(p_[i + 1], q_[j], q_[j + 1], radius, floor ? Entry(0) : wall);
      }
    }
    return floors[n - 1].has_value();
  }

  /// By bisection, to about 1e-18 of the curves' extent.
  [[nodiscard]] Real distance() const {
    Real low = 0;
    Real high = widest_gap();
    for (int step = 0; step < 60; ++step) {
      const Real middle = (low + high) / 2;
      (within(middle) ? high : low) = middle;
    }
    return high;
  }

  /// Whether the distance lies from `lower` to `upper`, but for this class's own rounding.
  [[nodiscard]] bool lies_between(Real lower, Real upper) const {
    const Real slack = 64 * std::numeric_limits<Real>::epsilon() * widest_gap();
    return within(upper + slack) && (lower == 0 || !within(lower - slack));
  }

  [[nodiscard]] Real widest_gap() const {
    Real widest = 0;
    for (std::size_t i = 0; i < p_.size(); ++i) {
      for (std::size_t j = 0; j < q_.size(); ++j) {
        widest = std::max(widest, gap(p_[i], q_[j]));
      }
    }
    return widest;
  }

  [[nodiscard]] Real end_gap() const {
    return std::max(gap(p_[0], q_[0]), gap(p_[p_.size() - 1], q_[q_.size() - 1]));
  }

  using Vertex = std::span<const double>;
  using Entry = std::optional<Real>;

  static Real gap(Vertex a, Vertex b) {
    Real sum = 0;
    for (std::size_t k = 0; k < a.size(); ++k) {
      sum += (Real{a[k]} - b[k]) * (Real{a[k]} - b[k]);
    }
    return std::sqrt(sum);
  }

  /// The first fraction of the edge ab, from `earliest` on, that is within `radius` of `centre`.
  static Entry enter(Vertex centre, Vertex a, Vertex b, Real radius, Entry earliest) {
    Real length = 0;
    Real along = 0;
    for (std::size_t k = 0; k < a.size(); ++k) {
      length += (Real{b[k]} - a[k]) * (Real{b[k]} - a[k]);
      along += (Real{b[k]} - a[k]) * (Real{centre[k]} - a[k]);
    }
    if (length == 0) {
      return gap(centre, a) <= radius ? earliest : std::nullopt;
    }
    const Real foot = along / length;
    Real room = radius * radius;
    for (std::size_t k = 0; k < a.size(); ++k) {
      const Real off = (Real{centre[k]} - a[k]) - foot * (Real{b[k]} - a[k]);
      room -= off * off;
    }
    if (room < 0) {
      return std::nullopt;
    }
    const Real half = std::sqrt(room / length);
    const Real first = std::max(earliest.value_or(2), foot - half);
    return first <= std::min(Real{1}, foot + half) ? Entry(first) : std::nullopt;
  }

 private:
  CurveView p_;
  CurveView q_;
};

}  // namespace frechet::test
