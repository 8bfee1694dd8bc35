// A route that single points are measured against: how far away a fix is, and whether some fixes
// come in the route's order. Each query descends the route's chord tree.
#pragma once

#include <frechet/stretches.hpp>
#include <optional>

#include "core/fixes.hpp"
#include "core/geometry/point_queries.hpp"
#include "core/geometry/rescaled.hpp"
#include "core/prepared.hpp"

namespace frechet::detail {

/// Its points are those of `Fixes`. Threads may share it.
class Route {
 public:
  /// The curve must outlive it. `magnitude` is that of any larger curve that it will meet.
  Route(const Prepared& curve, double radius, const Options& options, double magnitude = 0);

  /// The distance from the route if that is above `enough`, and else zero.
  [[nodiscard]] double away(Point point, double enough, WorkCounter& work) const;

  /// The first and the last of its edges that come within `reach`, if any do.
  [[nodiscard]] std::optional<std::pair<Index, Index>> edges_near(Point point, double reach,
                                                                  WorkCounter& work) const;

  /// The distance of the farthest of a part's fixes, in metres on the Earth.
  [[nodiscard]] double farthest(const Section::Part& part, const Fixes& fixes,
                                WorkCounter& work) const;

  /// Sets the `cause` and `away` of a section of a diff with `track`. The `fixes` are the track's.
  void explain(Section& section, CurveView track, const Fixes& fixes, WorkCounter& work) const;

 private:
  /// A point of a track, and the place on the route that is nearest to it.
  struct Sample {
    double fraction;
    std::vector<double> point;
    NearestLocation nearest;
  };

  [[nodiscard]] Chords<any_dimension> chords() const;
  [[nodiscard]] Location location(Position position) const;
  [[nodiscard]] bool has_in_order(const Section& section, const Fixes& fixes,
                                  WorkCounter& work) const;
  [[nodiscard]] bool line_strays(const Section::Part& part, CurveView track,
                                 WorkCounter& work) const;
  [[nodiscard]] Sample sample(CurveView track, std::size_t edge, double fraction,
                              WorkCounter& work) const;
  [[nodiscard]] bool edge_strays(CurveView track, std::size_t edge, const Sample& from,
                                 const Sample& to, int depth, WorkCounter& work) const;

  [[nodiscard]] Section with_run_up(Section section, const Fixes& fixes) const;

  CurveView curve_;
  double radius_;
  bool geo_;
  std::optional<LiftedCurve> lifted_;
  Scale scale_;
  Rescaled tree_;
  /// The radius and what rounding adds to it, in the unit of the tree.
  double reach_;
};

}  // namespace frechet::detail
