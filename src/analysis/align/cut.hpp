// A *cut*: stretches of the diagram of which every matching must meet one, wherever Q is shifted.
// So at any translation, the shortest leash on a cut is a lower bound on the distance.
#pragma once

#include <span>

#include "analysis/align/partner_curve.hpp"

namespace frechet::detail::alignment {

/// A vertex of P or of Q, against a range of the other curve.
struct CutPiece {
  /// 0 for P and 1 for Q.
  std::size_t side = 0;
  Index vertex = 0;
  Range partners;
  /// If this is a later vertex, the piece is a *retreat*: the partners of both lie in the range, in
  /// order. Its squared leash is a mean of theirs, with this `share` for the first.
  Index second = 0;
  double share = 1;
};

using Cut = std::vector<CutPiece>;

/// Both curves, with Q yet to be shifted.
template <int Dim>
class ShiftedPair {
 public:
  /// Of rings it takes two laps of P and three of Q, so that every seam lies within a matching.
  ShiftedPair(CurveView p, CurveView q, bool closed, bool discrete)
      : curves_{PartnerCurve<Dim>(p, closed ? 2 : 1, discrete),
                PartnerCurve<Dim>(q, closed ? 3 : 1, discrete)},
        way_(static_cast<double>(q.size() - 1) * (closed ? 2 : 1)) {}

  [[nodiscard]] const PartnerCurve<Dim>& other_than(std::size_t side) const {
    return curves_[1 - side];
  }
  /// The edges from a matching's start on Q to its end.
  [[nodiscard]] double way() const { return way_; }

  /// A vertex as the other curve sees it, when Q is shifted.
  [[nodiscard]] Vector<Dim> seen(std::size_t side, Index vertex, const Vector<Dim>& shift) const {
    return plus(curves_[side][vertex], side == 0 ? -1 : 1, shift);
  }

  /// The least squared leash on a cut for each of the `shifts`, or `most` if that is less. A
  /// retreat leaves out the edges beyond `reach`.
  template <std::size_t Count>
  [[nodiscard]] std::array<double, Count> nearest(const Cut& cut,
                                                  const std::array<Vector<Dim>, Count>& shifts,
                                                  double reach, double most) const {
    return in_lanes([&]<class Widest>(Widest) {
      using Doubles = Lanes<double, Width<std::min(Widest::value, Count * sizeof(double))>>;
      std::array<double, Count> found{};
      for (std::size_t first = 0; first < Count; first += Doubles::size) {
        const auto points = [&](std::size_t side, Index vertex) {
          std::array<Doubles, Dim> point;
          for (std::size_t axis = 0; axis < Dim; ++axis) {
            point[axis] = Doubles::of(
                [&](std::size_t lane) { return seen(side, vertex, shifts[first + lane])[axis]; });
          }
          return point;
        };
        Doubles best = Doubles::all(most);
        for (const auto& [side, vertex, partners, second, share] : cut) {
          const PartnerCurve<Dim>& other = other_than(side);
          best = least(best, second > vertex ? other.nearest_in_order(points(side, vertex),
                                                                      points(side, second),
                                                                      partners, share, reach)
                                             : other.nearest(points(side, vertex), partners));
        }
        best.store(&found[first]);
      }
      return found;
    });
  }

  /// Takes from the ends of each piece what is beyond `radius`, and drops those with nothing left.
  void trim(Cut& cut, const Vector<Dim>& shift, double radius) const {
    std::size_t kept = 0;
    for (CutPiece piece : cut) {
      const PartnerCurve<Dim>& other = other_than(piece.side);
      const std::optional<double> first =
          other.first_within(seen(piece.side, piece.vertex, shift), radius, piece.partners);
      const std::optional<double> last =
          first ? other.last_within(seen(piece.side, std::max(piece.vertex, piece.second), shift),
                                    radius, {*first, piece.partners.last})
                : std::nullopt;
      if (first && last) {
        piece.partners = {*first, std::max(*first, *last)};
        cut[kept++] = piece;
      }
    }
    cut.resize(kept);
  }

 private:
  std::array<PartnerCurve<Dim>, 2> curves_;
  double way_;
};

}  // namespace frechet::detail::alignment
