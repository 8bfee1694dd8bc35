// Decides whether some path in a network is within a radius of a track.
//
// It sweeps the *free-space surface* of Alt, Efrat, Rote and Wenk, "Matching planar maps" (2003):
// the free-space diagrams of the track with each edge, glued together as the edges are. A *row* is
// the cells of one edge of the track. Within a row, Dijkstra's algorithm finds how early each
// vertex can be reached. The free part of a cell is convex, so that says which part of each edge is
// reachable at the row's end. Only reachable cells are visited, and only one row is kept.
#pragma once

#include "network/bounds/local_network.hpp"

namespace frechet::detail {

/// The path may start on any of these links. With `radii`, each edge of the track is held to its
/// own radius if that is the smaller. Then a no says nothing.
[[nodiscard]] bool has_path_within(LocalNetwork& network, std::span<const Index> starts,
                                   const Polyline<3>& track, double radius,
                                   std::span<const double> radii, WorkCounter& work);

}  // namespace frechet::detail
