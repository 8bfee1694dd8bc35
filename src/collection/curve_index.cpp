#include <algorithm>
#include <cmath>
#include <frechet/collection.hpp>

#include "api/checks.hpp"
#include "api/prepared.hpp"
#include "collection/box_tree.hpp"
#include "collection/parallel.hpp"

namespace frechet {
namespace {

using detail::BoxTree;
using detail::FeatureBox;

/// The floor of the contract, as a share of the largest coordinate.
constexpr double floor_share = 1e-12;

/// Keeps of the ends only what every matching that the options allow has to respect.
detail::Outline binding_part(detail::Outline outline, const Options& options) {
  for (std::size_t axis = 0; axis < detail::Outline::axes; ++axis) {
    if (options.partial || options.closed) {
      outline.start[axis] = outline.end[axis] = 0;
    } else if (options.either_direction && outline.end[axis] < outline.start[axis]) {
      std::swap(outline.start[axis], outline.end[axis]);
    }
  }
  return outline;
}

/// The slack covers all by which `within` may be lenient, so a box never hides one of its yeses.
/// On the Earth the features are Earth-centred: a chord is no longer than its geodesic.
FeatureBox box_of(const PreparedCurve& curve, const Options& options) {
  if (!options.geo) {
    const detail::Prepared& prepared = curve.prepared();
    return {binding_part(prepared.outline(), options), floor_share * prepared.magnitude()};
  }
  const auto lifted =
      (options.closed ? curve.prepared().ring() : curve.prepared()).lifted(options.discrete);
  return {binding_part(lifted->tree().outline(), options),
          floor_share * lifted->tree().magnitude() + 2 * lifted->error()};
}

FeatureBox query_box_of(const PreparedCurve& query, const Options& options) {
  FeatureBox box = box_of(query, options);
  if (options.partial) {
    box.admit_larger_curves();
  }
  return box;
}

/// One comparison may be too short to poll, and a query can make millions.
std::optional<std::size_t> next_candidate(BoxTree::Scan& scan, double limit,
                                          const Options& options) {
  if (options.poll) {
    options.poll();
  }
  return scan.next(limit);
}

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

}  // namespace

CurveIndex::CurveIndex(std::vector<PreparedCurve> curves, Options options)
    : curves_(std::move(curves)), options_(std::move(options)) {
  detail::check_options(options_);
  check(curves_, 0);
  std::vector<FeatureBox> boxes;
  boxes.reserve(curves_.size());
  for (const PreparedCurve& curve : curves_) {
    if (options_.poll) {
      options_.poll();
    }
    boxes.push_back(box_of(curve, options_));
  }
  tree_ = std::make_shared<const BoxTree>(boxes);
}

void CurveIndex::check(std::span<const PreparedCurve> queries, double radius) const {
  detail::check_not_negative(radius, "the radius");
  if (!curves_.empty()) {
    detail::check_same_dimension(curves_[0], queries, options_.geo);
  }
}

std::vector<std::size_t> CurveIndex::within(const PreparedCurve& query, double radius) const {
  check({&query, 1}, radius);
  std::vector<std::size_t> found;
  BoxTree::Scan scan(*tree_, query_box_of(query, options_));
  while (const auto index = next_candidate(scan, radius, options_)) {
    if (frechet::within(query, curves_[*index], radius, options_)) {
      found.push_back(*index);
    }
  }
  std::ranges::sort(found);
  return found;
}

std::vector<Neighbour> CurveIndex::nearest(const PreparedCurve& query, Nearest wanted) const {
  check({&query, 1}, wanted.radius);
  return find(query, wanted, options_);
}

std::vector<std::vector<Neighbour>> CurveIndex::nearest(std::span<const PreparedCurve> queries,
                                                        Nearest wanted, const Batch& batch) const {
  check(queries, wanted.radius);
  std::vector<std::vector<Neighbour>> found(queries.size());
  detail::run_tasks(queries.size(), options_, batch,
                    [&](std::size_t k, std::size_t end, const Options& own) {
                      for (; k < end; ++k) {
                        own.poll();
                        found[k] = find(queries[k], wanted, own);
                      }
                    });
  return found;
}

std::vector<Neighbour> CurveIndex::find(const PreparedCurve& query, Nearest wanted,
                                        const Options& options) const {
  if (wanted.count == 0) {
    return {};
  }
  // Once there are enough candidates, the largest of their best upper bounds limits the rest.
  std::vector<Candidate> candidates;
  std::priority_queue<double> uppers;
  double limit = wanted.radius;
  BoxTree::Scan scan(*tree_, query_box_of(query, options));
  while (const auto index = next_candidate(scan, limit, options)) {
    if (std::isinf(limit) || frechet::within(query, curves_[*index], limit, options)) {
      const Result result = distance(query, curves_[*index], options);
      candidates.push_back({{*index, result.distance}, result.lower, result.upper});
      uppers.push(result.upper);
    }
    if (uppers.size() > wanted.count) {
      uppers.pop();
    }
    limit = uppers.size() == wanted.count ? std::min(limit, uppers.top()) : limit;
  }
  if (uppers.size() == wanted.count) {
    std::erase_if(candidates, [&](const Candidate& one) { return one.lower > uppers.top(); });
  }

  Options exact = options;
  exact.eps = 0;
  exact.method = Method::adaptive;
  settle_overlaps(candidates, [&](Neighbour& neighbour) {
    if (!options.discrete) {
      neighbour.distance = distance(query, curves_[neighbour.index], exact).distance;
    }
  });
  std::vector<Neighbour> found(candidates.size());
  std::ranges::transform(candidates, found.begin(), &Candidate::neighbour);
  std::ranges::sort(found, {},
                    [](const Neighbour& one) { return std::pair(one.distance, one.index); });
  found.resize(std::min(found.size(), wanted.count));
  for (Neighbour& neighbour : found) {
    // It is within the radius, so any excess is the approximation's.
    neighbour.distance = std::min(neighbour.distance, wanted.radius);
  }
  return found;
}

}  // namespace frechet
