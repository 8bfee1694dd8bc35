#include "distance/euclidean.hpp"

#include <algorithm>
#include <tuple>

#include "core/geometry/subcurve.hpp"
#include "core/restore.hpp"
#include "distance/adaptive/adaptive.hpp"
#include "distance/discrete/discrete.hpp"
#include "distance/layered/layered.hpp"
#include "distance/matching/tight.hpp"
#include "distance/pair.hpp"
#include "distance/subcurve/fit.hpp"

namespace frechet::detail {
namespace {

/// A larger eps is treated as this one, which only narrows the interval. The value is a choice:
/// more would save next to nothing, and a huge one could overflow.
constexpr double largest_eps = 4;

/// Walks both curves over equal vertices, calling `visit(i, j)`, and says whether both end.
template <class Visit>
bool walk_together(CurveView p, CurveView q, const Visit& visit) {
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

FitOptions fit_options(const Options& options) {
  return {std::min(options.eps, largest_eps), options.closed, options.discrete};
}

/// Converts one `side` of the leashes and of the longest from positions on a subcurve to positions
/// on `curve`. If the subcurve wraps round the end of a ring, returns the index of the first leash
/// after that, and else the number of leashes.
std::size_t place_on(CurveView curve, const Subcurve& piece, Position Leash::* side, Leash& longest,
                     std::vector<Leash>& leashes) {
  const Position seam{curve.size() - 1, 0};
  const auto unwrapped = [&](Position position) { return piece.original(position).position(); };
  const bool starts_at_seam = unwrapped({}) == seam && seam < unwrapped({curve.size(), 0});
  const auto place = [&](Leash& leash) {
    leash.*side = unwrapped(leash.*side);
    (leash.*side).vertex -= starts_at_seam || seam < leash.*side ? seam.vertex : 0;
  };
  place(longest);
  std::ranges::for_each(leashes, place);
  const auto wrapped = std::ranges::is_sorted_until(leashes, {}, side);
  const auto index = static_cast<std::size_t>(wrapped - leashes.begin());
  if (wrapped != leashes.end()) {
    Leash again = wrapped[-1];
    again.*side = {};
    leashes.insert(wrapped, again);
  }
  return index;
}

/// The partial or closed distance: finds the best subcurve of Q, and matches P to it.
Result fitted(const ChordTree& p, const ChordTree& q, const Options& options,
              std::vector<Leash>* leashes, WorkCounter& work) {
  const auto measure = [&](const ChordTree& a, const ChordTree& b, double eps,
                           std::vector<Leash>* found) {
    const Options whole{.eps = eps, .discrete = options.discrete, .tight = options.tight};
    return euclidean_distance({a.curve(), a}, {b.curve(), b}, whole, found, work);
  };
  const auto search = [&](const FitOptions& wanted) {
    const auto alone = [&](const ChordTree& a, const ChordTree& b) {
      return measure(a, b, wanted.subcurve_eps(), nullptr);
    };
    return best_fit(p, q, wanted, alone, work);
  };
  const FitOptions wanted = fit_options(options);
  Fit fit = search(wanted);
  double eps = wanted.subcurve_eps();
  if (leashes != nullptr && options.tight && !options.discrete && wanted.eps > 0) {
    const FitOptions finer{wanted.eps * bottleneck_share, options.closed};
    // The bounds come from the search at eps, so that they equal those of `distance`. This finer
    // search only chooses the subcurve. If it keeps to the budget, so does the matching below,
    // which repeats one of its measurements.
    std::ignore = work.finishes_within(bottleneck_budget(p, q, work), [&] {
      if (Fit fine = search(finer); fine.result.distance < fit.result.distance) {
        fit.piece = std::move(fine.piece);
        fit.rotated = std::move(fine.rotated);
        eps = finer.subcurve_eps();
      }
    });
  }
  if (leashes != nullptr) {
    const Result matched =
        measure(fit.rotated ? fit.rotated->tree() : p, fit.piece->tree(), eps, leashes);
    fit.result.longest = matched.longest;
    fit.result.distance = matched.distance;
  }
  std::vector<Leash> none;
  std::vector<Leash>& matched_leashes = leashes != nullptr ? *leashes : none;
  place_on(q.curve(), *fit.piece, &Leash::q, fit.result.longest, matched_leashes);
  if (fit.rotated) {
    const std::size_t start =
        place_on(p.curve(), *fit.rotated, &Leash::p, fit.result.longest, matched_leashes);
    // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
    std::rotate(matched_leashes.begin(),
                matched_leashes.begin() + static_cast<std::ptrdiff_t>(start),
                matched_leashes.end());
  }
  drop_repeats(matched_leashes);
  return fit.result;
}

Result run_method(const ChordTree& p, const ChordTree& q, const Options& options,
                  std::vector<Leash>* leashes, WorkCounter& work) {
  if (options.partial || options.closed) {
    return fitted(p, q, options, leashes, work);
  }
  if (options.method == Method::layered) {
    return layered_distance(p, q, options.eps, options.oracle, leashes, work);
  }
  const double eps = std::min(options.eps, largest_eps);
  const auto quick = [&] {
    return options.discrete ? discrete_distance(p, q, leashes, work)
                            : adaptive_distance(p, q, eps, leashes, work);
  };
  if (leashes == nullptr || !options.tight) {
    return quick();
  }
  Result result = quick();
  tighten(p, q, {eps, options.discrete}, result, *leashes, work);
  return result;
}

}  // namespace

bool coincide(CurveView p, CurveView q, std::vector<Leash>* leashes) {
  if (!walk_together(p, q, [](std::size_t, std::size_t) {})) {
    return false;
  }
  if (leashes != nullptr) {
    walk_together(p, q,
                  [&](std::size_t i, std::size_t j) { leashes->push_back({{i, 0}, {j, 0}, 0}); });
  }
  return true;
}

Result euclidean_distance(const TreeCurve& p, const TreeCurve& q, const Options& options,
                          std::vector<Leash>* leashes, WorkCounter& work) {
  const Pair pair(p, q, options);
  Result result = coincide(p.view, q.view, leashes)
                      ? Result{}
                      : run_method(pair.p.tree(), pair.q.tree(), options, leashes, work);
  result.stats = work.stats();
  if (needs_restoring(p.view, q.view, pair.scale)) {
    for (double* length : {&result.lower, &result.distance, &result.upper}) {
      *length = pair.scale.outward(*length);
    }
    restore(result.longest, p.view, q.view, pair.scale);
    restore(leashes, p.view, q.view, pair.scale);
  }
  return result;
}

bool euclidean_within(const TreeCurve& p, const TreeCurve& q, double radius, const Options& options,
                      WorkCounter& work) {
  const Pair pair(p, q, options);
  if (coincide(p.view, q.view, nullptr)) {
    return true;
  }
  radius = pair.inward_radius(radius);
  if (options.partial || options.closed) {
    return fits_within(pair.p.tree(), pair.q.tree(), radius, fit_options(options), work);
  }
  if (options.discrete) {
    return discrete_within(pair.p.tree(), pair.q.tree(), radius, work);
  }
  if (options.method == Method::layered) {
    return layered_within(pair.p.tree(), pair.q.tree(), radius, options.eps, options.oracle, work);
  }
  return adaptive_within(pair.p.tree(), pair.q.tree(), radius, work);
}

Decision euclidean_decision(const TreeCurve& p, const TreeCurve& q, double radius,
                            const Options& options) {
  const Pair pair(p, q, options);
  WorkCounter work(options.poll, p.view.dimension());
  const Decision decision = layered_decision(
      pair.p.tree(), pair.q.tree(), pair.inward_radius(radius), options.eps, options.oracle, work);
  // NOLINTNEXTLINE(clang-analyzer-core.StackAddressEscape): the stats are a copy
  return {decision.outcome, pair.scale.outward(decision.lower), pair.scale.outward(decision.upper),
          work.stats()};
}

}  // namespace frechet::detail
