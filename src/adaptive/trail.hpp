// A matching kept as strides along chords, so that a long easy stretch costs one entry.
//
// In a stride both walkers move steadily along a chord each. The pairing of chord_tree.hpp turns
// that into a matching of the curves, whose leash is at most the chords' plus both errors.
#pragma once

#include <optional>
#include <vector>

#include "geometry/chord_tree.hpp"
#include "geometry/simd.hpp"

namespace frechet::detail {

/// One walker's part in a stride.
struct Pace {
  Chord chord;
  double from = 0;
  double to = 0;

  [[nodiscard]] double at(double share) const {
    return confine(from + share * (to - from), from, to);
  }
  /// About how many edges of the curve lie before the fraction `t` of the chord.
  [[nodiscard]] double progress(double t) const { return chord.first + t * chord.size(); }
};

struct Stride {
  Pace p;
  Pace q;

  [[nodiscard]] double start() const { return p.progress(p.from) + q.progress(q.from); }
  [[nodiscard]] double finish() const { return p.progress(p.to) + q.progress(q.to); }
};

using Trail = std::vector<Stride>;

/// Extends `trail` to a pair of spots. Either they are in the cell where it ends, or one walker
/// waits while the other goes from one vertex to a later one.
template <int Dim>
void append(Trail& trail, const Chords<Dim>& p, Spot on_p, const Chords<Dim>& q, Spot on_q) {
  const auto waiting = [](Spot spot) { return Pace{{spot.edge, spot.edge + 1}, spot.t, spot.t}; };
  const auto chord_towards = [](const Chords<Dim>& curve, Index from, Index to) {
    return Pace{curve.chord_from(from, std::bit_floor(to - from)), 0, 1};
  };
  while (!trail.empty() && trail.back().p.chord.last < on_p.edge) {
    trail.push_back({chord_towards(p, trail.back().p.chord.last, on_p.edge), waiting(on_q)});
  }
  while (!trail.empty() && trail.back().q.chord.last < on_q.edge) {
    trail.push_back({waiting(on_p), chord_towards(q, trail.back().q.chord.last, on_q.edge)});
  }
  trail.push_back({waiting(on_p), waiting(on_q)});
}

/// Cuts `trail` back to where the two walkers have covered about `progress` edges between them.
inline void rewind(Trail& trail, double progress) {
  while (!trail.empty() && trail.back().start() >= progress) {
    trail.pop_back();
  }
  if (!trail.empty() && trail.back().finish() > progress) {
    Stride& last = trail.back();
    const double share = (progress - last.start()) / (last.finish() - last.start());
    last.p.to = last.p.at(share);
    last.q.to = last.q.at(share);
  }
}

/// If one walker waits at a vertex while the other covers a whole short chord, the longest leash
/// after the start. Scanning for it is quicker than halving chords, and exact.
template <int Dim>
[[nodiscard]] std::optional<double> scanned_leash(const Chords<Dim>& p, const Chords<Dim>& q,
                                                  const Stride& stride) {
  constexpr Index longest_scan = 128;
  const bool p_waits = stride.p.from == stride.p.to;
  const Pace& still = p_waits ? stride.p : stride.q;
  const Pace& moving = p_waits ? stride.q : stride.p;
  if ((still.to > 0 && still.from < 1) || moving.from > 0 || moving.to < 1 ||
      moving.chord.size() > longest_scan) {
    return std::nullopt;
  }
  const Point centre = (p_waits ? p : q)[still.to == 0 ? still.chord.first : still.chord.last];
  return vectorised([centre, curve = Polyline<Dim>(p_waits ? q : p), chord = moving.chord] {
    Largest largest;
    for (std::size_t vertex = chord.first + 1; vertex <= chord.last; ++vertex) {
      largest.add(curve.squared(curve[vertex], centre));
    }
    return std::sqrt(largest.value());
  });
}

/// Whether the chord of P is the one to halve next. They are not both edges.
[[nodiscard]] inline bool splits_p(Chord p, double p_error, Chord q, double q_error) {
  return q.is_edge() || (!p.is_edge() && p_error >= q_error);
}

/// Calls `emit(Spot on_p, Spot on_q)` at each cell border of `stride`, and at its end. It leaves
/// out each part for which `skip(bound)` holds, given a bound on the part's leashes that allows
/// `margin` for rounding.
template <int Dim, class Skip, class Emit>
void unfold(const Chords<Dim>& p, const Chords<Dim>& q, Stride stride, double margin,
            const Skip& skip, Emit& emit) {
  while (!stride.p.chord.is_edge() || !stride.q.chord.is_edge()) {
    const double p_error = p.error(stride.p.chord);
    const double q_error = q.error(stride.q.chord);
    if (const auto exact = scanned_leash(p, q, stride)) {
      if (skip(*exact)) {
        return;
      }
    } else {
      const Edge a = p.ends(stride.p.chord);
      const Edge b = q.ends(stride.q.chord);
      const double on_chords = std::sqrt(std::max(p.squared(a, stride.p.from, b, stride.q.from),
                                                  p.squared(a, stride.p.to, b, stride.q.to)));
      if (skip(on_chords + p_error + q_error + margin)) {
        return;
      }
    }
    const bool on_p = splits_p(stride.p.chord, p_error, stride.q.chord, q_error);
    Pace& halved = on_p ? stride.p : stride.q;
    Pace& other = on_p ? stride.q : stride.p;
    const double s = (on_p ? p : q).split(halved.chord);
    if (halved.to <= s) {
      halved = {halved.chord.left(), halved.from / s, halved.to / s};
      continue;
    }
    if (halved.from < s) {
      const Pace first{halved.chord.left(), halved.from / s, 1};
      const Pace beside{other.chord, other.from,
                        other.at((s - halved.from) / (halved.to - halved.from))};
      unfold(p, q, on_p ? Stride{first, beside} : Stride{beside, first}, margin, skip, emit);
      halved.from = s;
      other.from = beside.to;
    }
    halved = {halved.chord.right(), (halved.from - s) / (1 - s), (halved.to - s) / (1 - s)};
  }
  emit(Spot{stride.p.chord.first, stride.p.to}, Spot{stride.q.chord.first, stride.q.to});
}

}  // namespace frechet::detail
