// The path of least cost for a track's samples, by the costs of cost_model.hpp.
//
// This is Viterbi's algorithm on a hidden Markov model, as in Newson and Krumm, "Hidden Markov map
// matching through noise and sparseness" (2009). A sample's *states* are the places on nearby arcs
// that are nearest to it, and one for being off the network. Since the cost of a way is a sum along
// it, one A* search from all the states of a sample finds the ways to all those of the next. States
// that cost much more than the best are dropped.
#pragma once

#include "network/snap/samples.hpp"

namespace frechet::detail {

/// A part of an arc, between two lengths from the arc's start.
struct Leg {
  Arc arc;
  double from;
  double to;
};

/// A sample that is on a path: `offset` from the start of the arc of one of its legs.
struct Anchor {
  Index sample;
  Index leg;
  double offset;
  double distance;
};

/// The samples between its first anchor and its last that have none are wild.
struct ArcPath {
  std::vector<Leg> legs;
  std::vector<Anchor> anchors;
};

/// In the order of the track.
[[nodiscard]] std::vector<ArcPath> likeliest_paths(const RoadGraph& graph, const TrackPoints& track,
                                                   std::span<const Sample> samples,
                                                   const CostModel& model, WorkCounter& work);

}  // namespace frechet::detail
