// The result for one track, in the caller's coordinates and units.
#pragma once

#include <frechet/network.hpp>

#include "network/graph/road_graph.hpp"

namespace frechet::detail {

/// Its paths are numbered from 0.
struct TrackSnap {
  struct Line {
    std::vector<double> coordinates;
    std::vector<double> times;
  };

  double noise = NAN;
  std::vector<Line> lines;
  std::vector<SnappedPath> paths;
  std::vector<Break> breaks;
  std::vector<Traversal> roads;
};

/// Also fills in the `fixes`, of which there is one for each vertex. The track has been checked.
[[nodiscard]] TrackSnap snap_track(const RoadGraph& graph, const Curves& tracks, std::size_t curve,
                                   const SnapOptions& wanted, const Options& options,
                                   std::span<SnappedFix> fixes);

}  // namespace frechet::detail
