// The mean distance: the least, over all matchings, of the leash's integral over the length that
// both walkers cover, divided by that length. The integral is known as the integral Fréchet
// distance, or as continuous dynamic time warping.
//
// A *warping* is such a matching, as a monotone path through the diagram of positions. The search
// has two stages, and both take near-linear time:
//
// 1. grid_search.cpp finds roughly where the best path runs, on finer and finer grids.
// 2. crossing_search.cpp settles where it crosses from cell to cell. Within a cell the best path is
//    known exactly (cell.hpp).
//
// If the first stage has lost rivals, as among hundreds of laps, a tight matching of the Fréchet
// distance gets its turn at the second.
//
// The result is the cost of a real matching, so it is never too low. That it is not much too high
// is measured, and not proved: see docs/mean.md.
#pragma once

#include <cmath>
#include <vector>

#include "core/geometry/work_counter.hpp"
#include "distance/mean/measured_curve.hpp"

namespace frechet::detail::warping {

/// A position on P, and one on Q.
struct Node {
  double x = 0;
  double y = 0;

  friend bool operator==(const Node&, const Node&) = default;
};

/// Neither stage refines beyond this share of the curves' length, where lengths along them round.
inline constexpr double least_spacing = 0x1p-48;

/// The expected excess of a leash whose end is rounded to a grid with this `spacing`. The end is
/// then out along the curve, by the spacing over the root of 12 on average.
[[nodiscard]] inline double rounding_excess(double leash, double spacing) {
  const double offset = square(spacing) / 12;
  return offset / std::max(std::sqrt(square(leash) + offset) + leash, negligible_square);
}

struct RoughWarping {
  /// From the starts to the ends.
  std::vector<Node> nodes;
  /// The most length between two lines of its grid.
  double spacing = 0;
  /// The budget made the search drop paths that it could not yet tell from the best.
  bool has_lost_rivals = false;
};

/// One of the curves has a length.
[[nodiscard]] RoughWarping search_grids(const MeasuredCurve& p, const MeasuredCurve& q,
                                        WorkCounter& work);

/// A warping near the `rough` one, with a node wherever it leaves a cell.
[[nodiscard]] std::vector<Node> search_crossings(const MeasuredCurve& p, const MeasuredCurve& q,
                                                 RoughWarping rough, WorkCounter& work);

/// Both stages, for curves that need no rescaling (see rounding.hpp).
[[nodiscard]] std::vector<Node> best_warping(const MeasuredCurve& p, const MeasuredCurve& q,
                                             WorkCounter& work);

/// The mean leash of a warping. With `geo`, each leash is a chord that stands for its arc.
[[nodiscard]] double mean_of(const MeasuredCurve& p, const MeasuredCurve& q,
                             const std::vector<Node>& path, bool geo);

/// Its derivative by each coordinate of the given Q, with the positions held. For the best warping
/// that is also the derivative of the least mean, by the envelope theorem.
[[nodiscard]] std::vector<double> gradient_of(const MeasuredCurve& p, const MeasuredCurve& q,
                                              const std::vector<Node>& path, bool geo);

}  // namespace frechet::detail::warping
