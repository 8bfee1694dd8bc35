// The picture of a matching: the curves with their leashes, the leash along the route, and on
// request the free-space diagram.
#include <algorithm>
#include <cctype>
#include <cmath>
#include <frechet/io.hpp>

#include "draw/leashes.hpp"
#include "draw/map_panel.hpp"

namespace frechet::io {
namespace {

constexpr Box profile_box{80, 625, 780, 120};
constexpr Box diagram_box{230, 830, 480, 480};

double share_of(CurveView curve, Position position) {
  return curve.size() == 1 ? 0.5 : position.value() / static_cast<double>(curve.size() - 1);
}

class Picture {
 public:
  Picture(std::ostream& out, const Matching& matching, const Comparison& asked, double height)
      : svg_(out, page_width, height),
        a_(asked.a[0]),
        b_(asked.b[0]),
        result_(matching.result),
        options_(asked.options),
        lengths_{options_.geo},
        alignment_(matching.alignment()),
        mean_(mean_leash(a_, b_, matching.leashes, options_)),
        map_(svg_, asked),
        profile_(asked),
        leashes_(with_steps_between(matching.leashes, asked)) {}

  void draw(bool free_space) {
    draw_map();
    draw_profile();
    if (free_space) {
      draw_diagram();
    }
    svg_.finish();
  }

 private:
  [[nodiscard]] std::array<Xy, 2> ends_of(const Leash& leash) const {
    return {map_.pixel(a_, leash.p), map_.pixel(b_, leash.q)};
  }

  void draw_map() {
    const std::string kind = std::string(options_.partial ? "partial " : "") +
                             (options_.closed ? "closed " : "") +
                             (options_.discrete ? "discrete " : "");
    std::string title = kind + "Fréchet distance " + lengths_.text(result_.distance) +
                        (alignment_.reversed ? ", with B backwards" : "");
    title[0] = static_cast<char>(std::toupper(title[0]));
    svg_.text({20, 30}, title, "title");
    // The curve with more vertices goes underneath, where it cannot hide the other.
    for (const bool first : {a_.size() > b_.size(), a_.size() <= b_.size()}) {
      const bool is_part = !first && options_.partial;
      const std::string style = first ? "a" : "b";
      const bool whole = map_.line(first ? a_ : b_, style + (is_part ? " pale" : ""));
      if (is_part) {
        map_.stretch(b_, alignment_.start, alignment_.end, "b");
      }
      svg_.dot(map_.pixel(first ? a_ : b_, first ? Position{} : alignment_.start), style);
      map_.legend(first, std::string(whole ? "" : " (thinned to draw)") +
                             (is_part ? " (pale where unmatched)" : ""));
    }
    draw_leashes();
    map_.scale("Dots mark the starts.");
  }

  void draw_leashes() {
    constexpr std::size_t shown = 81;
    for (const auto& [from, to] :
         spread_leashes(leashes_, shown, std::bind_front(&Picture::ends_of, this))) {
      svg_.line({from, to}, "leash");
    }
    const auto [from, to] = ends_of(result_.longest);
    svg_.line({from, to}, "longest");
    svg_.dot(from, "longest");
    svg_.dot(to, "longest");
    map_.label({(from[0] + to[0]) / 2, (from[1] + to[1]) / 2},
               "longest leash " + lengths_.text(result_.distance));
  }

  void draw_profile() {
    const Box& box = profile_box;
    const double total = profile_.route.total();
    const double top = result_.distance > 0 ? result_.distance : 1;
    const auto pixel = [&](const Leash& leash) {
      return box.at(total > 0 ? profile_.at(leash) / total : 0.5,
                    std::min(leash.length / top, 1.0));
    };
    // Each column of pixels keeps its ends and its extremes, so that no peak is lost.
    std::vector<Xy> points;
    for (auto begin = leashes_.begin(); begin != leashes_.end();) {
      const auto end = std::find_if(begin, leashes_.end(), [&](const Leash& leash) {
        return std::abs(pixel(leash)[0] - pixel(*begin)[0]) >= 1;
      });
      const auto [least, most] = std::ranges::minmax_element(begin, end, {}, &Leash::length);
      points.insert(points.end(), {pixel(*begin), pixel(*std::min(least, most)),
                                   pixel(*std::max(least, most)), pixel(end[-1])});
      begin = end;
    }
    svg_.rectangle(box, "frame");
    svg_.line(points, "plain");
    svg_.dot(pixel(result_.longest), "longest");
    svg_.text({box.left, box.top - 10}, std::string("Leash along ") +
                                            (profile_.is_on_b ? "B" : "A") + ": mean " +
                                            lengths_.text(mean_));
    svg_.text({box.left - 6, box.top + 5}, lengths_.text(top), "end");
    svg_.text({box.left - 6, box.bottom() + 4}, "0", "end");
    map_.axis(box, total);
  }

  void draw_diagram() {
    const Box& box = diagram_box;
    constexpr int samples = 240;
    const double cell = box.width / samples;
    const auto sample = [&](CurveView curve) {
      std::vector<std::vector<double>> points;
      for (int k = 0; k < samples; ++k) {
        const double value = (k + 0.5) / samples * static_cast<double>(curve.size() - 1);
        points.push_back(point_at(curve, position_at(options_.discrete ? std::round(value) : value),
                                  {options_.geo}));
      }
      return points;
    };
    const auto on_a = sample(a_);
    const auto on_b = sample(b_);
    std::vector<Box> free;
    for (int row = 0; row < samples; ++row) {
      bool in_run = false;
      for (int column = 0; column < samples; ++column) {
        const bool is_free = distance({on_a[column], a_.dimension()}, {on_b[row], b_.dimension()},
                                      {.geo = options_.geo})
                                 .distance <= result_.upper;
        if (is_free && !in_run) {
          free.push_back({box.left + column * cell, box.bottom() - (row + 1) * cell, 0, cell});
        }
        in_run = is_free;
        if (is_free) {
          free.back().width += cell;
        }
      }
    }
    const auto pixel = [&](const Leash& leash) {
      return box.at(share_of(a_, leash.p), share_of(b_, leash.q));
    };
    std::vector<Xy> path(leashes_.size());
    std::ranges::transform(leashes_, path.begin(), pixel);
    svg_.rectangles(free, "free");
    svg_.rectangle(box, "frame");
    const auto seam = std::ranges::adjacent_find(leashes_, is_seam) - leashes_.begin();
    svg_.line({path.begin(), path.begin() + std::min(seam + 1, std::ssize(path))}, "plain");
    if (seam < std::ssize(path)) {
      svg_.line({path.begin() + seam + 1, path.end()}, "plain");
    }
    svg_.dot(pixel(result_.longest), "longest");
    svg_.text({page_width / 2, box.top - 12},
              "Free space (blue) at " + lengths_.text(result_.distance) + ", and the matching",
              "middle");
    svg_.text({page_width / 2, box.bottom() + 20},
              "position on A, 0 to " + std::to_string(a_.size() - 1), "middle");
    svg_.text({box.left - 10, box.top + box.height / 2},
              "position on B, 0 to " + std::to_string(b_.size() - 1), "middle", true);
  }

  Svg svg_;
  CurveView a_;
  CurveView b_;
  Result result_;
  const Options& options_;
  Lengths lengths_;
  Alignment alignment_;
  double mean_;
  MapPanel map_;
  Profile profile_;
  std::vector<Leash> leashes_;
};

}  // namespace

void draw(std::ostream& out, const Matching& matching, const Comparison& asked, bool free_space) {
  const double height = (free_space ? diagram_box : profile_box).bottom() + 36;
  const Comparison rings = detail::with_rings(asked);
  Picture(out, matching, rings, height).draw(free_space);
}

}  // namespace frechet::io
