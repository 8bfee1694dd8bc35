// *Lifts* a curve of longitudes and latitudes into three dimensions: Earth-centred metres, where
// the Euclidean methods apply. Each geodesic edge is split evenly into straight *pieces*, short
// enough to follow it closely (see sag.hpp). The time is linear in the vertices and pieces.
#pragma once

#include <frechet/curve.hpp>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "core/geo/geodesic.hpp"
#include "core/geo/sag.hpp"
#include "core/geometry/chord_tree.hpp"
#include "core/geometry/work_counter.hpp"

namespace frechet::detail {

/// Bounds on rounding, in metres: for a converted vertex, and for a point computed on a geodesic.
/// Between nearly opposite ends the second may be a little more, but only sideways, where the sag
/// leaves room for 9e-7.
inline constexpr double vertex_rounding = 1e-8;
inline constexpr double geodesic_rounding = 2e-7;

/// Up to 10 km, an arc exceeds its chord by chord^2 / 24 R^2 of it, which is under this.
inline constexpr double arc_excess = 2e-7;

/// What a point on a geodesic counts as. It is a rough ratio of times, and only weighs the counts.
inline constexpr std::uint64_t cells_a_geodesic_point = 32;

/// Throws, naming the likely cause, unless the vertex is a longitude and a latitude.
[[nodiscard]] LonLat checked_place(CurveView curve, std::size_t vertex, std::string_view name);

/// Throws if the edge that starts at `vertex` has no clear geodesic.
void check_edge(const Vector3& from, const Vector3& to, std::size_t vertex, std::string_view name);

/// Whether `check_edge` would refuse any of its edges.
[[nodiscard]] bool has_ambiguous_edge(CurveView curve);

/// The outline of a curve's vertices in Earth-centred metres.
struct RoughOutline {
  Outline outline;
  /// At least the `error` of the polyline through them, and of any LiftedCurve of the curve.
  double error = 0;
};

/// Cheaper than lifting the curve, but gives nothing if an edge is over 10 km long. A `closed`
/// curve has one more edge.
[[nodiscard]] std::optional<RoughOutline> rough_outline(CurveView curve, std::string_view name,
                                                        bool closed);

/// The longest piece at each level of detail, in metres: from 10 m, whose sag is below the floor,
/// to 330 km.
inline constexpr int lift_levels = 16;
[[nodiscard]] inline double piece_at(int level) { return 10.0 * (1 << level); }

/// At the finest level, this is enough for 40,000 km of long edges.
inline constexpr std::size_t most_added_vertices = std::size_t{1} << 22;

class LiftedCurve {
 public:
  /// Lifts only the vertices, as the discrete distance needs.
  LiftedCurve(CurveView curve, std::string_view name);

  /// Pieces of at most `piece` metres, or longer ones if that would take over `most_added` further
  /// vertices.
  LiftedCurve(CurveView curve, std::string_view name, double piece, std::size_t most_added,
              WorkCounter& work);

  [[nodiscard]] CurveView view() const { return {coordinates_, 3}; }
  [[nodiscard]] const ChordTree& tree() const { return *tree_; }

  /// A bound on the Fréchet distance between this curve and the true one, rounding included.
  [[nodiscard]] double error() const { return sag_.depth + sag_.drift; }
  [[nodiscard]] Sag sag() const { return sag_; }
  [[nodiscard]] double longest_piece() const { return longest_piece_; }

  /// The point of the surface above a position on this curve, which is within the drift of the true
  /// one.
  [[nodiscard]] Vector3 above(Position position) const;

  /// The geodesic that the piece from this vertex stands for.
  [[nodiscard]] Geodesic geodesic(std::size_t vertex) const;

  /// The same place on the curve that was given. Its fraction is of the geodesic's length.
  [[nodiscard]] Position original(Position position) const;

  /// The inverse of `original`.
  [[nodiscard]] Position lifted(Position position) const;

 private:
  void split_edges(std::string_view name, double piece, std::size_t most_added, WorkCounter& work);
  /// Adds the vertices that split a geodesic into this many pieces.
  void add_between(const Geodesic& geodesic, std::size_t pieces, WorkCounter& work);

  std::vector<double> coordinates_;
  /// Where each given vertex is among these; empty if none was added.
  std::vector<std::size_t> starts_;
  double longest_piece_ = 0;
  Sag sag_;
  std::unique_ptr<const ChordTree> tree_;
};

}  // namespace frechet::detail
