#include "distance/filters/greedy_filter.hpp"

#include <cassert>

#include "core/geometry/rounding.hpp"

namespace frechet::detail {
namespace {

/// A walker at the start of a chord. One that has arrived has a chord of no edges.
template <int Dim>
struct ChordCursor {
  explicit ChordCursor(const Chords<Dim>& all) : curve(all) { take(curve.root()); }

  void take(Chord next) {
    chord = next;
    error = chord.size() > 1 ? curve.error(chord) : 0;
  }
  [[nodiscard]] bool is_at_last_chord() const { return chord.last == curve.last(); }
  void move_on() {
    take(is_at_last_chord() ? Chord{chord.last, chord.last} : curve.chord_from(chord.last));
  }

  const Chords<Dim>& curve;
  Chord chord{};
  double error = 0;
};

template <int Dim>
bool finds_matching(const Chords<Dim>& p, const Chords<Dim>& q, double radius) {
  // A choice for speed: this many steps take about as long as the first table of the next filter,
  // in coupling_filter.hpp.
  constexpr int most_steps = 32;
  ChordCursor a(p);
  ChordCursor b(q);
  double here = p.squared(p[0], q[0]);
  const auto leash = [&](bool exists, Index on_p, Index on_q, double room) {
    const double there = p.squared(p[on_p], q[on_q]);
    return exists && room >= 0 && std::max(here, there) <= square(room) ? there : HUGE_VAL;
  };
  for (int step = 0; step < most_steps; ++step) {
    // The squared leash after each of the three moves, or infinity if the move is not allowed.
    const double both = leash(true, a.chord.last, b.chord.last, radius - a.error - b.error);
    const double p_alone = leash(a.chord.size() > 0, a.chord.last, b.chord.first, radius - a.error);
    const double q_alone = leash(b.chord.size() > 0, a.chord.first, b.chord.last, radius - b.error);
    const double alone = std::min(p_alone, q_alone);
    if (both < HUGE_VAL && a.is_at_last_chord() && b.is_at_last_chord()) {
      return true;
    }
    // A move of one walker alone must shorten the leash or leave slack, or else the other falls so
    // far behind that the walk gets stuck. The half is a choice, which only decides how often the
    // filter succeeds.
    if (both < HUGE_VAL || alone <= std::max(here, square(radius) * 0.5)) {
      if (both <= alone || p_alone <= q_alone) {
        a.move_on();
      }
      if (both <= alone || q_alone < p_alone) {
        b.move_on();
      }
      here = std::min(both, alone);
    } else if (a.chord.size() > 1 && (b.chord.size() <= 1 || a.error >= b.error)) {
      a.take(a.chord.left());
    } else if (b.chord.size() > 1) {
      b.take(b.chord.left());
    } else {
      return false;
    }
  }
  return false;
}

}  // namespace

bool greedy_filter(const ChordTree& p, const ChordTree& q, double radius) {
  assert(are_comparable(p, q));
  return in_space(p.curve().dimension(), [&](auto space) {
    return finds_matching(Chords(space, p), Chords(space, q), radius);
  });
}

}  // namespace frechet::detail
