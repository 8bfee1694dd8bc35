#include <algorithm>
#include <frechet/layered.hpp>

#include "api/aligned.hpp"
#include "api/checks.hpp"
#include "api/euclidean.hpp"
#include "geometry/rescaled.hpp"

namespace frechet {
namespace {

/// What the outlines alone can say. It comes before all else, because a search asks mostly this.
std::optional<bool> settled(const detail::ChordTree& p, const detail::ChordTree& q, double radius) {
  const double magnitude = std::max(p.magnitude(), q.magnitude());
  const std::size_t dimension = p.curve().dimension();
  if (dimension != q.curve().dimension() || !detail::Scale::suits(magnitude)) {
    return std::nullopt;
  }
  if (p.outline().is_beyond(q.outline(), radius + detail::largest_margin(magnitude))) {
    return false;
  }
  const bool inside =
      dimension <= detail::Outline::axes && p.outline().is_within(q.outline(), radius);
  return inside ? std::optional(true) : std::nullopt;
}

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  detail::check_options(options);
  return aligned_distance(p.prepared(), q.prepared(), options, nullptr);
}

bool within(const PreparedCurve& p, const PreparedCurve& q, double radius, const Options& options) {
  detail::check_options(options);
  detail::check_not_negative(radius, "the radius");
  if (!options.geo && options.method == Method::adaptive && detail::is_end_to_end(options)) {
    if (const auto answer =
            settled(p.prepared().euclidean().tree, q.prepared().euclidean().tree, radius)) {
      return *answer;
    }
  }
  return aligned_within(p.prepared(), q.prepared(), radius, options);
}

Matching matching(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  detail::check_options(options);
  Matching found;
  found.result = aligned_distance(p.prepared(), q.prepared(), options, &found.leashes);
  return found;
}

Alignment Matching::alignment() const { return detail::alignment_of(leashes); }

Decision decide(const PreparedCurve& p, const PreparedCurve& q, double radius,
                const Options& options) {
  Options layered = options;
  layered.method = Method::layered;
  detail::check_options(layered);
  detail::check_not_negative(radius, "the radius");
  if (!options.geo && !options.either_direction) {
    return euclidean_decision(p.prepared().euclidean(), q.prepared().euclidean(), radius, layered);
  }
  // The ellipsoid blurs the radius and two directions give two outcomes, so the answer is read off
  // an interval.
  const Result result = distance(p, q, layered);
  const Outcome if_not_within = result.lower > radius ? Outcome::beyond : Outcome::approximate;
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
  return decide(first, second, radius, options);
}

}  // namespace frechet
