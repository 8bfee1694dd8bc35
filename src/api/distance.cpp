#include <algorithm>
#include <frechet/distance.hpp>

#include "adaptive/adaptive.hpp"
#include "api/checks.hpp"
#include "geometry/rescaled.hpp"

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

/// Turns a leash of the computation into one of the caller's curves: back in their unit, and
/// without the edge that a single vertex was given.
void restore(Leash& leash, CurveView p, CurveView q, detail::Scale scale) {
  leash.p = p.size() == 1 ? Position{} : leash.p;
  leash.q = q.size() == 1 ? Position{} : leash.q;
  leash.length = scale.outward(leash.length);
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
  Result result = adaptive_distance(pair.p.tree(), pair.q.tree(),
                                    std::min(options.eps, largest_eps), leashes, meter);
  result.stats.cells = meter.spent();
  for (double* length : {&result.lower, &result.distance, &result.upper}) {
    *length = pair.scale.outward(*length);
  }
  restore(result.longest, p.view(), q.view(), pair.scale);
  if (leashes != nullptr) {
    for (Leash& leash : *leashes) {
      restore(leash, p.view(), q.view(), pair.scale);
    }
    const auto same = [](const Leash& a, const Leash& b) { return a.p == b.p && a.q == b.q; };
    leashes->erase(std::ranges::unique(*leashes, same).begin(), leashes->end());
  }
  return result;
}

PreparedCurve first(CurveView curve) { return PreparedCurve(curve, "the first curve"); }
PreparedCurve second(CurveView curve) { return PreparedCurve(curve, "the second curve"); }

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  return measure(p, q, options, nullptr);
}

bool within(const PreparedCurve& p, const PreparedCurve& q, double radius, const Options& options) {
  detail::check_not_negative(radius, "the radius");
  const Pair pair(p, q, options);
  detail::Meter meter;
  return adaptive_within(pair.p.tree(), pair.q.tree(), pair.scale.inward(radius), meter);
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
