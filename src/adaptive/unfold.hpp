// Follows strides along chords down to the leashes between edges.
#pragma once

#include <span>

#include "adaptive/fan.hpp"
#include "geometry/recorder.hpp"

namespace frechet::detail {

template <int Dim>
class Unfolder {
 public:
  /// `margin` allows for rounding in a bound.
  Unfolder(const Chords<Dim>& p, const Chords<Dim>& q, double margin)
      : p_(p), q_(q), margin_(margin) {}

  /// Appends every leash of `trail` to `leashes`, and returns the first of the longest.
  Leash all(std::span<const Stride> trail, std::vector<Leash>& leashes) const {
    // Each leash is at a vertex or ends a stride. To grow later would double the memory.
    leashes.reserve(leashes.size() + p_.last() + q_.last() + trail.size() + 2);
    Recorder<Dim> recorder(p_, q_, &leashes);
    for (const Stride& stride : trail) {
      unfold(stride, recorder);
    }
    return recorder.longest();
  }

  /// The same leash if it is above `least`, and else one that is not. It looks only into the chords
  /// that could hold it, and may stop at any above `most`.
  [[nodiscard]] Leash longest(std::span<const Stride> trail, double least,
                              double most = std::numeric_limits<double>::infinity()) const {
    Recorder<Dim> recorder(p_, q_, nullptr);
    for (const Stride& stride : trail) {
      search(stride, least, most, recorder);
    }
    return recorder.longest();
  }

 private:
  static void record_end(const Stride& stride, Recorder<Dim>& recorder) {
    recorder({stride.p.chord.first, stride.p.to}, {stride.q.chord.first, stride.q.to});
  }

  void unfold(Stride stride, Recorder<Dim>& recorder) const {
    while (!stride.p.chord.is_edge() || !stride.q.chord.is_edge()) {
      halve(stride, [&](const Stride& part) { unfold(part, recorder); });
    }
    record_end(stride, recorder);
  }

  void search(Stride stride, double least, double most, Recorder<Dim>& recorder) const {
    while (!stride.p.chord.is_edge() || !stride.q.chord.is_edge()) {
      if (recorder.longest().length > most) {
        return;
      }
      const double bar = std::max(least, recorder.longest().length);
      const Edge a = p_.ends(stride.p.chord);
      const Edge b = q_.ends(stride.q.chord);
      const double room = bar - p_.error(stride.p.chord) - q_.error(stride.q.chord) - margin_;
      if (room > 0 && std::max(p_.squared(a, stride.p.from, b, stride.q.from),
                               p_.squared(a, stride.p.to, b, stride.q.to)) <= square(room)) {
        return;
      }
      if (const Fan fan(p_, q_, stride); fan) {
        if (const double longest = fan.longest_square(); std::sqrt(longest) > bar) {
          record_end(fan.narrowed_to(longest), recorder);
        }
        return;
      }
      halve(stride, [&](const Stride& part) { search(part, least, most, recorder); });
    }
    record_end(stride, recorder);
  }

  /// Halves the rougher chord. If the stride spans both halves, its first part goes to `before`.
  template <class Before>
  void halve(Stride& stride, const Before& before) const {
    if (splits_p(stride.p.chord, p_.error(stride.p.chord), stride.q.chord,
                 q_.error(stride.q.chord))) {
      halve(p_, stride.p, stride.q, [&](const Pace& p, const Pace& q) { before({p, q}); });
    } else {
      halve(q_, stride.q, stride.p, [&](const Pace& q, const Pace& p) { before({p, q}); });
    }
  }

  template <class Before>
  static void halve(const Chords<Dim>& curve, Pace& halved, Pace& other, const Before& before) {
    const double s = curve.split(halved.chord);
    if (halved.to <= s) {
      halved = {halved.chord.left(), halved.from / s, halved.to / s};
      return;
    }
    if (halved.from < s) {
      const double beside = other.at((s - halved.from) / (halved.to - halved.from));
      before({halved.chord.left(), halved.from / s, 1}, {other.chord, other.from, beside});
      halved.from = s;
      other.from = beside;
    }
    halved = {halved.chord.right(), (halved.from - s) / (1 - s), (halved.to - s) / (1 - s)};
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  double margin_;
};

}  // namespace frechet::detail
