// A monotone path through the cells of the free-space diagram whose leash is short all along.
//
// On such a path each vertex meets one edge of the other curve. The sum of the 64th powers of those
// leashes is least if the longest is about least, then the next, and so on: it stands in for the
// lexicographic order. A dynamic programme finds the least sum in a narrow band of cells, on
// thinned curves around a first guess, and then on finer and finer ones around the last path found.
//
// Beside one long leash, the powers of much shorter ones round away, and paths that share it tie.
// The sum of the eighth powers then decides, which carries the same order on to far shorter
// leashes.
//
// That coarse-to-fine band is the scheme of FastDTW (Salvador and Chan, 2007), and the cost
// function is this library's own. The time is linear. The path is a heuristic, and proves nothing.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry/polyline.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

/// The vertices of a curve that count, in order, with its first and its last.
struct Corners {
  CurveView curve;
  std::vector<Index> vertices;
};

/// A place in the diagram, in corners of P and of Q.
using Waypoint = std::array<double, 2>;

enum class Move : std::uint8_t { along_q = 0, along_p = 1 };

/// How many edges of P a move advances. A path turns at random, so this spares many a wrong branch.
[[nodiscard]] inline int edges_of_p(Move move) { return static_cast<int>(move); }

/// The moves from the first cell to the last. `guess` runs from start to end, and no leash that
/// matters is longer than `longest`, which is positive.
[[nodiscard]] std::vector<Move> tightest_path(const Corners& p, const Corners& q,
                                              std::vector<Waypoint> guess, double longest,
                                              bool discrete, WorkCounter& work);

}  // namespace frechet::detail
