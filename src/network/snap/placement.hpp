// Finds the paths of one track, and puts each of its fixes on one, in order.
#pragma once

#include "network/snap/course.hpp"

namespace frechet::detail {

struct PlacedPath {
  /// From its first fix to its last.
  Course course;
  /// Those that are on it, and their stations, which never fall.
  std::vector<Index> fixes;
  std::vector<double> stations;
};

struct PlacedTrack {
  double noise;
  std::vector<PlacedPath> paths;
};

/// A `noise` of zero is found from the track.
[[nodiscard]] PlacedTrack place_track(const RoadGraph& graph, const TrackPoints& track,
                                      double noise, WorkCounter& work);

}  // namespace frechet::detail
