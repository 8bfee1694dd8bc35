#include "draw/map_panel.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"

namespace frechet::io {
namespace {

/// The end of a name says the most.
std::string shortened(const std::string& name) {
  constexpr std::size_t most_bytes = 80;
  return name.size() <= most_bytes ? name : "..." + name.substr(name.size() - most_bytes);
}

double decade_of(double length) { return std::pow(10, std::floor(std::log10(length))); }

constexpr std::size_t tiles_across = 3;

}  // namespace

Box tile_box(std::size_t index) {
  const std::size_t row = index / tiles_across;
  return {24 + 286 * static_cast<double>(index % tiles_across),
          overview_box.bottom() + 56 + 240 * static_cast<double>(row), 278, 232};
}

double page_height(std::size_t tiles) { return tile_box(tiles + tiles_across - 1).top; }

Box tile_frame(const Box& tile) {
  return {tile.left + 24, tile.top + 40, tile.width - 48, tile.height - 80};
}

Box tile_window(const Box& tile) {
  return {tile.left, tile.top + 24, tile.width, tile.height - 46};
}

void finish_tile(Svg& svg, std::size_t index, const MapView& view, const Lengths& lengths,
                 const std::string& title, const std::string& remark) {
  const Box box = tile_box(index);
  svg.rectangle(box, "frame");
  svg.text({box.left + 6, box.top + 17}, std::to_string(index + 1) + ": " + title);
  if (!remark.empty()) {
    svg.text({box.right() - 6, box.bottom() - 7}, remark, "end");
  }
  draw_scale_bar(svg, view, lengths, {box.left + 8, box.bottom() - 11});
}

void draw_number(Svg& svg, const Box& window, Xy spot, std::size_t number, std::vector<Xy>& taken) {
  if (!window.holds(spot)) {
    return;
  }
  Xy anchor{spot[0] + 14, spot[1] - 10};
  while (std::ranges::any_of(taken, [&](Xy other) {
    return std::hypot(other[0] - anchor[0], other[1] - anchor[1]) < 14;
  })) {
    anchor[0] += 4;
  }
  svg.line({spot, anchor}, "leash");
  svg.label(taken.emplace_back(anchor), std::to_string(number), false);
}

void draw_scale_bar(Svg& svg, const MapView& view, const Lengths& lengths, Xy start) {
  if (std::isnormal(view.height())) {
    const double decade = decade_of(view.height() / 3);
    const double bar = decade * std::floor(view.height() / 3 / decade);
    const double size = bar / view.height() * view.box().height;
    const bool upright = view.dimension() == 1;
    svg.line({start, upright ? Xy{start[0], start[1] - size} : Xy{start[0] + size, start[1]}},
             "plain");
    svg.text({start[0] + (upright ? 0 : size) + 8, start[1] + 4}, lengths.text(bar));
  }
}

std::vector<Xy> fixes_in(const MapView& view, CurveView curve, Position start, Position end) {
  std::vector<Xy> points;
  for (Position at{start.vertex + (start.fraction > 0 ? 1 : 0), 0}; at <= end; ++at.vertex) {
    // Dots that would touch make a thick line, and mark nothing.
    const Xy point = view.pixel(curve, at);
    if (points.empty() ||
        std::hypot(point[0] - points.back()[0], point[1] - points.back()[1]) > 5) {
      points.push_back(point);
    }
  }
  return points;
}

void draw_scale(Svg& svg, const MapView& view, const Lengths& lengths, std::string caption) {
  const Box& box = view.box();
  const std::size_t dimension = view.dimension();
  if (dimension == 1) {
    caption += " Each series runs from left to right.";
  } else if (dimension > 2) {
    caption += " The first two of " + std::to_string(dimension) + " axes are shown.";
  }
  const double y = box.bottom() + 34;
  svg.text({box.right(), y}, caption, "end");
  draw_scale_bar(svg, view, lengths, {dimension == 1 ? 40 : box.left, y - 4});
}

MapPanel::MapPanel(Svg& svg, const Comparison& asked)
    : svg_(svg),
      asked_(asked),
      lengths_{asked.options.geo},
      view_(std::array{asked.a[0], asked.b[0]}, lengths_.geo, map_box) {}

bool MapPanel::line(CurveView curve, std::string_view style) {
  return svg_.line(view_.outline(curve, {}, {curve.size() - 1, 0}), style).is_whole;
}

void MapPanel::stretch(CurveView curve, Position start, Position end, std::string_view style) {
  svg_.line(view_.outline(curve, std::min(start, end), std::max(start, end)), style);
}

void MapPanel::legend(bool first, const std::string& remark) {
  const Curves& one = first ? asked_.a : asked_.b;
  const double y = first ? 56 : 76;
  svg_.line({{20, y - 4}, {44, y - 4}}, first ? "a" : "b");
  svg_.text({52, y}, (first ? "A: " : "B: ") + shortened(one.name(0)) + ", " +
                         counted(one[0].size(), "vertex", "vertices") + remark);
}

void MapPanel::label(Xy point, const std::string& words) {
  constexpr double line_height = 16;
  constexpr double widest = 280;
  const bool to_the_left = point[0] > page_width * 0.65;
  Xy anchor{point[0] + (to_the_left ? -14 : 14), point[1] - 8};
  const double middle = anchor[0] + (to_the_left ? -widest : widest) / 2;
  while (std::ranges::any_of(labels_, [&](Xy other) {
    return std::abs(other[0] - middle) < widest && std::abs(other[1] - anchor[1]) < line_height;
  })) {
    anchor[1] += point[1] < map_box.top + map_box.height / 2 ? 2 : -2;
  }
  labels_.push_back({middle, anchor[1]});
  svg_.label(anchor, words, to_the_left);
}

void MapPanel::axis(const Box& box, double total) {
  constexpr int most_steps = 9;
  if (!std::isnormal(total / most_steps)) {
    return;
  }
  const double decade = decade_of(total / most_steps);
  const double decades = total / most_steps / decade;
  const double step = decade * (decades > 2 ? 5 * std::ceil(decades / 5) : std::ceil(decades));
  for (int k = 0; k * step <= total; ++k) {
    const Xy foot = box.at(k * step / total, 0);
    svg_.line({foot, {foot[0], foot[1] + 4}}, "leash");
    svg_.text({foot[0], foot[1] + 18}, lengths_.rough(k * step), "middle");
  }
}

}  // namespace frechet::io
