// The diff of two rings. B is turned to start where that suits A, as the closed distance does, and
// the usual diff follows. To find that start, A is first compared with B taken twice round.
#pragma once

#include <frechet/stretches.hpp>

namespace frechet::detail {

/// Both curves end where they start, and `options` are not `closed`.
[[nodiscard]] Diff ring_diff(CurveView a, CurveView b, double radius, const Options& options,
                             double min_length);

}  // namespace frechet::detail
