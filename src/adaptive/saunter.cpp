#include "adaptive/saunter.hpp"

namespace frechet::detail {
namespace {

template <int Dim>
bool walks(const Chords<Dim>& p, const Chords<Dim>& q, double radius) {
  // About as many steps take as long as a glance of the scout.
  constexpr int most_steps = 32;
  // A walker that has arrived has a chord of no edges.
  const auto next = [](const Chords<Dim>& curve, Chord chord) {
    return chord.last == curve.last() ? Chord{chord.last, chord.last}
                                      : curve.chord_from(chord.last);
  };
  const auto error = [](const Chords<Dim>& curve, Chord chord) {
    return chord.size() > 1 ? curve.error(chord) : 0;
  };
  Chord a = p.root();
  Chord b = q.root();
  double p_error = error(p, a);
  double q_error = error(q, b);
  double here = p.squared(p[0], q[0]);
  for (int step = 0; step < most_steps; ++step) {
    const auto leash = [&](Index on_p, Index on_q, double room) {
      const double there = p.squared(p[on_p], q[on_q]);
      return room >= 0 && std::max(here, there) <= square(room) ? there : HUGE_VAL;
    };
    const double both = leash(a.last, b.last, radius - p_error - q_error);
    const double p_alone = a.size() > 0 ? leash(a.last, b.first, radius - p_error) : HUGE_VAL;
    const double q_alone = b.size() > 0 ? leash(a.first, b.last, radius - q_error) : HUGE_VAL;
    const double alone = std::min(p_alone, q_alone);
    if (both < HUGE_VAL && a.last == p.last() && b.last == q.last()) {
      return true;
    }
    // One walker that goes alone must not leave the other far behind.
    if (both < HUGE_VAL || alone <= std::max(here, square(radius) * 0.5)) {
      if (both <= alone || p_alone <= q_alone) {
        a = next(p, a);
        p_error = error(p, a);
      }
      if (both <= alone || q_alone < p_alone) {
        b = next(q, b);
        q_error = error(q, b);
      }
      here = std::min(both, alone);
    } else if (a.size() > 1 && (b.size() <= 1 || p_error >= q_error)) {
      a = a.left();
      p_error = error(p, a);
    } else if (b.size() > 1) {
      b = b.left();
      q_error = error(q, b);
    } else {
      return false;
    }
  }
  return false;
}

}  // namespace

bool saunters(const ChordTree& p, const ChordTree& q, double radius) {
  return in_space(p.curve().dimension(),
                  [&](auto space) { return walks(Chords(space, p), Chords(space, q), radius); });
}

}  // namespace frechet::detail
