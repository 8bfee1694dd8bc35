// Finds where roads join: gives each of their vertices a *node*, which all that meet there share.
#pragma once

#include <frechet/network.hpp>

#include "network/graph/morton_order.hpp"

namespace frechet::detail {

inline constexpr Index no_index = UINT32_MAX;

/// How far an end of a road was moved to reach its numbered node.
struct Move {
  double length = 0;
  std::size_t road = 0;
};

struct JoinedRoads {
  /// Those that have a vertex, in Morton's order of their starts.
  std::vector<Index> roads;
  /// The nodes of all their vertices in turn, and where each road starts among those.
  std::vector<Index> nodes;
  std::vector<Index> starts;
  /// For each node. It lies where one of its vertices does.
  std::vector<Place> places;
  std::vector<Vector3> points;
  Move longest_move;
};

/// By the rules of `NetworkOptions`.
[[nodiscard]] JoinedRoads join_roads(const Curves& roads, const NetworkOptions& options,
                                     const Surface& surface, WorkCounter& work);

}  // namespace frechet::detail
