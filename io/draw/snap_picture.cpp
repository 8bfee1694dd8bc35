// The picture of snapped tracks: a map with the roads behind, and below it a closer look at the
// longest breaks and at the fixes that are farthest from their paths.
#include <algorithm>
#include <cmath>
#include <frechet/io.hpp>
#include <numeric>

#include "common/text.hpp"
#include "draw/backdrop.hpp"
#include "draw/framing.hpp"
#include "draw/map_panel.hpp"
#include "draw/summaries.hpp"

namespace frechet::io {
namespace {

/// Some fixes of a track that get a closer look.
struct Closeup {
  std::size_t curve;
  std::size_t first;
  std::size_t last;
  std::string title;
  /// For one fix, the line from there to its path.
  std::vector<double> leash = {};
  /// Its `surroundings`.
  std::vector<double> corners = {};
};

class SnapPicture {
 public:
  SnapPicture(std::ostream& out, const Snap& snap, const Network& network)
      : snap_(snap),
        roads_(network.roads()),
        lengths_{snap.lines.geo()},
        closeups_(choose_closeups()),
        svg_(out, page_width, page_height(closeups_.size())) {}

  void draw() {
    svg_.text({20, 30}, headline_of(snap_), "title");
    draw_legend();
    const std::vector<CurveView> all = frame_of(snap_);
    std::vector<CurveView> frame = only_framed(all, lengths_.geo);
    const bool is_cropped = frame.size() < all.size();
    std::vector<double> corners;
    if (!frame.empty()) {
      corners = surroundings(frame[0][0], snap_.paths.empty() ? 0 : snap_.paths[0].curve);
      frame.emplace_back(corners, 2);
      for (const Closeup& one : closeups_) {
        frame.insert(frame.end(), one.leash.empty() || is_cropped ? 0 : 1, CurveView(one.leash, 2));
      }
      const MapView view(frame, lengths_.geo, overview_box);
      const Backdrop backdrop(roads_, view);
      draw_overview(view, backdrop, frame, is_cropped);
      for (std::size_t k = 0; k < closeups_.size(); ++k) {
        draw_tile(k, view, backdrop);
      }
    }
    svg_.finish();
  }

 private:
  static constexpr std::size_t most_tiles = 6;
  /// For each kind of line on one map. More would not show, and would make the file large.
  static constexpr std::size_t most_points = 60'000;
  static constexpr std::size_t most_on_tile = 4'000;

  /// A line from south to north through a place, whose frame shows the roads near that.
  [[nodiscard]] std::vector<double> surroundings(std::span<const double> place,
                                                 std::size_t curve) const {
    constexpr double noises = 14;
    constexpr double metres_a_degree = 111'000;
    const double noise = std::isnan(snap_.noise[curve]) ? 0 : snap_.noise[curve];
    const double half = noises * noise / (lengths_.geo ? metres_a_degree : 1);
    const auto moved = [&](double sign) {
      return lengths_.geo ? std::clamp(place[1] + sign * half, -90.0, 90.0)
                          : place[1] + sign * half;
    };
    return {place[0], moved(-1), place[0], moved(1)};
  }

  /// Whether a closeup starts or ends near this fix.
  [[nodiscard]] bool is_shown(std::span<const Closeup> chosen, std::size_t curve,
                              std::size_t fix) const {
    constexpr double noises = 40;
    const auto own = snap_.tracks[curve][fix];
    return std::ranges::any_of(chosen, [&](const Closeup& one) {
      return std::ranges::any_of(std::array{one.first, one.last}, [&](std::size_t end) {
        const auto other = snap_.tracks[one.curve][end];
        const std::array line{other[0], other[1], own[0], own[1]};
        return Odometer({line, 2}, {lengths_.geo}).total() < noises * snap_.noise[curve];
      });
    });
  }

  [[nodiscard]] std::vector<Closeup> choose_closeups() const {
    std::vector<Break> breaks = snap_.breaks;
    std::ranges::stable_sort(breaks, std::greater(), &Break::length);
    std::vector<Closeup> chosen;
    for (std::size_t k = 0; k < breaks.size() && chosen.size() + 2 < most_tiles; ++k) {
      const Break& one = breaks[k];
      if (!is_shown(chosen, one.curve, one.first) && !is_shown(chosen, one.curve, one.last)) {
        chosen.push_back({one.curve, one.first, one.last, summary_of(one, lengths_.geo)});
      }
    }
    std::vector<const SnappedFix*> fixes;
    for (const SnappedFix& fix : snap_.fixes) {
      // Nearer ones are just the usual noise.
      fixes.insert(fixes.end(), fix.distance > 2 * snap_.noise[fix.curve] ? 1 : 0, &fix);
    }
    std::ranges::stable_sort(fixes, std::greater(), &SnappedFix::distance);
    for (std::size_t k = 0; k < fixes.size() && chosen.size() < most_tiles; ++k) {
      const SnappedFix& fix = *fixes[k];
      if (!is_shown(chosen, fix.curve, fix.fix)) {
        const auto own = snap_.tracks[fix.curve][fix.fix];
        chosen.push_back({fix.curve,
                          fix.fix,
                          fix.fix,
                          "a fix " + lengths_.rough(fix.distance) + " from its road",
                          {own[0], own[1], fix.point[0], fix.point[1]}});
      }
    }
    for (Closeup& one : chosen) {
      one.corners = surroundings(snap_.tracks[one.curve][one.first], one.curve);
    }
    return chosen;
  }

  void draw_legend() {
    constexpr std::array<std::array<const char*, 2>, 4> keys{
        {{"road", "road"}, {"snapped", "path"}, {"trace", "track"}, {"detour gap", "break"}}};
    double x = 20;
    for (const auto& [style, word] : keys) {
      svg_.line({{x, 52}, {x + 24, 52}}, style);
      svg_.text({x + 32, 56}, word);
      x += 110;
    }
    svg_.dot({x + 20, 52}, "wild");
    svg_.text({x + 32, 56}, "wild fix");
  }

  /// The runs of edges that may show. Returns how many points those took.
  std::size_t draw_visible(const MapView& view, const std::vector<Xy>& points, const char* style) {
    const Box window = view.box().grown(40);
    std::size_t drawn = 0;
    std::vector<Xy> run;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Xy from = points[k];
      const Xy to = points[std::min(k + 1, points.size() - 1)];
      const bool shows = window.meets({std::min(from[0], to[0]), std::min(from[1], to[1]),
                                       std::abs(to[0] - from[0]), std::abs(to[1] - from[1])});
      run.insert(run.end(), shows || !run.empty() ? 1 : 0, from);
      if (!run.empty() && (!shows || k + 1 == points.size())) {
        drawn += svg_.line(std::exchange(run, {}), style).points;
      }
    }
    return drawn;
  }

  /// Says whether there was room for all.
  bool draw_lines(const MapView& view, const Curves& curves, std::span<const std::size_t> chosen,
                  const char* style) {
    std::size_t points = 0;
    for (std::size_t k = 0; k < chosen.size() && points < most_points; ++k) {
      if (const CurveView curve = curves[chosen[k]]; curve.size() > 0) {
        points += draw_visible(view, view.outline(curve, {}, {curve.size() - 1, 0}), style);
      }
    }
    return points < most_points;
  }

  /// Says whether there was room for all.
  bool draw_breaks_and_wild_fixes(const MapView& view, std::optional<std::size_t> only) {
    // A dot takes as much of the file as several points of a line.
    constexpr std::size_t most_dots = 4'000;
    std::size_t points = 0;
    std::size_t dots = 0;
    const auto is_wanted = [&](std::size_t curve) { return only.value_or(curve) == curve; };
    for (const Break& one : snap_.breaks) {
      if (is_wanted(one.curve) && points < most_points) {
        const auto line = view.outline(snap_.tracks[one.curve], {one.first, 0}, {one.last, 0});
        points += draw_visible(view, line, "detour gap");
      }
    }
    for (const SnappedFix& fix : snap_.fixes) {
      if (fix.is_wild && is_wanted(fix.curve) && dots++ < most_dots) {
        svg_.dot(view.pixel(snap_.tracks[fix.curve], {fix.fix, 0}), "wild");
      }
    }
    return points < most_points && dots <= most_dots;
  }

  void draw_overview(const MapView& view, const Backdrop& backdrop,
                     std::span<const CurveView> frame, bool is_cropped) {
    const auto all_of = [](const Curves& curves) {
      std::vector<std::size_t> all(curves.size());
      std::iota(all.begin(), all.end(), 0);
      return all;
    };
    const Backdrop::Chosen behind = backdrop.choose(overview_box.grown(12), frame, most_points);
    bool has_all = true;
    svg_.clipped(overview_box.grown(12), [&] {
      draw_lines(view, roads_, behind.roads, "road");
      has_all = draw_lines(view, snap_.lines, all_of(snap_.lines), "snapped");
      has_all = draw_lines(view, snap_.tracks, all_of(snap_.tracks), "trace") && has_all;
      has_all = draw_breaks_and_wild_fixes(view, std::nullopt) && has_all;
    });
    std::vector<Xy> taken;
    for (const Closeup& one : closeups_) {
      const CurveView track = snap_.tracks[one.curve];
      const Xy spot = view.pixel(track, {one.first > 0 ? one.first : one.last, 0});
      draw_number(svg_, overview_box.grown(12), spot,
                  static_cast<std::size_t>(&one - closeups_.data()) + 1, taken);
    }
    std::string caption = closeups_.empty() ? "" : "Numbered places are below.";
    caption += behind.is_whole ? "" : " Only near roads are drawn.";
    caption += has_all ? "" : " Only the first tracks are drawn.";
    caption += is_cropped ? " Some paths lie beyond the map." : "";
    draw_scale(svg_, view, lengths_, caption);
  }

  void draw_tile(std::size_t k, const MapView& whole, const Backdrop& backdrop) {
    const Closeup& one = closeups_[k];
    const CurveView track = snap_.tracks[one.curve];
    const std::vector<double> part = subcurve(track, {one.first, 0}, {one.last, 0});
    std::vector frame{CurveView(one.corners, 2), CurveView(part, track.dimension())};
    if (!one.leash.empty()) {
      frame.emplace_back(one.leash, 2);
    }
    const Box box = tile_box(k);
    const MapView view(frame, lengths_.geo, tile_frame(box));
    // In the overview, all that the tile shows is within thrice its height of any of its places.
    const Xy middle = whole.pixel(track, {one.first, 0});
    const double reach =
        whole.height() > 0 ? 3 * view.height() / whole.height() * overview_box.height : 0;
    const Backdrop::Chosen behind =
        backdrop.choose(Box{middle[0], middle[1], 0, 0}.grown(reach), frame, most_on_tile);
    std::vector<std::size_t> paths;
    for (std::size_t path = 0; path < snap_.paths.size(); ++path) {
      paths.insert(paths.end(), snap_.paths[path].curve == one.curve ? 1 : 0, path);
    }
    svg_.clipped(tile_window(box), [&] {
      draw_lines(view, roads_, behind.roads, "road");
      draw_lines(view, snap_.lines, paths, "snapped");
      draw_lines(view, snap_.tracks, std::array{one.curve}, "trace");
      std::vector<Xy> fixes = fixes_in(view, track, {}, {track.size() - 1, 0});
      std::erase_if(fixes, [&](Xy point) { return !box.holds(point); });
      svg_.fixes(fixes);
      if (!one.leash.empty()) {
        svg_.line(view.outline({one.leash, 2}, {}, {1, 0}), "longest");
      }
      draw_breaks_and_wild_fixes(view, one.curve);
    });
    const std::string id =
        snap_.tracks.size() > 1 ? printable(snap_.tracks.id(one.curve), 16) + ", " : "";
    finish_tile(svg_, k, view, lengths_, one.title, id + "fix " + std::to_string(one.first));
  }

  const Snap& snap_;
  const Curves& roads_;
  Lengths lengths_;
  std::vector<Closeup> closeups_;
  Svg svg_;
};

}  // namespace

void draw(std::ostream& out, const Snap& snap, const Network& network) {
  SnapPicture(out, snap, network).draw();
}

}  // namespace frechet::io
