// Finds where roads join: gives each of their vertices a *node*, which all that meet there share.
#pragma once

#include <frechet/network.hpp>

#include "core/geometry/polyline.hpp"
#include "network/graph/surface.hpp"

namespace frechet::detail {

inline constexpr Index no_index = UINT32_MAX;

struct Nodes {
  /// For each node. It lies where the first of its vertices does.
  std::vector<Place> places;
  std::vector<Vector3> points;
  /// For each vertex of each road in turn.
  std::vector<Index> of_vertex;
  /// The longest way that an end was moved to reach its numbered node, and its road.
  double longest_move = 0;
  std::size_t moved_road = 0;
};

/// By the rules of `NetworkOptions`, in expected linear time.
[[nodiscard]] Nodes join_roads(const Curves& roads, const NetworkOptions& options,
                               const Surface& surface, WorkCounter& work);

}  // namespace frechet::detail
