// A negative filter: it proves that no matching keeps within a radius, by a *cut* of blocked pairs
// across the free-space diagram.
//
// Every monotone path passes a blocked pair on one of two sides: with Q ahead, or with P ahead. The
// first side is closed if all of Q from there on is too far from the vertex of P, or all of P up to
// there is too far from that of Q. It is also closed if only a part of such a line is blocked, and
// the same side of a pair on that part is closed. The other side is the same with the curves
// exchanged.
//
// If only one side closes, the pair may still end a *retreat*: one curve goes ahead and comes back,
// while the other can only wait. Then the cut goes on from the other end of that wait.
//
// Such a cut is the NO certificate of Bringmann, Künnemann and Nusser, "Walking the dog fast in
// practice" (2019). The greedy search for one is this library's own, and makes a constant number of
// point queries and scans.
#pragma once

#include <cassert>

#include "distance/filters/coupling.hpp"

namespace frechet::detail {

/// One half of a cut. `Rule` says which pairs are blocked:
///
///  - `holds(curve, point, vertex)`, whether that pair is free;
///  - `blocked_after` and `blocked_before(curve, point, vertex)`, from a vertex whose pair is
///    blocked, the furthest vertex up to which the curve stays too far from the point;
///  - `retreats(curve, edge, first, then)`, whether a walker inside that edge would have to go back
///    to be near the one point and then the other.
template <class Rule, class Curve>
class HalfCut {
 public:
  HalfCut(const Curve& behind, const Curve& ahead, const Rule& rule)
      : behind_(behind), ahead_(ahead), rule_(rule) {}

  /// Whether no matching has the first curve at or before `back` and the second at or after
  /// `front`. That pair must be blocked. A no proves nothing.
  [[nodiscard]] bool closes(Index back, Index front) const {
    const Index up = rule_.blocked_after(ahead_, behind_[back], front);
    if (up == ahead_.last()) {
      return true;
    }
    const Index down = rule_.blocked_before(behind_, ahead_[front], back);
    return down == 0 || follows(back, front, up, true) || follows(back, front, down, false);
  }

  /// Whether no matching passes the blocked pair on this side, if none does on the other.
  [[nodiscard]] bool closes_by_retreat(Index back, Index front) const {
    // When the first curve is at `back`, the second has reached the edge `up`, and waits.
    if (const Index up = rule_.blocked_after(ahead_, behind_[back], front); up < ahead_.last()) {
      const Index later = end_of_wait(behind_, back, behind_.last(), ahead_[up + 1], ahead_[front]);
      if (!rule_.holds(behind_, ahead_[up + 1], later) &&
          rule_.retreats(ahead_, up, behind_[back], behind_[later]) && closes(later, up + 1)) {
        return true;
      }
    }
    // When the second is at `front`, the first is still before `down`, and has been waiting.
    const Index down = rule_.blocked_before(behind_, ahead_[front], back);
    if (down == 0) {
      return true;
    }
    const Index earlier = end_of_wait(ahead_, front, 0, behind_[down - 1], behind_[back]);
    return !rule_.holds(ahead_, behind_[down - 1], earlier) &&
           rule_.retreats(behind_, down - 1, ahead_[earlier], ahead_[front]) &&
           closes(down - 1, earlier);
  }

 private:
  /// More turns, and more samples in `furthest`, find more cuts and take longer to fail. Both
  /// numbers are choices, on which no guarantee rests.
  static constexpr int most_turns = 12;

  /// Extends the cut by alternate horizontal and vertical lines, turning at the longest leash of
  /// each. The first runs to `end`, on the curve that `is_ahead` or on the other.
  [[nodiscard]] bool follows(Index back, Index front, Index end, bool is_ahead) const {
    for (int turn = 0; turn < most_turns && end != (is_ahead ? front : back); ++turn) {
      if (is_ahead) {
        front = furthest(ahead_, behind_[back], front + 1, end);
        end = rule_.blocked_before(behind_, ahead_[front], back);
      } else {
        back = furthest(behind_, ahead_[front], end, back - 1);
        end = rule_.blocked_after(ahead_, behind_[back], front);
      }
      is_ahead = !is_ahead;
      if (end == (is_ahead ? ahead_.last() : 0)) {
        return true;
      }
    }
    return false;
  }

  /// Guesses the other end of a wait at `point`, which is next to the vertex `beside`. Of the
  /// vertices from `from` towards `end`, it is the furthest after which the curve comes back.
  [[nodiscard]] Index end_of_wait(const Curve& curve, Index from, Index end, Point point,
                                  Point beside) const {
    const double most =
        square(curve.distance(curve[from], beside) + 2 * curve.distance(point, beside));
    Index found = from;
    Index peak = from;
    double longest = 0;
    for (Index vertex = from; vertex != end;) {
      vertex = end > from ? vertex + 1 : vertex - 1;
      const double length = curve.squared(curve[vertex], point);
      if (length > most) {
        break;
      }
      peak = length > longest ? vertex : peak;
      longest = std::max(longest, length);
      found = rule_.holds(curve, point, vertex) ? peak : found;
    }
    return found;
  }

  /// The furthest from `point` of a few evenly spread vertices from `first` to `last`.
  [[nodiscard]] static Index furthest(const Curve& curve, Point point, Index first, Index last) {
    constexpr Index samples = 16;
    Index best = first;
    double longest = 0;
    for (Index vertex = first; vertex <= last; vertex += (last - first) / samples + 1) {
      const double length = curve.squared(point, curve[vertex]);
      best = length > longest ? vertex : best;
      longest = std::max(longest, length);
    }
    return best;
  }

  const Curve& behind_;
  const Curve& ahead_;
  const Rule& rule_;
};

/// Whether a cut shows that a walker on `waiting` must be inside its `edge` when the other is at
/// the vertex `first`, and further back at the later vertex `then`.
template <class Rule, class Curve>
[[nodiscard]] bool is_cut_by_retreat(const Curve& moving, Index first, Index then,
                                     const Curve& waiting, Index edge, const Rule& rule) {
  assert(first <= then);
  return !rule.holds(waiting, moving[first], edge) &&
         !rule.holds(waiting, moving[then], edge + 1) &&
         rule.retreats(waiting, edge, moving[first], moving[then]) &&
         HalfCut(waiting, moving, rule).closes(edge, first) &&
         HalfCut(moving, waiting, rule).closes(then, edge + 1);
}

/// Whether a cut through `pair`, which is blocked, closes both of its sides.
template <class Rule, class Curve>
[[nodiscard]] bool is_on_a_cut(const Curve& p, const Curve& q, VertexPair pair, const Rule& rule) {
  const HalfCut q_ahead(p, q, rule);
  const HalfCut p_ahead(q, p, rule);
  const bool first = q_ahead.closes(pair.p, pair.q);
  if (p_ahead.closes(pair.q, pair.p)) {
    return first || q_ahead.closes_by_retreat(pair.p, pair.q);
  }
  return first && p_ahead.closes_by_retreat(pair.q, pair.p);
}

}  // namespace frechet::detail
