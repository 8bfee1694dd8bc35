// The mean leash of a warping, and its gradient, each in one pass.
#include <array>

#include "core/geo/ellipsoid.hpp"
#include "distance/mean/cell.hpp"

namespace frechet::detail::warping {
namespace {

/// Calls `visit(cell, edge of Q, from, to, mean leash)` for each straight piece.
template <class Visit>
void for_each_piece(const MeasuredCurve& p, const MeasuredCurve& q, const std::vector<Node>& path,
                    const Visit& visit) {
  const Space<any_dimension> space(p.dimension());
  for (std::size_t k = 1; k < path.size(); ++k) {
    const Index j = q.edge_at(path[k - 1].y);
    const Cell cell(space, p, p.edge_at(path[k - 1].x), q, j);
    cell.for_each_piece(cell.at(path[k - 1]), cell.at(path[k]),
                        [&](const CellPoint& from, const CellPoint& to, double mean) {
                          visit(cell, j, from, to, mean);
                        });
  }
}

/// The derivative of `typical_arc`, over a metre: at the antipodes the true one has no bound.
double arc_slope(double chord) {
  constexpr double metre = 1;
  return typical_arc(chord + metre) - typical_arc(chord);
}

/// Calls `visit(share of the way, weight)` for a rule that integrates the direction of the leash
/// over a piece. That turns quickly where the leash is shortest, so each side of that place gets
/// Gauss's rule of four points.
template <class Visit>
void for_each_sample(const Cell<any_dimension>& cell, std::size_t dimension, const CellPoint& from,
                     const CellPoint& to, const Visit& visit) {
  constexpr std::array<std::array<double, 2>, 4> rule{{{0.0694318442029737, 0.1739274225687269},
                                                       {0.3300094782075719, 0.3260725774312731},
                                                       {0.6699905217924281, 0.3260725774312731},
                                                       {0.9305681557970263, 0.1739274225687269}}};
  double closing = 0;
  double change = negligible_square;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const double first = cell.leash(from.s, from.t, axis);
    const double step = cell.leash(to.s, to.t, axis) - first;
    closing -= first * step;
    change += square(step);
  }
  const double shortest = confine(closing / change, 0, 1);
  for (const auto [start, width] : {std::array{0.0, shortest}, {shortest, 1 - shortest}}) {
    for (std::size_t k = 0; width > 0 && k < rule.size(); ++k) {
      visit(start + width * rule[k][0], width * rule[k][1]);
    }
  }
}

}  // namespace

double mean_of(const MeasuredCurve& p, const MeasuredCurve& q, const std::vector<Node>& path,
               bool geo) {
  const double length = p.total() + q.total();
  if (length == 0) {
    const double leash = Space<any_dimension>(p.dimension()).distance(p.start(0), q.start(0));
    return geo ? typical_arc(leash) : leash;
  }
  double integral = 0;
  for_each_piece(p, q, path,
                 [&](const auto&, Index, const CellPoint& from, const CellPoint& to, double mean) {
                   integral += covered(from, to) * (geo ? typical_arc(mean) : mean);
                 });
  return integral / length;
}

std::vector<double> gradient_of(const MeasuredCurve& p, const MeasuredCurve& q,
                                const std::vector<Node>& path, bool geo) {
  const std::size_t dimension = q.dimension();
  const double length = p.total() + q.total();
  const double overall = mean_of(p, q, path, geo);
  std::vector<double> gradient(q.given().coordinates().size());
  // Moving the place at `t` on an edge of Q along the leash shortens that.
  const auto pull = [&](const Cell<any_dimension>& cell, Index edge, double s, double t,
                        double weight) {
    const double leash = cell.at(s, t).leash;
    // Where the curves coincide, as series do all along, rounding must not choose a direction.
    const double rate = leash > 0x1p-44 * (s + t + cell.at(0, 0).leash)
                            ? weight * (geo ? arc_slope(leash) : 1) / leash
                            : 0;
    const double fraction = t > 0 ? t / q.length(edge) : 0;
    double* start = &gradient[q.first_vertex(edge) * dimension];
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      start[axis] -= (1 - fraction) * rate * cell.leash(s, t, axis);
      if (fraction > 0) {
        start[dimension + axis] -= fraction * rate * cell.leash(s, t, axis);
      }
    }
  };
  if (length == 0) {
    pull(Cell(Space<any_dimension>(dimension), p, 0, q, 0), 0, 0, 0, 1);
  }
  for_each_piece(
      p, q, path,
      [&](const auto& cell, Index edge, const CellPoint& from, const CellPoint& to, double mean) {
        for_each_sample(cell, dimension, from, to, [&](double share, double weight) {
          pull(cell, edge, from.s + share * (to.s - from.s), from.t + share * (to.t - from.t),
               weight * covered(from, to) / length);
        });
        // A longer edge gives its leashes more weight, which counts as far as they are unusual.
        if (to.t > from.t) {
          const double rate = (to.t - from.t) / q.length(edge) *
                              ((geo ? typical_arc(mean) : mean) - overall) / length;
          double* start = &gradient[q.first_vertex(edge) * dimension];
          for (std::size_t axis = 0; axis < dimension; ++axis) {
            start[axis] -= rate * q.direction(edge)[axis];
            start[dimension + axis] += rate * q.direction(edge)[axis];
          }
        }
      });
  return gradient;
}

}  // namespace frechet::detail::warping
