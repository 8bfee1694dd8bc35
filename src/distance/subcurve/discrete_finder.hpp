// The counterpart of finder.hpp for the discrete distance.
//
// It fills the table of Eiter and Mannila (1994) with a free start, one vertex of Q at a time. It
// keeps only the reachable vertices of P, so the time is that of the reachable cells, O(n m) at
// worst.
#pragma once

#include <cassert>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/point_queries.hpp"

namespace frechet::detail {

template <int Dim>
class DiscreteSubcurveFinder {
 public:
  DiscreteSubcurveFinder(const Chords<Dim>& p, const Chords<Dim>& q, WorkCounter& work)
      : p_(p), q_(q), work_(work) {}

  [[nodiscard]] std::optional<Span> any(double radius, double /*slack*/, Location& from) {
    const std::optional<Span> span = least(radius, from, from);
    from = span ? span->from : from;
    return span;
  }

  [[nodiscard]] bool exists(double radius, double /*margin*/) {
    return least(radius, {}, {}).has_value();
  }

  /// `from` and `until` are vertices.
  [[nodiscard]] std::optional<Span> least(double radius, Location from, Location until) {
    assert(from.position().fraction == 0 && until.position().fraction == 0);
    reached_.clear();
    for (auto column = static_cast<Index>(from.position().vertex); column <= q_.last(); ++column) {
      if (reached_.empty() && column < q_.last()) {
        // No vertex is near the start of P where no edge is. The factor covers the rounding.
        const auto near = first_within(q_, p_[0], 2 * radius, {column, 0}, work_);
        if (!near) {
          return std::nullopt;
        }
        column = near->edge;
      }
      advance(column, square(radius));
      if (!reached_.empty() && reached_.back().row == p_.last() &&
          column >= until.position().vertex) {
        return Span{q_.location({reached_.back().origin, 0}), q_.location({column, 0})};
      }
    }
    return std::nullopt;
  }

 private:
  /// A vertex of P, and the first vertex of Q from which a walk leads to it.
  struct Reached {
    Index row;
    Index origin;
  };

  static constexpr Index none = std::numeric_limits<Index>::max();

  void advance(Index column, double bound) {
    next_.clear();
    // The origin that arrives from the row below, by a step on P or on both curves.
    Index below = column;
    // The loop works on copies, which stay in registers while it writes to `next_`.
    const Polyline<Dim> p = p_;
    const Point point = q_[column];
    const std::span<const Reached> reached = reached_;
    std::size_t k = 0;
    Index cells = 0;
    for (Index row = 0; row <= p.last() && (below != none || k < reached.size()); ++row, ++cells) {
      row = below == none ? reached[k].row : row;
      const Index beside = k < reached.size() && reached[k].row == row ? reached[k++].origin : none;
      const Index origin = std::min(below, beside);
      const bool is_free = p.squared(p[row], point) <= bound;
      if (is_free) {
        next_.push_back({row, origin});
      }
      below = is_free ? origin : beside;
    }
    work_.spend(cells);
    reached_.swap(next_);
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  WorkCounter& work_;
  std::vector<Reached> reached_;
  std::vector<Reached> next_;
};

}  // namespace frechet::detail
