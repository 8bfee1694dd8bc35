// The picture of a diff: a map with the differences in colour, and both curves laid out straight.
#include <algorithm>
#include <frechet/io.hpp>

#include "draw/map_panel.hpp"
#include "draw/summaries.hpp"

namespace frechet::io {
namespace {

constexpr Box bars_box{80, 625, 780, 70};
constexpr double bar_height = 14;
/// More would not show, and would make the file large.
constexpr std::size_t most_drawn = 500;
constexpr std::size_t most_fixes = 5000;
constexpr std::size_t most_labelled = 3;
/// Of the length of the largest difference.
constexpr double least_labelled_share = 0.1;
constexpr std::array curve_styles{"a", "b"};

std::string label_of(const Section& section, std::size_t side, Lengths lengths) {
  const std::string length = lengths.rough(section.parts[side].length);
  if (section.cause == Cause::gap) {
    return "a gap in B";
  }
  if (side == 0) {
    return length + " of A only";
  }
  return section.cause == Cause::backtrack
             ? length + " of B, backtracking"
             : length + " of B, up to " + lengths.rough(section.away) + " away";
}

void label_differences(MapPanel& map, const DiffSummary& diff) {
  const Lengths lengths{diff.asked.options.geo};
  for (const Section& section : diff.places(most_labelled)) {
    if (section.length() < diff.differences[0].length() * least_labelled_share) {
      continue;
    }
    const auto& [a, b] = section.parts;
    // At the ends, a trace that strays matters more than a route that goes on.
    const double least =
        section.kind == Section::Kind::apart ? a.length : std::min(a.length, 2 * diff.asked.radius);
    const std::size_t k = b.length > least / 2 ? 1 : 0;
    const Position middle = Odometer(diff.curves[k], {lengths.geo})
                                .position(section.parts[k].offset + section.parts[k].length / 2);
    map.label(map.pixel(diff.curves[k], middle), label_of(section, k, lengths));
  }
}

/// B in grey, but for its gaps, which would show through their dashes.
void draw_track(MapPanel& map, CurveView track, const std::vector<Section>& drawn) {
  std::vector<std::pair<Position, Position>> gaps;
  for (const Section& section : drawn) {
    if (section.cause == Cause::gap) {
      gaps.push_back(detail::between_fixes(section.parts[1].start, section.parts[1].end));
    }
  }
  std::ranges::sort(gaps);
  Position reached;
  for (const auto& [start, end] : gaps) {
    if (end <= reached) {
      continue;
    }
    map.stretch(track, reached, std::max(reached, start), "same");
    map.stretch(track, std::max(reached, start), end, "b gap");
    reached = end;
  }
  map.stretch(track, reached, {track.size() - 1, 0}, "same");
}

void draw_differences(Svg& svg, MapPanel& map, const DiffSummary& diff,
                      const std::vector<Section>& drawn) {
  map.line(diff.curves[0], "same");
  draw_track(map, diff.curves[1], drawn);
  std::vector<Xy> fixes;
  for (std::size_t k = 0; k < 2; ++k) {
    const CurveView curve = diff.curves[k];
    for (const Section& section : drawn) {
      const auto [start, end, offset, length] = section.parts[k];
      if (length > 0 && (k == 0 || section.cause != Cause::gap)) {
        map.stretch(curve, start, end, curve_styles[k] + std::string(" apart"));
      }
      if (k == 1 && section.cause != Cause::none && fixes.size() < most_fixes) {
        const auto [first, last] = detail::between_fixes(start, end);
        std::ranges::copy(fixes_in(map.view(), curve, first, last), std::back_inserter(fixes));
      }
    }
    svg.dot(map.pixel(curve, {}), curve_styles[k]);
    map.legend(k == 0, "");
  }
  // Several differences may lie between the same two fixes.
  std::ranges::sort(fixes);
  // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
  fixes.erase(std::unique(fixes.begin(), fixes.end()), fixes.end());
  fixes.resize(std::min(fixes.size(), most_fixes));
  svg.fixes(fixes);
  if (!diff.found.same.empty()) {
    label_differences(map, diff);
  }
  const bool is_all = drawn.size() == diff.differences.size();
  const bool has_gap = std::ranges::count(drawn, Cause::gap, &Section::cause) > 0;
  map.scale(std::string(is_all ? "Grey is shared." : "The largest differences are in colour.") +
            (has_gap ? " Gaps are dashed." : "") + " Large dots mark the starts" +
            (fixes.empty() ? "." : ", and small ones fixes."));
}

void draw_bars(Svg& svg, MapPanel& map, const DiffSummary& diff, std::vector<Section> drawn) {
  if (diff.asked.options.closed && !drawn.empty()) {
    // B's ring is laid out from where it was cut open.
    const auto all =
        detail::unmeasured_sections(diff.found, diff.curves[0], diff.curves[1], diff.asked.options);
    const double cut = all[0].parts[1].offset;
    for (Section& section : drawn) {
      double& offset = section.parts[1].offset;
      offset += (offset < cut ? diff.lengths[1] : 0) - cut;
    }
    std::ranges::sort(drawn, {}, [](const Section& one) { return one.parts[1].offset; });
  }
  const double total = std::max(diff.lengths[0], diff.lengths[1]);
  const auto x = [&](double length) { return bars_box.at(total > 0 ? length / total : 0, 0)[0]; };
  const std::array tops{bars_box.top, bars_box.bottom() - bar_height};
  const auto bar = [&](std::size_t k, double offset, double length) {
    return Box{x(offset), tops[k], std::max(x(offset + length) - x(offset), 1.0), bar_height};
  };
  // Between the differences that are drawn, all counts as shared.
  std::array<double, 2> reached{};
  const auto join_up_to = [&](double on_a, double on_b) {
    const double top = tops[0] + bar_height;
    svg.polygon(
        {{x(reached[0]), top}, {x(on_a), top}, {x(on_b), tops[1]}, {x(reached[1]), tops[1]}},
        "band");
  };
  for (const Section& section : drawn) {
    const auto& parts = section.parts;
    join_up_to(parts[0].offset, parts[1].offset);
    reached = {parts[0].offset + parts[0].length, parts[1].offset + parts[1].length};
  }
  join_up_to(diff.lengths[0], diff.lengths[1]);
  for (std::size_t k = 0; k < 2; ++k) {
    std::vector<Box> apart;
    for (const Section& section : drawn) {
      if (section.parts[k].length > 0) {
        apart.push_back(bar(k, section.parts[k].offset, section.parts[k].length));
      }
    }
    svg.rectangle(bar(k, 0, diff.lengths[k]), "same");
    svg.rectangles(apart, curve_styles[k]);
    svg.text({bars_box.left - 8, tops[k] + 12}, k == 0 ? "A" : "B", "end");
  }
  svg.text({bars_box.left, bars_box.top - 10}, "Both curves laid out straight");
  map.axis(bars_box, total);
}

}  // namespace

void draw(std::ostream& out, const Diff& diff, const Comparison& asked) {
  const Comparison rings = detail::with_rings(asked);
  const DiffSummary summary(diff, rings);
  const std::vector<Section> drawn = summary.longest(most_drawn);
  Svg svg(out, page_width, bars_box.bottom() + 36);
  MapPanel map(svg, rings);
  svg.text({20, 30}, summary.headline(), "title");
  draw_differences(svg, map, summary, drawn);
  draw_bars(svg, map, summary, drawn);
  svg.finish();
}

}  // namespace frechet::io
