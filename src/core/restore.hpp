// Turns the leashes of a computation into those of the caller's curves: back in their unit, and
// without the edge that a single vertex was given.
#pragma once

#include <algorithm>
#include <frechet/distance.hpp>
#include <vector>

#include "core/geometry/rescaled.hpp"

namespace frechet::detail {

[[nodiscard]] inline bool needs_restoring(CurveView p, CurveView q, Scale scale) {
  return p.size() == 1 || q.size() == 1 || !scale.is_identity();
}

inline void restore(Leash& leash, CurveView p, CurveView q, Scale scale) {
  leash.p = p.size() == 1 ? Position{} : leash.p;
  leash.q = q.size() == 1 ? Position{} : leash.q;
  leash.length = scale.outward(leash.length);
}

/// Positions that rounding has made the same may differ in their lengths. The longest stays.
inline void drop_repeats(std::vector<Leash>& leashes) {
  std::size_t kept = 0;
  for (const Leash& leash : leashes) {
    if (kept > 0 && leashes[kept - 1].p == leash.p && leashes[kept - 1].q == leash.q) {
      leashes[kept - 1].length = std::max(leashes[kept - 1].length, leash.length);
    } else {
      leashes[kept++] = leash;
    }
  }
  leashes.resize(kept);
}

/// Does nothing if `leashes` is null.
inline void restore(std::vector<Leash>* leashes, CurveView p, CurveView q, Scale scale) {
  if (leashes == nullptr || !needs_restoring(p, q, scale)) {
    return;
  }
  for (Leash& leash : *leashes) {
    restore(leash, p, q, scale);
  }
  drop_repeats(*leashes);
}

}  // namespace frechet::detail
