#include "draw/svg.hpp"

#include <cmath>
#include <frechet/simplify.hpp>

#include "common/number.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

// Blue, orange and black stay apart for colour-blind readers.
constexpr std::string_view style_sheet = R"(
polyline { fill: none; stroke-linejoin: round; stroke-linecap: round }
text { font: 13px sans-serif; fill: #333 }
.page { fill: #fff } .frame { fill: none; stroke: #bbb } .free { fill: #cfe6f5 }
.a { stroke: #0072b2; stroke-width: 1.6 } circle.a { fill: #0072b2 }
.b { stroke: #e68a00; stroke-width: 1.6 } circle.b { fill: #e68a00 }
.pale { opacity: 0.35 } .apart { stroke-width: 3.5 }
path.a { fill: #0072b2; stroke: none } path.b { fill: #e68a00; stroke: none }
path.same { fill: #999 } polyline.same { stroke: #999; stroke-width: 1.6 } .band { fill: #e4e4e4 }
.member { stroke-width: 0.8; stroke-opacity: 0.4 } .one { stroke-width: 0.8 } .start { stroke: #fff }
.rim { stroke: #fff; stroke-width: 4.5; stroke-opacity: 0.7 } .centre { stroke-width: 3 } .small { stroke-width: 2.2 }
.dense { stroke-width: 0.6 }
.route { stroke: #bbb; stroke-width: 2.5 } .detour { stroke: #e68a00; stroke-width: 2 }
.road { stroke: #c4c4c4; stroke-width: 1 } .snapped { stroke: #56b4e9; stroke-width: 3.5 }
.trace { stroke: #222; stroke-width: 0.6 } circle.wild { fill: #d5002e }
.backtrack { stroke: #8856c7; stroke-width: 2 } .outage { stroke: #0072b2; stroke-width: 1.2 }
polyline.gap { stroke-dasharray: 5 4; stroke-linecap: butt } path.fixes { stroke: #333; stroke-width: 3.2; stroke-linecap: round }
.leash { stroke: #777; stroke-width: 0.7 } .plain { stroke: #444; stroke-width: 1.2 }
.longest { stroke: #000; stroke-width: 2.5 } circle.longest { fill: #fff; stroke-width: 1.5 }
.title { font-size: 18px } .end { text-anchor: end } .middle { text-anchor: middle }
.label { font-weight: bold; fill: #000 } .halo { stroke: #fff; stroke-width: 4; stroke-linejoin: round }
)";

/// About 12 bytes each, so that the five long lines of a picture stay well under 2 MB.
constexpr std::size_t most_points = 25'000;

std::string pixels(double value) { return format_number(std::round(value * 10) / 10); }

}  // namespace

Svg::Svg(std::ostream& out, double width, double height) : out_(out) {
  out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << R"(" height=")" << height
       << R"(" viewBox="0 0 )" << width << ' ' << height << "\">\n<style>" << style_sheet
       << "</style>\n";
  rectangle({0, 0, width, height}, "page");
}

void Svg::colour(std::string_view colour) {
  if (colour == colour_) {
    return;
  }
  out_ << (colour_.empty() ? "" : "</g>\n");
  colour_ = colour;
  if (!colour.empty()) {
    out_ << "<g stroke=\"" << colour << "\" fill=\"" << colour << "\">\n";
  }
}

Svg::Drawn Svg::line(const std::vector<Xy>& points, std::string_view style, bool fewest) {
  constexpr double unseen = 0.4;
  auto kept = fewest ? simplify(points, Fewest{unseen}) : simplify(points, unseen);
  // A line needs two points, even to show as a dot.
  kept.resize(std::max<std::size_t>(kept.size(), 2));
  if (kept.size() > most_points) {
    kept = simplify(points, 2);
  }
  const std::size_t stride = (kept.size() + most_points - 1) / most_points;
  out_ << "<polyline class=\"" << style << (kept.size() > most_points / 4 ? " dense" : "")
       << "\" points=\"";
  for (std::size_t k = 0; k < kept.size() + stride - 1; k += stride) {
    const Xy point = points[kept[std::min(k, kept.size() - 1)]];
    out_ << pixels(point[0]) << ',' << pixels(point[1]) << ' ';
  }
  out_ << "\"/>\n";
  return {kept.size() / stride, stride == 1};
}

void Svg::rectangle(const Box& box, std::string_view style) { rectangles({box}, style); }

void Svg::rectangles(const std::vector<Box>& boxes, std::string_view style) {
  out_ << "<path class=\"" << style << "\" d=\"";
  for (const Box& box : boxes) {
    out_ << 'M' << pixels(box.left) << ' ' << pixels(box.top) << 'h' << pixels(box.width) << 'v'
         << pixels(box.height) << 'h' << pixels(-box.width) << 'z';
  }
  out_ << "\"/>\n";
}

void Svg::polygon(const std::vector<Xy>& corners, std::string_view style) {
  out_ << "<polygon class=\"" << style << "\" points=\"";
  for (const Xy corner : corners) {
    out_ << pixels(corner[0]) << ',' << pixels(corner[1]) << ' ';
  }
  out_ << "\"/>\n";
}

void Svg::dot(Xy centre, std::string_view style) {
  out_ << "<circle class=\"" << style << "\" cx=\"" << pixels(centre[0]) << "\" cy=\""
       << pixels(centre[1]) << "\" r=\"3.5\"/>\n";
}

void Svg::fixes(const std::vector<Xy>& points) {
  out_ << R"(<path class="fixes" d=")";
  for (const Xy point : points) {
    out_ << 'M' << pixels(point[0]) << ' ' << pixels(point[1]) << "h.01";
  }
  out_ << "\"/>\n";
}

void Svg::clipped(const Box& box, const std::function<void()>& draw) {
  const std::string corner = pixels(box.left) + ' ' + pixels(box.top);
  out_ << "<svg x=\"" << pixels(box.left) << "\" y=\"" << pixels(box.top) << "\" width=\""
       << pixels(box.width) << "\" height=\"" << pixels(box.height) << "\" viewBox=\"" << corner
       << ' ' << pixels(box.width) << ' ' << pixels(box.height) << "\">\n";
  draw();
  colour("");
  out_ << "</svg>\n";
}

void Svg::text(Xy anchor, std::string_view words, std::string_view style, bool upright) {
  out_ << "<text class=\"" << style << "\" transform=\"translate(" << pixels(anchor[0]) << ' '
       << pixels(anchor[1]) << (upright ? ") rotate(-90" : "") << ")\">" << xml_text(words)
       << "</text>\n";
}

void Svg::label(Xy anchor, std::string_view words, bool to_the_left) {
  for (const std::string style : {"label halo", "label"}) {
    text(anchor, words, style + (to_the_left ? " end" : ""));
  }
}

void Svg::finish() { out_ << "</svg>\n"; }

}  // namespace frechet::io
