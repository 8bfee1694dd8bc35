// What the pictures and the command's reports both say of a result.
#pragma once

#include <frechet/cluster.hpp>
#include <frechet/network.hpp>
#include <frechet/tracks.hpp>
#include <string>

namespace frechet::io {

/// Only all is 100%, and only nothing is 0%.
[[nodiscard]] std::string percentage(double share);

/// "24 curves in 3 groups", and how far those are from their centres.
[[nodiscard]] std::string headline_of(const Clusters& clusters, bool geo);

/// "109 tracks on 4 routes", and how many places of each cause they have.
[[nodiscard]] std::string headline_of(const Deviations& deviations, const Comparison& asked);

/// "12 tracks, 2.1 min, 80 m away".
[[nodiscard]] std::string summary_of(const Hotspot& hotspot, bool geo);

/// "3 tracks on 48 roads: 12.4 km", with their Fréchet distance and how many breaks there are.
[[nodiscard]] std::string headline_of(const Snap& snap);

/// "410 m off the network".
[[nodiscard]] std::string summary_of(const Break& part, bool geo);

/// Both arguments must outlive it. A radius that is infinite is not known. With `closed`, the
/// curves are rings already.
struct DiffSummary {
  DiffSummary(const Diff& diff, const Comparison& comparison);

  /// One line on how much is shared.
  [[nodiscard]] std::string headline() const;
  /// At most `count` of the longest differences, in order, with their causes.
  [[nodiscard]] std::vector<Section> longest(std::size_t count) const;

  /// The same, with the gaps on one edge of B as one.
  [[nodiscard]] std::vector<Section> places(std::size_t count) const;

  const Diff& found;
  const Comparison& asked;
  std::array<CurveView, 2> curves;
  std::array<double, 2> lengths;
  /// The sections that are not shared, the longest first, without their causes and distances.
  std::vector<Section> differences;
  /// The shared ones in which the curves only cross.
  std::vector<Section> crossings;
  /// How many shared stretches there are. Those that meet at the seam of a ring are one.
  std::size_t stretches = 0;
};

}  // namespace frechet::io
