// What the rows say about a column that could split curves further: an id gives tracks that move
// smoothly, each with one fix at a time.
#pragma once

#include "read/roles/grouped.hpp"
#include "read/roles/points.hpp"

namespace frechet::io {

struct Evidence {
  /// Walks each curve in the order of `rows`. `times` may be null.
  Evidence(const Points& points, const Grouped& rows, const Labels& labels,
           const std::vector<double>* times);

  /// Whether curves that are not split are in two places at once, or jump where the column
  /// changes, by more than `factor` ordinary steps.
  [[nodiscard]] bool shows_tracks(double factor) const;

  /// Whether most changes are `factor` times as long as any step of the curves that it would give.
  [[nodiscard]] bool breaks(double factor) const;

  /// Whether the column changes back and forth, and not just once between its curves.
  [[nodiscard]] bool alternates() const { return changes.size() > 2 * added; }

  /// Whether splitting tears one smooth path into pieces with gaps.
  [[nodiscard]] bool tears() const;

  std::size_t rows_seen = 0;
  /// The curves that splitting adds.
  std::size_t added = 0;
  /// The steps where the column changes.
  std::vector<double> changes;
  /// The time that passes in those steps, and in the others. NaN without times.
  double pauses = 0;
  double duration = 0;
  double travel = 0;
  double travel_if_split = 0;
  double longest_if_split = 0;
  std::size_t steps_if_split = 0;
  /// The steps that have a length.
  std::size_t moves_if_split = 0;
  /// Fixes in different places at one time.
  std::size_t clashes = 0;
  std::size_t clashes_if_split = 0;
};

}  // namespace frechet::io
