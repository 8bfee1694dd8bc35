// Section 2.2.1: the candidates of one layer, which are places on K near one vertex of Q.
//
// They come from one lattice that all layers share. Each edge of K is halved until its pieces are
// at most delta r long. The candidates are not listed, but given as the stretches of K that stay
// in the ball, each by its first and last lattice point.
#pragma once

#include <vector>

#include "layered/indexed_curve.hpp"

namespace frechet::detail {

/// The fraction between neighbouring lattice points on an edge: a power of two.
[[nodiscard]] inline double lattice_step(double length, double spacing) {
  constexpr int finest = -500;
  return length <= spacing ? 1 : std::ldexp(1.0, std::max(std::ilogb(spacing / length), finest));
}

struct CandidateRun {
  Spot first;
  Spot last;
};

template <int Dim>
class Layers {
 public:
  Layers(const IndexedCurve<Dim>& k, double radius, double spacing, Meter& meter)
      : k_(k), radius_(radius), spacing_(spacing), meter_(meter) {}

  /// The runs of lattice points within the radius of `vertex`, in order. Valid until the next call.
  const std::vector<CandidateRun>& around(Point vertex) {
    const Chords<Dim>& curve = k_.curve();
    k_.edges_near(vertex, radius_, edges_, meter_);
    runs_.clear();
    for (const Index edge : edges_) {
      const Edge ends = curve.edge(edge);
      Interval free{0, 1};
      if (std::max(curve.squared(vertex, ends.from), curve.squared(vertex, ends.to)) >
          square(radius_)) {
        free = curve.free_interval(vertex, ends, radius_);
        const double step = lattice_step(curve.distance(ends.from, ends.to), spacing_);
        free = {std::ceil(free.low / step) * step, std::floor(free.high / step) * step};
      }
      if (free.empty()) {
        continue;
      }
      if (free.low == 0 && !runs_.empty() && runs_.back().last == Spot{edge - 1, 1}) {
        runs_.back().last = {edge, free.high};
      } else {
        runs_.push_back({{edge, free.low}, {edge, free.high}});
      }
    }
    return runs_;
  }

 private:
  const IndexedCurve<Dim>& k_;
  double radius_;
  double spacing_;
  Meter& meter_;
  std::vector<Index> edges_;
  std::vector<CandidateRun> runs_;
};

}  // namespace frechet::detail
