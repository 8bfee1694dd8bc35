#include "distance/adaptive/vertex_edge_table.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

#include "core/geometry/point_lanes.hpp"

namespace frechet::detail {
namespace {

constexpr double no_path = std::numeric_limits<double>::infinity();

/// One edge in each lane.
template <int Dim, class Doubles>
struct Edges {
  using Vertices = Points<Dim, Doubles>;

  Vertices start;
  Vertices way;
  /// Of the squared length.
  Doubles inverse;
};

/// The edges of a curve, axis by axis. Both ends are repeated, so that no lane reads beyond them.
template <int Dim, class Doubles, bool Backwards>
class EdgeArrays {
 public:
  EdgeArrays(const Polyline<Dim>& curve, const EdgeDistances<Dim, Doubles>& distances)
      : last_(curve.last()) {
    const std::size_t size = last_ + 2 * padding;
    for (int axis = 0; axis < Dim; ++axis) {
      double* values = axes_[axis].data();
      std::fill_n(values, padding, curve[Backwards ? last_ : 0][axis]);
      std::fill_n(values + padding + last_, 2 * padding, curve[Backwards ? 0 : last_][axis]);
      for (std::size_t k = 0; k < last_; ++k) {
        values[padding + k] = curve[Backwards ? last_ - k : k][axis];
      }
    }
    for (std::size_t k = 0; k < size; k += Doubles::size) {
      const Vertices way = vertices(k + 1) - vertices(k);
      (Doubles::all(1) / distances.divisor(way)).store(&inverses_[k]);
    }
  }

  /// The edge `first` in lane 0, and those after it, or with `Backwards` those before it.
  [[nodiscard]] Edges<Dim, Doubles> from(std::size_t first) const {
    const std::size_t k = Backwards ? padding + last_ - 1 - first : padding + first;
    const Vertices start = vertices(Backwards ? k + 1 : k);
    return {start, vertices(Backwards ? k : k + 1) - start, Doubles::load(&inverses_[k])};
  }

 private:
  using Vertices = Points<Dim, Doubles>;
  static constexpr std::size_t padding = most_lanes;
  using Array = std::array<double, most_table_edges + 3 * padding>;

  [[nodiscard]] Vertices vertices(std::size_t k) const {
    return Vertices::of([&](std::size_t axis) { return Doubles::load(&axes_[axis][k]); });
  }

  alignas(64) std::array<Array, Dim> axes_;
  Array inverses_;
  std::size_t last_;
};

}  // namespace

template <int Dim>
VertexEdgeTable<Dim>::VertexEdgeTable(const Polyline<Dim>& p, const Polyline<Dim>& q, double radius)
    : height_(p.last() + most_lanes), lower_(radius) {
  assert(std::max(p.last(), q.last()) <= most_table_edges);
  in_lanes([this, p, q, radius]<class Width>(Width) { this->template fill<Width>(p, q, radius); });
}

// In a strip, lane k has its k-th row, and is k columns behind lane 0. The last strip may go on
// over repeats of the end of P, which change no distance.
template <int Dim>
template <class Width>
void VertexEdgeTable<Dim>::fill(const Polyline<Dim>& p, const Polyline<Dim>& q, double radius) {
  using Doubles = Lanes<double, Width>;
  using Words = Lanes<std::uint64_t, Width>;
  constexpr std::size_t lanes = Doubles::size;
  const EdgeDistances<Dim, Doubles> distances;
  const EdgeArrays<Dim, Doubles, false> rows(p, distances);
  const EdgeArrays<Dim, Doubles, true> columns(q, distances);
  const std::size_t width = q.last();
  const std::size_t height = height_;
  const double limit = square(radius);
  // The squared leash that reaches each cell of the row before the strip. It is within the limit
  // only from `first` to `last`.
  std::array<double, most_table_edges + 2 * most_lanes> padded;
  std::fill_n(padded.begin(), width + 2 * most_lanes, no_path);
  double* const before = &padded[most_lanes];
  before[0] = 0;
  std::size_t first = 0;
  std::size_t last = 0;
  for (std::size_t row = 0; row < p.last(); row += lanes) {
    const Edges<Dim, Doubles> own = rows.from(row);
    // The squared crossings over the vertex of P, and over that of Q.
    const auto crossings = [&](std::size_t step) {
      const Edges<Dim, Doubles> other = columns.from(step);
      const auto to_p = own.start - other.start;
      const auto to_q = other.start - own.start;
      return std::pair(distances.squared(to_p, other.way, dot(to_p, other.way) * other.inverse),
                       distances.squared(to_q, own.way, dot(to_q, own.way) * own.inverse));
    };
    Doubles best = Doubles::all(no_path);
    Words word = Words::all(0);
    std::size_t step = first;
    std::uint64_t* choices = &choices_[(row + step) / word_bits * height + row];
    auto next = crossings(step);
    for (std::size_t stop = last + lanes; stop > step;) {
      for (stop = std::min(stop + 3, width + lanes - 1); step < stop; ++step) {
        // A step does not wait for its crossings, as the one before has computed them.
        const auto [p_own, q_own] = std::exchange(next, crossings(step + 1));
        const Doubles over_p = most(best.after(Doubles::all(before[step])), p_own);
        const Doubles over_q = most(best, q_own);
        best = least(over_p, over_q);
        (before - (lanes - 1))[step] = best[lanes - 1];
        // Of two equally good paths, the one with the shorter crossing runs backwards less often.
        // The factor makes any other difference outweigh theirs.
        const std::uint64_t bit = std::uint64_t{1} << (row + step) % word_bits;
        word = if_less((over_p - over_q) * Doubles::all(0x1p60), q_own - p_own,
                       word + Words::all(bit), word);
        if (bit >> (word_bits - 1) != 0) {
          std::exchange(word, Words::all(0)).store(choices);
          choices += height;
        }
      }
      stop += step < width + lanes - 1 && (Doubles::all(0) - best).greatest() >= -limit ? 1 : 0;
    }
    word.store(choices);
    last = step - lanes;
    while (first <= last && before[first] > limit) {
      ++first;
    }
    if (first > last) {
      return;
    }
    while (before[last] > limit) {
      --last;
    }
  }
  has_path_ = last + 1 == width;
  lower_ = has_path_ ? std::sqrt(before[last]) : radius;
}

template class VertexEdgeTable<1>;
template class VertexEdgeTable<2>;
template class VertexEdgeTable<3>;

}  // namespace frechet::detail
