#include <algorithm>
#include <frechet/layered.hpp>

#include "core/checks.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/geometry/rounding.hpp"
#include "distance/euclidean.hpp"
#include "distance/filters/greedy_filter.hpp"
#include "distance/oriented.hpp"

namespace frechet {
namespace {

/// What the outlines alone can say, or else the search.
[[gnu::noinline]] bool outlined_within(const PreparedCurve& p, const PreparedCurve& q,
                                       double radius, const Options& options) {
  const std::size_t dimension = p.view().dimension();
  const double magnitude = std::max(p.prepared().magnitude(), q.prepared().magnitude());
  if (dimension == q.view().dimension() && detail::Scale::suits(magnitude)) {
    const detail::Outline& a = p.prepared().outline();
    const detail::Outline& b = q.prepared().outline();
    if (a.is_beyond(b, radius + detail::largest_margin(magnitude))) {
      return false;
    }
    if (dimension != 2 && dimension <= detail::Outline::axes && a.is_within<3>(b, radius)) {
      return true;
    }
    if (!options.discrete && detail::greedy_filter(p.prepared().euclidean().tree,
                                                   q.prepared().euclidean().tree, radius)) {
      return true;
    }
  }
  return oriented_within(p.prepared(), q.prepared(), radius, options);
}

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  detail::check_options(options);
  return oriented_distance(p.prepared(), q.prepared(), options, nullptr);
}

bool detail::usual_within(const PreparedCurve& p, const PreparedCurve& q, double radius,
                          const Options& options) {
  const bool are_planar = std::max(p.ends().margin, q.ends().margin) < PlanarEnds().margin;
  return (are_planar && p.prepared().outline().is_within<2>(q.prepared().outline(), radius)) ||
         outlined_within(p, q, radius, options);
}

bool detail::any_within(const PreparedCurve& p, const PreparedCurve& q, double radius,
                        const Options& options) {
  check_options(options);
  check_not_negative(radius, "the radius");
  return oriented_within(p.prepared(), q.prepared(), radius, options);
}

Matching matching(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  detail::check_options(options);
  Matching found;
  found.result = oriented_distance(p.prepared(), q.prepared(), options, &found.leashes);
  return found;
}

double rounding_floor(CurveView p, CurveView q) {
  const auto [first, second] = detail::prepare(p, q);
  return detail::floor_share *
         std::max(first.prepared().magnitude(), second.prepared().magnitude());
}

Alignment Matching::alignment() const { return detail::alignment_of(leashes); }

Decision decide(const PreparedCurve& p, const PreparedCurve& q, double radius,
                const Options& options) {
  Options layered = options;
  layered.method = Method::layered;
  detail::check_options(layered);
  detail::check_not_negative(radius, "the radius");
  if (!options.geo && detail::is_end_to_end(options)) {
    return euclidean_decision(p.prepared().euclidean(), q.prepared().euclidean(), radius, layered);
  }
  // The ellipsoid blurs the radius and two directions give two outcomes, so the answer is read off
  // an interval.
  const Result result = distance(p, q, layered);
  const Outcome if_not_within = result.lower > radius ? Outcome::beyond : Outcome::approximate;
  // NOLINTNEXTLINE(clang-analyzer-core.StackAddressEscape): the stats are a copy
  return {result.upper <= radius ? Outcome::within : if_not_within, result.lower, result.upper,
          result.stats};
}

Result distance(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return distance(first, second, options);
}

bool within(CurveView p, CurveView q, double radius, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return within(first, second, radius, options);
}

Matching matching(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  return matching(first, second, options);
}

Decision decide(CurveView p, CurveView q, double radius, const Options& options) {
  const auto [first, second] = detail::prepare(p, q);
  // NOLINTNEXTLINE(clang-analyzer-core.StackAddressEscape): the stats are a copy
  return decide(first, second, radius, options);
}

}  // namespace frechet
