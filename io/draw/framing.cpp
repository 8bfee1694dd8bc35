#include "draw/framing.hpp"

#include <algorithm>
#include <cmath>

#include "draw/map_view.hpp"

namespace frechet::io {

std::vector<bool> framed(std::span<const CurveView> curves, bool geo) {
  // Both are choices. Within a town, the longest trips are a few times as long as the usual ones.
  constexpr double most_reach = 6;
  constexpr double least_gain = 2;
  const MapView view(curves.first(1), geo, {-1, -1, 2, 2});
  std::vector<double> reaches;
  for (const CurveView curve : curves) {
    double& reach = reaches.emplace_back();
    for (std::size_t vertex = 0; vertex < curve.size(); vertex += curve.size() / 64 + 1) {
      reach = std::max(reach, view.offset(curve, {vertex, 0}));
    }
  }
  std::vector<double> sorted = reaches;
  std::ranges::sort(sorted);
  double limit = most_reach * std::max(sorted[(sorted.size() - 1) / 2], reaches[0]);
  // Or the curves lie in several towns, and a fifth of them or more in that of the first.
  for (std::size_t k = (sorted.size() + 4) / 5; k < sorted.size() && sorted[k] <= limit; ++k) {
    const double so_far = std::max(sorted[k - 1], reaches[0]);
    limit = sorted[k] > 2 * most_reach * so_far ? so_far : limit;
  }
  const double farthest_kept = *(std::ranges::upper_bound(sorted, limit) - 1);
  const bool crops =
      view.dimension() > 1 && limit > 0 && sorted.back() > least_gain * farthest_kept;
  std::vector<bool> kept(curves.size());
  for (std::size_t k = 0; k < curves.size(); ++k) {
    kept[k] = !crops || reaches[k] <= limit;
  }
  return kept;
}

std::vector<CurveView> only_framed(std::span<const CurveView> curves, bool geo) {
  const std::vector<bool> is_framed = curves.empty() ? std::vector<bool>() : framed(curves, geo);
  std::vector<CurveView> frame;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    frame.insert(frame.end(), is_framed[k] ? 1 : 0, curves[k]);
  }
  return frame;
}

}  // namespace frechet::io
