#include "distance/adaptive/adaptive.hpp"

#include <cassert>

#include "distance/adaptive/filters.hpp"
#include "distance/adaptive/matching_expander.hpp"
#include "distance/adaptive/quick_search.hpp"
#include "distance/adaptive/safe_core.hpp"

namespace frechet::detail {
namespace {

/// The cells that the quick search may spend: O((n + m) / eps), which keeps the safe core's bound,
/// and no more than a few sweeps of the whole diagram. Any factors would keep that bound. These are
/// generous choices, because the safe core is the slower of the two on ordinary curves.
std::uint64_t budget(const ChordTree& p, const ChordTree& q, double eps, double budget_scale) {
  const auto n = static_cast<double>(p.curve().size());
  const auto m = static_cast<double>(q.curve().size());
  constexpr double cells_a_vertex = 1024;
  constexpr double most_sweeps = 8;
  const double cells = (n + m) * cells_a_vertex + std::min((n + m) / eps, most_sweeps * n * m);
  return static_cast<std::uint64_t>(std::min(budget_scale * cells, 0x1p62));
}

/// A decision has no eps, so it gets the budget of an approximation to this one. The value is a
/// choice that affects speed only.
constexpr double decision_eps = 1e-3;

/// The cells that a decision spends before it asks whether an approximation settles it. Measured:
/// real tracks seldom need as many, and they take about as long as a quick approximation.
std::uint64_t first_budget(const ChordTree& p, const ChordTree& q, double budget_scale) {
  const auto vertices = static_cast<double>(p.curve().size() + q.curve().size());
  constexpr double cells_a_vertex = 2;
  constexpr double spare_cells = 4096;
  return static_cast<std::uint64_t>(budget_scale * (cells_a_vertex * vertices + spare_cells));
}

/// The coupling filter reads every vertex, while the quick search skips most by chords. So a
/// decision skips the filter on longer curves than this, which is a choice that affects speed only.
constexpr Index most_filtered_edges = 8192;

/// The stages after the filters, which have left a gap.
template <int Dim>
[[gnu::noinline]] Result search(const Chords<Dim>& p, const Chords<Dim>& q, Tolerance tolerance,
                                const Filters<Dim>& filters, std::uint64_t cells,
                                std::vector<Leash>* leashes, WorkCounter& work) {
  QuickSearch quick(p, q, tolerance, work.spent() + cells, work);
  const Verdict verdict = quick.approximate(filters.lower(), filters.longest().length);
  double lower = quick.lower();
  ChordMatching matching = quick.take_matching();
  if (verdict == Verdict::over_budget) {
    matching = ChordMatching();
    matching = SafeCore(p, q, work).approximate(lower, tolerance);
  }
  if (filters.longest().length <= tolerance.target(lower)) {
    return tolerance.result(lower, filters.longest());
  }
  const MatchingExpander expander(p, q, tolerance.margin, work);
  if (leashes == nullptr) {
    return tolerance.result(lower, expander.longest(matching, lower - 2 * tolerance.margin));
  }
  leashes->clear();
  return tolerance.result(lower, expander.all(matching, *leashes));
}

Result approximate(const ChordTree& p_tree, const ChordTree& q_tree, double eps,
                   const Result* known, std::vector<Leash>* leashes, WorkCounter& work,
                   double budget_scale) {
  assert(are_comparable(p_tree, q_tree) && (leashes == nullptr || leashes->empty()));
  return in_space(p_tree.curve().dimension(), [&]<int Dim>(Space<Dim> space) {
    const Chords p(space, p_tree);
    const Chords q(space, q_tree);
    const Tolerance tolerance{eps, rounding_margin(space, p_tree, q_tree)};
    Filters filters(p, q, tolerance, leashes, work);
    if (known != nullptr) {
      filters.start_from(known->lower, known->longest);
    }
    if (budget_scale > 0 && filters.settle()) {
      return tolerance.result(filters.lower(), filters.longest());
    }
    return search(p, q, tolerance, filters, budget(p_tree, q_tree, eps, budget_scale), leashes,
                  work);
  });
}

}  // namespace

Result adaptive_distance(const ChordTree& p_tree, const ChordTree& q_tree, double eps,
                         std::vector<Leash>* leashes, WorkCounter& work, double budget_scale) {
  return approximate(p_tree, q_tree, eps, nullptr, leashes, work, budget_scale);
}

Result adaptive_refinement(const ChordTree& p_tree, const ChordTree& q_tree, double eps,
                           const Result& known, std::vector<Leash>& leashes, WorkCounter& work) {
  return approximate(p_tree, q_tree, eps, &known, &leashes, work, 1);
}

bool adaptive_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                     WorkCounter& work, double budget_scale) {
  assert(are_comparable(p_tree, q_tree));
  return in_space(p_tree.curve().dimension(), [&](auto space) {
    const Chords p(space, p_tree);
    const Chords q(space, q_tree);
    const double margin = rounding_margin(space, p_tree, q_tree);
    const double lenient = radius + margin;
    if (end_distance(p, q) > lenient) {
      return false;
    }
    bool is_refuted = false;
    const auto refute = [&](double bound) {
      is_refuted = bound > lenient;
      return lenient;
    };
    if (budget_scale > 0 && ByTurns(p, q, margin, refute, work).finds_coupling(lenient, lenient)) {
      return true;
    }
    if (is_refuted) {
      return false;
    }
    if (budget_scale > 0 && suits_couplings(p, q) && p.last() + q.last() <= most_filtered_edges) {
      if (const std::optional<bool> answer = filters_within(p, q, lenient, work)) {
        return *answer;
      }
    }
    const auto search = [&](std::uint64_t cells) {
      return QuickSearch(p, q, {0, margin}, work.spent() + cells, work).decide(lenient);
    };
    Verdict verdict = search(first_budget(p_tree, q_tree, budget_scale));
    if (verdict == Verdict::over_budget && budget_scale > 0) {
      // The search may be held up by near ties at the radius, while the distance is far from it.
      const Result near =
          adaptive_distance(p_tree, q_tree, decision_eps, nullptr, work, budget_scale);
      if (near.distance <= lenient || near.lower > radius) {
        return near.distance <= lenient;
      }
      verdict = search(budget(p_tree, q_tree, decision_eps, budget_scale));
    }
    return verdict == Verdict::over_budget ? SafeCore(p, q, work).within(lenient, margin)
                                           : verdict == Verdict::yes;
  });
}

}  // namespace frechet::detail
