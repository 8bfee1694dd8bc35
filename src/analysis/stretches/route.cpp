#include "analysis/stretches/route.hpp"

namespace frechet::detail {
namespace {

constexpr double boundless = std::numeric_limits<double>::infinity();

/// In pieces that sag by 1e-4 of the radius, or by the floor.
std::optional<LiftedCurve> finely_lifted(const Prepared& curve, double radius,
                                         const Options& options) {
  if (!options.geo) {
    return std::nullopt;
  }
  constexpr std::size_t most_added = 1'000'000;
  const double piece = std::sqrt(8 * least_curvature_radius * 1e-4 * radius);
  WorkCounter work(options.poll, 3);
  return LiftedCurve(curve.view(), curve.name(),
                     std::clamp(piece, piece_at(0), piece_at(lift_levels - 1)), most_added, work);
}

/// The vertices of a part, from the first up to but without the second.
std::pair<std::size_t, std::size_t> vertices_in(const Section::Part& part) {
  return {part.start.vertex + (part.start.fraction > 0 ? 1 : 0), part.end.vertex + 1};
}

}  // namespace

Route::Route(const Prepared& curve, double radius, const Options& options, double magnitude)
    : curve_(curve.view()),
      radius_(radius),
      geo_(options.geo),
      lifted_(finely_lifted(curve, radius, options)),
      scale_(geo_ ? 0 : std::max(curve.magnitude(), magnitude)),
      tree_(lifted_ ? lifted_->tree() : curve.euclidean().tree, scale_),
      reach_((lifted_ ? most_chord(radius) + lifted_->error() : scale_.inward(radius)) +
             1e-13 * tree_.tree().magnitude()) {}

Chords<any_dimension> Route::chords() const {
  return {Space<any_dimension>(tree_.tree().curve().dimension()), tree_.tree()};
}

Location Route::location(Position position) const {
  return chords().location(lifted_ ? lifted_->lifted(position) : position);
}

double Route::away(Point point, double enough, WorkCounter& work) const {
  const Chords<any_dimension> route = chords();
  const std::vector<double> scaled =
      scale_.is_identity() ? std::vector<double>() : scale_.inward({point, route.dimension()});
  return scale_.outward(distance_above(route, scaled.empty() ? point : scaled.data(),
                                       scale_.inward(enough), boundless, work));
}

std::optional<std::pair<Index, Index>> Route::edges_near(Point point, double reach,
                                                         WorkCounter& work) const {
  const Chords<any_dimension> route = chords();
  const std::vector<double> scaled = scale_.inward({point, route.dimension()});
  const double within = scale_.inward(reach) + 1e-13 * tree_.tree().magnitude();
  const auto first = first_within(route, scaled.data(), within, {}, work);
  if (!first) {
    return std::nullopt;
  }
  const auto last = last_within(route, scaled.data(), within, first->edge, route.last(), work);
  return std::pair(first->edge, last.value_or(first->edge));
}

double Route::farthest(const Section::Part& part, const Fixes& fixes, WorkCounter& work) const {
  double most = 0;
  for (auto [vertex, end] = vertices_in(part); vertex < end; ++vertex) {
    most = std::max(most, away(fixes[vertex], most, work));
  }
  return geo_ ? typical_arc(most) : most;
}

void Route::explain(Section& section, CurveView track, const Fixes& fixes,
                    WorkCounter& work) const {
  const auto& [on_route, part] = section.parts;
  if (section.kind == Section::Kind::same) {
    section.away = NAN;
    return;
  }
  section.away = farthest(part, fixes, work);
  if ((geo_ ? least_chord(section.away) : scale_.inward(section.away)) > reach_) {
    section.cause = Cause::detour;
    return;
  }
  const bool is_inside = part.start > Position{} && part.end < Position{track.size() - 1, 0};
  const bool is_in_order =
      has_in_order(is_inside ? section : with_run_up(section, fixes), fixes, work);
  if ((is_in_order && is_inside && on_route.length > 0) || line_strays(part, track, work)) {
    section.cause = Cause::gap;
  } else if (!is_in_order) {
    section.cause = Cause::backtrack;
  }
}

/// A diff may give up the last steps of a track to gain as much of the route, so that they seem out
/// of order when they are not. This adds some of what the curves share next to them, with enough of
/// the route for any way to match that.
Section Route::with_run_up(Section section, const Fixes& fixes) const {
  auto& [on_route, part] = section.parts;
  const std::size_t first = part.start.vertex;
  const std::size_t last = vertices_in(part).second - 1;
  const auto is_close = [&](std::size_t from, std::size_t to) {
    return fixes.step(from, to) <= 3 * radius_;
  };
  part.start = {first, 0};
  while (part.start.vertex > 0 && is_close(part.start.vertex - 1, first)) {
    --part.start.vertex;
  }
  part.end = {last, 0};
  while (part.end.vertex + 1 < fixes.size() && is_close(part.end.vertex + 1, last)) {
    ++part.end.vertex;
  }
  // The edge on which the section starts is taken whole.
  const double room = 8 * radius_ + 2 * fixes.step(first, std::min(first + 1, fixes.size() - 1));
  const Odometer along(curve_, {geo_});
  on_route.start = along.position(on_route.offset - room);
  on_route.end = along.position(on_route.offset + on_route.length + room);
  return section;
}

bool Route::has_in_order(const Section& section, const Fixes& fixes, WorkCounter& work) const {
  Location reached = location(section.parts[0].start);
  const Location last = location(section.parts[0].end);
  for (auto [vertex, end] = vertices_in(section.parts[1]); vertex < end; ++vertex) {
    const std::vector<double> point = scale_.inward({fixes[vertex], fixes.dimension()});
    const auto next = first_within(chords(), point.data(), reach_, reached, work);
    if (!next || next->position() > last.position()) {
      return false;
    }
    reached = *next;
  }
  return true;
}

bool Route::line_strays(const Section::Part& part, CurveView track, WorkCounter& work) const {
  for (std::size_t edge = part.start.vertex; Position{edge, 0} < part.end; ++edge) {
    const double from = edge == part.start.vertex ? part.start.fraction : 0;
    const double to = edge == part.end.vertex ? part.end.fraction : 1;
    if (edge_strays(track, edge, sample(track, edge, from, work), sample(track, edge, to, work), 0,
                    work)) {
      return true;
    }
  }
  return false;
}

Route::Sample Route::sample(CurveView track, std::size_t edge, double fraction,
                            WorkCounter& work) const {
  const Position position = fraction < 1 ? Position{edge, fraction} : Position{edge + 1, 0};
  std::vector<double> point = scale_.inward(spatial_point(track, position, geo_));
  const NearestLocation nearest =
      nearest_in(chords(), point.data(), {{}, chords().end()}, false, work);
  return {fraction, std::move(point), nearest};
}

/// By bisection. The distance from the route changes no faster than the point moves, and that from
/// one edge is convex. What 4096 samples miss is too little to matter for a cause.
bool Route::edge_strays(CurveView track, std::size_t edge, const Sample& from, const Sample& to,
                        int depth, WorkCounter& work) const {
  constexpr int deepest = 12;
  const double length = chords().distance(from.point.data(), to.point.data());
  if (depth == deepest || from.nearest.location.edge == to.nearest.location.edge ||
      from.nearest.distance + to.nearest.distance + length <= 2 * reach_) {
    return false;
  }
  const Sample middle = sample(track, edge, (from.fraction + to.fraction) / 2, work);
  return middle.nearest.distance > reach_ ||
         edge_strays(track, edge, from, middle, depth + 1, work) ||
         edge_strays(track, edge, middle, to, depth + 1, work);
}

}  // namespace frechet::detail
