// The picture of deviations: a map of the routes that were followed, and below it each of the
// commonest places on its own, since a detour round a block does not show on a map of the town.
#include <algorithm>
#include <cmath>
#include <frechet/io.hpp>
#include <set>

#include "common/text.hpp"
#include "draw/framing.hpp"
#include "draw/map_panel.hpp"
#include "draw/summaries.hpp"

namespace frechet::io {
namespace {

/// A step that takes longer is an outage: five times the median of some from all along.
double longest_step(std::span<const double> times) {
  std::vector<double> steps;
  for (std::size_t k = 1; k < times.size(); k += times.size() / 100 + 1) {
    steps.insert(steps.end(), times[k] > times[k - 1] ? 1 : 0, times[k] - times[k - 1]);
  }
  std::ranges::sort(steps);
  return steps.empty() ? HUGE_VAL : 5 * steps[steps.size() / 2];
}

class DeviationsPicture {
 public:
  DeviationsPicture(std::ostream& out, const Deviations& found, const Comparison& asked)
      : found_(found),
        asked_(asked),
        lengths_{asked.options.geo},
        hotspots_(hotspots(found, asked, most_tiles)),
        svg_(out, page_width, page_height(hotspots_.size())) {}

  void draw() {
    svg_.text({20, 30}, headline_of(found_, asked_), "title");
    draw_legend();
    draw_map();
    for (std::size_t k = 0; k < hotspots_.size(); ++k) {
      draw_tile(k);
    }
    svg_.finish();
  }

 private:
  static constexpr std::size_t most_tiles = 9;
  /// More would not show, and would make the file large.
  static constexpr std::size_t most_routes = 300;
  static constexpr std::size_t most_places = 2000;
  static constexpr std::size_t most_on_tile = 24;
  static constexpr std::size_t most_points = 80'000;
  static constexpr std::array styles{"route", "detour", "outage gap", "backtrack"};

  void draw_legend() {
    constexpr std::array words{"route", "detour", "gap", "backtrack"};
    double x = 20;
    for (std::size_t k = 0; k < words.size(); ++k, x += 110) {
      svg_.line({{x, 52}, {x + 24, 52}}, styles.at(k));
      svg_.text({x + 32, 56}, words.at(k));
    }
    svg_.fixes({{x + 20, 52}});
    svg_.text({x + 32, 56}, "fix");
  }

  void draw_route(const MapView& view, std::size_t route) {
    const CurveView curve = asked_.a[route];
    points_ += svg_.line(view.outline(curve, {}, {curve.size() - 1, 0}), "route").points;
  }

  void draw_place(const MapView& view, const Deviation& place) {
    const CurveView track = asked_.b[place.curve];
    const char* style = styles.at(static_cast<std::size_t>(place.cause));
    // An outage within a detour is no path that was taken, either.
    Position reached = place.start;
    const auto draw_up_to = [&](Position end, const std::string& more) {
      if (end > reached || place.start == place.end) {
        points_ += svg_.line(view.outline(track, reached, end), style + more).points;
      }
      reached = end;
    };
    const auto times = asked_.b.times(place.curve);
    const double longest = place.cause == Cause::gap ? HUGE_VAL : longest_step(times);
    for (std::size_t edge = place.start.vertex; !times.empty() && Position{edge, 0} < place.end;
         ++edge) {
      if (times[edge + 1] - times[edge] > longest) {
        draw_up_to(std::max(reached, {edge, 0}), "");
        draw_up_to(std::min(place.end, {edge + 1, 0}), " gap");
      }
    }
    draw_up_to(place.end, "");
    const std::vector<Xy> fixes = fixes_in(view, track, place.start, place.end);
    points_ += fixes.size();
    svg_.fixes(fixes);
  }

  /// Those that were followed, by the most tracks first.
  [[nodiscard]] std::vector<std::size_t> used_routes() const {
    std::map<std::size_t, std::size_t> tracks;
    for (const std::size_t route : found_.routes) {
      ++tracks[route];
    }
    tracks.erase(Deviations::none);
    std::vector<std::size_t> routes;
    routes.reserve(tracks.size());
    for (const auto& entry : tracks) {
      routes.push_back(entry.first);
    }
    std::ranges::stable_sort(routes, std::greater(), [&](std::size_t k) { return tracks[k]; });
    routes.resize(std::min(routes.size(), most_routes));
    return routes;
  }

  /// Detours first, and of each cause the longest.
  [[nodiscard]] std::vector<Deviation> shown_places() const {
    std::vector<Deviation> places = found_.places;
    std::ranges::stable_sort(
        places, {}, [](const Deviation& one) { return std::pair(one.cause, -one.length); });
    places.resize(std::min(places.size(), most_places));
    return places;
  }

  [[nodiscard]] std::vector<double> stretch_of(const Deviation& place) const {
    return subcurve(asked_.b[place.curve], place.start, place.end, {lengths_.geo});
  }

  void draw_map() {
    const std::vector<std::size_t> routes = used_routes();
    if (routes.empty()) {
      return;
    }
    const std::vector<Deviation> places = shown_places();
    std::vector<std::vector<double>> stretches(places.size());
    std::vector<CurveView> all;
    all.reserve(routes.size() + places.size());
    for (const std::size_t route : routes) {
      all.push_back(asked_.a[route]);
    }
    for (std::size_t k = 0; k < places.size(); ++k) {
      stretches[k] = stretch_of(places[k]);
      all.emplace_back(stretches[k], asked_.b[places[k].curve].dimension());
    }
    const std::vector<CurveView> frame = only_framed(all, lengths_.geo);
    const MapView view(frame, lengths_.geo, overview_box);
    std::size_t drawn = 0;
    svg_.clipped(overview_box.grown(12), [&] {
      for (std::size_t k = 0; k < routes.size() && points_ < most_points / 2; ++k) {
        draw_route(view, routes[k]);
      }
      for (; drawn < places.size() && points_ < most_points; ++drawn) {
        draw_place(view, places[drawn]);
      }
    });
    draw_numbers(view);
    std::string caption =
        hotspots_.empty() ? "" : "The numbered places are below, with their medians.";
    caption += drawn < found_.places.size() ? " " + counted(drawn, "place") + " drawn." : "";
    caption += frame.size() < all.size() ? " Some lines go beyond the map." : "";
    draw_scale(svg_, view, lengths_, caption);
  }

  void draw_numbers(const MapView& view) {
    std::vector<Xy> taken;
    for (std::size_t k = 0; k < hotspots_.size(); ++k) {
      const Deviation& place = found_.places[hotspots_[k].places[0]];
      const CurveView route = asked_.a[place.route];
      const Xy spot = view.pixel(
          route, Odometer(route, {lengths_.geo}).position(place.offset + place.missed / 2));
      draw_number(svg_, overview_box.grown(12), spot, k + 1, taken);
    }
  }

  void draw_tile(std::size_t k) {
    // The frame goes by the first, which is one of a middling length.
    std::vector<std::size_t> all = hotspots_[k].places;
    std::ranges::stable_sort(all, {},
                             [&](std::size_t place) { return found_.places[place].length; });
    std::ranges::rotate(all, all.begin() + std::ssize(all) / 2);
    const std::size_t count = std::min(all.size(), most_on_tile);
    std::vector<Deviation> places;
    std::vector<std::vector<double>> stretches(count);
    std::vector<CurveView> frame;
    std::set<std::size_t> routes;
    for (std::size_t turn = 0; turn < count; ++turn) {
      // With the fix on either side, which shows where the track came from.
      Deviation& place = places.emplace_back(found_.places[all[turn * all.size() / count]]);
      std::tie(place.start, place.end) = detail::between_fixes(place.start, place.end);
      stretches[turn] = stretch_of(place);
      frame.emplace_back(stretches[turn], asked_.b[place.curve].dimension());
      routes.insert(place.route);
    }
    // The route shows too, if only where the first leaves it or joins it.
    const CurveView route = asked_.a[places[0].route];
    const std::vector<double> junction =
        point_at(route, Odometer(route, {lengths_.geo}).position(places[0].offset), {lengths_.geo});
    frame = only_framed(frame, lengths_.geo);
    frame.emplace_back(junction, route.dimension());
    const Box box = tile_box(k);
    const MapView view(frame, lengths_.geo, tile_frame(box));
    svg_.clipped(tile_window(box), [&] {
      for (const std::size_t one : routes) {
        draw_route(view, one);
      }
      for (const Deviation& place : places) {
        draw_place(view, place);
      }
    });
    const Section::Kind kind = hotspots_[k].kind;
    finish_tile(
        svg_, k, view, lengths_, summary_of(hotspots_[k], lengths_.geo),
        kind == Section::Kind::apart ? "" : detail::name_of(kind) + std::string(" the route"));
  }

  const Deviations& found_;
  const Comparison& asked_;
  Lengths lengths_;
  std::vector<Hotspot> hotspots_;
  Svg svg_;
  std::size_t points_ = 0;
};

}  // namespace

void draw(std::ostream& out, const Deviations& deviations, const Comparison& asked) {
  DeviationsPicture(out, deviations, asked).draw();
}

}  // namespace frechet::io
