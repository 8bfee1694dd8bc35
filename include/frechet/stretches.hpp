// The parts of curves that follow each other: laps, efforts on a segment, and where a trace left
// its route. For the one stretch that fits best, see `Options::partial`.
//
//   const std::size_t laps = frechet::passes(lap, run, 15).size();
//   const frechet::Diff found = frechet::diff(route, trace, 25);
//
// Of the options, both take `eps`, `geo` and `poll`, and refuse those that choose another distance.
// "Within the radius" is up to the floor of distance.hpp. With `geo`, a stretch within eps / 32 of
// the radius may be missed. docs/stretches.md has the methods.
#pragma once

#include <array>
#include <frechet/distance.hpp>
#include <vector>

namespace frechet {

/// A stretch of B, and its distance from all of A within the factor 1 + eps.
struct Pass {
  Position start;
  Position end;
  double distance = 0;
};

/// As many stretches of `b` as possible that do not overlap and are each within `radius` of `a`,
/// in order. Each is the best fit that leaves room for the others. For as long as `b` stays within
/// the radius of every point of `a`, it makes only one pass.
[[nodiscard]] std::vector<Pass> passes(CurveView a, CurveView b, double radius,
                                       const Options& options = {});
[[nodiscard]] std::vector<Pass> passes(const PreparedCurve& a, const PreparedCurve& b,
                                       double radius, const Options& options = {});

struct StretchPair {
  Position a_start;
  Position a_end;
  Position b_start;
  Position b_end;
};

struct Diff {
  /// In order on both curves, and without overlap.
  std::vector<StretchPair> same;
  /// How much of A's length and of B's they cover, from 0 to 1. A curve of no length has 1 if
  /// there is a stretch.
  std::array<double, 2> share{};
};

/// Pairs of stretches that are certainly within `radius` of each other, with a total length near
/// the most that is possible. Curves that are within the radius give one pair.
[[nodiscard]] Diff diff(CurveView a, CurveView b, double radius, const Options& options = {});
[[nodiscard]] Diff diff(const PreparedCurve& a, const PreparedCurve& b, double radius,
                        const Options& options = {});

}  // namespace frechet
