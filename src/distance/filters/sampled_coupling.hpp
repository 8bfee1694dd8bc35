// The best coupling of a few vertices of each curve: the ends of one level of its chords.
//
// It fills the table of Eiter and Mannila, "Computing discrete Fréchet distance" (1994), in single
// precision and in constant time. The coupling only suggests where to look. The one number that a
// bound may rest on is the *ceiling* of a step, which allows for that precision.
#pragma once

#include <array>
#include <cassert>

#include "core/geometry/chord_tree.hpp"
#include "distance/filters/coupling.hpp"

namespace frechet::detail {

class SampledCoupling {
 public:
  /// The most samples of each curve. It is a multiple of 16, the floats in the widest vector.
  static constexpr Index samples = 32;

  /// A coupling across `box`, which is the whole table or runs between two pairs of another such
  /// coupling. No vertex of the curves is further than `extent` from the start of P.
  template <int Dim>
  SampledCoupling(const Chords<Dim>& p, const Chords<Dim>& q, StraightRun box, double extent);

  /// Whether every vertex in the box is a sample.
  [[nodiscard]] static bool is_full(StraightRun box) { return box.steps() < samples; }

  /// The edges between two samples of a stretch of this many: a power of two.
  [[nodiscard]] static Index stride(Index edges) {
    return std::bit_ceil((edges + samples - 2) / (samples - 1));
  }

  /// The number of steps. The pairs count from 0 to this.
  [[nodiscard]] Index steps() const { return most_steps - first_; }
  [[nodiscard]] VertexPair pair(Index k) const {
    assert(k <= steps());
    return pairs_[first_ + k];
  }
  [[nodiscard]] StraightRun run(Index from, Index to) const { return {pair(from), pair(to)}; }
  /// The bits of the pair's squared leash, which compare as the leashes do.
  [[nodiscard]] std::uint32_t height(Index k) const { return heights_[first_ + k]; }
  /// The index of a pair with the longest leash.
  [[nodiscard]] Index peak() const { return peak_; }
  /// The index of a pair from `from` to `to` with the longest leash.
  [[nodiscard]] Index peak(Index from, Index to) const {
    std::uint64_t best = 0;
    for (Index k = from; k <= to; ++k) {
      best = std::max(best, std::uint64_t{height(k)} << 32 | k);
    }
    return static_cast<Index>(best);
  }

  /// The ceiling of the step from the pair `k`: any leash in the box that the step spans is shorter
  /// than this share of the extent.
  [[nodiscard]] double ceiling(Index k) const { return ceilings_[first_ + k]; }

 private:
  static constexpr Index most_steps = 2 * samples - 2;

  Index first_ = 0;
  Index peak_ = 0;
  std::array<VertexPair, most_steps + 1> pairs_;
  std::array<std::uint32_t, most_steps + 1> heights_;
  std::array<float, most_steps + 1> ceilings_;
};

}  // namespace frechet::detail
