// Finds the next vertex of a curve inside or outside a ball, with the same rounding as the plain
// table. A galloping search skips each chord that is well inside or outside.
#pragma once

#include <optional>

#include "distance/discrete/discrete.hpp"

namespace frechet::detail {

enum class Seek : std::uint8_t { inside, outside };

template <int Dim>
class BallQuery {
 public:
  /// A vertex is inside if its `squared_in_order` from the centre is at most `bound`. `margin`
  /// covers the rounding of that and of the chords.
  BallQuery(double bound, double margin, WorkCounter& work)
      : bound_(bound), radius_(std::sqrt(bound)), margin_(2 * margin), work_(work) {}

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool holds(const Chords<Dim>& curve, Point point, Index vertex) const {
    return squared_in_order(curve, point, curve[vertex]) <= bound_;
  }

  /// An upper bound on the squared distance from `point` to any vertex of `chord`.
  [[nodiscard]] double most_square(const Chords<Dim>& curve, Point point, Chord chord) const {
    return square(curve.furthest(point, chord) + margin_);
  }

  /// The first `Wanted` vertex after `from`, up to `to`.
  template <Seek Wanted>
  [[nodiscard]] std::optional<Index> after(const Chords<Dim>& curve, Point point, Index from,
                                           Index to) const {
    for (Index at = from; at < to;) {
      work_.spend();
      Index size = longest_chord(at, at - from);
      while (size > scanned &&
             (size > curve.last() - at || !lacks<Wanted>(curve, point, {at, at + size}))) {
        size /= 2;
      }
      if (size > scanned) {
        at += size;
        continue;
      }
      for (const Index stop = std::min((at | (scanned - 1)) + 1, to); at < stop;) {
        if (holds(curve, point, ++at) == (Wanted == Seek::inside)) {
          return at;
        }
      }
    }
    return std::nullopt;
  }

  /// The last `Wanted` vertex before `from`, down to `to`.
  template <Seek Wanted>
  [[nodiscard]] std::optional<Index> before(const Chords<Dim>& curve, Point point, Index from,
                                            Index to) const {
    for (Index at = from; at > to;) {
      work_.spend();
      Index size = longest_chord(at, from - at);
      while (size > scanned && !lacks<Wanted>(curve, point, {at - size, at})) {
        size /= 2;
      }
      if (size > scanned) {
        at -= size;
        continue;
      }
      for (const Index stop = std::max((at - 1) & ~(scanned - 1), to); at > stop;) {
        if (holds(curve, point, --at) == (Wanted == Seek::inside)) {
          return at;
        }
      }
    }
    return std::nullopt;
  }

  /// With `holds`, these three make it a `Rule` for cut.hpp. No walker is ever inside an edge.
  [[nodiscard]] static bool retreats(const Chords<Dim>& /*curve*/, Index /*edge*/, Point /*first*/,
                                     Point /*then*/) {
    return true;
  }
  [[nodiscard]] Index blocked_after(const Chords<Dim>& curve, Point point, Index from) const {
    const auto near = after<Seek::inside>(curve, point, from, curve.last());
    return near ? *near - 1 : curve.last();
  }
  [[nodiscard]] Index blocked_before(const Chords<Dim>& curve, Point point, Index from) const {
    const auto near = before<Seek::inside>(curve, point, from, 0);
    return near ? *near + 1 : 0;
  }

 private:
  /// Chords of up to this many edges are scanned, since testing a vertex is much cheaper than
  /// testing a chord. Any power of two is correct; this one is a choice for speed.
  static constexpr Index scanned = 16;

  /// The size of the chord to try at `vertex`. The answer is usually near, so it grows with the
  /// number of edges `covered` so far.
  [[nodiscard]] static Index longest_chord(Index vertex, Index covered) {
    return covered == 0
               ? 1
               : Index{1} << std::countr_zero(vertex | std::bit_floor(covered + 2 * scanned));
  }

  /// Whether `chord` is sure to have no `Wanted` vertex.
  template <Seek Wanted>
  [[nodiscard]] bool lacks(const Chords<Dim>& curve, Point point, Chord chord) const {
    work_.spend();
    const double error = curve.error(chord) + margin_;
    if constexpr (Wanted == Seek::inside) {
      return curve.squared(point, curve.ends(chord)) > square(radius_ + error);
    } else {
      return error < radius_ &&
             std::max(curve.squared(point, curve[chord.first]),
                      curve.squared(point, curve[chord.last])) < square(radius_ - error);
    }
  }

  double bound_;
  double radius_;
  double margin_;
  WorkCounter& work_;
};

}  // namespace frechet::detail
