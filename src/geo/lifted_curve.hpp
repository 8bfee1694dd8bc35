// A curve of longitudes and latitudes as one in Earth-centred metres, with its geodesic edges split
// until straight pieces follow them closely.
#pragma once

#include <frechet/curve.hpp>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "geo/ellipsoid.hpp"
#include "geometry/chord_tree.hpp"

namespace frechet::detail {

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

/// It costs less than lifting, and gives nothing if an edge is long. A `ring` has one more edge.
[[nodiscard]] std::optional<RoughOutline> rough_outline(CurveView curve, std::string_view name,
                                                        bool ring);

class LiftedCurve {
 public:
  /// Just the vertices, for where the edges do not count.
  LiftedCurve(CurveView curve, std::string_view name);

  /// Pieces that sag by at most `sag` metres, or by more if that would take over `most_added`
  /// further vertices.
  LiftedCurve(CurveView curve, std::string_view name, double sag, std::size_t most_added);

  [[nodiscard]] CurveView view() const { return {coordinates_, 3}; }
  [[nodiscard]] const ChordTree& tree() const { return *tree_; }

  /// Walked side by side, this curve and the true one are never further apart, rounding included.
  [[nodiscard]] double error() const { return error_; }

  /// The same place on the curve that was given. Its fraction is of the geodesic's length.
  [[nodiscard]] Position original(Position position) const;

  /// The inverse of `original`.
  [[nodiscard]] Position lifted(Position position) const;

 private:
  void split_edges(std::string_view name, double sag, std::size_t most_added);
  /// Adds the vertices that split an edge of at most `length` between two unit vectors.
  void add_between(const Vector3& from, const Vector3& to, double length, double longest_piece);

  std::vector<double> coordinates_;
  /// Where each given vertex is among these; empty if none was added.
  std::vector<std::size_t> starts_;
  double error_;
  std::unique_ptr<const ChordTree> tree_;
};

}  // namespace frechet::detail
