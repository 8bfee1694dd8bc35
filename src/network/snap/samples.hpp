// Turns a track into the *samples* that the search for its path looks at, and finds its noise.
//
// Fixes that follow each other closely share their error, so they say no more than one. A run of
// fixes about one place becomes one sample at their mean. So the samples of a dense track are
// evenly spaced whatever its speed, and a standing vehicle gives just one.
#pragma once

#include "network/snap/cost_model.hpp"

namespace frechet::detail {

/// The fixes of a track as points, with a time for each or none.
struct TrackPoints {
  std::vector<Vector3> points;
  std::vector<double> times;
};

struct Sample {
  Vector3 point{};
  /// Its fixes are those from `first` up to, but without, `end`, less any spikes.
  Index first = 0;
  Index end = 0;
  /// How much its distance from a road counts, up to 1.
  double weight = 1;
  /// Of a path that turns there.
  double u_turn_cost = 0;
  /// The track goes out to it and back, faster than it usually goes at all.
  bool is_suspect = false;
};

struct NoiseRange {
  /// From the fixes' distances to their nearest roads, which is too little among dense roads.
  double guess;
  /// A track that is further from the roads is not on them.
  double most;
};

[[nodiscard]] NoiseRange find_noise(const RoadGraph& graph, const TrackPoints& track,
                                    WorkCounter& work);

/// The noise that these distances of fixes from their roads show, if there are any.
[[nodiscard]] double noise_of(std::vector<double> distances);

/// For each fix, whether it is in a *spike*: a jump to one fix or a few and back, or to an end,
/// which is much faster than the track moves before and after.
[[nodiscard]] std::vector<bool> find_spikes(const TrackPoints& track, const CostModel& model);

/// The first fix and the last that are in no spike are samples of their own.
[[nodiscard]] std::vector<Sample> take_samples(const TrackPoints& track,
                                               const std::vector<bool>& is_spike,
                                               const CostModel& model);

}  // namespace frechet::detail
