#include <algorithm>
#include <frechet/layered.hpp>
#include <future>

#include "api/checks.hpp"
#include "api/euclidean.hpp"
#include "api/geographic.hpp"
#include "geometry/rescaled.hpp"

namespace frechet {
namespace {

/// Each pair is measured in one order, so that d(p, q) and d(q, p) agree to the bit.
bool comes_after(CurveView p, CurveView q) {
  if (p.dimension() != q.dimension()) {
    return false;
  }
  return p.size() != q.size()
             ? p.size() > q.size()
             : std::ranges::lexicographical_compare(q.coordinates(), p.coordinates());
}

Result measure(const PreparedCurve& p, const PreparedCurve& q, const Options& options,
               std::vector<Leash>* leashes) {
  if (comes_after(p.view(), q.view())) {
    Result result = measure(q, p, options, leashes);
    std::swap(result.longest.p, result.longest.q);
    if (leashes != nullptr) {
      std::ranges::for_each(*leashes, [](Leash& leash) { std::swap(leash.p, leash.q); });
    }
    return result;
  }
  detail::check_options(options);
  return options.geo ? geographic_distance(p.prepared(), q.prepared(), options, leashes)
                     : euclidean_distance(p.prepared().euclidean(), q.prepared().euclidean(),
                                          options, leashes);
}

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

/// Prepares both curves, side by side if each takes much longer than starting a thread.
std::pair<PreparedCurve, PreparedCurve> prepare(CurveView p, CurveView q) {
  constexpr std::size_t many_coordinates = std::size_t{1} << 18;
  const auto second = [q] { return PreparedCurve(q, "the second curve"); };
  std::future<PreparedCurve> other;
  if (std::min(p.coordinates().size(), q.coordinates().size()) >= many_coordinates) {
    // With both policies, it runs here after all if the system has no thread to give.
    other = std::async(std::launch::async | std::launch::deferred, second);
  }
  return {PreparedCurve(p, "the first curve"), other.valid() ? other.get() : second()};
}

}  // namespace

Result distance(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  return measure(p, q, options, nullptr);
}

bool within(const PreparedCurve& p, const PreparedCurve& q, double radius, const Options& options) {
  detail::check_options(options);
  detail::check_not_negative(radius, "the radius");
  if (!options.geo && options.method == Method::adaptive) {
    if (const auto answer =
            settled(p.prepared().euclidean().tree, q.prepared().euclidean().tree, radius)) {
      return *answer;
    }
  }
  return options.geo ? geographic_within(p.prepared(), q.prepared(), radius, options)
                     : euclidean_within(p.prepared().euclidean(), q.prepared().euclidean(), radius,
                                        options);
}

Matching matching(const PreparedCurve& p, const PreparedCurve& q, const Options& options) {
  Matching found;
  found.result = measure(p, q, options, &found.leashes);
  return found;
}

Decision decide(const PreparedCurve& p, const PreparedCurve& q, double radius,
                const Options& options) {
  Options layered = options;
  layered.method = Method::layered;
  detail::check_options(layered);
  detail::check_not_negative(radius, "the radius");
  if (!options.geo) {
    return euclidean_decision(p.prepared().euclidean(), q.prepared().euclidean(), radius, layered);
  }
  // The errors of the ellipsoid blur the radius, so the answer is read off an interval.
  const Result result = distance(p, q, layered);
  const Outcome if_not_within = result.lower > radius ? Outcome::beyond : Outcome::approximate;
  return {result.upper <= radius ? Outcome::within : if_not_within, result.lower, result.upper,
          result.stats};
}

Result distance(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = prepare(p, q);
  return distance(first, second, options);
}

bool within(CurveView p, CurveView q, double radius, const Options& options) {
  const auto [first, second] = prepare(p, q);
  return within(first, second, radius, options);
}

Matching matching(CurveView p, CurveView q, const Options& options) {
  const auto [first, second] = prepare(p, q);
  return matching(first, second, options);
}

Decision decide(CurveView p, CurveView q, double radius, const Options& options) {
  const auto [first, second] = prepare(p, q);
  return decide(first, second, radius, options);
}

}  // namespace frechet
