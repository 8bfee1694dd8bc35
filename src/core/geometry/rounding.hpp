// Bounds on rounding error, and the stopping rule that leaves room for it. Below, u = 2^-53 is the
// unit of rounding. docs/method.md#rounding has the whole argument.
#pragma once

#include <algorithm>
#include <frechet/distance.hpp>

#include "core/geometry/chord_tree.hpp"

namespace frechet::detail {

/// The *floor*: the absolute error that the public contract allows on top of eps, as a share of the
/// largest absolute coordinate. It is 9007 u.
inline constexpr double floor_share = 1e-12;

/// Curves whose largest absolute coordinate lies in this range need no rescaling: no square or
/// quotient that matters overflows or underflows.
inline constexpr double smallest_magnitude = 1e-50;
inline constexpr double largest_magnitude = 1e50;
/// A radius that is beyond all distances between such curves, and safe to square.
inline constexpr double largest_radius = 1e20 * largest_magnitude;

/// What the methods for two curves require: equal dimensions, and squares that cannot overflow.
[[nodiscard]] inline bool are_comparable(const ChordTree& p, const ChordTree& q) {
  return p.curve().dimension() == q.curve().dimension() &&
         std::max(p.magnitude(), q.magnitude()) <= largest_magnitude;
}

/// The cap on `rounding_margin`: 2048 u, the largest power of two of which four fit in the floor.
[[nodiscard]] inline double largest_margin(double magnitude) { return 0x1p-42 * magnitude; }

/// The cap for the lengths between two curves. In d dimensions, one can be 2 sqrt(d) times the
/// largest coordinate, and is out by up to 10 u of itself. Beyond 10,000 dimensions that would
/// exceed 2048 u, so there the margin and the floor grow with sqrt(d).
[[nodiscard]] inline double largest_margin(const ChordTree& p, const ChordTree& q) {
  constexpr double most_dimensions = 10'000;
  const auto dimension = static_cast<double>(p.curve().dimension());
  return largest_margin(std::max(p.magnitude(), q.magnitude())) *
         (dimension > most_dimensions ? std::sqrt(dimension / most_dimensions) : 1);
}

/// The *margin*: no computed distance, or comparison with a radius, is out by more than this.
///
/// One distance is out by a few u of the curves' joint extent, and a chord's error adds up at most
/// 31 of them; 256 u = 2^-45 covers that. The least value covers underflow.
template <int Dim>
[[nodiscard]] inline double rounding_margin(const Space<Dim>& space, const ChordTree& p,
                                            const ChordTree& q) {
  const double magnitude = std::max(p.magnitude(), q.magnitude());
  const double extent =
      p.reach() + space.distance(p.curve()[0].data(), q.curve()[0].data()) + q.reach();
  return confine(0x1p-45 * extent, 0x1p-100 * magnitude, largest_margin(p, q));
}

/// The margin where subcurves are copied out of curves. A point between two vertices rounds in
/// proportion to its coordinates, not to the extent. Eight of these fit in the floor.
[[nodiscard]] inline double cutting_margin(const ChordTree& p, const ChordTree& q) {
  return largest_margin(p, q) / 2;
}

/// The error that a result may have.
struct Tolerance {
  double eps;
  double margin;

  /// The certain bound that follows from a computed lower bound.
  [[nodiscard]] double lower(double computed) const { return std::max(computed - margin, 0.0); }

  /// The *target radius*: a matching within it is a (1 + eps)-approximation, and ends the search.
  ///
  /// It exceeds `computed_lower` by a margin at least. Its leashes may round up by another and
  /// `result` adds one more to the upper bound, which makes the four margins that fit in the floor.
  [[nodiscard]] double target(double computed_lower) const {
    return lower(computed_lower) * (1 + eps) + 2 * margin;
  }

  /// A computed lower bound whose target radius holds a matching with this `longest` leash.
  [[nodiscard]] double enough(double longest) const { return longest / (1 + eps) + margin; }

  /// The result for a computed lower bound, and the longest leash of a matching within its target
  /// radius.
  [[nodiscard]] Result result(double computed_lower, const Leash& longest) const {
    // Clang's analyzer takes a copy of the whole for a reference to the caller's stack.
    const Leash copy{longest.p, longest.q, longest.length};
    return {lower(computed_lower), copy.length, copy.length + margin, copy, {}};
  }
};

}  // namespace frechet::detail
