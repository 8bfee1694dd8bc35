// The least Fréchet distance from a track to any path in a network.
//
// It narrows an interval by decisions: see surface_sweep.hpp. Each simplifies the track and the
// links by a share of the gap that remains, and on the Earth takes pieces whose sag is such a share
// too. docs/networks.md proves the time.
#pragma once

#include <frechet/network.hpp>

#include "network/graph/road_graph.hpp"

namespace frechet::detail {

/// The track has a vertex and two coordinates, and has been checked.
[[nodiscard]] Bounds least_distance_to(const RoadGraph& graph, CurveView track,
                                       const Options& options);

}  // namespace frechet::detail
