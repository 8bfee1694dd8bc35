#include "analysis/search/part_search.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "core/geometry/rescaled.hpp"

namespace frechet::detail {
namespace {

/// The ends, the middle and the quarters. Measured on bus trips against the variants of
/// their routes: more would find more detours, but take as long as they save.
constexpr Index most_sampled_vertices = 5;

/// The vertex of that sequence with this number, on a curve of so many edges.
Index sampled_vertex(Index number, Index edges) {
  if (number < 2) {
    return number * edges;
  }
  const std::uint64_t parts = std::bit_floor(number - 1);
  return static_cast<Index>(edges * (2 * (number - 1 - parts) + 1) / (2 * parts));
}

}  // namespace

PartSearch::PartSearch(const IndexData& indexed, BestFirstSearch& boxes, const PreparedCurve& query,
                       const Options& options)
    : indexed_(indexed), boxes_(boxes), options_(options), query_(query, options) {}

std::span<const std::size_t> PartSearch::next(double limit) {
  const auto samples = std::min<std::size_t>(most_sampled_vertices, query_.tree().curve().size());
  for (;;) {
    if (const double gap = boxes_.least_gap(); candidates_.empty() || gap < candidates_[0].key) {
      if (const std::span<const std::size_t> rows = boxes_.next(limit); !rows.empty()) {
        candidates_.push_back({gap,
                               0,
                               0,
                               {},
                               rows[0],
                               rows.first(rows.size() > 1 ? rows.size() : 0),
                               indexed_.prepare(rows[0])});
        std::ranges::push_heap(candidates_, std::greater());
        continue;
      }
      if (candidates_.empty()) {
        return {};
      }
    }
    std::ranges::pop_heap(candidates_, std::greater());
    Candidate& least = candidates_.back();
    if (least.bound > limit + floor_share * limit) {
      candidates_.pop_back();
    } else if (least.samples < samples && least.key <= limit) {
      sample(least);
      std::ranges::push_heap(candidates_, std::greater());
    } else {
      row_ = least.row;
      ++count_;
      is_in_order_ = least.key <= limit && least.ends.from <= least.ends.to;
      const std::span<const std::size_t> copies = least.copies;
      candidates_.pop_back();
      return copies.empty() ? std::span(&row_, 1) : copies;
    }
  }
}

bool PartSearch::is_likely(std::size_t count) const {
  // A choice, for the variants that a route may have. Later curves are seldom the best so far.
  constexpr std::size_t spare = 3;
  return is_in_order_ && count_ - std::min(count_, count) <= spare;
}

bool PartSearch::fails_where_hardest(const PreparedCurve& curve, double radius) const {
  // On each side. It is a choice, long enough for a bus that turns round.
  constexpr std::size_t edges = 12;
  const CurveView query = query_.given();
  if (query.size() < 4 * edges || radius < 0) {
    return false;
  }
  const std::size_t first = hardest_ - std::min(hardest_, edges);
  const std::size_t size = std::min(hardest_ + edges + 1, query.size()) - first;
  const std::size_t dimension = query.dimension();
  const CurveView piece(query.coordinates().subspan(first * dimension, size * dimension),
                        dimension);
  return !within(PreparedCurve(piece), curve, radius, options_);
}

void PartSearch::sample(Candidate& candidate) {
  const EffectiveCurve other(candidate.curve, options_);
  const Index number = candidate.samples++;
  const double magnitude = std::max(query_.tree().magnitude(), other.tree().magnitude());
  if (!Scale::suits(magnitude)) {
    return;
  }
  // As the slack of a feature, it covers rounding and the leniency of `within`.
  const double slack =
      4 * largest_margin(query_.tree(), other.tree()) + 2 * (query_.error() + other.error());
  in_space(query_.tree().curve().dimension(), [&](auto space) {
    const Chords query(space, query_.tree());
    const Chords curve(space, other.tree());
    const Point vertex = query[sampled_vertex(number, query.last())];
    if (number >= 2) {
      const double found = distance_above(curve, vertex, candidate.bound + slack, HUGE_VAL, work_);
      candidate.bound = std::max(candidate.bound, found - slack);
      return;
    }
    const NearestLocation found = nearest_in(curve, vertex, {{}, curve.end()}, false, work_);
    candidate.bound = std::max(candidate.bound, found.distance - slack);
    (number == 0 ? candidate.ends.from : candidate.ends.to) = found.location;
    if (number == 1 && options_.either_direction && candidate.ends.to < candidate.ends.from) {
      std::swap(candidate.ends.from, candidate.ends.to);
    } else if (number == 1 && candidate.ends.to < candidate.ends.from) {
      // Unless the curve comes by again, its walker has to wait halfway.
      candidate.key = std::max(candidate.key, query.distance(query[0], vertex) / 2);
    }
  });
  candidate.key = std::max(candidate.key, candidate.bound);
}

}  // namespace frechet::detail
