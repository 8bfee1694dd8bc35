// The lines of a picture in the curves' own coordinates, for a plotting library that draws the axes
// itself. A series runs along its index, and other curves show their first two coordinates.
// Longitudes move by whole turns, so that no line breaks at the antimeridian.
#pragma once

#include <frechet/stretches.hpp>
#include <frechet/table.hpp>

#include "draw/svg.hpp"

namespace frechet::io {

struct Chart {
  /// A point of NaN is a gap.
  using Polyline = std::vector<Xy>;

  /// A line for each curve. The first sets the scale, and is not missing.
  Chart(const CurveColumn& curves, bool is_geo);

  bool geo;
  /// The length of a unit up over that of a unit across. Zero for series, which have no one scale.
  double aspect = 0;
  std::vector<Polyline> lines;
};

/// The lines are A, B, `count` leashes, and the longest leash.
[[nodiscard]] Chart chart_of(const Matching& matching, const Comparison& asked, std::size_t count);

/// The lines are A, B, what they share, what only A has, what only B has, B's gaps, and B's fixes
/// where it parts from A.
[[nodiscard]] Chart chart_of(const Diff& diff, const Comparison& asked);

}  // namespace frechet::io
