// Places curves in a box, at one scale in both directions.
//
// Planar curves show their first two axes. Geographic ones are seen in an azimuthal equidistant
// projection about their middle, which has no seam nearby. A curve on a line is drawn as a series,
// from left to right.
#pragma once

#include <frechet/curve.hpp>
#include <vector>

#include "draw/svg.hpp"

namespace frechet::io {

class MapView {
 public:
  /// There is at least one curve.
  MapView(std::span<const CurveView> curves, bool geo, const Box& box);

  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  [[nodiscard]] Xy pixel(CurveView curve, Position position) const;

  /// How far a place is from the middle of the view, in the unit of the curves.
  [[nodiscard]] double offset(CurveView curve, Position position) const;

  /// The vertices of a stretch, and enough points between them to show the bend of long geodesics.
  [[nodiscard]] std::vector<Xy> outline(CurveView curve, Position start, Position end) const;

  /// How much length the box's height stands for. Zero if the curves are one point.
  [[nodiscard]] double height() const { return height_; }

 private:
  [[nodiscard]] Xy project(CurveView curve, Position position) const;

  bool geo_;
  Box box_;
  std::size_t dimension_;
  /// Up, east and north at the middle of geographic curves.
  std::array<std::array<double, 3>, 3> frame_{};
  Xy centre_{};
  double width_ = 0;
  double height_ = 0;
};

}  // namespace frechet::io
