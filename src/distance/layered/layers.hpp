// Section 2.2.1: the candidates of one layer, which are places on K near one vertex of Q.
//
// They come from one lattice that all layers share. Each edge of K is halved until its pieces are
// at most delta r long. The candidates are not listed, but given as the stretches of K that stay
// in the ball, each by its first and last lattice point.
#pragma once

#include <bit>
#include <vector>

#include "distance/layered/indexed_curve.hpp"

namespace frechet::detail {

/// The fraction between neighbouring lattice points on an edge: a power of two.
[[nodiscard]] inline double lattice_step(double length, double spacing) {
  /// Far below what a fraction can resolve, and large enough that dividing by it stays finite.
  constexpr double finest = 0x1p-500;
  constexpr std::uint64_t exponent_bits = std::uint64_t{0x7ff} << 52;
  const double share = length <= spacing ? 1 : std::max(spacing / length, finest);
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(share) & exponent_bits);
}

struct CandidateRun {
  Location first;
  Location last;
};

template <int Dim>
class Layers {
 public:
  Layers(const IndexedCurve<Dim>& k, double radius, double spacing, WorkCounter& work)
      : curve_(k.curve()),
        radius_(radius),
        spacing_(spacing),
        near_(k.edges_within(radius, work)) {}

  /// The runs of lattice points within the radius of `vertex`, in order, on the edges from `first`
  /// on. Valid until the next call.
  const std::vector<CandidateRun>& around(Point vertex, Index first) {
    runs_.clear();
    near_.locate(vertex, first, [&](EdgeRun edges, bool is_inside) {
      const Interval free =
          is_inside ? Interval{0, 1} : on_lattice(vertex, curve_.edge(edges.begin));
      if (free.empty()) {
        return;
      }
      if (free.low == 0 && !runs_.empty() && runs_.back().last == Location{edges.begin - 1, 1}) {
        runs_.back().last = {edges.end - 1, free.high};
      } else {
        runs_.push_back({{edges.begin, free.low}, {edges.end - 1, free.high}});
      }
    });
    return runs_;
  }

 private:
  [[nodiscard]] Interval on_lattice(Point vertex, Edge edge) const {
    if (std::max(curve_.squared(vertex, edge.from), curve_.squared(vertex, edge.to)) <=
        square(radius_)) {
      return {0, 1};
    }
    const Interval free = curve_.free_interval(vertex, edge, radius_);
    const double step = lattice_step(curve_.distance(edge.from, edge.to), spacing_);
    return {std::ceil(free.low / step) * step, std::floor(free.high / step) * step};
  }

  const Chords<Dim>& curve_;
  double radius_;
  double spacing_;
  TroughQuery<Dim> near_;
  std::vector<CandidateRun> runs_;
};

}  // namespace frechet::detail
