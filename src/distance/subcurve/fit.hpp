// The partial distance, from P to the nearest subcurve of Q, and the distance of two rings.
//
// The method for whole curves measures each subcurve. The first is a guess from the ends of P.
// Usually it is the best, and a decision about a few edges of P proves it. Otherwise a decider
// (finder.hpp) proposes subcurves or proves lower bounds, in a logarithmic number of steps. On a
// ring, the subcurves are single rounds of Q taken twice, as in Alt and Godau (1995), and no bound
// on time is proved.
//
// The curves have the same dimension, and need no rescaling (see rounding.hpp). A ring ends with
// its first vertex.
#pragma once

#include <frechet/distance.hpp>
#include <functional>
#include <memory>

#include "core/geometry/subcurve.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

struct FitOptions {
  double eps = 0;
  bool closed = false;
  bool discrete = false;
  /// Scales the budget of the exact decider; zero leaves a partial distance to the sweep.
  double budget_scale = 1;

  /// The eps to which each subcurve is measured. The rest of eps is left for the search.
  [[nodiscard]] double subcurve_eps() const { return discrete ? 0 : eps / 2; }
};

struct Fit {
  /// On a ring it goes once round, past the end of Q.
  std::unique_ptr<const Subcurve> piece;
  /// The ring P, started at another of its vertices, or null if P stays as it is.
  std::unique_ptr<const Subcurve> rotated;
  /// The bounds hold for the best of all subcurves. The longest leash has positions on the two
  /// above.
  Result result;
};

/// The distance of two whole curves, to `FitOptions::subcurve_eps`. It counts its own work.
using Measure = std::function<Result(const ChordTree& p, const ChordTree& q)>;

[[nodiscard]] Fit best_fit(const ChordTree& p_tree, const ChordTree& q_tree,
                           const FitOptions& options, const Measure& measure, WorkCounter& work);

[[nodiscard]] bool fits_within(const ChordTree& p_tree, const ChordTree& q_tree, double radius,
                               const FitOptions& options, WorkCounter& work);

}  // namespace frechet::detail
