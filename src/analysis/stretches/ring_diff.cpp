#include "analysis/stretches/ring_diff.hpp"

#include <algorithm>
#include <cmath>

namespace frechet::detail {
namespace {

/// From a position on the `subcurve` between `start` and `end` to that on the whole curve.
Position on_whole(Position position, Position start, Position end) {
  const std::size_t vertex = start.vertex + position.vertex;
  const double from = position.vertex == 0 ? start.fraction : 0;
  const double fraction =
      std::lerp(from, vertex == end.vertex ? end.fraction : 1, position.fraction);
  return std::min(end, fraction < 1 ? Position{vertex, fraction} : Position{vertex + 1, 0});
}

/// Where on `twice`, a ring taken two times, the lap starts that shares the most with `a`.
Position best_start(CurveView a, CurveView twice, double radius, const Options& options) {
  const std::vector<StretchPair> same = diff(a, twice, radius, options).same;
  const Odometer along(twice, {options.geo});
  const auto length_of = [&](std::size_t k) {
    return along.at(same[k].b_end) - along.at(same[k].b_start);
  };
  // Between two stretches, the diff may skip a whole lap, less what they then overlap by.
  const double lap = along.total() / 2;
  std::vector<double> starts;
  double skipped = 0;
  for (std::size_t k = 0; k < same.size(); ++k) {
    const double start = along.at(same[k].b_start);
    const double gap = k == 0 ? 0 : start - along.at(same[k - 1].b_end);
    skipped += gap > std::max(lap - 4 * radius, lap / 2) ? std::min(gap, lap) : 0;
    starts.push_back(start - skipped);
  }
  std::size_t best = 0;
  double most = -1;
  double total = 0;
  for (std::size_t first = 0, end = 0; first < same.size(); total -= length_of(first++)) {
    const double limit = starts[first] + lap;
    for (; end < same.size() && starts[end] <= limit; ++end) {
      total += length_of(end);
    }
    const double covered = total - std::max(starts[end - 1] + length_of(end - 1) - limit, 0.0);
    best = covered > most ? first : best;
    most = std::max(most, covered);
  }
  if (same.empty()) {
    return {};
  }
  // A stretch starts as early as the leash allows. The lap is cut where the leash is short instead.
  const auto [a_start, a_end, b_start, b_end] = same[best];
  Position near = b_start;
  while (near < b_end && along.at(near) < along.at(b_start) + 2 * radius) {
    near = std::min(b_end, Position{near.vertex + 1, 0});
  }
  const std::vector<double> point = point_at(a, a_start, {options.geo});
  const std::vector<double> part = subcurve(twice, b_start, near, {options.geo});
  const Matching nearest = matching({point, a.dimension()}, {part, twice.dimension()},
                                    {.geo = options.geo, .poll = options.poll, .partial = true});
  return a_start == Position{} ? on_whole(nearest.alignment().start, b_start, near) : b_start;
}

/// Where a walker on the pair's stretch of A may be while the other is at a vertex within B's.
Position partner_of(Position vertex, const StretchPair& pair, CurveView a, CurveView b,
                    const Options& options) {
  const std::vector<double> on_a = subcurve(a, pair.a_start, pair.a_end, {options.geo});
  const std::vector<double> on_b = subcurve(b, pair.b_start, pair.b_end, {options.geo});
  const std::vector<Leash> leashes = matching({on_a, a.dimension()}, {on_b, b.dimension()},
                                              {.eps = 0, .geo = options.geo, .poll = options.poll})
                                         .leashes;
  const Position wanted{vertex.vertex - pair.b_start.vertex, 0};
  return on_whole(std::ranges::lower_bound(leashes, wanted, {}, &Leash::q)->p, pair.a_start,
                  pair.a_end);
}

}  // namespace

Diff ring_diff(CurveView a, CurveView b, double radius, const Options& options, double min_length) {
  const Position seam{b.size() - 1, 0};
  if (seam == Position{} || within(a, b, radius, options)) {
    return diff(a, b, radius, options, min_length);
  }
  std::vector<double> doubled(b.coordinates().begin(), b.coordinates().end());
  doubled.insert(doubled.end(), b[1].data(), std::to_address(b.coordinates().end()));
  const CurveView twice(doubled, b.dimension());
  Options closed = options;
  closed.closed = true;
  closed.eps = 0;
  Position start = within(a, b, radius, closed) ? matching(a, b, closed).alignment().start
                                                : best_start(a, twice, radius, options);
  start.vertex %= seam.vertex;
  const Position end{start.vertex + seam.vertex, start.fraction};
  const std::vector<double> turned = subcurve(twice, start, end, {options.geo});
  Diff found = diff(a, {turned, b.dimension()}, radius, options, min_length);
  std::vector<StretchPair> same;
  for (StretchPair pair : found.same) {
    pair.b_start = on_whole(pair.b_start, start, end);
    pair.b_end = on_whole(pair.b_end, start, end);
    if (pair.b_start < seam && seam < pair.b_end) {
      const Position middle = partner_of(seam, pair, a, twice, options);
      same.push_back({pair.a_start, middle, pair.b_start, seam});
      pair = {middle, pair.a_end, seam, pair.b_end};
    }
    if (pair.b_start >= seam) {
      pair.b_start.vertex -= seam.vertex;
      pair.b_end.vertex -= seam.vertex;
    }
    same.push_back(pair);
  }
  found.same = std::move(same);
  return found;
}

}  // namespace frechet::detail
