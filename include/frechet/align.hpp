/// @file
/// Compares shapes wherever they lie: it moves one curve onto another, so that their Fréchet
/// distance is small.
///
///     const auto found = frechet::align(letter, stroke, {.by = frechet::Motion::similarity});
///     // found.view() is the stroke as it lies on the letter, and found.distance their distance
///
/// See docs/align.md.
#pragma once

#include <cstdint>
#include <frechet/distance.hpp>
#include <vector>

namespace frechet {

/// What may be done to a curve. Each includes those before it, and none mirrors it.
enum class Motion : std::uint8_t {
  /// Shift it. In up to three dimensions the result is certain, and in more it is a search.
  translation,
  /// Turn it too, in the plane or in space. This is a search.
  rigid,
  /// Scale it too, alike on all axes. This is a search.
  similarity,
};

/// New fields go at the end.
struct AlignOptions {
  Motion by = Motion::translation;
  /// The largest turn in degrees, either way. With less than 180, a 6 does not match a 9.
  double max_turn = 180;
};

struct Aligned {
  /// The vertices of the moved curve.
  std::vector<double> coordinates;
  std::size_t dimension = 2;
  /// The motion, as dimension + 1 rows of as many numbers. It takes a vertex with a 1 appended, as
  /// a column, to the moved one.
  std::vector<double> matrix;
  /// No allowed motion gives a smaller distance. Where the result is certain,
  /// upper <= (1 + eps) * lower + floor, with a floor of 1e-11 times the largest absolute
  /// coordinate. For a search it is only what is proved, and often zero.
  double lower = 0;
  /// The distance of the moved curve, as in a `Result`, and a bound that it does not exceed.
  double distance = 0;
  double upper = 0;
  /// In degrees: counterclockwise in the plane, and about its own axis in space.
  double turn = 0;
  double scale = 1;
  /// With `either_direction`: whether the moved curve is best walked backwards. Its vertices keep
  /// their order.
  bool reversed = false;
  /// False for a search.
  bool certain = false;

  [[nodiscard]] CurveView view() const& { return {coordinates, dimension}; }
  [[nodiscard]] CurveView view() const&& { return view().as_temporary(); }
};

/// Moves Q onto P. It goes with `discrete`, `closed` and `either_direction`, and refuses `geo`,
/// `partial` and the layered method. A search is never worse than a Procrustes fit, nor, beyond
/// eps, than the best translation.
[[nodiscard]] Aligned align(CurveView p, CurveView q, const AlignOptions& wanted = {},
                            const Options& options = {});
[[nodiscard]] Aligned align(const PreparedCurve& p, const PreparedCurve& q,
                            const AlignOptions& wanted = {}, const Options& options = {});

}  // namespace frechet
