// The first stage of a distance or decision: it closes rings, orders the two curves and chooses the
// direction of the second, and then calls euclidean.hpp or geographic.hpp. The options are already
// checked.
#pragma once

#include <frechet/distance.hpp>
#include <span>
#include <vector>

#include "core/prepared.hpp"

namespace frechet::detail {

/// Puts the matching in `leashes`, which is empty, unless that is null.
[[nodiscard]] Result oriented_distance(const Prepared& p, const Prepared& q, const Options& options,
                                       std::vector<Leash>* leashes);

/// The same bits for two checked curves that are compared only once, end to end and not in metres.
/// It spares short curves the time to prepare them.
[[nodiscard]] double unprepared_distance(CurveView p, CurveView q, const Options& options);

[[nodiscard]] bool oriented_within(const Prepared& p, const Prepared& q, double radius,
                                   const Options& options);

[[nodiscard]] Alignment alignment_of(std::span<const Leash> leashes);

}  // namespace frechet::detail
