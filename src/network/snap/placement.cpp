#include "network/snap/placement.hpp"

#include "core/geometry/isotonic_projection.hpp"

namespace frechet::detail {
namespace {

/// Along the path, between two of its anchors in either order.
double length_between(const ArcPath& path, const Anchor& one, const Anchor& other) {
  const auto [first, last] = std::ranges::minmax(one, other, {}, &Anchor::sample);
  double length = last.offset - first.offset;
  for (Index leg = first.leg; leg < last.leg; ++leg) {
    length += path.legs[leg].to - path.legs[leg + 1].from;
  }
  return length;
}

class Placer {
 public:
  Placer(const RoadGraph& graph, const TrackPoints& track, double noise, WorkCounter& work)
      : graph_(graph),
        track_(track),
        work_(work),
        model_{noise, CostModel::metre_of(graph)},
        is_spike_(find_spikes(track, model_)),
        samples_(take_samples(track, is_spike_, model_)),
        paths_(likeliest_paths(graph, track, samples_, model_, work)) {}

  /// The noise that the fixes' offsets from these paths show. Each sample has one vote.
  [[nodiscard]] double noise_seen(const PlacedTrack& placed) const {
    std::vector<double> distances;
    for (std::size_t k = 0; k < paths_.size(); ++k) {
      const PlacedPath& path = placed.paths[k];
      for (const Anchor& anchor : paths_[k].anchors) {
        const Sample& sample = samples_[anchor.sample];
        const auto middle = std::ranges::lower_bound(path.fixes, (sample.first + sample.end) / 2);
        // Only the offset to the side counts, and not one along the path that keeps fixes in order.
        const Vector3& fix = track_.points[*middle];
        const double placed_at = path.stations[middle - path.fixes.begin()];
        const double station =
            path.course.nearest(fix, {placed_at - slack(), placed_at + slack()}, placed_at, work_);
        const Course::Piece& piece = path.course.pieces()[path.course.piece_at(station)];
        distances.push_back(gap_between(fix, path.course.point(piece, station)));
      }
    }
    return noise_of(std::move(distances));
  }

  [[nodiscard]] PlacedTrack place() {
    PlacedTrack placed{model_.noise, {}};
    for (ArcPath& path : paths_) {
      trim_departures(path);
    }
    std::erase_if(paths_, [this](const ArcPath& path) { return is_chance(path); });
    for (ArcPath& path : paths_) {
      reach_turning_points(path);
      placed.paths.push_back(place_fixes(path));
    }
    return placed;
  }

 private:
  [[nodiscard]] double step_between(const Anchor& one, const Anchor& other) const {
    return gap_between(samples_[one.sample].point, samples_[other.sample].point);
  }

  /// Straight from each of these to the next.
  [[nodiscard]] double steps_through(std::span<const Anchor> anchors) const {
    double length = 0;
    for (std::size_t k = 1; k < anchors.size(); ++k) {
      length += step_between(anchors[k - 1], anchors[k]);
    }
    return length;
  }

  /// A short line without times, such as a street of another map, was drawn and not sampled. So its
  /// edges and its ends are where it runs.
  [[nodiscard]] bool is_drawn(const ArcPath& path) const {
    return track_.times.empty() &&
           steps_through(path.anchors) < CostModel::telling_length * model_.metre;
  }

  /// A track that leaves the network is still within reach of a road for a while. Those samples are
  /// part of the break. The track's own end may just be a poor fix, unless it is far off and has
  /// left the path behind.
  void trim_departures(ArcPath& path) const {
    std::vector<Anchor>& anchors = path.anchors;
    const bool drawn = is_drawn(path);
    const double jump = model_.least_jump();
    const auto departs = [&](const Anchor& end, const Anchor& outer, const Anchor& inner) {
      const bool ends_track = end.sample == 0 || end.sample + 1 == samples_.size();
      const bool goes_on = 2 * length_between(path, inner, outer) < step_between(inner, outer);
      return outer.distance > std::clamp(inner.distance, jump / 2, jump) &&
             (!ends_track || (end.distance > jump && (drawn || goes_on)));
    };
    std::size_t first = 0;
    std::size_t last = anchors.size() - 1;
    while (last > 0 && departs(anchors.back(), anchors[last], anchors[last - 1])) {
      --last;
    }
    while (first < last && departs(anchors[0], anchors[first], anchors[first + 1])) {
      ++first;
    }
    anchors.resize(last + 1);
    anchors.erase(anchors.begin(), anchors.begin() + static_cast<std::ptrdiff_t>(first));
  }

  /// A few samples cost little wherever they lie, so a short path may only happen to be near them.
  [[nodiscard]] bool is_chance(const ArcPath& path) const {
    const std::vector<Anchor>& anchors = path.anchors;
    const double length = length_between(path, anchors.front(), anchors.back());
    const double jump = model_.least_jump();
    const bool drawn = is_drawn(path);
    // A vehicle that stands on a road has a path of no length, even if some of its fixes are wild.
    const bool only_touches =
        length < jump && anchors.size() < (drawn ? samples_.size() : samples_.size() / 2 + 1);
    const bool stays_behind = step_between(anchors.front(), anchors.back()) > 2 * length + jump;
    // One corner makes a way longer by √2 at most. More is a way round a street that the map lacks.
    const bool goes_round = drawn && length > 1.5 * steps_through(anchors) + jump;
    const double limit = std::max(jump, model_.off_distance()) / 2;
    const auto is_far = [limit](const Anchor& one) { return one.distance > limit; };
    return only_touches || stays_behind || goes_round ||
           2 * std::ranges::count_if(anchors, is_far) > std::ssize(anchors);
  }

  /// A path turns at a sample, which is a mean of fixes. The vehicle went on to the farthest of
  /// them.
  void reach_turning_points(ArcPath& path) const {
    for (std::size_t k = 0; k + 1 < path.anchors.size(); ++k) {
      const Anchor& anchor = path.anchors[k];
      if (anchor.leg == path.anchors[k + 1].leg) {
        continue;
      }
      Leg& out = path.legs[anchor.leg];
      Leg& back = path.legs[anchor.leg + 1];
      if (back.arc != opposite(out.arc) || out.to != anchor.offset) {
        continue;
      }
      const double length = graph_.length(out.arc);
      const Leg ahead{out.arc, out.to, std::min(out.to + model_.least_jump(), length)};
      const Course course(graph_, std::span(&ahead, 1), 0);
      const Index first = samples_[path.anchors[k > 0 ? k - 1 : 0].sample].first;
      for (Index fix = first; fix < samples_[path.anchors[k + 1].sample].end; ++fix) {
        if (!is_spike_[fix] &&
            gap_between(track_.points[fix], samples_[anchor.sample].point) <= model_.least_jump()) {
          out.to = std::max(
              out.to, ahead.from + course.nearest(track_.points[fix], {0, course.end()}, 0, work_));
        }
      }
      back.from = std::min(back.from, length - out.to);
    }
  }

  /// No fix is further along the path from its sample, even if that turns between them.
  [[nodiscard]] double slack() const { return 2 * model_.least_jump(); }

  [[nodiscard]] PlacedPath place_fixes(const ArcPath& path) const {
    const std::vector<Anchor>& anchors = path.anchors;
    PlacedPath placed{
        Course(graph_, path.legs, largest_margin(graph_.surface.magnitude())), {}, {}};
    Course& course = placed.course;
    IsotonicProjection ordered;
    const double unit = course.end() > 0 ? course.end() : 1;
    double station = 0;
    for (std::size_t k = 0; k < anchors.size(); ++k) {
      const Sample& sample = samples_[anchors[k].sample];
      const double own = course.station_of(anchors[k]);
      const Interval range{
          std::max(own - slack(), k > 0 ? course.station_of(anchors[k - 1]) : own),
          std::min(own + slack(),
                   k + 1 < anchors.size() ? course.station_of(anchors[k + 1]) : own)};
      for (Index fix = sample.first; fix < sample.end; ++fix) {
        if (is_spike_[fix]) {
          continue;
        }
        const Vector3& point = track_.points[fix];
        const double expected =
            placed.fixes.empty() ? own
                                 : station + gap_between(track_.points[placed.fixes.back()], point);
        station =
            sample.first + 1 == sample.end ? own : course.nearest(point, range, expected, work_);
        placed.fixes.push_back(fix);
        ordered.add({station / unit, 0});
      }
    }
    for (const auto& pool : ordered.all()) {
      placed.stations.insert(placed.stations.end(), pool.size,
                             confine(pool.place, 0, 1) * course.end());
    }
    course.cut({placed.stations.front(), placed.stations.back()});
    return placed;
  }

  const RoadGraph& graph_;
  const TrackPoints& track_;
  WorkCounter& work_;
  CostModel model_;
  std::vector<bool> is_spike_;
  std::vector<Sample> samples_;
  std::vector<ArcPath> paths_;
};

}  // namespace

PlacedTrack place_track(const RoadGraph& graph, const TrackPoints& track, double noise,
                        WorkCounter& work) {
  const NoiseRange range = noise > 0 ? NoiseRange{noise, noise} : find_noise(graph, track, work);
  // The guess is too low where the nearest road is often the wrong one. The path shows that.
  constexpr double worth_another_round = 1.3;
  for (noise = range.guess;;) {
    Placer placer(graph, track, noise, work);
    PlacedTrack placed = placer.place();
    const double seen = std::min(placer.noise_seen(placed), range.most);
    if (seen < worth_another_round * noise) {
      return placed;
    }
    noise = seen;
  }
}

}  // namespace frechet::detail
