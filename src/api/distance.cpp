#include <algorithm>
#include <frechet/distance.hpp>

#include "adaptive/adaptive.hpp"
#include "api/checks.hpp"
#include "api/restore.hpp"
#include "layered/layered.hpp"

namespace frechet {
namespace {

/// A larger eps saves next to nothing, and could overflow.
constexpr double largest_eps = 4;

/// Two checked curves in a unit that is safe to compute in.
struct Pair {
  Pair(const PreparedCurve& first, const PreparedCurve& second, const Options& options)
      : scale(std::max(first.tree().magnitude(), second.tree().magnitude())),
        p(first.tree(), scale),
        q(second.tree(), scale) {
    detail::check_not_negative(options.eps, "eps");
    detail::check_same_dimension(first.view(), second.view());
    if (options.method == Method::layered) {
      detail::check_layered_eps(options.eps, options.oracle, first.view().size(),
                                second.view().size());
    }
  }

  /// `radius` in the unit of the computation. Any radius beyond all distances does as well as
  /// another, so it is capped at one that is safe to square.
  [[nodiscard]] double inward_radius(double radius) const {
    detail::check_not_negative(radius, "the radius");
    return std::min(scale.inward(radius), 1e20 * detail::largest_magnitude);
  }

  detail::Scale scale;
  detail::Rescaled p;
  detail::Rescaled q;
};

/// Whether the curves have the same vertices, repeats aside. Calls `visit(i, j)` for each pair of
/// equal vertices on the way.
template <class Visit>
bool coincide(CurveView p, CurveView q, const Visit& visit) {
  for (std::size_t i = 0, j = 0; std::ranges::equal(p[i], q[j]);) {
    visit(i, j);
    const bool p_goes_on = i + 1 < p.size();
    const bool q_goes_on = j + 1 < q.size();
    if (p_goes_on && std::ranges::equal(p[i + 1], p[i])) {
      ++i;
    } else if (q_goes_on && std::ranges::equal(q[j + 1], q[j])) {
      ++j;
    } else if (p_goes_on && q_goes_on) {
      ++i;
      ++j;
    } else {
      return !p_goes_on && !q_goes_on;
    }
  }
  return false;
}

Result measure(const PreparedCurve& p, const PreparedCurve& q, const Options& options,
               std::vector<Leash>* leashes) {
  const Pair pair(p, q, options);
  if (coincide(p.view(), q.view(), [](std::size_t, std::size_t) {})) {
    if (leashes != nullptr) {
      coincide(p.view(), q.view(),
               [&](std::size_t i, std::size_t j) { leashes->push_back({{i, 0}, {j, 0}, 0}); });
    }
    return {};
  }
  detail::Meter meter;
  Result result = options.method == Method::layered
                      ? layered_distance(pair.p.tree(), pair.q.tree(), options.eps, options.oracle,
                                         leashes, meter)
                      : adaptive_distance(pair.p.tree(), pair.q.tree(),
                                          std::min(options.eps, largest_eps), leashes, meter);
  result.stats = meter.stats();
  for (double* length : {&result.lower, &result.distance, &result.upper}) {
    *length = pair.scale.outward(*length);
  }
  restore(result.longest, p.view(), q.view(), pair.scale);
  restore(leashes, p.view(), q.view(), pair.scale);
  return result;
}

PreparedCurve first(CurveView curve) { return PreparedCurve(curve, "the first curve"); }
PreparedCurve second(CurveView curve) { return PreparedCurve(curve, "the second curve"); }

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  return measure(p, q, options, nullptr);
}

bool within(const PreparedCurve& p, const PreparedCurve& q, double radius, const Options& options) {
  const Pair pair(p, q, options);
  detail::Meter meter;
  if (options.method == Method::layered) {
    return layered_within(pair.p.tree(), pair.q.tree(), pair.inward_radius(radius), options.eps,
                          options.oracle, meter);
  }
  return adaptive_within(pair.p.tree(), pair.q.tree(), pair.inward_radius(radius), meter);
}

Decision decide(CurveView p, CurveView q, double radius, const Options& options) {
  const PreparedCurve a = first(p);
  const PreparedCurve b = second(q);
  Options layered = options;
  layered.method = Method::layered;
  const Pair pair(a, b, layered);
  detail::Meter meter;
  const Decision decision = layered_decision(
      pair.p.tree(), pair.q.tree(), pair.inward_radius(radius), options.eps, options.oracle, meter);
  return {decision.outcome, pair.scale.outward(decision.lower), pair.scale.outward(decision.upper),
          meter.stats()};
}

Matching matching(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  Matching found;
  found.result = measure(p, q, options, &found.leashes);
  return found;
}

Result distance(CurveView p, CurveView q, const Options& options) {
  return distance(first(p), second(q), options);
}

bool within(CurveView p, CurveView q, double radius, const Options& options) {
  return within(first(p), second(q), radius, options);
}

Matching matching(CurveView p, CurveView q, const Options& options) {
  return matching(first(p), second(q), options);
}

}  // namespace frechet
