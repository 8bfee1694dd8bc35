// A box of translations.
#pragma once

#include <algorithm>
#include <span>

#include "analysis/align/partner_curve.hpp"

namespace frechet::detail::alignment {

template <int Dim>
struct Box {
  [[nodiscard]] std::array<Vector<Dim>, 1 << Dim> corners() const {
    std::array<Vector<Dim>, 1 << Dim> all{};
    for (std::size_t corner = 0; corner < all.size(); ++corner) {
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        all[corner][axis] =
            centre[axis] + ((corner >> axis & 1) != 0 ? halves[axis] : -halves[axis]);
      }
    }
    return all;
  }
  [[nodiscard]] double radius() const { return std::sqrt(inner(halves, halves)); }

  Vector<Dim> centre{};
  /// Half the width on each axis.
  Vector<Dim> halves{};
};

/// The translations that make a side of the two bounding boxes meet, or two ends, lie in this box.
/// The distance at any translation is at least how far it is from each of those, on any axis.
template <int Dim>
[[nodiscard]] Box<Dim> box_of_contacts(CurveView p, CurveView q, bool closed) {
  Box<Dim> box;
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    const auto marks = [axis](CurveView curve) {
      std::array found{curve[0][axis], curve[0][axis], curve[0][axis],
                       curve[curve.size() - 1][axis]};
      for (std::size_t vertex = 1; vertex < curve.size(); ++vertex) {
        found[0] = std::min(found[0], curve[vertex][axis]);
        found[1] = std::max(found[1], curve[vertex][axis]);
      }
      return found;
    };
    const std::array<double, 4> gaps = plus(marks(p), -1, marks(q));
    const auto [low, high] = std::ranges::minmax(std::span(gaps).first(closed ? 2 : 4));
    box.centre[axis] = (low + high) / 2;
    box.halves[axis] = (high - low) / 2;
  }
  return box;
}

/// The box between the translations that make the starts meet, and the ends. The distance at any
/// translation is at least its radius.
template <int Dim>
[[nodiscard]] Box<Dim> box_of_ends(CurveView p, CurveView q) {
  Box<Dim> box;
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    const double first = p[0][axis] - q[0][axis];
    const double last = p[p.size() - 1][axis] - q[q.size() - 1][axis];
    box.centre[axis] = (first + last) / 2;
    box.halves[axis] = std::abs(last - first) / 2;
  }
  return box;
}

}  // namespace frechet::detail::alignment
