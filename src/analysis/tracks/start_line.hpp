// When a track sets off on a segment. Seen backwards, the same tells when it arrives.
//
// The *start line* runs across the segment at its first point. A track that comes through sets off
// when it last crosses that line. But one that waits may stand a little beyond it, or seem to by
// the error of its fixes. So among the fixes within the radius of the start, the last one before
// the track gets under way is found: that with the most time less the time it would take to get
// there at half the later pace. If the track took much longer from the line to that fix than a
// standing start does, it has waited, and sets off when it was last level with its waiting place.
#pragma once

#include <optional>

#include "core/fixes.hpp"

namespace frechet::detail {

class StartLine {
 public:
  /// With `backwards`, it is the finish line.
  StartLine(const Fixes& segment, double radius, bool backwards);

  /// For the pass between `start` and `end`, a position between `limit` and the other end of it.
  /// `limit` is on this line's side. `times` has no NaN.
  [[nodiscard]] Position crossing(const Fixes& track, std::span<const double> times, Position start,
                                  Position end, Position limit) const;

 private:
  class Approach;

  bool backwards_;
  std::vector<double> point_;
  /// A unit vector along the segment. Empty if that has no length.
  std::vector<double> way_;
  /// Within this of the start, a track may be waiting. Beyond twice that, it is under way.
  double zone_ = 0;
};

}  // namespace frechet::detail
