#include "network/bounds/least_distance.hpp"

#include "core/geometry/simplification.hpp"
#include "core/lifted_pair.hpp"
#include "network/bounds/surface_sweep.hpp"

namespace frechet::detail {
namespace {

/// All its lengths are between points in space. On the Earth, its bounds are chords.
class RadiusSearch {
 public:
  RadiusSearch(const RoadGraph& graph, CurveView track, double eps, WorkCounter& work)
      : graph_(graph), track_(track), eps_(eps), work_(work), links_(graph, work) {
    margin_ = largest_margin(
        std::max(graph.surface.magnitude(), graph.surface.scale().inward(flat_magnitude(track))));
    stored_sag_ = links_.sag();
    take_track();
  }

  Interval run() && {
    bound_by_vertices();
    // As a rule, the vertex that is farthest from the roads decides.
    const double hope = lower_ + allowed_gap() / 2;
    if (!is_settled() && hope >= graph_.usual_link) {
      shorten_pieces(hope, (hope - lower_) * share_of_room);
      std::ignore = work_.finishes_within(4 * linear_budget(), [&] { follow_closely(hope); });
    }
    if (!is_settled()) {
      decide(hope);
    }
    // A radius is at most thrice the distance, so that no sweep covers much more than it must.
    for (double least = allowed_gap(); !is_settled();) {
      const double gap = upper_ - lower_;
      const double radius = std::min(lower_ + gap / 2, 3 * lower_ + least);
      decide(radius);
      // Pieces that cannot be made any shorter may sag by too much to tell anything at this radius.
      if (upper_ - lower_ == gap) {
        if (radius == lower_ + gap / 2) {
          break;
        }
        least *= 4;
      }
    }
    return {lower_, upper_};
  }

 private:
  /// A decision gives away up to three of these shares of its room: for the two simplifications,
  /// and for the sag.
  static constexpr double share_of_room = 1.0 / 16;

  [[nodiscard]] double allowed_gap() const {
    // Four margins fit in the floor. On the Earth, 0.004 mm of that is left for the arcs.
    return 4 * margin_ + (graph_.surface.geo() ? LiftedPair::negligible_uncertainty(lower_, eps_)
                                               : eps_ * lower_);
  }
  [[nodiscard]] bool is_settled() const { return upper_ - lower_ <= allowed_gap(); }
  [[nodiscard]] Sag sag() const { return links_.sag().against(track_sag_); }

  void take_track() {
    if (graph_.surface.geo()) {
      const LiftedCurve lifted(track_, "the track", piece_at(level_), most_added_vertices, work_);
      points_.assign(lifted.view().coordinates().begin(), lifted.view().coordinates().end());
      track_sag_ = lifted.sag();
    } else {
      for (const Vector3& point : graph_.surface.points(track_)) {
        points_.insert(points_.end(), point.begin(), point.end());
      }
    }
    // The sweep needs an edge.
    for (std::size_t axis = 0; points_.size() < 6; ++axis) {
      points_.push_back(double{points_[axis]});
    }
  }

  [[nodiscard]] Polyline<3> line() const { return {Space<3>(3), CurveView(points_, 3)}; }
  [[nodiscard]] static Vector3 vertex(const Polyline<3>& line, Index k) {
    return {line[k][0], line[k][1], line[k][2]};
  }

  /// For the quick bounds, whose searches have no limit of their own. The numbers are choices.
  [[nodiscard]] double linear_budget() const {
    return 256.0 * line().last() + 4.0 * static_cast<double>(graph_.entries.size());
  }

  /// Each vertex needs some road near it, and a path that stays at one place will do.
  void bound_by_vertices() {
    const Polyline<3> track = line();
    const double first = graph_.distance_from(vertex(track, 0), HUGE_VAL, 0, work_);
    double extent = 0;
    for (Index k = 0; k <= track.last(); ++k) {
      extent = std::max(extent, track.distance(track[0], track[k]));
    }
    upper_ = sag().most_chord(first + extent + margin_);
    const double budget = static_cast<double>(work_.spent()) + linear_budget();
    const double error = eps_ / 8;
    double farthest = first;
    for (Index k = 1; k <= track.last() && static_cast<double>(work_.spent()) < budget; ++k) {
      farthest = std::max(
          farthest, graph_.distance_from(vertex(track, k), HUGE_VAL, error, work_) / (1 + error));
    }
    lower_ = sag().least_chord(std::max(farthest - margin_, 0.0));
  }

  /// Where a track is far from the roads just once, a sweep at that radius would cover a whole town
  /// all along. So this first looks for a path that keeps as near as the roads allow.
  void follow_closely(double radius) {
    const Polyline<3> track = line();
    std::vector<double> needs;
    double before = graph_.distance_from(vertex(track, 0), radius, 0, work_);
    for (Index k = 0; k < track.last(); ++k) {
      const double next = graph_.distance_from(vertex(track, k + 1), radius, eps_ / 8, work_);
      needs.push_back(std::max(std::exchange(before, next), next) +
                      track.distance(track[k], track[k + 1]));
    }
    for (const double share : {1.0 / 256, 1.0 / 16}) {
      std::vector<double> radii = needs;
      std::ranges::for_each(radii, [&](double& own) { own += share * radius; });
      LocalNetwork network(graph_, links_, 0, work_);
      if (has_path_within(network, starts(std::min(radius, radii[0])), track, radius, radii,
                          work_)) {
        upper_ = std::min(upper_, sag().most_chord(radius + margin_));
        return;
      }
    }
  }

  void shorten_pieces(double radius, double wanted) {
    const int before = level_;
    const auto uncertainty_at = [&](int level) {
      const Sag each = Sag::under(piece_at(level));
      return each.against(each).uncertainty(radius);
    };
    if (graph_.surface.geo() && sag().uncertainty(radius) > wanted) {
      while (level_ > 0 && uncertainty_at(level_) > wanted) {
        --level_;
      }
      links_.shorten(piece_at(level_));
    }
    if (level_ != before) {
      take_track();
    }
  }

  /// The links that may have a piece, simplified or not, within this length of the first vertex.
  [[nodiscard]] std::vector<Index> starts(double length) const {
    const Vector3 first = vertex(line(), 0);
    const double radius = length + margin_ + 2 * (stored_sag_.depth + stored_sag_.drift);
    std::vector<Index> found;
    graph_.index.search(first, radius, work_, [&](Index segment) {
      if (graph_.foot(first, segment).squared <= square(radius)) {
        found.push_back(graph_.edge(segment).link);
      }
    });
    std::ranges::sort(found);
    found.erase(std::ranges::unique(found).begin(), found.end());
    return found;
  }

  void decide(double radius) {
    const double mu = std::min(radius - lower_, upper_ - radius) * share_of_room;
    shorten_pieces(radius, mu);
    const Simplification track(line(), mu);
    work_.spend(line().last() / vertices_a_cell);
    LocalNetwork network(graph_, links_, mu, work_);
    const bool is_within = has_path_within(network, starts(radius + mu),
                                           {Space<3>(3), track.curve()}, radius, {}, work_);
    // A path that the sweep missed would have led through links that it saw, up to where it ended.
    const double error = track.error(line()) + network.error() + margin_;
    if (is_within) {
      upper_ = std::min(upper_, sag().most_chord(radius + error));
    } else {
      lower_ = std::max(lower_, sag().least_chord(std::max(radius - error, 0.0)));
    }
  }

  const RoadGraph& graph_;
  CurveView track_;
  double eps_;
  WorkCounter& work_;
  LinkPoints links_;
  int level_ = lift_levels - 1;
  std::vector<double> points_;
  Sag track_sag_;
  /// Of the graph's own segments, which its index holds.
  Sag stored_sag_;
  double margin_ = 0;
  double lower_ = 0;
  double upper_ = 0;
};

}  // namespace

Bounds least_distance_to(const RoadGraph& graph, CurveView track, const Options& options) {
  const Scale scale = graph.surface.scale();
  // Beside such a track, all the roads are one point but for rounding, and squares might overflow.
  constexpr double negligible_share = 1e-20;
  if (!graph.surface.geo() &&
      scale.outward(graph.surface.magnitude()) <= negligible_share * flat_magnitude(track)) {
    const Result result =
        distance(CurveView(graph.place(0), 2), track, {.eps = 0, .poll = options.poll});
    return {result.lower * (1 - arc_rounding), result.upper * (1 + arc_rounding), result.stats};
  }
  WorkCounter work(options.poll, 3);
  // On the Earth, a quarter of eps is left for the arcs, which grow faster than their chords.
  const double eps = std::min(options.eps, 1.0) * (graph.surface.geo() ? 0.75 : 1);
  const auto [lower, upper] = RadiusSearch(graph, track, eps, work).run();
  if (graph.surface.geo()) {
    return {least_arc(lower * (1 - arc_rounding)), most_arc(upper * (1 + arc_rounding)),
            work.stats()};
  }
  return {scale.outward(lower), scale.outward(upper), work.stats()};
}

}  // namespace frechet::detail
