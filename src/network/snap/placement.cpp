#include "network/snap/placement.hpp"

#include "distance/matching/isotonic_projection.hpp"

namespace frechet::detail {
namespace {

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
      trim_departures(path.anchors);
    }
    std::erase_if(paths_, [this](const ArcPath& path) { return is_chance(path); });
    for (ArcPath& path : paths_) {
      reach_turning_points(path);
      placed.paths.push_back(place_fixes(path));
    }
    return placed;
  }

 private:
  /// A track that leaves the network is still within reach of a road for a while. Those samples are
  /// part of the break.
  void trim_departures(std::vector<Anchor>& anchors) const {
    const auto departs = [&](const Anchor& outer, const Anchor& inner) {
      return outer.distance > std::max(inner.distance, model_.least_jump() / 2);
    };
    std::size_t first = 0;
    std::size_t last = anchors.size() - 1;
    while (anchors.back().sample + 1 < samples_.size() && last > 0 &&
           departs(anchors[last], anchors[last - 1])) {
      --last;
    }
    while (anchors[0].sample > 0 && first < last && departs(anchors[first], anchors[first + 1])) {
      ++first;
    }
    anchors.resize(last + 1);
    anchors.erase(anchors.begin(), anchors.begin() + static_cast<std::ptrdiff_t>(first));
  }

  /// A few samples cost little wherever they lie, so a short path may only happen to be near them.
  /// It then has just one, is far from most, or stays behind while they go on.
  [[nodiscard]] bool is_chance(const ArcPath& path) const {
    const Anchor& first = path.anchors.front();
    const Anchor& last = path.anchors.back();
    double length = last.offset - first.offset;
    for (Index leg = first.leg; leg < last.leg; ++leg) {
      length += path.legs[leg].to - path.legs[leg + 1].from;
    }
    const double progress = gap_between(samples_[first.sample].point, samples_[last.sample].point);
    const double limit = std::max(model_.least_jump(), model_.off_distance()) / 2;
    const auto is_far = [limit](const Anchor& one) { return one.distance > limit; };
    return (path.anchors.size() == 1 && samples_.size() > 1) ||
           2 * std::ranges::count_if(path.anchors, is_far) > std::ssize(path.anchors) ||
           progress > 2 * length + model_.least_jump();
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
