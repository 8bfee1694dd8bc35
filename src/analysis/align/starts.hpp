// The placements from which the local search of `align` starts.
#pragma once

#include <vector>

#include "analysis/align/problem.hpp"

namespace frechet::detail::alignment {

struct Start {
  Placement placement;
  bool reversed = false;
  /// About its distance.
  double score = 0;
};

/// For each direction, the Procrustes fit of points that are evenly spaced along the curves: on
/// rings, from the start that fits best, and also as open curves. With as many vertices on both,
/// also that of the vertices.
[[nodiscard]] std::vector<Start> procrustes_starts(const Problem& problem,
                                                   const AlignOptions& wanted);

/// The ends of short searches on a few such points, from all angles and all starts on a ring. The
/// best comes first, and none is much like an earlier one.
[[nodiscard]] std::vector<Start> scouted_starts(const Problem& problem, const AlignOptions& wanted);

}  // namespace frechet::detail::alignment
