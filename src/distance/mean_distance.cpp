// The public `mean_distance`: it lifts or rescales the curves, chooses their order and direction,
// and calls mean/warping.hpp.
#include <frechet/mean.hpp>

#include "core/checks.hpp"
#include "core/geo/lifted_gradient.hpp"
#include "core/geometry/backwards.hpp"
#include "core/geometry/orientation.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/lifted_pair.hpp"
#include "distance/mean/warping.hpp"

namespace frechet {
namespace detail::warping {
namespace {

struct Request {
  bool geo = false;
  bool with_gradient = false;
};

/// Each pair is searched in one order and one direction, so that all four give the same bits.
MeanGradient one_way_mean(CurveView p, CurveView q, Request request, WorkCounter& work) {
  const auto [is_swapped, is_reversed] = standard_orientation(p, q);
  const std::vector<double> p_back = is_reversed ? backwards(p) : std::vector<double>();
  const std::vector<double> q_back = is_reversed ? backwards(q) : std::vector<double>();
  const MeasuredCurve a(is_reversed ? CurveView(p_back, p.dimension()) : p);
  const MeasuredCurve b(is_reversed ? CurveView(q_back, q.dimension()) : q);
  const MeasuredCurve& first = is_swapped ? b : a;
  const MeasuredCurve& second = is_swapped ? a : b;
  std::vector<Node> path = best_warping(first, second, work);
  MeanGradient found{mean_of(first, second, path, request.geo), {}};
  if (request.with_gradient) {
    for (Node& node : path) {
      node = is_swapped ? Node{node.y, node.x} : node;
    }
    found.gradient = gradient_of(a, b, path, request.geo);
    if (is_reversed) {
      found.gradient = backwards(CurveView(found.gradient, q.dimension()));
    }
  }
  return found;
}

MeanGradient better_mean(CurveView p, CurveView q, const Options& options, bool with_gradient,
                         WorkCounter& work) {
  MeanGradient forward = one_way_mean(p, q, {options.geo, with_gradient}, work);
  if (!options.either_direction) {
    return forward;
  }
  const std::vector<double> reversed = backwards(q);
  MeanGradient backward =
      one_way_mean(p, {reversed, q.dimension()}, {options.geo, with_gradient}, work);
  if (with_gradient) {
    backward.gradient = backwards(CurveView(backward.gradient, q.dimension()));
  }
  return backward.distance < forward.distance ? backward : forward;
}

MeanGradient mean_on_earth(const Prepared& p, const Prepared& q, const Options& options,
                           bool with_gradient, WorkCounter& work) {
  // Where the curves coincide, a leash may be out by all the sag of the pieces. So that is kept to
  // a tenth of the stated accuracy, or to a millimetre.
  constexpr double sag_share = 1e-3;
  constexpr double millimetre = 1e-3;
  LiftedPair pair(p, q, false);
  for (;;) {
    MeanGradient found = better_mean(pair[0].view(), pair[1].view(), options, with_gradient, work);
    const double most_sag = std::max(sag_share * found.distance, millimetre);
    if (found.distance == 0 || pair.sag().uncertainty(0) <= most_sag ||
        !pair.refine(0, most_sag, work)) {
      if (with_gradient) {
        found.gradient = gradient_by_degrees(q.view(), pair[1], found.gradient);
      }
      return found;
    }
  }
}

MeanGradient any_mean(const Prepared& p, const Prepared& q, const Options& options,
                      bool with_gradient) {
  check_mean_options(options);
  WorkCounter work(options.poll, p.view().dimension());
  if (options.geo) {
    return mean_on_earth(p, q, options, with_gradient, work);
  }
  check_same_dimension(p.view(), q.view());
  const Scale scale(std::max(p.magnitude(), q.magnitude()));
  if (scale.is_identity()) {
    return better_mean(p.view(), q.view(), options, with_gradient, work);
  }
  const std::size_t dimension = p.view().dimension();
  MeanGradient found =
      better_mean({scale.inward(p.view().coordinates()), dimension},
                  {scale.inward(q.view().coordinates()), dimension}, options, with_gradient, work);
  found.distance = scale.outward(found.distance);
  return found;
}

}  // namespace
}  // namespace detail::warping

double mean_distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  return detail::warping::any_mean(p.prepared(), q.prepared(), options, false).distance;
}

MeanGradient mean_gradient(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  return detail::warping::any_mean(p.prepared(), q.prepared(), options, true);
}

double mean_distance(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return mean_distance(first, second, options);
}

MeanGradient mean_gradient(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return mean_gradient(first, second, options);
}

}  // namespace frechet
