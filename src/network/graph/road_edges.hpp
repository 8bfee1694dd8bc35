// Cuts joined roads into their edges.
#pragma once

#include "network/graph/chains.hpp"
#include "network/graph/joining.hpp"

namespace frechet::detail {

struct EdgeFacts {
  /// For each edge. A one-way edge runs from its first node.
  std::vector<bool> is_oneway;
  double longest = 0;
};

/// Gives the chains their nodes and their edges. On the Earth, a long edge is split along its
/// geodesic. A road without any length becomes an edge from its node to itself, unless another road
/// is there. The `directions` are as in `NetworkOptions`.
[[nodiscard]] EdgeFacts add_road_edges(Chains& chains, JoinedRoads joined,
                                       std::span<const Direction> directions,
                                       const Surface& surface, WorkCounter& work);

}  // namespace frechet::detail
