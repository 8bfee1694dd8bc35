// The fits by least squares that the local search starts from, and is never worse than.
#include "analysis/align/even_points.hpp"
#include "analysis/align/point_fit.hpp"
#include "analysis/align/starts.hpp"

namespace frechet::detail::alignment {
namespace {

/// The share of the way round Q's ring from which it fits P best. `misfit` takes such a share.
template <class Misfit>
double best_share(const Misfit& misfit, std::size_t tries) {
  double best = 0;
  double least = misfit(0);
  const auto consider = [&](double share) {
    const double own = misfit(share);
    best = own < least ? share : best;
    least = std::min(least, own);
    return own;
  };
  const double spacing = 1 / static_cast<double>(tries);
  for (std::size_t k = 1; k < tries; ++k) {
    consider(static_cast<double>(k) * spacing);
  }
  // It halves the step for as long as that matters, so a copy is found to the last digit.
  for (int halvings = 1; halvings < std::numeric_limits<double>::digits; ++halvings) {
    const double middle = best;
    const double step = std::ldexp(spacing, -halvings);
    const double before = consider(middle - step);
    if (constexpr double level = 1.01; std::max(before, consider(middle + step)) <= level * least) {
      break;
    }
  }
  return best;
}

}  // namespace

std::vector<Start> procrustes_starts(const Problem& problem, const AlignOptions& wanted) {
  // Choices: with more, the fit hardly changes.
  constexpr std::size_t count = 64;
  constexpr std::size_t shares = 32;
  const CurveView p = problem.p().curve();
  PointPairs points{p.dimension(), EvenPoints(p).take(count)};
  std::vector<Start> starts;
  for (const bool reversed : problem.directions()) {
    const CurveView q = problem.q(reversed);
    const EvenPoints along(q);
    const auto misfit = [&](double share) {
      points.on_q = along.take(count, share);
      return squared_leashes(points, procrustes(points, wanted));
    };
    points.on_q = along.take(count, problem.options().closed ? best_share(misfit, shares) : 0);
    starts.push_back({procrustes(points, wanted), reversed});
    if (problem.options().closed && std::min(p.size(), q.size()) > 2) {
      const auto opened = [](CurveView ring) {
        return EvenPoints({ring.coordinates().first(ring.coordinates().size() - ring.dimension()),
                           ring.dimension()})
            .take(count);
      };
      starts.push_back({procrustes({p.dimension(), opened(p), opened(q)}, wanted), reversed});
    }
    if (p.size() == q.size()) {
      const PointPairs vertices{p.dimension(),
                                {p.coordinates().begin(), p.coordinates().end()},
                                {q.coordinates().begin(), q.coordinates().end()}};
      starts.push_back({procrustes(vertices, wanted), reversed});
    }
  }
  return starts;
}

}  // namespace frechet::detail::alignment
