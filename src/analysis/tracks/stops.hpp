// Finds where a track stays put.
//
// A sliding window gives, for each fix, how long the track keeps within a box of a given diagonal
// from there. A window that lasts long enough also holds the last steps to the stop and the first
// from it, so it is trimmed to the fixes that lie as near its centre as most of its time does.
// Time and not the number of fixes is the weight, since many loggers pause while they stand. The
// window takes linear time, by monotone queues, and the trimming looks at each fix a few times.
#pragma once

#include <span>
#include <vector>

#include "core/fixes.hpp"

namespace frechet::detail {

/// Some vertices of a track in order, whose times never fall.
struct TimedFixes {
  const Fixes& fixes;
  std::span<const double> times;
  std::span<const std::size_t> vertices;

  [[nodiscard]] std::size_t size() const { return vertices.size(); }
  [[nodiscard]] Point operator[](std::size_t k) const { return fixes[vertices[k]]; }
  [[nodiscard]] double time(std::size_t k) const { return times[vertices[k]]; }
};

/// The numbers, among those vertices, of the arrival and the departure.
struct Stay {
  std::size_t first;
  std::size_t last;
};

/// In order. Each lasts at least `least_seconds`, within a box whose diagonal is `extent`.
[[nodiscard]] std::vector<Stay> find_stops(const TimedFixes& track, double least_seconds,
                                           double extent);

/// Whether they all fit in such a box.
[[nodiscard]] bool stays_within(const TimedFixes& track, double extent);

}  // namespace frechet::detail
