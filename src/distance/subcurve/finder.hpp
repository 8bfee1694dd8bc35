// The decider for the partial distance: it finds a subcurve of Q that is within a radius of all of
// P.
//
// That is a monotone path from anywhere on the first row of the free-space diagram to anywhere on
// the last, as in Alt and Godau (1995). The decider of earliest_path.hpp seeks it within a linear
// budget. If that overruns, a sweep of the simplified curves takes over, and meets O(c (n + m) /
// eps) cells if Q is c-packed: see docs/stretches.md.
#pragma once

#include <limits>
#include <optional>

#include "core/geometry/simplification.hpp"
#include "distance/adaptive/earliest_path.hpp"
#include "distance/adaptive/sweep.hpp"

namespace frechet::detail {

template <int Dim>
class SubcurveFinder {
 public:
  /// `budget_scale` scales the budget of each question.
  SubcurveFinder(const Chords<Dim>& p, const Chords<Dim>& q, WorkCounter& work, double budget_scale)
      : p_(p),
        q_(q),
        work_(work),
        decider_(q, p, work),
        budget_(static_cast<std::uint64_t>(budget_scale * cells_a_vertex *
                                           (1.0 + p.last() + q.last()))) {}

  /// The subcurve that ends first among those that start at or after `from`.
  [[nodiscard]] std::optional<Span> first(double radius, Location from) {
    const Verdict verdict = decide(radius, from, from, work_.spent() + budget_);
    return verdict == Verdict::over_budget ? Sweep(q_, p_, radius, work_).earliest_span(from)
                                           : found(verdict);
  }

  /// A subcurve within `radius + slack`, or none, in which case there is none within `radius`.
  ///
  /// The caller knows that none starts before `from`. After a yes, `from` advances to the earliest
  /// start, which holds for any smaller radius too.
  [[nodiscard]] std::optional<Span> any(double radius, double slack, Location& from) {
    const Verdict verdict = decide(radius, from, from, work_.spent() + budget_);
    from = verdict == Verdict::yes ? decider_.path().front().column : from;
    return verdict == Verdict::over_budget ? swept(radius + slack / 2, slack / 4) : found(verdict);
  }

  /// Whether there is a subcurve within `radius`. The nearer the distance is to that, the less a
  /// sweep can simplify.
  [[nodiscard]] bool exists(double radius, double margin) {
    const Verdict verdict = decide(radius, {}, {}, work_.spent() + budget_);
    if (verdict != Verdict::over_budget) {
      return verdict == Verdict::yes;
    }
    double mu = radius;
    while (mu > simplification_ratio * margin) {
      mu /= simplification_ratio;
      if (!swept(radius + 2 * mu, mu)) {
        return false;
      }
      if (swept(radius - 2 * mu, mu)) {
        return true;
      }
    }
    return swept(radius, 0).has_value();
  }

  /// Whether a subcurve is within `radius` of the part of P from the vertex `first` to `last`.
  /// After a yes, `span` is the earliest. It has that part's share of the budget, and no sweep.
  [[nodiscard]] Verdict for_part(double radius, Index first, Index last, Span& span) {
    const Verdict verdict = decider_.find({std::nullopt, {first, 0}, last, {}, Location{}}, radius,
                                          work_.spent() + budget_ / p_.last() * (last - first));
    span = found(verdict).value_or(span);
    return verdict;
  }

  /// Of the subcurves that start at or after `from` and end at or after `until`, the one that does
  /// both first. It has no budget and no sweep to fall back on, so its time is not bounded.
  [[nodiscard]] std::optional<Span> least(double radius, Location from, Location until) {
    return found(decide(radius, from, until, std::numeric_limits<std::uint64_t>::max()));
  }

 private:
  /// A choice: any constant keeps the bound on time.
  static constexpr double cells_a_vertex = 256;

  Verdict decide(double radius, Location from, Location until, std::uint64_t deadline) {
    return decider_.find({std::nullopt, {}, p_.last(), from, until}, radius, deadline);
  }

  [[nodiscard]] std::optional<Span> found(Verdict verdict) const {
    if (verdict != Verdict::yes) {
      return std::nullopt;
    }
    return Span{decider_.path().front().column, decider_.path().back().column};
  }

  /// Sweeps the curves simplified by `mu`, so the answer holds for the radius give or take 2 mu.
  [[nodiscard]] std::optional<Span> swept(double radius, double mu) const {
    work_.spend(std::uint64_t{p_.last()} + q_.last());
    const Simplification p(p_, mu);
    const Simplification q(q_, mu);
    const auto span = Sweep<Dim>({q_, q.curve()}, {p_, p.curve()}, radius, work_).earliest_span({});
    return span ? std::optional(Span{q.original(span->from), q.original(span->to)}) : std::nullopt;
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  WorkCounter& work_;
  EarliestPath<Dim> decider_;
  std::uint64_t budget_;
};

}  // namespace frechet::detail
