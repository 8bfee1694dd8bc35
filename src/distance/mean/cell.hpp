// The best path between two points of one cell, where each walker is on a single edge.
//
// Count both walkers' places by length, as s and t. Among the places with one sum s + t, the leash
// is shortest on a line of slope 1, the *valley*, and grows to both sides. So the best path goes to
// the valley with one walker at rest, follows it, and leaves it with one walker at rest. If it
// cannot reach the valley, it turns as near to it as it can. From Maheshwari, Sack and Scheffer,
// "Approximating the integral Fréchet distance" (2018).
#pragma once

#include <array>

#include "distance/mean/leash_integral.hpp"
#include "distance/mean/warping.hpp"

namespace frechet::detail::warping {

/// The lengths that the walkers have covered in a cell, and the leash there.
struct CellPoint {
  double s = 0;
  double t = 0;
  double leash = 0;
};

/// The length that both walkers cover from one point to the other.
[[nodiscard]] inline double covered(const CellPoint& from, const CellPoint& to) {
  return (to.s - from.s) + (to.t - from.t);
}

template <int Dim>
class Cell {
 public:
  Cell(Space<Dim> space, const MeasuredCurve& p, Index i, const MeasuredCurve& q, Index j)
      : dimension_(space.dimension()),
        p_{p.start(i), p.direction(i), p.length(i), static_cast<double>(i)},
        q_{q.start(j), q.direction(j), q.length(j), static_cast<double>(j)} {
    double ahead = 0;
    double alike = 0;
    for (std::size_t axis = 0; axis < dimension(); ++axis) {
      const double bisector = p_.direction[axis] + q_.direction[axis];
      ahead += (q_.start[axis] - p_.start[axis]) * bisector;
      alike += square(bisector);
      parting_ += square(p_.direction[axis] - q_.direction[axis]);
    }
    valley_ = 2 * ahead / std::max(alike, negligible_square);
  }

  /// One coordinate of the leash, from Q to P.
  [[nodiscard]] double leash(double s, double t, std::size_t axis) const {
    return (p_.start[axis] - q_.start[axis]) + (s * p_.direction[axis] - t * q_.direction[axis]);
  }

  [[nodiscard]] CellPoint at(double s, double t) const {
    double squared = 0;
    for (std::size_t axis = 0; axis < dimension(); ++axis) {
      squared += square(leash(s, t, axis));
    }
    return {s, t, std::sqrt(squared)};
  }
  [[nodiscard]] CellPoint at(Node node) const {
    return at((node.x - p_.edge) * p_.length, (node.y - q_.edge) * q_.length);
  }

  /// Calls `visit(from, to, mean leash)` for each straight piece of the best path.
  template <class Visit>
  void for_each_piece(CellPoint from, const CellPoint& to, const Visit& visit) const {
    const auto go = [&](const CellPoint& next, double change) {
      visit(from, next, mean_length(from.leash, next.leash, change));
      from = next;
    };
    if (from.s < to.s && from.t < to.t) {
      const double s_in = confine(from.t + valley_, from.s, to.s);
      const double t_in = confine(from.s - valley_, from.t, to.t);
      const double s_out = confine(to.t + valley_, s_in, to.s);
      const double t_out = confine(to.s - valley_, t_in, to.t);
      if (const double rest = (s_in - from.s) + (t_in - from.t); rest > 0) {
        go(at(s_in, t_in), square(rest));
      }
      if (s_out > s_in || t_out > t_in) {
        const double s = s_out - s_in;
        const double t = t_out - t_in;
        go(at(s_out, t_out), s * t * parting_ + square(s - t));
      }
    }
    if (const double rest = covered(from, to); rest > 0) {
      go(to, square(rest));
    }
  }

  /// The integral of the leash on the best path.
  [[nodiscard]] double cost(const CellPoint& from, const CellPoint& to) const {
    double total = 0;
    for_each_piece(from, to, [&](const CellPoint& a, const CellPoint& b, double mean) {
      total += covered(a, b) * mean;
    });
    return total;
  }

 private:
  struct Side {
    Point start;
    Point direction;
    double length;
    double edge;
  };

  [[nodiscard]] std::size_t dimension() const { return Dim == any_dimension ? dimension_ : Dim; }

  std::size_t dimension_;
  Side p_;
  Side q_;
  /// The value of s - t in the valley.
  double valley_ = 0;
  /// The squared difference of the two directions.
  double parting_ = 0;
};

}  // namespace frechet::detail::warping
