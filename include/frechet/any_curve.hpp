/// @file
/// The functions of one or two curves again, for any mix of views, prepared curves and the types of
/// points.hpp. Each prepares its curves and calls its namesake. A function that is not here takes
/// `PreparedCurve(points).view()`.
#pragma once

#include <frechet/align.hpp>
#include <frechet/layered.hpp>
#include <frechet/mean.hpp>
#include <frechet/packedness.hpp>
#include <frechet/simplify.hpp>
#include <frechet/stretches.hpp>

namespace frechet {

namespace detail {

template <class T>
concept IsPrepared = std::convertible_to<T, const PreparedCurve&>;

template <class T>
concept AnyCurve = IsPrepared<T> || std::convertible_to<T, CurveView> || CurveLike<T>;

/// Two curves that the plain functions do not take.
template <class P, class Q>
concept OtherPair = AnyCurve<P> && AnyCurve<Q> && !(IsPrepared<P> && IsPrepared<Q>) &&
                    !(std::convertible_to<P, CurveView> && std::convertible_to<Q, CurveView>);

/// For one call, during which even a temporary lives.
template <class T>
[[nodiscard]] PreparedCurve for_call(T& curve, std::string_view name) {
  if constexpr (IsPrepared<T&>) {
    return curve;
  } else {
    return PreparedCurve(curve, name);
  }
}

template <class P, class Q>
[[nodiscard]] std::pair<PreparedCurve, PreparedCurve> both(P& p, Q& q) {
  return {for_call(p, "the first curve"), for_call(q, "the second curve")};
}

}  // namespace detail

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] Result distance(P&& p, Q&& q, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return distance(first, second, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] bool within(P&& p, Q&& q, double radius, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return within(first, second, radius, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] Matching matching(P&& p, Q&& q, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return matching(first, second, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] double mean_leash(P&& p, Q&& q, std::span<const Leash> leashes,
                                const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return mean_leash(first, second, leashes, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] double mean_distance(P&& p, Q&& q, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return mean_distance(first, second, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] MeanGradient mean_gradient(P&& p, Q&& q, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return mean_gradient(first, second, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] Aligned align(P&& p, Q&& q, const AlignOptions& wanted = {},
                            const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return align(first, second, wanted, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] std::vector<Pass> passes(P&& a, Q&& b, double radius, const Options& options = {}) {
  const auto [first, second] = detail::both(a, b);
  return passes(first, second, radius, options);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] Diff diff(P&& a, Q&& b, double radius, const Options& options = {},
                        double min_length = 0) {
  const auto [first, second] = detail::both(a, b);
  return diff(first, second, radius, options, min_length);
}

template <class P, class Q>
  requires detail::OtherPair<P, Q>
[[nodiscard]] Decision decide(P&& p, Q&& q, double radius, const Options& options = {}) {
  const auto [first, second] = detail::both(p, q);
  return decide(first, second, radius, options);
}

/// `wanted` is a tolerance, `Fewest` or `AtMost`.
template <detail::OtherCurve Points, class Wanted>
[[nodiscard]] auto simplify(Points&& curve, Wanted wanted, const CurveOptions& options = {}) {
  return simplify(PreparedCurve(curve), wanted, options);
}

template <detail::OtherCurve Points>
[[nodiscard]] Packedness packedness(Points&& curve, const CurveOptions& options = {}) {
  return packedness(PreparedCurve(curve), options);
}

}  // namespace frechet
