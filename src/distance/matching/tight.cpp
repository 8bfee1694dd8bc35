#include "distance/matching/tight.hpp"

#include <cassert>
#include <tuple>

#include "core/geometry/backwards.hpp"
#include "core/geometry/orientation.hpp"
#include "core/geometry/rounding.hpp"
#include "distance/adaptive/adaptive.hpp"
#include "distance/matching/band_matcher.hpp"
#include "distance/matching/splice_matching.hpp"

namespace frechet::detail {
namespace {

Leash longest_in(const std::vector<Leash>& leashes) {
  // With std::max_element, each comparison would wait to load the last one's winner.
  Leash longest = leashes.front();
  for (const Leash& leash : leashes) {
    if (leash.length > longest.length) [[unlikely]] {
      longest = leash;
    }
  }
  return longest;
}

/// The band's matching, near a first one. Its search has a direction and two roles, which would
/// show wherever the longest leashes leave slack. So it gets the curves the standard way.
template <int Dim>
std::vector<Leash> band_matching(const Polyline<Dim>& p, const Polyline<Dim>& q,
                                 std::span<const Leash> first_matching, double longest,
                                 double tolerance, bool discrete, WorkCounter& work) {
  const Orientation way = standard_orientation(p.view(), q.view());
  const auto turn = [&](std::vector<Leash>& leashes, CurveView first, CurveView second) {
    for (Leash& leash : leashes) {
      if (way.reverse) {
        leash = {backwards(first, leash.p), backwards(second, leash.q), leash.length};
      }
      if (way.swap) {
        std::swap(leash.p, leash.q);
      }
    }
    if (way.reverse) {
      std::ranges::reverse(leashes);
    }
  };
  const std::vector<double> p_back = way.reverse ? backwards(p.view()) : std::vector<double>();
  const std::vector<double> q_back = way.reverse ? backwards(q.view()) : std::vector<double>();
  Polyline<Dim> a(p, way.reverse ? CurveView(p_back, p.dimension()) : p.view());
  Polyline<Dim> b(q, way.reverse ? CurveView(q_back, q.dimension()) : q.view());
  if (way.swap) {
    std::swap(a, b);
  }
  // Lines between every fourth leash stay within a cell or two of all, far inside the band.
  constexpr std::size_t stride = 4;
  std::vector<Leash> guess((first_matching.size() + 2 * stride - 2) / stride);
  for (std::size_t k = 0; k < guess.size(); ++k) {
    guess[k] = first_matching[std::min(k * stride, first_matching.size() - 1)];
  }
  turn(guess, p.view(), q.view());
  const MatchingBuilder<Dim> builder(a, b, discrete, work);
  std::vector<Leash> found =
      BandMatcher<Dim>(a, b, builder, tolerance, discrete).near(guess, longest, work);
  turn(found, a.view(), b.view());
  return found;
}

}  // namespace

double bottleneck_budget(const ChordTree& p, const ChordTree& q, const WorkCounter& work) {
  // Measured: on the corpus's flights, routes, coasts and drifters, it changes no result.
  constexpr double cells_a_vertex = 32;
  constexpr double times_the_first_search = 4;
  constexpr double spare_cells = 1 << 17;
  return cells_a_vertex * static_cast<double>(p.curve().size() + q.curve().size()) +
         times_the_first_search * static_cast<double>(work.spent()) + spare_cells;
}

void tighten(const ChordTree& p_tree, const ChordTree& q_tree, const TightOptions& options,
             Result& result, std::vector<Leash>& leashes, WorkCounter& work) {
  assert(are_comparable(p_tree, q_tree) && !leashes.empty());
  in_space(p_tree.curve().dimension(), [&]<int Dim>(Space<Dim> space) {
    const double margin = rounding_margin(space, p_tree, q_tree);
    if (result.distance <= margin) {
      return;
    }
    const double budget = bottleneck_budget(p_tree, q_tree, work);
    const Polyline p(space, p_tree.curve());
    const Polyline q(space, q_tree.curve());
    // Vertices this near to an edge are left out. The cap keeps a large eps from dropping real
    // bends.
    constexpr double coarsest_eps = 1e-3;
    const double tolerance =
        std::min(options.eps, coarsest_eps) * bottleneck_share * result.lower + margin;
    std::vector<Leash> banded =
        band_matching(p, q, leashes, result.distance, tolerance, options.discrete, work);
    const Leash worst = longest_in(banded);
    const double longest = worst.length;
    double limit = result.distance;
    const double enough =
        Tolerance{options.eps * bottleneck_share, margin}.target(result.lower + margin);
    if (!options.discrete && std::min(longest, limit) > enough) {
      std::ignore = work.finishes_within(budget, [&] {
        std::vector<Leash> exact;
        Result known = result;
        known.longest = longest < limit ? worst : result.longest;
        const Result fine =
            adaptive_refinement(p_tree, q_tree, options.eps * bottleneck_share, known, exact, work);
        if (!exact.empty()) {
          limit = fine.distance;
          leashes.swap(exact);
        }
      });
    }
    limit += options.discrete ? 0 : margin / 2;
    leashes = longest <= limit ? std::move(banded)
                               : splice_matching(MatchingBuilder<Dim>(p, q, options.discrete, work),
                                                 banded, leashes, limit);
  });
  result.longest = longest_in(leashes);
  result.distance = result.longest.length;
}

}  // namespace frechet::detail
