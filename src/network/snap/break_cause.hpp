// Says why a part of a track has no path.
#pragma once

#include <frechet/network.hpp>

#include "network/snap/cost_model.hpp"

namespace frechet::detail {

/// `fixes` are those of a break, with its two ends. `is_between_paths` if both of those are on one.
[[nodiscard]] Break::Cause cause_of_break(const RoadGraph& graph, std::span<const Vector3> fixes,
                                          bool is_between_paths, const CostModel& model,
                                          WorkCounter& work);

}  // namespace frechet::detail
