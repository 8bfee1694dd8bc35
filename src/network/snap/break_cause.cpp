#include "network/snap/break_cause.hpp"

namespace frechet::detail {
namespace {

/// Whether the middle of a step lies on a one-way road that runs the other way, and on none that
/// runs its own.
bool runs_against_a_road(const RoadGraph& graph, const Vector3& from, const Vector3& to,
                         const CostModel& model, WorkCounter& work) {
  // The cosine of 45 degrees.
  constexpr double aligned = 0.7;
  const Vector3 middle = point_between(from, to, 0.5);
  const Vector3 heading = heading_between(from, to);
  const double radius = CostModel::sample_radius * model.noise;
  bool has_closed = false;
  bool has_open = false;
  graph.index.search(middle, radius, work, [&](Index segment) {
    const double cosine =
        inner_product(heading, heading_between(graph.point(segment), graph.point(segment + 1)));
    if (std::abs(cosine) > aligned && graph.foot(middle, segment).squared <= square(radius)) {
      const bool is_closed = cosine < 0 && graph.links[graph.edge(segment).link].is_oneway;
      (is_closed ? has_closed : has_open) = true;
    }
  });
  return has_closed && !has_open;
}

}  // namespace

Break::Cause cause_of_break(const RoadGraph& graph, std::span<const Vector3> fixes,
                            bool is_between_paths, const CostModel& model, WorkCounter& work) {
  // The length of the steps that run against a road, less that of the others.
  double lead = 0;
  Vector3 from = fixes[0];
  for (const Vector3& to : fixes) {
    if (const double step = gap_between(from, to); step >= model.least_jump()) {
      lead += runs_against_a_road(graph, from, to, model, work) ? step : -step;
      from = to;
    }
  }
  if (lead > 0) {
    return Break::Cause::wrong_way;
  }
  return is_between_paths && fixes.size() == 2 ? Break::Cause::no_way : Break::Cause::off_network;
}

}  // namespace frechet::detail
