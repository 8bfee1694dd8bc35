#include "analysis/search/query.hpp"

#include <algorithm>
#include <cmath>

#include "core/geometry/rounding.hpp"
#include "core/prepared.hpp"

namespace frechet::detail {
namespace {

/// Each neighbour is known to be within the radius, so any excess is approximation error.
std::vector<Neighbour> capped_at_radius(std::vector<Neighbour> found, double radius) {
  for (Neighbour& neighbour : found) {
    neighbour.distance = std::min(neighbour.distance, radius);
  }
  return found;
}

}  // namespace

Query::Query(const IndexData& indexed, PreparedCurve query, const Options& options,
             RowRange ignored)
    : indexed_(indexed),
      query_(std::move(query)),
      options_(options),
      ignored_(ignored),
      search_(indexed.tree(), query_, options) {}

bool Query::next_candidate(double limit, std::size_t most) {
  // One comparison may be too short to poll, and a query can make millions.
  if (options_.poll) {
    options_.poll();
  }
  for (rows_.clear(); rows_.empty();) {
    const std::span<const std::size_t> copies = parts_ ? parts_->next(limit) : search_.next(limit);
    if (copies.empty()) {
      return false;
    }
    for (auto row = copies.begin(); row != copies.end() && rows_.size() < most;) {
      if (*row >= ignored_.first && *row < ignored_.end) {
        row = std::lower_bound(row, copies.end(), ignored_.end);
      } else {
        rows_.push_back(*row++);
      }
    }
  }
  return true;
}

std::optional<Result> Query::measure(std::size_t row, double limit) const {
  const PreparedCurve curve = indexed_.prepare(row);
  if (!std::isinf(limit) && !frechet::within(query_, curve, limit, options_)) {
    return std::nullopt;
  }
  return distance(query_, curve, options_);
}

std::optional<Result> Query::measure_part(PartSearch& parts, std::size_t row, double limit,
                                          std::size_t count, double to_beat) const {
  const PreparedCurve curve = indexed_.prepare(row);
  const double floor = floor_share * magnitude(row);
  // A curve that is nearer by less than the floor ties, and need not be found.
  if (!std::isinf(to_beat) && parts.fails_where_hardest(curve, to_beat - 0.75 * floor)) {
    return std::nullopt;
  }
  std::optional<Result> result;
  if (parts.is_likely(count)) {
    // A decision that says yes takes as long as the distance, so it is left for a doubt.
    result = distance(query_, curve, options_);
    if (result->upper > limit &&
        (result->lower > limit + floor || !frechet::within(query_, curve, limit, options_))) {
      result.reset();
    }
  } else {
    result = measure(row, limit);
  }
  if (result) {
    parts.note_hardest(result->longest.p.vertex);
  }
  return result;
}

double Query::magnitude(std::size_t row) const {
  return options_.geo ? equatorial_radius
                      : std::max(query_.prepared().magnitude(),
                                 indexed_.prepare(row).prepared().magnitude());
}

std::vector<std::size_t> Query::rows_within(double radius) && {
  std::vector<std::size_t> found;
  while (next_candidate(radius)) {
    if (frechet::within(query_, indexed_.prepare(rows_[0]), radius, options_)) {
      found.insert(found.end(), rows_.begin(), rows_.end());
    }
  }
  std::ranges::sort(found);
  return found;
}

std::vector<Neighbour> Query::within(double radius) && {
  std::vector<Neighbour> found;
  while (next_candidate(radius)) {
    if (const auto result = measure(rows_[0], radius)) {
      for (const std::size_t row : rows_) {
        found.push_back({row, result->distance});
      }
    }
  }
  std::ranges::sort(found, {}, &Neighbour::index);
  return capped_at_radius(std::move(found), radius);
}

void Query::resolve_order(std::vector<Candidate>& candidates, std::size_t count) const {
  Options exact = options_;
  exact.method = Method::adaptive;
  std::ranges::sort(candidates, {}, &Candidate::lower);
  double reach = -1;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    Candidate& one = candidates[k];
    const bool meets_another =
        one.lower <= reach || (k + 1 < candidates.size() && candidates[k + 1].lower <= one.upper);
    reach = std::max(reach, one.upper);
    // An interval that is as narrow as the floor is as exact as any.
    one.is_exact =
        one.is_exact ||
        (meets_another && one.upper - one.lower <= floor_share * magnitude(one.neighbour.index));
    if (meets_another && !one.is_exact) {
      // On the Earth, turning chords into arcs widens the interval by a little more than this share
      // at 1,000 km, and with the square of the distance. A smaller eps would gain nothing.
      constexpr double eps_at_1000_km = 1.5e-5;
      exact.eps =
          options_.geo ? std::min(eps_at_1000_km * square(one.lower / 1e6), options_.eps) : 0;
      const Result result = distance(query_, indexed_.prepare(one.neighbour.index), exact);
      one = {{one.neighbour.index, result.distance}, result.lower, result.upper, true};
    }
  }
  std::ranges::sort(candidates, {}, [](const Candidate& one) {
    return std::pair(one.neighbour.distance, one.neighbour.index);
  });
  candidates.resize(std::min(candidates.size(), count));
}

double Query::just_below(const Candidate& known) const {
  // `within` may accept a curve that is a rounding margin too far, so the limit steps below the
  // lower bound by about that much.
  return known.lower - largest_margin(magnitude(known.neighbour.index)) / 4;
}

std::vector<Neighbour> Query::nearest(Nearest wanted) && {
  const std::size_t count = wanted.count;
  if (count == 0) {
    return {};
  }
  // Once there are enough candidates, the largest of their best upper bounds limits the rest.
  std::vector<Candidate> candidates;
  std::priority_queue<double> uppers;
  const auto drop_dominated = [&] {
    std::erase_if(candidates, [&](const Candidate& one) {
      return uppers.size() == count && one.lower > uppers.top();
    });
  };
  // Pruning waits for this many extra candidates, so that its cost is shared among them.
  const std::size_t spare = count / 2;
  if (options_.partial) {
    parts_.emplace(indexed_, search_, query_, options_);
  }
  for (double limit = wanted.radius; limit >= 0 && next_candidate(limit, count);) {
    const std::optional<Result> result =
        parts_ ? measure_part(*parts_, rows_[0], limit, count,
                              uppers.size() == count ? uppers.top() : HUGE_VAL)
               : measure(rows_[0], limit);
    for (std::size_t k = 0; result && k < rows_.size(); ++k) {
      candidates.push_back(
          {{rows_[k], result->distance}, result->lower, result->upper, options_.discrete});
      uppers.push(result->upper);
      if (uppers.size() > count) {
        uppers.pop();
      }
    }
    if (uppers.size() < count) {
      continue;
    }
    limit = std::min(limit, uppers.top());
    if (candidates.size() - count > spare) {
      drop_dominated();
    }
    if (candidates.size() - count > spare) {
      // Any number of curves may tie. From here on, only one that is nearer gets in.
      resolve_order(candidates, count);
      uppers = {};
      for (const Candidate& one : candidates) {
        uppers.push(one.upper);
      }
      limit = std::min(limit, candidates.back().is_exact ? just_below(candidates.back()) : limit);
      search_.prune_by_ends(limit);
    }
  }
  drop_dominated();
  resolve_order(candidates, count);
  std::vector<Neighbour> found(candidates.size());
  std::ranges::transform(candidates, found.begin(), &Candidate::neighbour);
  return capped_at_radius(std::move(found), wanted.radius);
}

}  // namespace frechet::detail
