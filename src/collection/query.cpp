#include "collection/query.hpp"

#include <algorithm>
#include <cmath>

namespace frechet::detail {
namespace {

struct Candidate {
  Neighbour neighbour;
  double lower;
  double upper;
};

/// Calls `settle` on each candidate whose interval meets another's.
template <class Settle>
void settle_overlaps(std::vector<Candidate>& candidates, const Settle& settle) {
  std::ranges::sort(candidates, {}, &Candidate::lower);
  double reach = -1;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    const bool meets_next =
        k + 1 < candidates.size() && candidates[k + 1].lower <= candidates[k].upper;
    if (meets_next || candidates[k].lower <= reach) {
      settle(candidates[k].neighbour);
    }
    reach = std::max(reach, candidates[k].upper);
  }
}

/// They are within the radius, so any excess is the approximation's.
std::vector<Neighbour> capped(std::vector<Neighbour> found, double radius) {
  for (Neighbour& neighbour : found) {
    neighbour.distance = std::min(neighbour.distance, radius);
  }
  return found;
}

}  // namespace

Query::Query(const Catalogue& catalogue, PreparedCurve query, const Options& options,
             RowRange ignored)
    : catalogue_(catalogue),
      query_(std::move(query)),
      options_(options),
      ignored_(ignored),
      scan_(catalogue.tree(), as_query(FeatureBox(features_of(query_, options)), options)) {}

std::optional<std::size_t> Query::next_candidate(double limit) {
  // One comparison may be too short to poll, and a query can make millions.
  if (options_.poll) {
    options_.poll();
  }
  std::optional<std::size_t> row = scan_.next(limit);
  while (row && *row >= ignored_.first && *row < ignored_.end) {
    row = scan_.next(limit);
  }
  return row;
}

std::optional<Result> Query::measure(std::size_t row, double limit) const {
  const PreparedCurve curve = catalogue_.prepare(row);
  if (!std::isinf(limit) && !frechet::within(query_, curve, limit, options_)) {
    return std::nullopt;
  }
  return distance(query_, curve, options_);
}

std::vector<std::size_t> Query::rows_within(double radius) && {
  std::vector<std::size_t> found;
  while (const auto row = next_candidate(radius)) {
    if (frechet::within(query_, catalogue_.prepare(*row), radius, options_)) {
      found.push_back(*row);
    }
  }
  std::ranges::sort(found);
  return found;
}

std::vector<Neighbour> Query::within(double radius) && {
  std::vector<Neighbour> found;
  while (const auto row = next_candidate(radius)) {
    if (const auto result = measure(*row, radius)) {
      found.push_back({*row, result->distance});
    }
  }
  std::ranges::sort(found, {}, &Neighbour::index);
  return capped(std::move(found), radius);
}

std::vector<Neighbour> Query::nearest(Nearest wanted) && {
  if (wanted.count == 0) {
    return {};
  }
  // Once there are enough candidates, the largest of their best upper bounds limits the rest.
  std::vector<Candidate> candidates;
  std::priority_queue<double> uppers;
  double limit = wanted.radius;
  while (const auto row = next_candidate(limit)) {
    if (const auto result = measure(*row, limit)) {
      candidates.push_back({{*row, result->distance}, result->lower, result->upper});
      uppers.push(result->upper);
    }
    if (uppers.size() > wanted.count) {
      uppers.pop();
    }
    limit = uppers.size() == wanted.count ? std::min(limit, uppers.top()) : limit;
  }
  if (uppers.size() == wanted.count) {
    std::erase_if(candidates, [&](const Candidate& one) { return one.lower > uppers.top(); });
  }

  settle_overlaps(candidates, [&](Neighbour& neighbour) {
    if (!options_.discrete) {
      Options exact = options_;
      exact.eps = 0;
      exact.method = Method::adaptive;
      neighbour.distance = distance(query_, catalogue_.prepare(neighbour.index), exact).distance;
    }
  });
  std::vector<Neighbour> found(candidates.size());
  std::ranges::transform(candidates, found.begin(), &Candidate::neighbour);
  std::ranges::sort(found, {},
                    [](const Neighbour& one) { return std::pair(one.distance, one.index); });
  found.resize(std::min(found.size(), wanted.count));
  return capped(std::move(found), wanted.radius);
}

}  // namespace frechet::detail
