// A *coupling* is a monotone sequence of vertex pairs from the start of both curves to their end,
// in the sense of Eiter and Mannila. Here it is stored as straight runs through the table of pairs.
//
// It is a matching for the discrete distance, and for the continuous one too: between two
// consecutive pairs, no leash is longer than the longer of theirs.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <frechet/distance.hpp>
#include <span>
#include <vector>

#include "core/geometry/polyline.hpp"

namespace frechet::detail {

/// A vertex of P and one of Q.
struct VertexPair {
  Index p;
  Index q;

  /// The anti-diagonal of the table that it is on.
  [[nodiscard]] Index diagonal() const { return p + q; }
  friend bool operator==(const VertexPair&, const VertexPair&) = default;
};

/// A pair of vertices, and the square of its leash.
struct Obstacle {
  VertexPair pair{};
  double squared = 0;
};

/// The vertices nearest to `count` even steps from one vertex to another. None is skipped if
/// `count` is at least their difference.
class EvenSteps {
 public:
  // 32.32 fixed point, offset by a half to round. The truncation of fewer than 2^31 steps adds up
  // to less than that half, so the last step lands on `to`.
  EvenSteps(Index from, Index to, Index count)
      : start_((std::uint64_t{from} << 32) + (std::uint64_t{1} << 31)),
        step_(static_cast<std::int64_t>((to - from) * 0x1p32 / count)) {
    assert(from <= to && count > 0);
  }

  [[nodiscard]] Index operator[](std::uint64_t k) const {
    return static_cast<Index>((start_ + k * step_) >> 32);
  }

 private:
  std::uint64_t start_;
  std::uint64_t step_;
};

/// The pairs nearest to a straight line through the table. It also serves as the box that it spans.
struct StraightRun {
  VertexPair from;
  VertexPair to;

  [[nodiscard]] Index steps() const { return std::max(to.p - from.p, to.q - from.q); }

  /// Calls `visit(VertexPair)` for each pair after `from`. There must be at least one.
  template <class Visit>
  void walk(const Visit& visit) const {
    const Index count = steps();
    if (count == to.p - from.p) {
      const EvenSteps q(from.q, to.q, count);
      for (Index k = 1; k <= count; ++k) {
        visit(VertexPair{from.p + k, q[k]});
      }
    } else {
      const EvenSteps p(from.p, to.p, count);
      for (Index k = 1; k <= count; ++k) {
        visit(VertexPair{p[k], from.q + k});
      }
    }
  }
};

/// Appends the leashes of the coupling that is made of `runs`.
template <int Dim>
void append_coupling(const Polyline<Dim>& p, const Polyline<Dim>& q,
                     std::span<const StraightRun> runs, std::vector<Leash>& leashes) {
  leashes.reserve(leashes.size() + p.last() + q.last() + 1);
  const auto add = [&](VertexPair pair) {
    leashes.push_back({{pair.p, 0}, {pair.q, 0}, p.distance(p[pair.p], q[pair.q])});
  };
  add({});
  for (const StraightRun& run : runs) {
    run.walk(add);
  }
}

}  // namespace frechet::detail
