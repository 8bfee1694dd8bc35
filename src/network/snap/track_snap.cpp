#include "network/snap/track_snap.hpp"

#include "core/fixes.hpp"
#include "network/snap/break_cause.hpp"
#include "network/snap/placement.hpp"

namespace frechet::detail {
namespace {

/// The times at which a path reaches its stations in turn, at a steady pace between fixes.
class Clock {
 public:
  Clock(const PlacedPath& path, std::span<const double> times) : path_(path), times_(times) {}

  [[nodiscard]] double at(double station) {
    const std::vector<double>& stations = path_.stations;
    while (next_ + 1 < stations.size() && stations[next_] < station) {
      ++next_;
    }
    if (next_ == 0 || stations[next_] <= station) {
      return time_of(next_);
    }
    const double share = (station - stations[next_ - 1]) / (stations[next_] - stations[next_ - 1]);
    return std::lerp(time_of(next_ - 1), time_of(next_), share);
  }
  [[nodiscard]] double at_end() const { return time_of(path_.fixes.size() - 1); }

 private:
  [[nodiscard]] double time_of(std::size_t k) const {
    return times_.empty() ? NAN : times_[path_.fixes[k]];
  }

  const PlacedPath& path_;
  std::span<const double> times_;
  std::size_t next_ = 0;
};

/// Puts each fix at the nearest of the places that a matching of the path with the fixes gives it.
void follow_matching(PlacedPath& path, std::span<const Leash> leashes) {
  const auto& pieces = path.course.pieces();
  std::vector<double> least(path.fixes.size(), HUGE_VAL);
  for (const auto& [on_path, on_track, length] : leashes) {
    if (on_track.fraction == 0 && length < least[on_track.vertex]) {
      least[on_track.vertex] = length;
      const auto [from, to] = pieces[std::min(on_path.vertex, pieces.size() - 1)].stations;
      path.stations[on_track.vertex] =
          on_path.vertex < pieces.size() ? std::lerp(from, to, on_path.fraction) : to;
    }
  }
}

class Reporter {
 public:
  Reporter(const RoadGraph& graph, const Curves& tracks, std::size_t curve, const Options& options,
           std::span<SnappedFix> fixes)
      : graph_(graph),
        scale_(graph.surface.scale()),
        track_(tracks[curve]),
        curve_(curve),
        options_(options),
        fixes_(fixes),
        work_(options.poll, 3) {
    points_.points = graph.surface.points(track_);
    const auto times = tracks.times(curve);
    if (std::ranges::any_of(times, [](double time) { return std::isfinite(time); }) &&
        std::ranges::none_of(times, [](double time) { return std::isinf(time); })) {
      points_.times = filled_times(times, times.size());
    }
    // Each is wild until a path or a break takes it.
    for (std::size_t k = 0; k < fixes.size(); ++k) {
      fixes[k] = {.curve = curve, .fix = k, .point = {track_[k][0], track_[k][1]}, .is_wild = true};
    }
  }

  TrackSnap report(double noise) && {
    PlacedTrack placed = place_track(graph_, points_, scale_.inward(noise), work_);
    found_.noise = scale_.outward(placed.noise);
    std::optional<std::size_t> before;
    for (PlacedPath& path : placed.paths) {
      add_break(before, path.fixes.front());
      before = path.fixes.back();
      add_path(path);
    }
    add_break(before, std::nullopt);
    return std::move(found_);
  }

 private:
  /// Between the last fix of one path and the first of the next, if there are such.
  void add_break(std::optional<std::size_t> before, std::optional<std::size_t> after) {
    const std::size_t first = before.value_or(0);
    const std::size_t last = after.value_or(track_.size() - 1);
    // A single fix at either end of the track is just a wild one.
    if (before.has_value() != after.has_value() && last - first <= 1) {
      return;
    }
    for (SnappedFix& fix : fixes_.subspan(first, last - first + 1)) {
      fix.is_wild = false;
    }
    const CostModel model{scale_.inward(found_.noise), CostModel::metre_of(graph_)};
    const Break::Cause cause =
        cause_of_break(graph_, std::span(points_.points).subspan(first, last - first + 1),
                       before && after, model, work_);
    const std::vector<double> part = subcurve(track_, {first, 0}, {last, 0});
    found_.breaks.push_back(
        {curve_, cause, first, last,
         Odometer({flattened({part, track_.dimension()}), 2}, {graph_.surface.geo()}).total()});
  }

  [[nodiscard]] Place place_at(const Course& course, const Course::Piece& piece,
                               double station) const {
    const double fraction = piece.fraction_at(station);
    const Place& start = graph_.place(piece.segment);
    if (fraction == 0 || fraction == 1) {
      return fraction == 0 ? start : graph_.place(piece.segment + 1);
    }
    return graph_.surface.place(course.point(piece, station), start);
  }

  /// Returns the largest of their distances.
  double set_fixes(const PlacedPath& path) {
    double farthest = 0;
    const auto& pieces = path.course.pieces();
    std::size_t own = 0;
    for (std::size_t k = 0; k < path.fixes.size(); ++k) {
      const double station = path.stations[k];
      while (own + 1 < pieces.size() && pieces[own].stations[1] < station) {
        ++own;
      }
      SnappedFix& fix = fixes_[path.fixes[k]];
      fix.is_wild = false;
      fix.path = found_.paths.size();
      fix.road = graph_.edge(pieces[own].segment).road;
      fix.offset = scale_.outward(path.course.road_offset(pieces[own], station));
      fix.point = place_at(path.course, pieces[own], station);
      // A segment lies below the surface, and the fix does not.
      fix.distance = scale_.outward(gap_between(
          points_.points[fix.fix], graph_.surface.above(path.course.point(pieces[own], station))));
      farthest = std::max(farthest, fix.distance);
    }
    return farthest;
  }

  /// It has a vertex after each piece, unless it has no length.
  [[nodiscard]] std::vector<double> coordinates_of(const Course& course) const {
    const Course::Piece& first = course.pieces()[0];
    const Place start = place_at(course, first, first.stations[0]);
    std::vector<double> coordinates(start.begin(), start.end());
    for (std::size_t k = 0; course.has_length() && k < course.pieces().size(); ++k) {
      const Place end = place_at(course, course.pieces()[k], course.pieces()[k].stations[1]);
      coordinates.insert(coordinates.end(), end.begin(), end.end());
    }
    return coordinates;
  }

  void add_roads_and_times(const PlacedPath& path, TrackSnap::Line& line) {
    const Course& course = path.course;
    Clock clock(path, points_.times);
    line.times.push_back(clock.at(course.start()));
    double last_offset = NAN;
    for (std::size_t vertex = 1; 2 * vertex < line.coordinates.size(); ++vertex) {
      const Course::Piece& piece = course.pieces()[vertex - 1];
      line.times.push_back(vertex == course.pieces().size() ? clock.at_end()
                                                            : clock.at(piece.stations[1]));
      const Index own = graph_.edge(piece.segment).road;
      const auto offsets = graph_.offsets(piece.segment);
      const bool forward = (offsets[0] < offsets[1]) == (piece.fractions[0] < piece.fractions[1]);
      const double offset = course.road_offset(piece, piece.stations[0]);
      // A ring, or a road that crosses itself, may be left and entered again at one place.
      if (offset != last_offset || found_.roads.back().road != own ||
          found_.roads.back().forward != forward) {
        found_.roads.push_back({.path = found_.paths.size(),
                                .road = own,
                                .forward = forward,
                                .offset = scale_.outward(offset),
                                .entry_time = line.times[vertex - 1],
                                .first = vertex - 1});
      }
      last_offset = course.road_offset(piece, piece.stations[1]);
      Traversal& road = found_.roads.back();
      road.length = std::abs(scale_.outward(last_offset) - road.offset);
      road.exit_time = line.times[vertex];
      road.last = vertex;
    }
    line.times.resize(points_.times.empty() ? 0 : line.times.size());
  }

  void add_path(PlacedPath& path) {
    TrackSnap::Line& line = found_.lines.emplace_back();
    line.coordinates = coordinates_of(path.course);
    std::vector<double> covered;
    covered.reserve(2 * path.fixes.size());
    for (const Index fix : path.fixes) {
      covered.insert(covered.end(), {track_[fix][0], track_[fix][1]});
    }
    const CurveView own(line.coordinates, 2);
    const Options options{.eps = options_.eps, .geo = graph_.surface.geo(), .poll = options_.poll};
    double longest = distance(own, {covered, 2}, options).distance;
    // Seldom, a fix has been put further away than the distance needs. A matching does better.
    if (set_fixes(path) >
        longest * (1 + 1e-9) + scale_.outward(largest_margin(graph_.surface.magnitude()))) {
      const Matching found = matching(own, {covered, 2}, options);
      follow_matching(path, found.leashes);
      set_fixes(path);
      longest = found.result.distance;
    }
    add_roads_and_times(path, line);
    found_.paths.push_back({curve_, path.fixes.front(), path.fixes.back(),
                            scale_.outward(path.course.end() - path.course.start()), longest});
  }

  const RoadGraph& graph_;
  Scale scale_;
  CurveView track_;
  std::size_t curve_;
  const Options& options_;
  std::span<SnappedFix> fixes_;
  WorkCounter work_;
  TrackPoints points_;
  TrackSnap found_;
};

}  // namespace

TrackSnap snap_track(const RoadGraph& graph, const Curves& tracks, std::size_t curve,
                     const SnapOptions& wanted, const Options& options,
                     std::span<SnappedFix> fixes) {
  return Reporter(graph, tracks, curve, options, fixes).report(wanted.noise);
}

}  // namespace frechet::detail
