#include "geometry/chord_tree.hpp"

#include <numeric>
#include <span>

#include "geometry/simd.hpp"

namespace frechet::detail {
namespace {

/// The low levels are built a tile of this many edges at a time, while it is in the cache.
constexpr std::size_t tile_edges = 1024;

template <int Dim>
double deviation(const Space<Dim>& space, Point middle, Edge chord) {
  return std::sqrt(space.squared(middle, chord, split_fraction(space, middle, chord)));
}

/// Fills in the whole chords of 2 * `half` edges between the vertices `from` and `to`.
template <int Dim>
void build_level(const Polyline<Dim> curve, std::size_t from, std::size_t to, std::size_t half,
                 double* __restrict errors) {
  const std::size_t count = (to - from) / (2 * half);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t middle = from + (2 * k + 1) * half;
    errors[middle] = deviation(curve, curve[middle], {curve[middle - half], curve[middle + half]});
  }
  for (std::size_t k = 0; half > 1 && k < count; ++k) {
    const std::size_t middle = from + (2 * k + 1) * half;
    errors[middle] += std::max(errors[middle - half / 2], errors[middle + half / 2]);
  }
}

/// Widens the box of `outline` to hold the vertices `from` to `to`.
template <int Dim>
void widen(Outline& outline, const Polyline<Dim>& curve, std::size_t from, std::size_t to) {
  const std::size_t axes = std::min(curve.dimension(), Outline::axes);
  std::size_t vertex = from;
  if constexpr (Dim != any_dimension) {
    // A lane for each coordinate of a few vertices lets it vectorise.
    constexpr std::size_t group = std::lcm(4, Dim) / Dim;
    std::array<double, group * Dim> low{};
    for (std::size_t lane = 0; lane < low.size(); ++lane) {
      low[lane] = outline.start[lane % Dim];
    }
    std::array high = low;
    for (; vertex + group <= to; vertex += group) {
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < low.size(); ++lane) {
        const double x = curve[vertex][lane];
        low[lane] = x < low[lane] ? x : low[lane];
        high[lane] = x > high[lane] ? x : high[lane];
      }
    }
    for (std::size_t lane = 0; lane < low.size(); ++lane) {
      outline.low[lane % Dim] = std::min(outline.low[lane % Dim], low[lane]);
      outline.high[lane % Dim] = std::max(outline.high[lane % Dim], high[lane]);
    }
  }
  for (; vertex <= to; ++vertex) {
    for (std::size_t axis = 0; axis < axes; ++axis) {
      outline.low[axis] = std::min(outline.low[axis], curve[vertex][axis]);
      outline.high[axis] = std::max(outline.high[axis], curve[vertex][axis]);
    }
  }
}

/// Fills in every whole chord and the box, and returns the largest absolute coordinate.
template <int Dim>
double build_whole_chords(const Polyline<Dim> curve, double* errors, Outline& outline) {
  Largest largest;
  for (std::size_t from = 0; from < curve.last(); from += tile_edges) {
    const std::size_t to = std::min<std::size_t>(from + tile_edges, curve.last());
    for (const double x : std::span(curve[from], curve[to + 1])) {
      largest.add(x);
    }
    widen(outline, curve, from, to);
    build_level(curve, from, to, 1, errors);
    for (std::size_t half = 2; 2 * half <= to - from; half *= 2) {
      build_level(curve, from, to, half, errors);
    }
  }
  for (std::size_t half = tile_edges; 2 * half <= curve.last(); half *= 2) {
    build_level(curve, 0, curve.last(), half, errors);
  }
  return largest.value();
}

/// Fills in `chord` and those below it that the end of the curve cuts short.
template <int Dim>
void build_short_chords(const Chords<Dim>& curve, Chord chord, double* errors) {
  if (std::has_single_bit(chord.size())) {
    return;
  }
  build_short_chords(curve, chord.right(), errors);
  errors[chord.middle()] = std::max(curve.error(chord.left()), curve.error(chord.right())) +
                           deviation(curve, curve[chord.middle()], curve.ends(chord));
}

}  // namespace

ChordTree::ChordTree(CurveView curve) : curve_(curve), errors_(new double[curve.size()]) {
  if (curve.size() == 1) {
    doubled_.assign(curve[0].begin(), curve[0].end());
    doubled_.insert(doubled_.end(), curve[0].begin(), curve[0].end());
    curve_ = CurveView(doubled_, curve.dimension());
  }
  const std::size_t axes = std::min(curve.dimension(), Outline::axes);
  std::copy_n(curve[0].begin(), axes, outline_.start.begin());
  std::copy_n(curve[curve.size() - 1].begin(), axes, outline_.end.begin());
  outline_.low = outline_.high = outline_.start;
  in_space(curve.dimension(), [this](auto space) {
    const Chords chords(space, *this);
    magnitude_ = vectorised([&] { return build_whole_chords(chords, errors_.get(), outline_); });
    build_short_chords(chords, chords.root(), errors_.get());
    reach_ = chords.distance(chords[0], chords[chords.last()]) + chords.error(chords.root());
  });
}

}  // namespace frechet::detail
