// The points of a network's links, one link after another. A *segment* has the number of the point
// at which it starts, and the last point of a link starts none.
#pragma once

#include "core/geometry/polyline.hpp"
#include "network/graph/surface.hpp"

namespace frechet::detail {

/// The piece of a road between two nodes that follow each other. An *end* is twice the number of
/// an edge, plus 1 for its second node.
struct RoadEdge {
  std::array<Index, 2> nodes;
  Index road;
  Index link;
  /// The length of the road before each node. They fall if it is one-way against its vertices.
  std::array<double, 2> offsets;
};

struct Chains {
  struct Entry {
    Index node;
    /// The end at which its segment starts.
    Index end;
    double along;
  };

  [[nodiscard]] const Vector3& point(Index k) const { return node_points[entries[k].node]; }
  [[nodiscard]] const Place& place(Index k) const { return node_places[entries[k].node]; }
  /// The length of its link before the point.
  [[nodiscard]] double along(Index k) const { return entries[k].along; }

  [[nodiscard]] const RoadEdge& edge(Index segment) const {
    return edges[entries[segment].end / 2];
  }
  /// The length of its road before its start and before its end.
  [[nodiscard]] std::array<double, 2> offsets(Index segment) const {
    const Index side = entries[segment].end % 2;
    return {edge(segment).offsets[side], edge(segment).offsets[1 - side]};
  }
  [[nodiscard]] Vector3 point(Index segment, double fraction) const {
    return point_between(point(segment), point(segment + 1), fraction);
  }
  [[nodiscard]] Foot foot(const Vector3& from, Index segment) const {
    return {from, point(segment), point(segment + 1)};
  }

  std::vector<Entry> entries;
  std::vector<RoadEdge> edges;
  std::vector<Vector3> node_points;
  std::vector<Place> node_places;
};

}  // namespace frechet::detail
