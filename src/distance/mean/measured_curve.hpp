// A curve as the mean distance walks it: without repeated vertices, and with the length and the
// direction of each edge. Positions on it are single numbers: an edge plus a fraction.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/geometry/polyline.hpp"

namespace frechet::detail::warping {

class MeasuredCurve {
 public:
  /// It borrows the coordinates. A curve without length gets one edge, which has no direction.
  explicit MeasuredCurve(CurveView curve) : curve_(curve) {
    const Space<any_dimension> space(dimension());
    starts_.reserve(curve.size());
    lengths_.reserve(curve.size());
    arcs_.reserve(curve.size() + 1);
    directions_.reserve(curve.coordinates().size());
    for (Index vertex = 0; vertex + 1 < curve.size(); ++vertex) {
      const double squared = space.squared(curve[vertex].data(), curve[vertex + 1].data());
      if (squared > negligible_square) {
        add_edge(vertex, std::sqrt(squared));
      }
    }
    if (starts_.empty()) {
      add_edge(0, 0);
    }
  }

  [[nodiscard]] CurveView given() const { return curve_; }
  [[nodiscard]] std::size_t dimension() const { return curve_.dimension(); }
  [[nodiscard]] Index edges() const { return static_cast<Index>(starts_.size()); }
  [[nodiscard]] double total() const { return arcs_.back(); }

  /// The given vertex at which an edge starts.
  [[nodiscard]] Index first_vertex(Index edge) const { return starts_[edge]; }
  [[nodiscard]] Point start(Index edge) const { return curve_[starts_[edge]].data(); }
  [[nodiscard]] Point direction(Index edge) const { return &directions_[edge * dimension()]; }
  [[nodiscard]] double length(Index edge) const { return lengths_[edge]; }

  /// A vertex is on the edge that follows it, if there is one.
  [[nodiscard]] Index edge_at(double position) const {
    return std::min(static_cast<Index>(position), edges() - 1);
  }
  /// The same place as a position on the given curve.
  [[nodiscard]] double position(Position given) const {
    const auto edge = std::ranges::lower_bound(starts_, given.vertex);
    const bool is_on_edge = edge != starts_.end() && *edge == given.vertex;
    return static_cast<double>(edge - starts_.begin()) + (is_on_edge ? given.fraction : 0);
  }
  /// The length of the curve up to a position.
  [[nodiscard]] double arc(double position) const {
    const Index edge = edge_at(position);
    return arcs_[edge] + (position - edge) * lengths_[edge];
  }
  [[nodiscard]] double coordinate(double position, std::size_t axis) const {
    const Index edge = edge_at(position);
    return start(edge)[axis] + (position - edge) * lengths_[edge] * direction(edge)[axis];
  }

 private:
  void add_edge(Index vertex, double length) {
    starts_.push_back(vertex);
    lengths_.push_back(length);
    arcs_.push_back(arcs_.back() + length);
    for (std::size_t axis = 0; axis < dimension(); ++axis) {
      directions_.push_back(length > 0 ? (curve_[vertex + 1][axis] - curve_[vertex][axis]) / length
                                       : 0);
    }
  }

  CurveView curve_;
  std::vector<Index> starts_;
  std::vector<double> lengths_;
  std::vector<double> arcs_{0};
  std::vector<double> directions_;
};

}  // namespace frechet::detail::warping
