#include "distance/subcurve/spans.hpp"

#include "core/geometry/rounding.hpp"
#include "distance/subcurve/discrete_finder.hpp"
#include "distance/subcurve/finder.hpp"

namespace frechet::detail {
namespace {

template <int Dim>
class SpansIn final : public Spans {
 public:
  SpansIn(Space<Dim> space, const ChordTree& p, const ChordTree& q, const FitOptions& options,
          WorkCounter& work)
      : p_(space, p),
        q_(space, q),
        q_tree_(q),
        options_(options),
        work_(work),
        margin_(cutting_margin(p, q)) {}

  std::optional<Span> any(double radius, double slack) override {
    if (options_.closed) {
      return ask(twice_round(), [&](auto& finder) { return round_trip(finder, radius); });
    }
    return ask(q_, [&](auto& finder) { return finder.any(radius, slack, earliest_); });
  }

  bool exists(double radius) override {
    if (options_.closed) {
      return first_within(q_, p_[0], radius + margin_, {}, work_) && any(radius, 0);
    }
    return ask(q_, [&](auto& finder) { return finder.exists(radius, margin_); });
  }

  Verdict for_part(double radius, Chord part, Span& span) override {
    return SubcurveFinder<Dim>(p_, q_, work_, options_.budget_scale)
        .for_part(radius, part.first, part.last, span);
  }

  std::optional<Location> first_near(Index vertex, double radius, Location from) override {
    return first_within(q_, p_[vertex], radius, from, work_);
  }

  Chord run_around(Index vertex, double radius) override {
    const auto is_near = [&](Index k) { return p_.squared(p_[k], p_[vertex]) <= square(radius); };
    Chord run{vertex, vertex};
    while (run.first > 0 && is_near(run.first)) {
      --run.first;
    }
    while (run.last < p_.last() && is_near(run.last)) {
      ++run.last;
    }
    work_.spend(run.size());
    return run;
  }

  NearestLocation nearest(Index vertex) override {
    return nearest_in(q_, p_[vertex], {{}, q_.end()}, options_.discrete, work_);
  }

  Location nearest_ahead(Index vertex, double radius, Location from, Location limit) override {
    return detail::nearest_ahead(options_.closed ? twice_round() : q_, p_[vertex], radius,
                                 {from, limit}, options_.discrete, work_);
  }

 private:
  template <class Question>
  auto ask(const Chords<Dim>& q, const Question& question) {
    if (options_.discrete) {
      DiscreteSubcurveFinder<Dim> finder(p_, q, work_);
      return question(finder);
    }
    SubcurveFinder<Dim> finder(p_, q, work_, options_.budget_scale);
    return question(finder);
  }

  Chords<Dim> twice_round() {
    if (!twice_) {
      twice_.emplace(q_tree_.curve(), Span{{}, moved(q_.end(), q_.last())});
    }
    return {q_, twice_->tree()};
  }

  /// On a ring, a path must end exactly one round after it starts. So the earliest start bounds the
  /// end, and the earliest end bounds the start, and the two are raised in turn until they agree.
  template <class AnyFinder>
  std::optional<Span> round_trip(AnyFinder& finder, double radius) {
    const std::int64_t round = q_.last();
    for (Location start; start.edge < q_.last();) {
      const std::optional<Span> span = finder.least(radius, start, moved(start, round));
      if (!span) {
        break;
      }
      const Position due = moved(span->from, round).position();
      if (span->to.position() == due) {
        return Span{span->from, moved(span->from, round)};
      }
      start = span->to.position() < due ? span->from : moved(span->to, -round);
    }
    return std::nullopt;
  }

  Chords<Dim> p_;
  Chords<Dim> q_;
  const ChordTree& q_tree_;
  const FitOptions& options_;
  WorkCounter& work_;
  double margin_;
  Location earliest_;
  std::optional<Subcurve> twice_;
};

}  // namespace

std::unique_ptr<Spans> spans_of(const ChordTree& p, const ChordTree& q, const FitOptions& options,
                                WorkCounter& work) {
  return in_space(p.curve().dimension(), [&]<int Dim>(Space<Dim> space) -> std::unique_ptr<Spans> {
    return std::make_unique<SpansIn<Dim>>(space, p, q, options, work);
  });
}

}  // namespace frechet::detail
