#include "draw/chart.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "draw/leashes.hpp"

namespace frechet::io {
namespace {

constexpr Xy line_break{NAN, NAN};

Xy flat(std::span<const double> point, double position) {
  return point.size() == 1 ? Xy{position, point[0]} : Xy{point[0], point[1]};
}

Xy turned_towards(Xy point, Xy other) {
  return {point[0] + 360 * std::round((other[0] - point[0]) / 360), point[1]};
}

/// A position on the curve whose line is the chart's `k`th.
Xy charted(const Chart& chart, std::size_t k, CurveView curve, Position position) {
  const Xy point = flat(point_at(curve, position, {chart.geo}), position.value());
  return chart.geo ? turned_towards(point, chart.lines[k][position.vertex]) : point;
}

}  // namespace

Chart::Chart(const CurveColumn& curves, bool is_geo) : geo(is_geo), lines(curves.size()) {
  for (std::size_t k = 0; k < curves.size(); ++k) {
    for (std::size_t vertex = 0; vertex < curves[k].size(); ++vertex) {
      const Xy point = flat(curves[k][vertex], static_cast<double>(vertex));
      const bool turns = geo && !lines[0].empty();
      lines[k].push_back(turns ? turned_towards(point, vertex > 0 ? lines[k].back() : lines[0][0])
                               : point);
    }
  }
  double latitude = 0;
  for (const Xy point : lines[0]) {
    latitude += point[1] / static_cast<double>(lines[0].size());
  }
  // Near a pole, a degree across shrinks to nothing.
  constexpr double narrowest = 0.05;
  if (curves[0].dimension() > 1) {
    aspect = geo ? 1 / std::max(std::cos(latitude * std::numbers::pi / 180), narrowest) : 1;
  }
}

Chart chart_of(const Matching& matching, const Comparison& asked, std::size_t count) {
  Chart chart(std::vector{asked.a[0], asked.b[0]}, asked.options.geo);
  const auto ends_of = [&](const Leash& leash) {
    return std::array{charted(chart, 0, asked.a[0], leash.p),
                      charted(chart, 1, asked.b[0], leash.q)};
  };
  Chart::Polyline leashes;
  for (const auto& [from, to] :
       spread_leashes(with_steps_between(matching.leashes, asked), count, ends_of)) {
    leashes.insert(leashes.end(), {from, to, line_break});
  }
  const auto [from, to] = ends_of(matching.result.longest);
  chart.lines.insert(chart.lines.end(), {leashes, {from, to, line_break}});
  return chart;
}

Chart chart_of(const Diff& diff, const Comparison& asked) {
  const Comparison rings = detail::with_rings(asked);
  const std::vector curves{rings.a[0], rings.b[0]};
  Chart chart(curves, asked.options.geo);
  std::vector<Section> sections =
      detail::unmeasured_sections(diff, curves[0], curves[1], asked.options);
  detail::find_causes(sections, curves[0], curves[1], asked.radius, asked.options);
  Chart::Polyline shared;
  std::array<Chart::Polyline, 2> own;
  Chart::Polyline gaps;
  Chart::Polyline fixes;
  const auto add = [&](Chart::Polyline& line, std::size_t k, Position start, Position end) {
    line.push_back(charted(chart, k, curves[k], start));
    for (std::size_t vertex = start.vertex + 1; Position{vertex, 0} < end; ++vertex) {
      line.push_back(chart.lines[k][vertex]);
    }
    line.insert(line.end(), {charted(chart, k, curves[k], end), line_break});
  };
  for (const Section& section : sections) {
    for (std::size_t k = 0; k < curves.size(); ++k) {
      const auto [start, end, offset, length] = section.parts[k];
      if (section.kind == Section::Kind::same) {
        add(shared, k, start, end);
      } else if (start < end) {
        add(k == 1 && section.cause == Cause::gap ? gaps : own[k], k, start, end);
      }
    }
    if (section.cause != Cause::none) {
      const auto [first, last] =
          detail::between_fixes(section.parts[1].start, section.parts[1].end);
      add(fixes, 1, first, last);
    }
  }
  chart.lines.insert(chart.lines.end(), {shared, own[0], own[1], gaps, fixes});
  return chart;
}

}  // namespace frechet::io
