// Runs the method that the options choose, in a unit that is safe to compute in. The options are
// already checked.
#pragma once

#include <frechet/layered.hpp>
#include <vector>

#include "core/geometry/work_counter.hpp"
#include "core/prepared.hpp"

namespace frechet::detail {

/// Appends the matching to `leashes` unless that is null. The stats are all that `work` has
/// counted.
[[nodiscard]] Result euclidean_distance(const TreeCurve& p, const TreeCurve& q,
                                        const Options& options, std::vector<Leash>* leashes,
                                        WorkCounter& work);

[[nodiscard]] bool euclidean_within(const TreeCurve& p, const TreeCurve& q, double radius,
                                    const Options& options, WorkCounter& work);

[[nodiscard]] Decision euclidean_decision(const TreeCurve& p, const TreeCurve& q, double radius,
                                          const Options& options);

/// Whether the curves have the same vertices, repeats aside. If so, appends their matching to
/// `leashes` unless that is null.
[[nodiscard]] bool coincide(CurveView p, CurveView q, std::vector<Leash>* leashes);

}  // namespace frechet::detail
