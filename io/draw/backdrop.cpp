#include "draw/backdrop.hpp"

#include <algorithm>
#include <cmath>

namespace frechet::io {
namespace {

/// For each cell of a coarse grid over a box, how many cells it is from a marked one.
class Nearness {
 public:
  explicit Nearness(const Box& box) : box_(box), steps_(side * side, 2 * side) {}

  void mark(Xy point) { steps_[cell_of(point)] = 0; }
  /// After all marks: a distance transform, in one pass each way.
  void spread() {
    for (int pass = 0; pass < 2; ++pass) {
      for (std::size_t k = 0; k < steps_.size(); ++k) {
        steps_[k] = std::min({steps_[k], steps_[k % side > 0 ? k - 1 : k] + 1,
                              steps_[k >= side ? k - side : k] + 1});
      }
      std::ranges::reverse(steps_);
    }
  }
  [[nodiscard]] std::size_t at(Xy point) const { return steps_[cell_of(point)]; }

 private:
  static constexpr std::size_t side = 128;

  [[nodiscard]] std::size_t cell_of(Xy point) const {
    const auto along = [](double share) {
      return share > 0 ? static_cast<std::size_t>(std::min(share, 1.0) * (side - 1)) : 0;
    };
    return along((point[1] - box_.top) / box_.height) * side +
           along((point[0] - box_.left) / box_.width);
  }

  Box box_;
  std::vector<std::size_t> steps_;
};

}  // namespace

Backdrop::Backdrop(const Curves& roads, const MapView& view) : roads_(roads), view_(view) {
  for (std::size_t road = 0; road < roads.size(); ++road) {
    Xy low{HUGE_VAL, HUGE_VAL};
    Xy high{-HUGE_VAL, -HUGE_VAL};
    for (std::size_t k = 0; k < roads[road].size(); ++k) {
      const Xy point = view.pixel(roads[road], {k, 0});
      low = {std::min(low[0], point[0]), std::min(low[1], point[1])};
      high = {std::max(high[0], point[0]), std::max(high[1], point[1])};
    }
    boxes_.push_back({low[0], low[1], high[0] - low[0], high[1] - low[1]});
  }
}

Backdrop::Chosen Backdrop::choose(const Box& box, std::span<const CurveView> wanted,
                                  std::size_t most_points) const {
  Nearness nearness(box);
  for (const CurveView curve : wanted) {
    for (std::size_t k = 0; k < curve.size(); ++k) {
      nearness.mark(view_.pixel(curve, {k, 0}));
    }
  }
  nearness.spread();
  std::vector<std::pair<std::size_t, std::size_t>> ranked;
  for (std::size_t road = 0; road < boxes_.size(); ++road) {
    if (roads_[road].size() > 0 && boxes_[road].meets(box)) {
      ranked.emplace_back(nearness.at(boxes_[road].at(0.5, 0.5)), road);
    }
  }
  std::ranges::sort(ranked);
  Chosen chosen{{}, true};
  for (std::size_t points = 0; const auto& entry : ranked) {
    chosen.is_whole = points < most_points;
    if (!chosen.is_whole) {
      break;
    }
    chosen.roads.push_back(entry.second);
    points += roads_[entry.second].size();
  }
  return chosen;
}

std::vector<CurveView> frame_of(const Snap& snap) {
  const Curves& curves = snap.lines.size() > 0 ? snap.lines : snap.tracks;
  std::vector<CurveView> lines;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    lines.insert(lines.end(), curves[k].size() > 0 ? 1 : 0, curves[k]);
  }
  // A break between two paths belongs to the picture. One at either end may lead far off the map.
  for (const Break& one : snap.breaks) {
    const CurveView track = snap.tracks[one.curve];
    if (one.first > 0 && one.last + 1 < track.size()) {
      lines.emplace_back(
          track.coordinates().subspan(one.first * track.dimension(),
                                      (one.last - one.first + 1) * track.dimension()),
          track.dimension());
    }
  }
  if (!lines.empty()) {
    std::iter_swap(lines.begin(), std::ranges::max_element(lines, {}, &CurveView::size));
  }
  return lines;
}

std::vector<std::size_t> roads_behind(const Snap& snap, const Network& network) {
  constexpr Box square{0, 0, 1000, 1000};
  constexpr std::size_t most_points = 200'000;
  const std::vector<CurveView> frame = frame_of(snap);
  if (frame.empty()) {
    return {};
  }
  const MapView view(frame, snap.lines.geo(), square);
  return Backdrop(network.roads(), view).choose(square.grown(300), frame, most_points).roads;
}

}  // namespace frechet::io
