#include "soak/checks.hpp"

#include <frechet/frechet.hpp>

#include "soak/network_checks.hpp"
#include "soak/shape_checks.hpp"
#include "support/contract.hpp"
#include "support/part_reference.hpp"

namespace frechet::test {
namespace {

double eps_of(const Trial& trial) { return trial.options.discrete ? 0 : trial.options.eps; }

void check_interval(const Trial& trial, const Result& found) {
  require(0 <= found.lower && found.lower <= found.distance && found.distance <= found.upper,
          "lower <= distance <= upper");
  require(found.upper <= (1 + eps_of(trial)) * found.lower + trial.allowance(found.upper),
          "the interval is as narrow as eps asks");
  require(trial.is_at_most(trial.flat_p, trial.flat_q, found.upper), "d <= upper");
  require(trial.is_at_least(trial.flat_p, trial.flat_q, found.lower), "lower <= d");
}

/// For a distance that comes without its interval.
void check_value(const Trial& trial, const Curve& a, const Curve& b, double value) {
  const double allowance = trial.allowance(value);
  require(trial.is_at_most(a, b, value + allowance), "a distance is not too small");
  require(trial.is_at_least(a, b, (value - allowance) / (1 + eps_of(trial))),
          "a distance is within the factor 1 + eps");
}

void check_answer(const Trial& trial, const Curve& a, const Curve& b, double radius, bool yes) {
  require(!yes || trial.is_at_most(a, b, radius + trial.allowance(radius)), "a yes is right");
  require(yes || trial.is_at_least(a, b, radius), "a no is right");
}

void check_matching(const Trial& trial) {
  const Options& options = trial.options;
  const Matching found = matching(trial.p, trial.q, options);
  check_interval(trial, found.result);
  require(longest_of(found.leashes) == found.result.distance, "a leash attains the distance");
  const auto nearly_closes = [&](const Curve& curve) {
    return Reference<>::gap(curve[0], curve[curve.size() - 1]) <= trial.slack;
  };
  if (options.closed && options.geo &&
      (nearly_closes(trial.flat_p) || nearly_closes(trial.flat_q))) {
    return;  // The flat curves cannot tell whether positions count one more vertex.
  }
  // On the Earth a leash's length is known only as well as the distance is.
  const double slack = options.geo ? trial.slack + trial.allowance(found.result.upper) +
                                         found.result.upper - found.result.lower
                                   : 0;
  const auto verdict = is_aligned_matching(trial.flat_p, trial.flat_q, options, found, slack);
  require(verdict, verdict.message());
}

/// These are right up to the floor on both sides, and their bounds are certain.
void check_layered_answers(const Trial& trial, double radius, bool is_within) {
  const auto check = [&](bool yes) {
    check_answer(trial, trial.flat_p, trial.flat_q, yes ? radius : radius - trial.allowance(0),
                 yes);
  };
  check(is_within);
  const auto [outcome, lower, upper, stats] = decide(trial.p, trial.q, radius, trial.options);
  if (outcome == Outcome::approximate) {
    check_interval(trial, {lower, lower, upper, {}, {}});
    return;
  }
  check(outcome == Outcome::within);
  require(trial.is_at_least(trial.flat_p, trial.flat_q, lower) &&
              (std::isinf(upper) || trial.is_at_most(trial.flat_p, trial.flat_q, upper)),
          "a decision's bounds hold");
}

void check_pair(Trial& trial) {
  trial.options.tight = trial.one_in(2);
  const Result found = distance(trial.p, trial.q, trial.options);
  check_interval(trial, found);
  const double radius =
      trial.one_of({found.lower, found.distance, found.upper, trial.some_radius(),
                    std::max(found.lower - 2 * trial.allowance(found.lower), 0.0)});
  const bool yes = within(trial.p, trial.q, radius, trial.options);
  if (trial.options.method == Method::adaptive) {
    check_answer(trial, trial.flat_p, trial.flat_q, radius, yes);
  } else {
    check_layered_answers(trial, radius, yes);
  }
  if (trial.one_in(3)) {
    check_matching(trial);
  }
}

void choose_mode(Trial& trial) {
  Options& options = trial.options;
  const bool is_short = trial.p.size() * trial.q.size() < 400;
  options.discrete = trial.one_in(3);
  options.partial = trial.one_in(3);
  options.closed = !options.partial && is_short && trial.one_in(2);
  options.either_direction = trial.one_in(3) || !(options.partial || options.closed);
}

void check_discrete(Trial& trial) {
  trial.options.discrete = true;
  check_pair(trial);
}

void check_best_fit(Trial& trial) {
  choose_mode(trial);
  check_pair(trial);
}

void check_layered(Trial& trial) {
  Options& options = trial.options;
  options.method = Method::layered;
  options.oracle = trial.one_in(8) ? Oracle::grids : Oracle::chords;
  options.eps = trial.one_of({options.oracle == Oracle::grids ? 0.2 : 0.02, 0.3, 0.49, 3.0});
  options.either_direction = trial.one_in(8);
  check_pair(trial);
}

void check_passes(Trial& trial) {
  const std::size_t last = std::min(trial.random.count(0, 3), trial.p.size() - 1);
  const Curve a = cut(trial.flat_p, {}, {last, 0});
  const double radius = trial.some_radius();
  const std::vector<Pass> found =
      passes(cut(trial.p, {}, {last, 0}), trial.q, radius, trial.options);
  Position reached;
  for (const Pass& pass : found) {
    require(reached <= pass.start && pass.start <= pass.end, "passes are in order");
    require(pass.distance <= radius, "a pass is within the radius");
    check_value(trial, a, cut(trial.flat_q, pass.start, pass.end), pass.distance);
    reached = pass.end;
  }
  const PartReference reference(a, trial.flat_q);
  // On the Earth, the sag of the edges is taken from the radius.
  const double sag = std::min(trial.options.eps, 1.0) * radius / 32 + trial.allowance(radius);
  const double least = radius - trial.slack - (trial.options.geo ? sag : 0);
  const double most = radius + trial.slack + trial.allowance(radius);
  require(least < 0 || !found.empty() || !reference.partial(least), "a pass is found");
  if (Reference(a, a).widest_gap() > 2 * most) {
    require(least < 0 || found.size() >= reference.passes(least), "no pass is missed");
  }
}

void check_diff(Trial& trial) {
  const double radius = trial.some_radius();
  const Diff found = diff(trial.p, trial.q, radius, trial.options);
  StretchPair before;
  for (const StretchPair& same : found.same) {
    require(before.a_end <= same.a_start && same.a_start <= same.a_end &&
                before.b_end <= same.b_start && same.b_start <= same.b_end,
            "stretches are in order");
    check_answer(trial, cut(trial.flat_p, same.a_start, same.a_end),
                 cut(trial.flat_q, same.b_start, same.b_end), radius, true);
    before = same;
  }
  require(found.same.size() == 1 || trial.is_at_least(trial.flat_p, trial.flat_q, radius),
          "curves within the radius give one stretch");
  require(std::ranges::min(found.share) >= 0 && std::ranges::max(found.share) <= 1,
          "a share lies from 0 to 1");
}

void check_simplify(Trial& trial) {
  const CurveOptions options{.geo = trial.options.geo};
  const auto check = [&](const std::vector<std::size_t>& kept, double error) {
    require(kept.front() == 0 && kept.back() + 1 == trial.q.size() &&
                std::ranges::adjacent_find(kept, std::greater_equal()) == kept.end(),
            "the kept vertices run from the first to the last");
    Curve fewer;
    for (const std::size_t vertex : kept) {
      fewer.add(trial.flat_q[vertex]);
    }
    require(trial.is_at_most(trial.flat_q, fewer, error), "a simplification is within its error");
  };
  const double tolerance = trial.some_radius();
  check(simplify(trial.q, tolerance, options), tolerance + trial.allowance(0));
  check(simplify(trial.q, Fewest{tolerance}, options), std::max(tolerance, trial.allowance(0)));
  const std::size_t most = trial.random.count(2, 5);
  const Simplified found = simplify(trial.q, AtMost{most}, options);
  require(found.indices.size() <= most, "no more vertices are kept than asked");
  check(found.indices, found.error);
}

/// Curves with many ties among their distances, and the same as the references take them.
std::pair<std::vector<Curve>, std::vector<Curve>> relatives(const Trial& trial) {
  const auto of = [](const Curve& p, const Curve& q) {
    return std::vector{p, q, reversed(q), cut(p, {}, {p.size() / 2, 0}), q};
  };
  return {of(trial.p, trial.q), of(trial.flat_p, trial.flat_q)};
}

void check_collection(Trial& trial) {
  if (trial.one_in(2)) {
    choose_mode(trial);
  } else {
    trial.options.discrete = trial.one_in(2);
  }
  const auto [curves, flat] = relatives(trial);
  const CurveColumn query(std::vector<CurveView>{trial.p});
  const CurveColumn column(views_of(curves));
  const Batch batch{.threads = 1};
  const double radius = trial.some_radius();
  const std::vector<double> rows = paired(query, column, trial.options, batch);
  const auto near = join(query, column, {.radius = radius}, trial.options, batch);
  const auto nearest = join(query, column, {.count = curves.size()}, trial.options, batch);
  require(nearest.size() == curves.size(), "all the nearest are found");
  for (std::size_t k = 0; k < curves.size(); ++k) {
    check_value(trial, trial.flat_p, flat[k], rows[k]);
    check_answer(trial, trial.flat_p, flat[k], radius,
                 std::ranges::count(near, k, &NearPair::right) == 1);
    check_value(trial, trial.flat_p, flat[nearest[k].right], nearest[k].distance);
    if (k > 0) {
      Options exact = trial.options;
      exact.eps = 0;
      const double before = distance(trial.p, curves[nearest[k - 1].right], exact).lower;
      require(
          trial.is_at_least(trial.flat_p, flat[nearest[k].right], before - trial.allowance(before)),
          "the nearest come in order");
    }
  }
}

void check_cluster(Trial& trial) {
  trial.options.either_direction = trial.one_in(3);
  const auto [curves, flat] = relatives(trial);
  const ClusterOptions wanted = trial.one_in(2) ? ClusterOptions{.radius = trial.some_radius()}
                                                : ClusterOptions{.count = trial.random.count(1, 3)};
  const Clusters found = cluster(views_of(curves), wanted, trial.options, {.threads = 1});
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const Curve centre = trial.flat(found.centres.at(found.labels[k]).view());
    check_value(trial, flat[k], centre, found.distances[k]);
    if (wanted.radius) {
      check_answer(trial, flat[k], centre, *wanted.radius, true);
    }
  }
}

}  // namespace

std::span<const Check> checks() {
  static constexpr std::array<Check, 12> all{{
      {"the distance, within and matchings", 379, check_pair},
      {"the same, discrete", 100, check_discrete},
      {"the same, partial, closed or in either direction", 250, check_best_fit},
      {"the same by the layered method, and decide", 60, check_layered},
      {"passes", 50, check_passes},
      {"diff", 30, check_diff},
      {"simplify", 50, check_simplify},
      {"paired and join", 20, check_collection},
      {"cluster", 1, check_cluster},
      {"align", 5, check_align},
      {"the mean distance", 5, check_mean},
      {"a network's bounds and snap", 50, check_network},
  }};
  return all;
}

}  // namespace frechet::test
