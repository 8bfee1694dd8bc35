// A lower bound and a path through the free-space diagram, from one table, for short curves.
//
// A matching goes from cell to cell of the diagram, and each step pairs a vertex of one curve with
// a place on an edge of the other. No such *crossing* is shorter than the distance from the vertex
// to the edge. So the bottleneck path through those distances gives a lower bound, which Har-Peled,
// Raichel and Robson call the VE-Fréchet (vertex-edge) distance. path_matching.hpp turns that path
// into a matching.
//
// The table is filled in strips, with a row in each lane of a vector. A strip ends where no path
// keeps within a given radius, so curves that follow each other closely need only a narrow band.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>

#include "core/geometry/polyline.hpp"

namespace frechet::detail {

/// The most edges of each curve. It sizes arrays on the stack, and bounds the time by a constant.
inline constexpr Index most_table_edges = 512;

/// For one, two or three dimensions.
template <int Dim>
class VertexEdgeTable {
 public:
  /// Fills in the cells that a path reaches within `radius`.
  VertexEdgeTable(const Polyline<Dim>& p, const Polyline<Dim>& q, double radius);

  /// Whether a path reaches the end.
  [[nodiscard]] bool has_path() const { return has_path_; }
  /// A computed lower bound: the longest crossing of the best path, or the radius if there is none.
  [[nodiscard]] double lower() const { return lower_; }

  /// Whether the best path enters a cell that is on it over a vertex of P, or else of Q. The cell
  /// is in the row of this `edge` of P, and `diagonal` is the sum of both its edges.
  [[nodiscard]] bool is_over_p(std::size_t edge, std::size_t diagonal) const {
    assert(has_path_);
    return (choices_[diagonal / word_bits * height_ + edge] >> diagonal % word_bits & 1) != 0;
  }

 private:
  static constexpr std::size_t word_bits = 64;
  static constexpr std::size_t most_height = most_table_edges + most_lanes;

  template <class Width>
  void fill(const Polyline<Dim>& p, const Polyline<Dim>& q, double radius);

  /// A word has the choices of one row on 64 anti-diagonals, and the next has those of the next of
  /// `height_` rows.
  std::array<std::uint64_t, (2 * most_height / word_bits + 1) * most_height> choices_;
  std::size_t height_;
  bool has_path_ = false;
  double lower_;
};

}  // namespace frechet::detail
