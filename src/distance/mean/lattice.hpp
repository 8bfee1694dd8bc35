// The positions at which crossing_search.cpp lets a path cross the line of a vertex.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "distance/mean/warping.hpp"

namespace frechet::detail::warping {

class Lattice {
 public:
  /// The steps are the largest halves of halves of each edge that are at most `spacing` long.
  Lattice(const MeasuredCurve& curve, double spacing) : curve_(curve), steps_(curve.edges(), 1) {
    // A position has 53 bits, for its edge and its fraction.
    const double least = std::ldexp(1.0, std::ilogb(curve.edges()) - 51);
    for (Index edge = 0; edge < curve.edges(); ++edge) {
      if (curve.length(edge) > spacing) {
        steps_[edge] = std::max(std::ldexp(1.0, std::ilogb(spacing / curve.length(edge))), least);
      }
    }
  }

  [[nodiscard]] double nearest(double position) const {
    const double step = steps_[curve_.edge_at(position)];
    return std::floor(position / step + 0.5) * step;
  }
  /// A position of the lattice between its two neighbours. At an end it stands in for one of them.
  [[nodiscard]] std::array<double, 3> around(double position) const {
    const auto edge = static_cast<Index>(position);
    return {position == 0 ? 0 : position - steps_[position == edge ? edge - 1 : edge], position,
            edge == curve_.edges() ? position : position + steps_[edge]};
  }
  [[nodiscard]] double length_of_step(double position) const {
    const Index edge = curve_.edge_at(position);
    return steps_[edge] * curve_.length(edge);
  }

 private:
  const MeasuredCurve& curve_;
  std::vector<double> steps_;
};

/// Where a path reaches the line of a vertex, and where it leaves it: positions on the other curve.
struct Crossing {
  double first = 0;
  double last = 0;
};

/// For each vertex of the curve that `own` is on, moved to the `lattice` of the other.
[[nodiscard]] inline std::vector<Crossing> crossings(const std::vector<Node>& path,
                                                     double Node::* own, double Node::* other,
                                                     const Lattice& lattice) {
  std::vector<Crossing> found(1);
  found.reserve(static_cast<std::size_t>(path.back().*own) + 1);
  for (std::size_t k = 1; k < path.size(); ++k) {
    const Node from = path[k - 1];
    const Node to = path[k];
    while (static_cast<double>(found.size()) <= to.*own) {
      const double share = (static_cast<double>(found.size()) - from.*own) / (to.*own - from.*own);
      const double place = lattice.nearest(std::lerp(from.*other, to.*other, share));
      found.push_back({place, place});
    }
    if (to.*own == from.*own && to.*own == static_cast<double>(found.size() - 1)) {
      found.back().last = lattice.nearest(to.*other);
    }
  }
  return found;
}

}  // namespace frechet::detail::warping
