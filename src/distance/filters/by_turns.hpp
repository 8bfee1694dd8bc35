// A filter for curves that are far apart: the walkers go *by turns*. One covers its whole curve
// while the other waits at its start, and then waits at its end for the other.
//
// The longest leash is then at the vertex furthest from one of two points. If it is too long and
// the curves are short, that vertex is paired with the nearest of the other curve, and the walkers
// go by turns up to that pair and again after it. The vertex is also a witness: its distance from
// the other curve is a lower bound. The method is this library's own, and takes linear time.
#pragma once

#include <array>
#include <span>

#include "core/geometry/chord_tree.hpp"
#include "core/geometry/scans.hpp"
#include "core/geometry/work_counter.hpp"
#include "distance/filters/coupling.hpp"

namespace frechet::detail {

/// `raise(distance)` hears of a witness, and returns the radius to keep within from then on.
template <int Dim, class Raise>
class ByTurns {
 public:
  /// `margin` allows for the rounding of the chords.
  ByTurns(const Chords<Dim>& p, const Chords<Dim>& q, double margin, Raise raise, WorkCounter& work)
      : p_(p), q_(q), margin_(margin), raise_(raise), work_(work) {}

  /// Whether it has found a coupling within `radius`, or what that was raised to. Leashes of up to
  /// `ignored` need not be measured.
  [[nodiscard]] bool finds_coupling(double radius, double ignored = 0) {
    const VertexPair end{p_.last(), q_.last()};
    most_ = square(radius);
    longest_ = {{}, squared({})};
    include(longest_, {end, squared(end)});
    longest_.squared = std::max(longest_.squared, square(ignored));
    return cross({{}, end}, is_scanned(p_.last()) && is_scanned(q_.last()) ? most_splits : 0);
  }

  /// These two are for after a yes, in which nothing was ignored.
  [[nodiscard]] std::span<const StraightRun> runs() const { return {runs_.data(), count_}; }
  [[nodiscard]] Leash longest() const {
    return {{longest_.pair.p, 0}, {longest_.pair.q, 0}, std::sqrt(longest_.squared)};
  }

 private:
  /// How deep the splits may nest. Measured on road routes, bus trips and pen strokes, where a
  /// third does not pay for itself.
  static constexpr int most_splits = 2;
  /// A split seldom helps if the walkers change over at over this many times the radius.
  static constexpr double hopeless_ratio = 2;

  /// Whether so many edges are scanned, and not halved along the chord tree: a choice for speed.
  [[nodiscard]] static bool is_scanned(Index edges) {
    constexpr Index most_coordinates = 1024;
    return edges <= (Dim == any_dimension ? 1 : most_coordinates / std::max(Dim, 1));
  }

  [[nodiscard]] double squared(VertexPair pair) const { return p_.squared(p_[pair.p], q_[pair.q]); }

  /// Of equally long leashes, those at the ends and splits win, and then the earliest. Squares that
  /// differ by a few units of rounding can have the same root.
  [[nodiscard]] static bool is_longer(double squared, double than) {
    return squared > than &&
           (squared > than * (1 + 0x1p-50) || std::sqrt(squared) > std::sqrt(than));
  }
  static void include(Obstacle& worst, Obstacle later) {
    worst = is_longer(later.squared, worst.squared) ? later : worst;
  }

  bool cross(StraightRun box, int splits) {
    const Obstacle p_first{{box.to.p, box.from.q}, squared({box.to.p, box.from.q})};
    const Obstacle q_first{{box.from.p, box.to.q}, squared({box.from.p, box.to.q})};
    const Obstacle turn = p_first.squared < q_first.squared ? p_first : q_first;
    if (turn.squared > (splits > 0 ? square(hopeless_ratio) * most_ : most_)) {
      return false;
    }
    const Scanned on_p = furthest(p_, q_[turn.pair.q], {box.from.p, box.to.p});
    const Scanned on_q = furthest(q_, p_[turn.pair.p], {box.from.q, box.to.q});
    const std::array legs{Obstacle{{on_p.index, turn.pair.q}, on_p.squared},
                          Obstacle{{turn.pair.p, on_q.index}, on_q.squared}};
    const std::size_t first = p_first.squared < q_first.squared ? 0 : 1;
    Obstacle worst = legs[first];
    include(worst, legs[1 - first]);
    if (worst.squared <= most_) {
      include(longest_, worst);
      for (const StraightRun run : {StraightRun{box.from, turn.pair}, {turn.pair, box.to}}) {
        runs_[count_] = run;
        count_ += run.from == run.to ? 0 : 1;
      }
      return true;
    }
    if (splits == 0 || box.from.p == box.to.p || box.from.q == box.to.q) {
      return false;
    }
    // The leash at the turn says nothing of where the curves part, so then the middle is tried.
    const bool is_turn = worst.pair == turn.pair;
    const bool splits_p =
        is_turn ? box.to.p - box.from.p > box.to.q - box.from.q : worst.pair.p != turn.pair.p;
    VertexPair split =
        is_turn ? VertexPair{(box.from.p + box.to.p) / 2, (box.from.q + box.to.q) / 2} : worst.pair;
    if (splits_p) {
      split.q = nearest(q_, p_[split.p], {box.from.q, box.to.q});
    } else {
      split.p = nearest(p_, q_[split.q], {box.from.p, box.to.p});
    }
    // That leash is often the longest, and then it spares most scans on both sides.
    include(longest_, {split, squared(split)});
    return longest_.squared <= most_ && cross({box.from, split}, splits - 1) &&
           cross({split, box.to}, splits - 1);
  }

  /// The vertex from `part.first` to `part.last` that is furthest from `point`. If the part is too
  /// long to scan, it is a chord, and the answer may be any vertex if it does not matter: within
  /// the longest leash so far, or beyond the radius.
  [[nodiscard]] Scanned furthest(const Chords<Dim>& curve, Point point, Chord part) const {
    if constexpr (Dim == 2 || Dim == 3) {
      if (curve.outline().template furthest_square<Dim>(point) <= longest_.squared) {
        return {part.first, 0};
      }
    }
    if (is_scanned(part.size())) {
      return scan(curve, point, part);
    }
    Scanned best{part.first, 0};
    descend(curve, point, part, best);
    return best;
  }

  [[nodiscard]] Scanned scan(const Chords<Dim>& curve, Point point, Chord part) const {
    work_.spend(1 + part.size() / vertices_a_cell);
    Scanned found = furthest_vertex(curve, point, part.first, part.last);
    while (found.squared > longest_.squared && found.squared <= most_ && found.index > part.first) {
      const Scanned earlier = furthest_vertex(curve, point, part.first, found.index - 1);
      if (is_longer(found.squared, earlier.squared)) {
        break;
      }
      found = earlier;
    }
    return found;
  }

  void descend(const Chords<Dim>& curve, Point point, Chord chord, Scanned& best) const {
    // Without lanes, chords are quicker down to a few edges.
    constexpr Index leaf_edges = Dim == any_dimension ? 2 : 64;
    work_.spend();
    if (chord.size() <= leaf_edges) {
      const Scanned own = scan(curve, point, chord);
      const bool wins = own.index < best.index ? !is_longer(best.squared, own.squared)
                                               : is_longer(own.squared, best.squared);
      best = wins ? own : best;
      return;
    }
    const std::array halves{chord.left(), chord.right()};
    const std::array reaches{curve.furthest(point, halves[0]), curve.furthest(point, halves[1])};
    const std::size_t further = reaches[1] > reaches[0] ? 1 : 0;
    for (const std::size_t k : {further, 1 - further}) {
      if (best.squared <= most_ &&
          square(reaches[k] + margin_) > std::max(best.squared, longest_.squared)) {
        descend(curve, point, halves[k], best);
      }
    }
  }

  /// The vertex of `part` that is nearest to `point`. If that is too far, the point is a witness.
  [[nodiscard]] Index nearest(const Chords<Dim>& curve, Point point, Chord part) {
    work_.spend(1 + part.size() / vertices_a_cell);
    const Scanned found = nearest_vertex(curve, point, part.first, part.last);
    if (found.squared > most_) {
      work_.spend(1 + curve.last() / vertices_a_cell);
      most_ = square(raise_(std::sqrt(nearest_edge(curve, point, 0, curve.last()).squared)));
    }
    return found.index;
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  double margin_;
  Raise raise_;
  WorkCounter& work_;
  /// The square of the radius.
  double most_ = 0;
  Obstacle longest_;
  std::array<StraightRun, (2 << most_splits) + 1> runs_;
  std::size_t count_ = 0;
};

}  // namespace frechet::detail
