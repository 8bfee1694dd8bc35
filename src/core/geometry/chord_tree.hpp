// A binary tree of chords over a curve, each with a bound on its Fréchet distance from its
// subcurve.
//
// A chord of 2^k edges starts at a multiple of 2^k, and is cut short at the end of the curve. Its
// middle vertex is paired with the nearest place on the chord, and each half with its side of that
// place, and so on down. This pairs every place on the chord with one on the subcurve, in order. No
// pair is further apart than the chord's *error*: the larger of its halves' errors plus the
// distance of the middle vertex.
//
// It takes O(n) time to build, and one number for each vertex. The shape is that of Ballard's strip
// tree, split by index; the Fréchet bound is this library's own.
#pragma once

#include <atomic>
#include <bit>
#include <cassert>
#include <frechet/curve.hpp>
#include <vector>

#include "core/geometry/outline.hpp"
#include "core/geometry/polyline.hpp"

namespace frechet::detail {

/// The stored tree. It borrows the coordinates, unless the curve is a single vertex.
class ChordTree {
 public:
  /// `curve` has at least one vertex. The errors mean nothing unless `magnitude` is finite.
  explicit ChordTree(CurveView curve);
  /// Without `with_chords`, it has no `errors` or `reach` until `add_chords` is called.
  ChordTree(CurveView curve, bool with_chords);
  /// Threads may call it at once. None waits for another, so it is safe across a fork.
  void add_chords() const;
  ChordTree(const ChordTree&) = delete;
  ChordTree& operator=(const ChordTree&) = delete;
  ~ChordTree() { delete[] errors(); }

  /// The curve, with a single vertex doubled so that there is always an edge.
  [[nodiscard]] CurveView curve() const { return curve_; }
  /// The largest absolute coordinate; not finite if any coordinate is not.
  [[nodiscard]] double magnitude() const { return magnitude_; }
  /// No vertex is further than this from the first.
  [[nodiscard]] double reach() const { return reach_.load(std::memory_order_relaxed); }
  [[nodiscard]] const Outline& outline() const { return outline_; }
  /// Each chord's error, at its `error_slot`. Null without chords.
  [[nodiscard]] const double* errors() const { return errors_.load(std::memory_order_acquire); }

 private:
  /// Fills in the box and the chords, unless `outline` is null or not `with_chords`. With the box,
  /// it returns the magnitude.
  double build(Outline* outline, bool with_chords) const;

  std::vector<double> doubled_;
  CurveView curve_;
  mutable std::atomic<const double*> errors_ = nullptr;
  double magnitude_ = 0;
  mutable std::atomic<double> reach_ = 0;
  Outline outline_;
};

/// A node of the tree: the segment between two vertices, which stands for the subcurve between
/// them.
struct Chord {
  Index first;
  Index last;

  [[nodiscard]] Index size() const { return last - first; }
  [[nodiscard]] bool is_edge() const { return size() == 1; }
  /// For an edge, `first`.
  [[nodiscard]] Index middle() const {
    // Most chords are whole, and finding the highest bit is slow on some processors.
    return first + ((size() & (size() - 1)) == 0 ? size() / 2 : std::bit_floor(size()));
  }
  [[nodiscard]] Chord left() const { return {first, middle()}; }
  [[nodiscard]] Chord right() const { return {middle(), last}; }
};

/// The errors are stored level by level, the shortest chords first. Each inner vertex is the
/// `middle` of one chord, and `inner` counts them.
[[nodiscard]] inline std::size_t error_slot(Index middle, Index inner) {
  const int level = std::countr_zero(middle);
  return inner - (inner >> level) + (middle >> level) / 2;
}

/// A fraction `t` of a chord. It stands for the place on the curve that it is paired with.
struct ChordLocation {
  Chord chord{};
  double t = 0;
};

/// A split stays this far from both ends, so that neither half is squeezed to a point and the
/// pairing can be inverted. Any small share is correct, as the error is measured to the split that
/// is used.
inline constexpr double split_inset = 0x1p-30;

/// The fraction of `chord` that is paired with the vertex `middle`.
template <int Dim>
[[nodiscard]] double split_fraction(const Space<Dim>& space, Point middle, Edge chord) {
  return confine(space.foot(middle, chord), split_inset, 1 - split_inset);
}

class EnclosingBalls;

/// A curve together with its tree.
template <int Dim>
class Chords : public Polyline<Dim> {
 public:
  Chords(Space<Dim> space, const ChordTree& tree) : Chords({space, tree.curve()}, tree.errors()) {
    outline_ = &tree.outline();
  }
  Chords(const Polyline<Dim>& curve, const double* errors)
      : Polyline<Dim>(curve), errors_(errors) {}

  /// The same curve, for which `first_outside` also looks at these balls. Null stands for none.
  [[nodiscard]] Chords with(const EnclosingBalls* balls) const {
    Chords same = *this;
    same.balls_ = balls;
    return same;
  }
  [[nodiscard]] const EnclosingBalls* balls() const { return balls_; }

  /// Only if it was made from a tree.
  [[nodiscard]] const Outline& outline() const {
    assert(outline_ != nullptr);
    return *outline_;
  }

  [[nodiscard]] Chord root() const { return {0, this->last()}; }
  [[nodiscard]] Edge ends(Chord chord) const { return {(*this)[chord.first], (*this)[chord.last]}; }
  [[nodiscard]] double error(Chord chord) const {
    assert(chord.is_edge() || errors_ != nullptr);
    return chord.is_edge() ? 0 : errors_[error_slot(chord.middle(), this->last() - 1)];
  }

  /// The errors of a whole chord that is not an edge, and of those of its size that follow it.
  [[nodiscard]] const double* errors_from(Chord chord) const {
    assert(!chord.is_edge() && std::has_single_bit(chord.size()));
    return errors_ + error_slot(chord.middle(), this->last() - 1);
  }

  /// No part of the subcurve is further than this from `point`.
  [[nodiscard]] double furthest(Point point, Chord chord) const {
    return std::sqrt(std::max(this->squared(point, (*this)[chord.first]),
                              this->squared(point, (*this)[chord.last]))) +
           error(chord);
  }

  /// The longest chord that starts at `vertex` and has at most `most` edges, a power of two.
  [[nodiscard]] Chord chord_from(Index vertex, Index most = Index{1} << 31) const {
    assert(vertex <= this->last() && std::has_single_bit(most));
    const Index size = Index{1} << std::countr_zero(vertex | most);
    return {vertex, std::min(vertex + size, this->last())};
  }

  [[nodiscard]] double split(Chord chord) const {
    return split_fraction(*this, (*this)[chord.middle()], ends(chord));
  }

  /// The same place, on the half of its chord that holds it. The split itself goes to the right
  /// half.
  [[nodiscard]] ChordLocation refined(ChordLocation location) const {
    if (location.t == 0) {
      return {location.chord.left(), 0};
    }
    const double s = split(location.chord);
    return location.t < s ? ChordLocation{location.chord.left(), location.t / s}
                          : ChordLocation{location.chord.right(), (location.t - s) / (1 - s)};
  }

  [[nodiscard]] Location on_curve(ChordLocation location) const {
    while (!location.chord.is_edge()) {
      location = refined(location);
    }
    return {location.chord.first, location.t};
  }

 private:
  const double* errors_;
  const Outline* outline_ = nullptr;
  const EnclosingBalls* balls_ = nullptr;
};

/// An estimate of how much `curve` doubles back: the errors of a sample of short chords, scaled by
/// its edges. A decider slows down where the column curve doubles back, so the rougher curve should
/// give the rows. The size of the sample is a choice, on which no guarantee rests.
template <int Dim>
[[nodiscard]] double roughness(const Chords<Dim>& curve) {
  constexpr Index size = 8;
  constexpr Index samples = 16;
  double total = 0;
  for (Index k = 0; k < samples; ++k) {
    const auto vertex = static_cast<Index>(std::uint64_t{curve.last()} * k / samples);
    total += curve.error(curve.chord_from(vertex / size * size, size));
  }
  return total * curve.last();
}

/// A positive length. No vertex of either curve is further than this from the start of `p`.
template <int Dim>
[[nodiscard]] double joint_extent(const Chords<Dim>& p, const Chords<Dim>& q) {
  return end_distance(p, q) + p.distance(p[0], p[p.last()]) + p.error(p.root()) +
         q.error(q.root()) + std::sqrt(negligible_square);
}

}  // namespace frechet::detail
