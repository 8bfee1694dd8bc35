#include "distance/subcurve/fit.hpp"

#include <cassert>
#include <memory>
#include <numeric>

#include "core/geometry/rounding.hpp"
#include "distance/subcurve/spans.hpp"

namespace frechet::detail {
namespace {

class FitSearch {
 public:
  FitSearch(const ChordTree& p, const ChordTree& q, const FitOptions& options,
            const Measure& measure, WorkCounter& work)
      : p_(p),
        q_(q),
        options_(options),
        measure_(measure),
        work_(work),
        spans_(spans_of(p, q, options, work)),
        eps_(options.discrete ? 0 : options.eps),
        margin_(cutting_margin(p, q)),
        p_last_(static_cast<Index>(p.curve().size() - 1)),
        q_last_(static_cast<Index>(q.curve().size() - 1)) {
    best_.result.distance = std::numeric_limits<double>::infinity();
  }

  /// For rings: tries the start on Q that is nearest to P's, and says whether that is the best.
  bool guesses_start() {
    const Location start = spans_->nearest(0).location;
    measure({start, moved(start, q_last_)});
    // The vertex at the longest leash is often just as far from all of Q, which proves it the best.
    lower_ =
        spans_->nearest(static_cast<Index>(std::round(best_.result.longest.p.value()))).distance;
    if (!is_done() && !spans_->exists(just_below_best())) {
      lower_ = just_below_best();
    }
    return is_done();
  }

  /// For the continuous partial distance: tries the pass of Q that starts nearest to P, and says
  /// whether that is the best.
  bool guesses_pass() {
    const NearestLocation start = spans_->nearest(0);
    const double reach = std::max(start.distance, spans_->nearest(p_last_).distance);
    lower_ = std::max(reach, spans_->nearest(p_last_ / 2).distance);
    // Each vertex is sought after the one before, so that the span takes in no needless laps. The
    // best of many noisy laps comes far nearer than the next will, so a share of P's size is added.
    const double radius = 2 * lower_ + p_.reach() / 32 + margin_;
    std::optional<Location> end = spans_->first_near(p_last_ / 2, radius, start.location);
    end = end ? spans_->first_near(p_last_, radius, *end) : end;
    if (!end) {
      return false;
    }
    // A noisy Q may leave that ball again at once, so it is followed through a larger one.
    const Span span{start.location, best_end(2 * radius, *end)};
    measure(span);
    if (is_done() || proves_best()) {
      return true;
    }
    const std::optional<Span> wider = widened(span);
    if (wider) {
      measure(*wider);
    }
    return wider && (is_done() || proves_best());
  }

  /// Where P goes back past an end of the best `span` so far, that end has to move outwards. The
  /// part of P around the longest leash says how far.
  std::optional<Span> widened(Span span) {
    // A retreat is twice as long as the leash that it calls for, however many vertices it takes.
    const Chord retreat = spans_->run_around(longest_row(), 3 * best_.result.distance);
    const Chord window = around_longest(end_window);
    const Chord part{std::min(retreat.first, window.first), std::max(retreat.last, window.last)};
    const bool is_start = part.first == 0;
    const std::optional<Span> own =
        is_start != (part.last == p_last_) ? best_for(part) : std::nullopt;
    const Location end = is_start ? span.from : span.to;
    if (!own || end <= own->from || own->to <= end) {
      return std::nullopt;
    }
    return is_start ? Span{own->from, span.to} : Span{span.from, own->to};
  }

  /// A span that can end at `earliest` can always go on to where Q is nearest to the end of P.
  Location best_end(double radius, Location earliest) {
    return spans_->nearest_ahead(p_last_, radius, earliest, {q_last_ - 1, 1});
  }

  [[nodiscard]] Index longest_row() const {
    return static_cast<Index>(best_.result.longest.p.vertex);
  }

  /// The vertices of P that are up to so many `edges` from the longest leash.
  [[nodiscard]] Chord around_longest(Index edges) const {
    const Index row = longest_row();
    return {row - std::min(row, edges), std::min(row + edges, p_last_)};
  }

  /// What makes the leash long on the best subcurve is often within a few edges of P, and as bad on
  /// any other. Says whether that ends the search.
  bool proves_best() {
    const double hoped = std::max(best_.result.lower - margin_, just_below_best());
    Span unused;
    for (Index edges = first_window;; edges *= window_growth) {
      if (spans_->for_part(hoped, around_longest(edges), unused) == Verdict::no) {
        lower_ = std::max(lower_, hoped);
        return is_done();
      }
      if (edges > p_last_ / (4 * window_growth) && edges >= end_window) {
        return false;
      }
    }
  }

  /// Bisects for the distance of a part of P, which raises the lower bound, and gives its span.
  std::optional<Span> best_for(Chord part) {
    std::optional<Span> best;
    Span span;
    double passed = just_below_best();
    // The guess is seldom out by much, so the trials start near it.
    for (double drop = 1.0 / 32; passed > lower_ * (1 + eps_ / 4) + margin_; drop *= 2) {
      const double radius = std::max(passed * (1 - drop), (lower_ + passed) / 2);
      const Verdict verdict = spans_->for_part(radius, part, span);
      if (verdict == Verdict::over_budget) {
        break;
      }
      (verdict == Verdict::yes ? passed : lower_) = radius;
      best = verdict == Verdict::yes ? span : best;
    }
    return best;
  }

  /// Measures a few vertices of P against Q. The furthest raises the lower bound, and the nearest
  /// inner one is returned.
  Index sample_vertices() {
    const Index count = std::min(sampled_vertices, p_last_);
    std::pair nearest(std::numeric_limits<double>::infinity(), Index{0});
    for (std::uint64_t k = 0; k <= count; ++k) {
      const auto vertex = static_cast<Index>(p_last_ * k / count);
      const double distance = spans_->nearest(vertex).distance;
      lower_ = std::max(lower_, distance);
      nearest = k > 0 && k < count ? std::min(nearest, {distance, vertex}) : nearest;
    }
    return nearest.second;
  }

  void search() {
    sample_vertices();
    if (!options_.closed) {
      bracket();
    }
    // A decision just below the best so far may end the search, or find a later pass of Q that is
    // better. Where it does neither, the next one bisects.
    bool probes_best = !options_.closed;
    for (int round = 0; !is_done(); ++round) {
      const double enough = just_below_best();
      const Index middle = std::midpoint(found_.from.edge, found_.to.edge);
      const double radius = probes_best ? enough : between_lower_and(enough);
      if (const std::optional<Span> span = decide(radius)) {
        improve(*span, radius);
      }
      probes_best =
          !probes_best || (round < probing_rounds && !options_.closed && found_.from.edge > middle);
    }
  }

  /// The search must be done.
  Fit take_fit() {
    assert(is_done());
    best_.result.lower = std::min(std::max(lower_ - margin_, 0.0), best_.result.distance);
    best_.result.upper = best_.result.distance + 2 * margin_;
    return std::move(best_);
  }

 private:
  /// With the two margins of `upper`, these make the eight cutting margins that fit in the floor.
  static constexpr double target_margins = 6;
  /// A share of a margin that amply covers the rounding in `just_below_best`.
  static constexpr double rounding_share = 0.25;
  /// A choice: more vertices give a higher first bound, at one point query each.
  static constexpr Index sampled_vertices = 8;
  /// The edges of P on each side of the longest leash that may prove it the best, and the factor by
  /// which they grow. Within the third number of an end of P, another end of the span is sought.
  /// All are choices for speed.
  static constexpr Index first_window = 2;
  static constexpr Index window_growth = 4;
  static constexpr Index end_window = 32;
  /// The rounds in which a later pass puts off bisection. Among k passes in random order, about ln
  /// k are each the best so far, so this covers some 100,000.
  static constexpr int probing_rounds = 12;

  [[nodiscard]] bool is_done() const {
    return best_.result.distance <=
           std::max(lower_ - margin_, 0.0) * (1 + eps_) + target_margins * margin_;
  }

  /// A lower bound that would end the search.
  [[nodiscard]] double just_below_best() const {
    return (best_.result.distance - target_margins * margin_) / (1 + eps_) +
           (1 + rounding_share) * margin_;
  }

  /// The geometric mean.
  [[nodiscard]] double between_lower_and(double radius) const {
    return std::sqrt(std::max(lower_, margin_)) * std::sqrt(radius);
  }

  /// Gallops up from the lower bound and bisects, until a subcurve is known within a few times that
  /// bound. Only then is it measured, as one at a far larger radius would not be the right pass.
  void bracket() {
    constexpr double most_ratio = 4;
    std::optional<Span> found;
    double passed = best_.result.distance;
    for (double growth = 2; passed > most_ratio * std::max(lower_, margin_); growth *= 2) {
      const double radius = std::min(growth * std::max(lower_, margin_), between_lower_and(passed));
      if (const std::optional<Span> span = decide(radius)) {
        found = span;
        passed = radius;
      }
    }
    if (found) {
      improve(*found, passed);
    }
  }

  /// By how much a subcurve that is found at `radius` may be further.
  [[nodiscard]] double slack(double radius) const { return eps_ / 8 * radius; }

  /// A no raises the lower bound.
  std::optional<Span> decide(double radius) {
    const std::optional<Span> found = spans_->any(radius, slack(radius));
    lower_ = found ? lower_ : radius;
    return found;
  }

  /// Measures the subcurve that was `found` at `radius`. That starts and ends as early as it can,
  /// where the leash is at its longest. Its end can always advance to where Q is nearest to the end
  /// of P. Its start usually can, so that is tried first.
  void improve(Span found, double radius) {
    const Location end = options_.closed ? found.to : best_end(radius, found.to);
    const auto from = [&](Location start) {
      // On a ring the start may have moved past the seam, and a span must end in the second round.
      start.edge -= options_.closed && start.edge >= q_last_ ? q_last_ : 0;
      return Span{start, options_.closed ? moved(start, q_last_) : end};
    };
    const double expected = (radius + slack(radius)) * (1 + options_.subcurve_eps()) + 3 * margin_;
    const bool is_same_pass = found.from < too_late_;
    const Location limit =
        is_same_pass ? Location{std::midpoint(found.from.edge, too_late_.edge), 0} : end;
    const Location start = spans_->nearest_ahead(0, radius, found.from, std::min(limit, end));
    found_ = found;
    if (start != found.from) {
      if (measure(from(start)) <= expected) {
        return;
      }
      too_late_ = start;
    }
    measure(from(found.from));
  }

  double measure(Span span) {
    auto piece = std::make_unique<const Subcurve>(q_.curve(), span);
    const Result result = measure_(p_, piece->tree());
    work_.spend(piece->tree().curve().size());
    if (result.distance < best_.result.distance) {
      best_ = {std::move(piece), nullptr, result};
    }
    return result.distance;
  }

  const ChordTree& p_;
  const ChordTree& q_;
  const FitOptions& options_;
  const Measure& measure_;
  WorkCounter& work_;
  std::unique_ptr<Spans> spans_;
  double eps_;
  double margin_;
  Index p_last_;
  Index q_last_;
  /// As computed: the certain bound is a margin less.
  double lower_ = 0;
  /// The last span that the finder gave, and the last start that proved too late for one.
  Span found_;
  Location too_late_;
  Fit best_;
};

}  // namespace

Fit best_fit(const ChordTree& p_tree, const ChordTree& q_tree, const FitOptions& options,
             const Measure& measure, WorkCounter& work) {
  assert(are_comparable(p_tree, q_tree));
  FitSearch first(p_tree, q_tree, options, measure, work);
  if (!options.closed && (options.discrete || options.budget_scale == 0 || !first.guesses_pass())) {
    first.search();
  }
  if (!options.closed || first.guesses_start()) {
    return first.take_fit();
  }
  // The guess failed, so P probably starts where the rings differ, and the best start on Q is hard
  // to find. It is easy where they are close, so P is rotated to start there.
  const Location start{first.sample_vertices(), 0};
  const auto round = static_cast<std::int64_t>(p_tree.curve().size() - 1);
  auto rotated = std::make_unique<const Subcurve>(p_tree.curve(), Span{start, moved(start, round)});
  FitSearch second(rotated->tree(), q_tree, options, measure, work);
  if (!second.guesses_start()) {
    second.search();
  }
  Fit fit = second.take_fit();
  fit.rotated = std::move(rotated);
  return fit;
}

bool fits_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                 const FitOptions& options, WorkCounter& work) {
  assert(are_comparable(p_tree, q_tree));
  return spans_of(p_tree, q_tree, options, work)->exists(radius + cutting_margin(p_tree, q_tree));
}

}  // namespace frechet::detail
