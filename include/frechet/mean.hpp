/// @file
/// The mean distance of two curves: the least `mean_leash` of any matching. Where the Fréchet
/// distance reports the worst place, this weighs every place by its length. It is also known as
/// continuous time warping, or as the integral Fréchet distance over the sum of both lengths.
///
///     const double score = frechet::mean_distance(measured, model);
///
/// It is continuous in the vertices, and does not depend on how the curves are sampled, so it suits
/// an optimiser. See docs/mean.md.
#pragma once

#include <frechet/distance.hpp>
#include <vector>

namespace frechet {

/// The mean leash of a real matching, so it is not below the true value. It is within about 1% of
/// it, which is measured and not proved. The time is near-linear for any curves. Swapping them or
/// reversing both gives the same number.
///
/// Of the options it heeds `geo`, `either_direction` and `poll`. `eps` has no effect, and it
/// refuses the other distances.
[[nodiscard]] double mean_distance(CurveView p, CurveView q, const Options& options = {});
[[nodiscard]] double mean_distance(const PreparedCurve& p, const PreparedCurve& q,
                                   const Options& options = {});

struct MeanGradient {
  double distance = 0;
  /// The derivative by each coordinate of Q, in their layout. With `geo` it is in metres a degree.
  std::vector<double> gradient;
};

/// `mean_distance`, and how it changes with the vertices of Q. Where two matchings tie, it is the
/// gradient for one of them.
[[nodiscard]] MeanGradient mean_gradient(CurveView p, CurveView q, const Options& options = {});
[[nodiscard]] MeanGradient mean_gradient(const PreparedCurve& p, const PreparedCurve& q,
                                         const Options& options = {});

}  // namespace frechet
