// The motion that best takes points onto their partners: by least squares, which is the Procrustes
// fit, or with the shortest longest leash.
#pragma once

#include <frechet/align.hpp>
#include <span>

#include "analysis/align/placement.hpp"

namespace frechet::detail::alignment {

/// Points of P, and as many of Q that are to move onto them.
struct PointPairs {
  [[nodiscard]] std::size_t size() const { return on_p.size() / dimension; }

  std::size_t dimension = 2;
  std::vector<double> on_p = {};
  std::vector<double> on_q = {};
};

/// The allowed motion with the least sum of squared leashes. In space, a turn beyond the limit is
/// cut back about the same axis, which is near the best but may not be it.
[[nodiscard]] Placement procrustes(const PointPairs& pairs, const AlignOptions& wanted);

/// The sum of squared leashes.
[[nodiscard]] double squared_leashes(const PointPairs& pairs, const Placement& placement);

/// Improves the `placement` towards the least longest leash, and gives that leash. It never gets
/// longer.
///
/// This is Lawson's algorithm: Procrustes fits in which each pair's weight is multiplied by its
/// leash, again and again, so that the weight gathers on the pairs that decide.
double shorten_longest(const PointPairs& pairs, const AlignOptions& wanted, int rounds,
                       Placement& placement);

}  // namespace frechet::detail::alignment
