#include <algorithm>
#include <frechet/layered.hpp>

#include "api/aligned.hpp"
#include "api/checks.hpp"
#include "api/euclidean.hpp"
#include "geometry/rescaled.hpp"

namespace frechet {
namespace {

/// What the outlines alone can say. It comes before all else, because a search asks mostly this.
template <int Axes>
std::optional<bool> settled(const detail::ChordTree& p, const detail::ChordTree& q, double radius) {
  const double magnitude = std::max(p.magnitude(), q.magnitude());
  if (!detail::Scale::suits(magnitude)) {
    return std::nullopt;
  }
  const detail::Outline& a = p.outline();
  const detail::Outline& b = q.outline();
  const double lenient = radius + detail::largest_margin(magnitude);
  if (a.ends_square<Axes>(b) > detail::square(lenient)) {
    return false;
  }
  if (p.curve().dimension() <= Axes &&
      std::min(a.turns_square<Axes>(b), b.turns_square<Axes>(a)) <= detail::square(radius)) {
    return true;
  }
  return a.widest_gap<Axes>(b) > lenient ? std::optional(false) : std::nullopt;
}

/// Out of line, so that the way through `settled` needs no stack frame.
[[gnu::noinline]] bool checked_within(const PreparedCurve& p, const PreparedCurve& q, double radius,
                                      const Options& options) {
  detail::check_options(options);
  detail::check_not_negative(radius, "the radius");
  return aligned_within(p.prepared(), q.prepared(), radius, options);
}

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  detail::check_options(options);
  return aligned_distance(p.prepared(), q.prepared(), options, nullptr);
}

bool within(const PreparedCurve& p, const PreparedCurve& q, double radius, const Options& options) {
  const std::size_t dimension = p.view().dimension();
  if (options.eps >= 0 && radius >= 0 && !options.geo && options.method == Method::adaptive &&
      detail::is_end_to_end(options) && dimension == q.view().dimension()) {
    const detail::ChordTree& a = p.prepared().euclidean().tree;
    const detail::ChordTree& b = q.prepared().euclidean().tree;
    if (const auto answer = dimension <= 2 ? settled<2>(a, b, radius) : settled<3>(a, b, radius)) {
      return *answer;
    }
  }
  return checked_within(p, q, radius, options);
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
