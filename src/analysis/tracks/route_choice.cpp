#include "analysis/tracks/route_choice.hpp"

#include <queue>

#include "core/parallel.hpp"

namespace frechet::detail {
namespace {

/// The middles of equal pieces of a track.
class TrackSamples {
 public:
  TrackSamples(CurveView track, std::size_t count, bool geo)
      : points_(spaced_points(track, count, geo)),
        piece_(Odometer(track, {geo}).total() / static_cast<double>(count)) {}

  /// A diff shares no more of the track than this: the most pieces whose middles are near the route
  /// in its order, found as a longest rising subsequence is.
  [[nodiscard]] double most_shared(const Route& route, double radius, WorkCounter& work) const {
    // The rest allows for the sag of a route on the Earth.
    const double reach = 1.001 * (radius + piece_ / 2);
    // For each number of pieces, the earliest edge that the last of them can be near.
    std::vector<Index> earliest{0};
    for (const std::vector<double>& point : points_) {
      if (const auto edges = route.edges_near(point.data(), reach, work)) {
        earliest.push_back(std::numeric_limits<Index>::max());
        for (std::size_t count = earliest.size() - 1; count-- > 0;) {
          if (earliest[count] <= edges->second) {
            earliest[count + 1] =
                std::min(earliest[count + 1], std::max(earliest[count], edges->first));
          }
        }
        std::erase(earliest, std::numeric_limits<Index>::max());
      }
    }
    return piece_ * static_cast<double>(earliest.size() - 1);
  }

 private:
  std::vector<std::vector<double>> points_;
  double piece_;
};

/// The length of a track up to each vertex, where no edge counts for more than four times the
/// median of those that go somewhere.
std::vector<double> trusted_lengths(CurveView track, double radius, bool geo) {
  const Odometer along(track, {geo});
  std::vector<double> lengths(track.size());
  for (std::size_t k = 1; k < track.size(); ++k) {
    lengths[k] = along.at({k, 0}) - along.at({k - 1, 0});
  }
  std::vector<double> steps = lengths;
  std::erase_if(steps, [&](double step) { return step <= radius / 4; });
  if (!steps.empty()) {
    std::ranges::nth_element(steps, steps.begin() + std::ssize(steps) / 2);
  }
  const double longest = steps.empty() ? radius : 4 * steps[steps.size() / 2];
  for (std::size_t k = 1; k < track.size(); ++k) {
    lengths[k] = lengths[k - 1] + std::min(lengths[k], longest);
  }
  return lengths;
}

}  // namespace

RouteSet::RouteSet(const CurveColumn& routes, double radius, const Options& options,
                   const Batch& batch)
    : routes_(routes.size()), radius_(radius) {
  run_tasks(routes.size(), options, {batch.threads},
            [&](std::size_t k, std::size_t end, const Options& own) {
              for (; k < end; ++k) {
                if (routes[k].size() > 0) {
                  routes_[k] = std::make_unique<const Entry>(routes.prepare(k), radius, own);
                }
              }
            });
  if (std::ranges::all_of(routes_, [](const auto& route) { return route == nullptr; })) {
    throw std::invalid_argument("there is no route to compare the tracks with");
  }
}

Followed RouteSet::compare(std::size_t route, const PreparedCurve& track,
                           const Options& options) const {
  const PreparedCurve& curve = routes_[route]->curve;
  Followed found{route, unmeasured_sections(diff(curve, track, radius_, options), curve.view(),
                                            track.view(), options)};
  const std::vector<double> lengths = trusted_lengths(track.view(), radius_, options.geo);
  found.total = lengths.back();
  for (const Section& section : found.sections) {
    // They lie between two vertices as times do.
    const double length =
        time_at(lengths, section.parts[1].end) - time_at(lengths, section.parts[1].start);
    found.shared += section.kind == Section::Kind::same ? length : 0;
    found.route_length += section.parts[0].length;
  }
  return found;
}

Followed RouteSet::choose(const PreparedCurve& track, const Options& options) const {
  // Few samples rule out the routes elsewhere in town, and many tell those apart that are left.
  const TrackSamples few(track.view(), 16, options.geo);
  const TrackSamples many(track.view(), 256, options.geo);
  WorkCounter work(options.poll, track.view().dimension());
  // A bound, whether it is the finer one, and the route.
  std::priority_queue<std::tuple<double, bool, std::size_t>> waiting;
  for (std::size_t route = 0; route < routes_.size(); ++route) {
    if (routes_[route]) {
      waiting.emplace(few.most_shared((*this)[route], radius_, work), false, route);
    }
  }
  std::vector<Followed> tried;
  double most = 0;
  // Variants of a line differ by a few hundredths, and so does the noise of a stop. A choice.
  constexpr double tied_share = 0.97;
  const auto least_best = [&] { return std::max(most - radius_, most / 2); };
  const auto least_tied = [&] { return std::min(least_best(), tied_share * most); };
  while (!waiting.empty()) {
    const auto [bound, is_fine, route] = waiting.top();
    waiting.pop();
    if (bound == 0 || bound < least_tied()) {
      break;
    }
    if (is_fine) {
      most = std::max(most, tried.emplace_back(compare(route, track, options)).shared);
    } else {
      waiting.emplace(many.most_shared((*this)[route], radius_, work), true, route);
    }
  }
  if (most == 0) {
    const Options part{
        .eps = options.eps, .geo = options.geo, .poll = options.poll, .partial = true};
    std::pair nearest{HUGE_VAL, routes_.size()};
    for (std::size_t route = 0; route < routes_.size(); ++route) {
      if (routes_[route] && within(track, routes_[route]->curve, nearest.first, part)) {
        nearest = std::min(nearest, {distance(track, routes_[route]->curve, part).distance, route});
      }
    }
    return compare(nearest.second, track, options);
  }
  std::erase_if(tried, [&](const Followed& one) { return one.shared < least_tied(); });
  std::ranges::sort(tried, {}, [&](const Followed& one) {
    return std::tuple(one.shared < least_best(), one.route_length, one.route);
  });
  for (const Followed& other : std::span(tried).subspan(1)) {
    tried[0].ties.push_back(other.route);
  }
  return std::move(tried[0]);
}

}  // namespace frechet::detail
