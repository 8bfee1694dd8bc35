// A diff in people's terms: sections with their lengths, causes and distances.
#include <algorithm>
#include <frechet/stretches.hpp>
#include <numeric>

#include "analysis/stretches/route.hpp"

namespace frechet {

std::vector<Section> detail::unmeasured_sections(const Diff& diff, CurveView a, CurveView b,
                                                 const Options& options) {
  using Kind = Section::Kind;
  const std::array along{Odometer(a, {options.geo}), Odometer(b, {options.geo})};
  const std::array<Position, 2> lasts{{{a.size() - 1, 0}, {b.size() - 1, 0}}};
  std::array<Position, 2> reached{};
  std::array<Position, 2> goal = lasts;
  if (options.closed && !diff.same.empty()) {
    // What B has between the last stretch and the first goes with what A has there.
    const bool a_goes_on = diff.same.back().a_end < lasts[0];
    reached[1] = goal[1] = a_goes_on ? diff.same.front().b_start : diff.same.back().b_end;
  }
  std::vector<Section> all;
  const auto add_piece = [&](Kind kind, std::array<Position, 2> ends) {
    Section section{kind, {}};
    for (std::size_t k = 0; k < ends.size(); ++k) {
      const double offset = along[k].at(reached[k]);
      section.parts[k] = {reached[k], ends[k], offset, along[k].at(ends[k]) - offset};
    }
    if (kind == Kind::same || section.length() > 0 || diff.same.empty()) {
      all.push_back(section);
    }
    reached = ends;
  };
  const auto add_difference = [&](Kind kind, std::array<Position, 2> ends) {
    if (ends[1] < reached[1]) {
      // It passes the seam of B's ring.
      add_piece(Kind::apart, {reached[1] < lasts[1] ? ends[0] : reached[0], lasts[1]});
      reached[1] = {};
    }
    add_piece(options.closed ? Kind::apart : kind, ends);
  };
  for (const StretchPair& same : diff.same) {
    add_difference(all.empty() ? Kind::before : Kind::apart, {same.a_start, same.b_start});
    add_piece(Kind::same, {same.a_end, same.b_end});
  }
  add_difference(all.empty() ? Kind::apart : Kind::after, goal);
  const auto moves_on_b = [](const Section& section) { return section.parts[1].length > 0; };
  if (options.closed && !diff.same.empty() && std::ranges::none_of(all, moves_on_b)) {
    // B shares a single point, so all of its ring is still to come.
    add_piece(Kind::apart, {goal[0], lasts[1]});
    reached[1] = {};
    add_piece(Kind::apart, goal);
  }
  return all;
}

void detail::find_causes(std::span<Section> sections, CurveView a, CurveView b, double radius,
                         const Options& options) {
  const Prepared prepared(a, "the first curve");
  const Prepared other(b, "the second curve");
  const Route route(prepared, radius, options, other.magnitude());
  const Fixes fixes(b, options.geo, other.name());
  WorkCounter work(options.poll, b.dimension());
  for (Section& section : sections) {
    route.explain(section, b, fixes, work);
    // A diff that was stored without its radius cannot tell.
    section.cause = std::isinf(radius) ? Cause::none : section.cause;
  }
}

void detail::extend(Section& section, const Section& later) {
  for (std::size_t side = 0; side < section.parts.size(); ++side) {
    const Section::Part& last = later.parts[side];
    section.parts[side].end = last.end;
    section.parts[side].length = last.offset + last.length - section.parts[side].offset;
  }
  section.kind = section.kind == Section::Kind::apart ? later.kind : section.kind;
  // A detour outranks the other causes.
  section.cause = std::min(section.cause, later.cause);
  section.away = std::max(section.away, later.away);
}

bool detail::is_crossing(const Section& section, CurveView a, CurveView b, double radius,
                         bool geo) {
  // Straight lines that cross at 30 degrees share 3.9 radii. The rest allows for noise.
  constexpr double most_radii = 6;
  constexpr double cosine_of_30_degrees = 0.866;
  const auto& [on_a, on_b] = section.parts;
  if (section.kind != Section::Kind::same || std::isinf(radius) ||
      std::max(on_a.length, on_b.length) > most_radii * radius) {
    return false;
  }
  const auto way_of = [&](CurveView curve, const Section::Part& part) {
    // The shared part of one curve may be a mere point, so this looks a little beyond it.
    const auto [first, last] = between_fixes(part.start, part.end);
    const bool is_point = part.length < radius / 4;
    std::vector<double> way = spatial_point(curve, is_point ? last : part.end, geo);
    const std::vector<double> start = spatial_point(curve, is_point ? first : part.start, geo);
    double length = 0;
    for (std::size_t axis = 0; axis < way.size(); ++axis) {
      length = std::hypot(length, way[axis] -= start[axis]);
    }
    std::ranges::transform(way, way.begin(), [length](double x) { return x / length; });
    return way;
  };
  const std::vector<double> along_a = way_of(a, on_a);
  const std::vector<double> along_b = way_of(b, on_b);
  return std::abs(std::inner_product(along_a.begin(), along_a.end(), along_b.begin(), 0.0)) <
         cosine_of_30_degrees;
}

std::pair<Position, Position> detail::between_fixes(Position start, Position end) {
  return {{start.vertex, 0}, {end.vertex + (end.fraction > 0 ? 1 : 0), 0}};
}

const char* detail::name_of(Cause cause) {
  constexpr std::array names{"", "detour", "gap", "backtrack"};
  return names.at(static_cast<std::size_t>(cause));
}

const char* detail::name_of(Section::Kind kind) {
  constexpr std::array names{"same", "apart", "before", "after"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Section> Diff::sections(CurveView a, CurveView b, double radius,
                                    const Options& options) const {
  const std::array rings{options.closed ? ring(a) : std::vector<double>(),
                         options.closed ? ring(b) : std::vector<double>()};
  if (options.closed) {
    a = {rings[0], a.dimension()};
    b = {rings[1], b.dimension()};
  }
  std::vector<Section> all = detail::unmeasured_sections(*this, a, b, options);
  detail::find_causes(all, a, b, radius, options);
  Options asked = options;
  asked.closed = false;
  for (Section& section : all) {
    const auto& [on_a, on_b] = section.parts;
    const std::vector<double> first = subcurve(a, on_a.start, on_a.end, {options.geo});
    const std::vector<double> second = subcurve(b, on_b.start, on_b.end, {options.geo});
    asked.partial = section.kind == Section::Kind::before || section.kind == Section::Kind::after;
    const double length = distance({second, b.dimension()}, {first, a.dimension()}, asked).distance;
    // A shared stretch is within the radius, so any excess is the approximation's.
    section.distance = section.kind == Section::Kind::same ? std::min(length, radius) : length;
  }
  return all;
}

}  // namespace frechet
