// Each group's most typical member, and whether its centre looks like the members.
//
// The Fréchet distance cannot tell: to runs of different numbers of laps, a scribble in the middle
// is nearer than any lap. So this goes by the mean distance from points along one curve to the
// nearest place on another, both ways. The member with the least of that to a sample of the others
// is their medoid. The samples are bounded, so the time is linear.
#include <deque>
#include <frechet/cluster.hpp>

#include "analysis/stretches/route.hpp"

namespace frechet {
namespace detail {
namespace {

/// A curve that is measured from, at some points, and measured to.
class Sampled {
 public:
  Sampled(CurveView curve, bool geo)
      : prepared_(curve, "a curve"),
        route_(prepared_, Odometer(curve, {geo}).total() / 100, {.geo = geo}),
        points_(spaced_points(prepared_.view(), 48, geo)) {}

  /// From its points to whichever of the others is nearest to each.
  [[nodiscard]] double mean_distance_to(const std::vector<const Sampled*>& others,
                                        WorkCounter& work) const {
    double sum = 0;
    for (const std::vector<double>& point : points_) {
      double nearest = HUGE_VAL;
      for (const Sampled* other : others) {
        nearest = std::min(nearest, other->route_.away(point.data(), 0, work));
      }
      sum += nearest;
    }
    return sum / static_cast<double>(points_.size());
  }

  /// How far its points are from the first of them, at most.
  [[nodiscard]] double reach() const {
    const Space<any_dimension> space(points_[0].size());
    double most = 0;
    for (const std::vector<double>& point : points_) {
      most = std::max(most, space.distance(point.data(), points_[0].data()));
    }
    return most;
  }

 private:
  Prepared prepared_;
  Route route_;
  std::vector<std::vector<double>> points_;
};

Typical typical_of(const Group& group, const Centre& centre, const Curves& curves) {
  constexpr std::size_t most_sampled = 9;
  if (group.members.size() == 1) {
    return {group.members[0]};
  }
  const std::size_t count = std::min(group.members.size(), most_sampled);
  // Spread over the members, from the nearest to the centre on.
  const auto member = [&](std::size_t k) {
    return group.members[k * group.members.size() / count];
  };
  std::deque<Sampled> sample;
  for (std::size_t k = 0; k < count; ++k) {
    sample.emplace_back(curves[member(k)], curves.geo());
  }
  WorkCounter work;
  std::vector<double> sums(count);
  for (std::size_t from = 0; from < count; ++from) {
    for (std::size_t to = 0; to < count; ++to) {
      const double mean = from == to ? 0 : sample[from].mean_distance_to({&sample[to]}, work);
      sums[from] += mean;
      sums[to] += mean;
    }
  }
  const auto least = static_cast<std::size_t>(std::ranges::min_element(sums) - sums.begin());
  const Sampled* medoid = &sample[least];
  Typical best{member(least)};
  std::vector<const Sampled*> all;
  all.reserve(count);
  for (const Sampled& one : sample) {
    all.push_back(&one);
  }
  const Sampled middle({centre.coordinates, centre.dimension}, curves.geo());
  const double own = middle.mean_distance_to(all, work);
  std::erase(all, medoid);
  // It must be further from the members than one of them is from the rest, and by enough to be
  // seen.
  best.centre_strays = own > 1.25 * medoid->mean_distance_to(all, work) + medoid->reach() / 100;
  return best;
}

}  // namespace
}  // namespace detail

std::vector<Typical> typical(const Clusters& clusters, const Curves& curves, std::size_t most,
                             const Poll& poll) {
  std::vector<Typical> found;
  for (const Group& group : clusters.groups()) {
    if (found.size() == most) {
      break;
    }
    if (poll) {
      poll();
    }
    found.push_back(detail::typical_of(group, clusters.centres.at(found.size()), curves));
  }
  return found;
}

}  // namespace frechet
