// What the pictures share: the map of two curves, with its legend, labels and scale.
#pragma once

#include <frechet/table.hpp>
#include <string>
#include <vector>

#include "common/lengths.hpp"
#include "draw/map_view.hpp"

namespace frechet::io {

inline constexpr double page_width = 900;
inline constexpr Box map_box{80, 110, 780, 440};

/// For a page with one large map, and below it rows of *tiles*: small ones of numbered places.
inline constexpr Box overview_box{40, 84, 820, 520};
[[nodiscard]] Box tile_box(std::size_t index);
[[nodiscard]] double page_height(std::size_t tiles);
/// The part of a tile that its curves are fitted in, and the part that shows.
[[nodiscard]] Box tile_frame(const Box& tile);
[[nodiscard]] Box tile_window(const Box& tile);

/// After its curves: a tile's frame, its number and title, its scale, and any remark at its foot.
void finish_tile(Svg& svg, std::size_t index, const MapView& view, const Lengths& lengths,
                 const std::string& title, const std::string& remark);

/// Beside a spot, if that is in the window, and clear of the numbers at the places `taken`.
void draw_number(Svg& svg, const Box& window, Xy spot, std::size_t number, std::vector<Xy>& taken);

/// A bar of a round length that starts at `start`, with that length after it.
void draw_scale_bar(Svg& svg, const MapView& view, const Lengths& lengths, Xy start);

/// The vertices of a stretch, without those that would hide each other.
[[nodiscard]] std::vector<Xy> fixes_in(const MapView& view, CurveView curve, Position start,
                                       Position end);

/// Below the view: a bar of a round length, and the caption.
void draw_scale(Svg& svg, const MapView& view, const Lengths& lengths, std::string caption);

class MapPanel {
 public:
  MapPanel(Svg& svg, const Comparison& asked);

  [[nodiscard]] Xy pixel(CurveView curve, Position position) const {
    return view_.pixel(curve, position);
  }

  [[nodiscard]] const MapView& view() const { return view_; }

  /// Says whether it is drawn whole.
  bool line(CurveView curve, std::string_view style);
  void stretch(CurveView curve, Position start, Position end, std::string_view style);
  /// The line for A or for B, with a remark after its name and size.
  void legend(bool first, const std::string& remark);
  /// Beside `point`, and clear of the labels so far.
  void label(Xy point, const std::string& words);
  void scale(const std::string& caption) { draw_scale(svg_, view_, lengths_, caption); }
  /// Marks round lengths, from 0 to `total`, below `box`.
  void axis(const Box& box, double total);

 private:
  Svg& svg_;
  const Comparison& asked_;
  Lengths lengths_;
  MapView view_;
  std::vector<Xy> labels_;
};

}  // namespace frechet::io
