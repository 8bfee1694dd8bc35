#include "analysis/search/pivots.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "core/effective_curve.hpp"
#include "core/geometry/rescaled.hpp"

namespace frechet::detail {
namespace {

struct PivotCandidate {
  std::span<const double> point;
  /// For each two curves of the sample, how much their distances from the point differ.
  std::vector<double> gaps;
};

PivotCandidate pivot_candidate(std::span<const double> point,
                               std::span<const EffectiveCurve> sample, WorkCounter& work) {
  PivotCandidate candidate{point, {}};
  std::vector<double> distances;
  for (const EffectiveCurve& course : sample) {
    const double distance = course.distance_from(point, work);
    for (const double other : distances) {
      candidate.gaps.push_back(std::abs(distance - other));
    }
    distances.push_back(distance);
  }
  return candidate;
}

}  // namespace

Pivots::Pivots(std::span<const PreparedCurve> sample, std::size_t count, const Options& options) {
  assert(!sample.empty() && count <= Features::most);
  // A choice: more candidates could give better pivots, and each costs a query in every curve of
  // the sample.
  constexpr std::size_t candidates_a_pivot = 4;
  std::vector<EffectiveCurve> courses;
  for (const PreparedCurve& curve : sample) {
    magnitude_ = std::max(magnitude_, courses.emplace_back(curve, options).tree().magnitude());
  }
  if (!Scale::suits(magnitude_)) {
    return;
  }
  WorkCounter work(options.poll, sample[0].view().dimension());
  std::vector<PivotCandidate> candidates;
  for (std::size_t k = 0, all = candidates_a_pivot * count; k < all; ++k) {
    const CurveView curve = courses[k % courses.size()].tree().curve();
    const auto vertex =
        static_cast<std::size_t>(std::uint64_t{2 * k + 1} * curve.size() / (2 * all));
    candidates.push_back(pivot_candidate(curve[vertex], courses, work));
  }
  // Greedily, each pivot adds the most to the lower bounds between the curves of the sample. The
  // square root favours pairs whose bound is still small.
  std::vector<double> bounds(candidates[0].gaps.size());
  const auto score = [&](const PivotCandidate& candidate) {
    double total = 0;
    for (std::size_t pair = 0; pair < bounds.size(); ++pair) {
      total += std::sqrt(std::max(bounds[pair], candidate.gaps[pair]));
    }
    return total;
  };
  while (points_.size() < count) {
    const auto best = std::ranges::max_element(candidates, {}, score);
    std::ranges::transform(bounds, best->gaps, bounds.begin(), std::ranges::max);
    points_.emplace_back(best->point.begin(), best->point.end());
    candidates.erase(best);
  }
}

Features Pivots::features_of(const PreparedCurve& curve, const Options& options) const {
  const EffectiveCurve course(curve, options);
  const double magnitude = std::max(magnitude_, course.tree().magnitude());
  if (!Scale::suits(magnitude)) {
    return {.slack = std::numeric_limits<double>::infinity()};
  }
  const std::size_t dimension = course.tree().curve().dimension();
  Features features{.slack = floor_share * magnitude * std::sqrt(static_cast<double>(dimension)) +
                             2 * course.error()};
  WorkCounter work(options.poll, dimension);
  for (std::size_t k = 0; k < points_.size(); ++k) {
    features.values[k] = course.distance_from(points_[k], work);
  }
  return features;
}

}  // namespace frechet::detail
