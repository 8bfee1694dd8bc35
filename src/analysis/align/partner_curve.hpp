// One curve, as the vertices of the other look for their partners on it. A position is an edge plus
// a fraction, and for the discrete distance only the vertices count.
#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "core/geometry/polyline.hpp"

namespace frechet::detail::alignment {

template <int Dim>
using Vector = std::array<double, Dim>;

/// `a` plus `factor` times `b`.
template <std::size_t Dim>
[[nodiscard]] std::array<double, Dim> plus(std::array<double, Dim> a, double factor,
                                           const std::array<double, Dim>& b) {
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    a[axis] += factor * b[axis];
  }
  return a;
}

template <std::size_t Dim>
[[nodiscard]] double inner(const std::array<double, Dim>& a, const std::array<double, Dim>& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    sum += a[axis] * b[axis];
  }
  return sum;
}

/// The positions from `first` to `last`.
struct Range {
  double first = 0;
  double last = 0;
};

template <int Dim>
class PartnerCurve {
 public:
  /// A ring may be walked for several `laps`.
  PartnerCurve(CurveView curve, std::size_t laps, bool discrete) : discrete_(discrete) {
    const std::size_t edges = curve.size() - 1;
    // The last vertex gets an edge without length.
    edges_.resize(laps * edges + 1);
    for (std::size_t k = 0, vertex = 0; k < edges_.size(); ++k) {
      vertex = vertex == edges && k + 1 < edges_.size() ? 0 : vertex;
      Step& edge = edges_[k];
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        edge.from[axis] = curve[vertex][axis];
        edge.way[axis] =
            discrete || vertex == edges ? 0 : curve[vertex + 1][axis] - edge.from[axis];
      }
      edge.inverse = 1 / std::max(inner(edge.way, edge.way), negligible_square);
      edge.length = std::sqrt(inner(edge.way, edge.way));
      ++vertex;
    }
  }

  [[nodiscard]] Index last() const { return static_cast<Index>(edges_.size() - 1); }
  [[nodiscard]] const Vector<Dim>& operator[](Index vertex) const { return edges_[vertex].from; }
  [[nodiscard]] Vector<Dim> at(double position) const {
    const auto edge = static_cast<Index>(position);
    return plus(edges_[edge].from, position - edge, edges_[edge].way);
  }

  /// The first position of the `range` that is within `radius` of the point, if there is one.
  [[nodiscard]] std::optional<double> first_within(const Vector<Dim>& point, double radius,
                                                   Range range) const {
    for (auto edge = static_cast<Index>(range.first); edge <= range.last; ++edge) {
      if (is_far(point, radius, edge)) {
        continue;
      }
      if (const std::optional<double> found = end_within<-1>(point, radius, edge, range)) {
        return found;
      }
    }
    return std::nullopt;
  }
  [[nodiscard]] std::optional<double> last_within(const Vector<Dim>& point, double radius,
                                                  Range range) const {
    for (auto edge = static_cast<Index>(range.last) + 1;
         edge-- > static_cast<Index>(range.first);) {
      if (is_far(point, radius, edge)) {
        continue;
      }
      if (const std::optional<double> found = end_within<1>(point, radius, edge, range)) {
        return found;
      }
    }
    return std::nullopt;
  }

  /// The least squared leash from the point to the range, for the point in each lane.
  template <class Doubles>
  [[nodiscard]] Doubles nearest(const std::array<Doubles, Dim>& point, Range range) const {
    Doubles best = Doubles::all(std::numeric_limits<double>::infinity());
    for (auto edge = static_cast<Index>(range.first); edge <= range.last; ++edge) {
      const Approach<Doubles> way(point, *this, edge, range);
      best = least(best, way.squared(way.nearest));
    }
    return best;
  }

  /// The least of `share` times the squared leash of the first point plus the rest times that of
  /// the second, where the partner of the second does not come before that of the first. Edges
  /// beyond the `reach` of a point do not count for it.
  template <class Doubles>
  [[nodiscard]] Doubles nearest_in_order(const std::array<Doubles, Dim>& first,
                                         const std::array<Doubles, Dim>& second, Range range,
                                         double share, double reach) const {
    const Doubles barred = Doubles::all(std::numeric_limits<double>::infinity());
    const Doubles limit = Doubles::all(square(reach));
    Doubles best = barred;
    Doubles earlier = barred;
    for (auto edge = static_cast<Index>(range.first); edge <= range.last; ++edge) {
      const Approach<Doubles> a(first, *this, edge, range);
      const Approach<Doubles> b(second, *this, edge, range);
      const Doubles to_a = a.squared(a.nearest);
      const Doubles to_b = b.squared(b.nearest);
      const Doubles pooled = a.confined(share * a.foot + (1 - share) * b.foot);
      const Doubles together =
          if_less(b.nearest, a.nearest, share * a.squared(pooled) + (1 - share) * b.squared(pooled),
                  share * to_a + (1 - share) * to_b);
      best = least(best, if_less(limit, to_b, barred,
                                 least(earlier + (1 - share) * to_b,
                                       if_less(limit, to_a, barred, together))));
      earlier = least(earlier, if_less(limit, to_a, barred, share * to_a));
    }
    return best;
  }

  /// The vertex of the range that is furthest from the point, or without one, the middle.
  [[nodiscard]] double furthest(const Vector<Dim>& point, Range range) const {
    double found = (range.first + range.last) / 2;
    double most = -1;
    for (auto vertex = static_cast<Index>(std::ceil(range.first)); vertex <= range.last; ++vertex) {
      found = squared(point, vertex, 0) > most ? vertex : found;
      most = std::max(most, squared(point, vertex, 0));
    }
    return found;
  }

  /// Where one point takes over from another as the further of the two.
  struct Joint {
    /// The last position for each. They differ only for the discrete distance.
    double own = 0;
    double other = 0;
    /// The share of the other point in the mean of both that has its foot there.
    double share = 0;
  };

  /// The first such place on the way `from` one position `to` another, if there is one. At the
  /// start, `own` is the further point.
  [[nodiscard]] std::optional<Joint> joint(const Vector<Dim>& own, const Vector<Dim>& other,
                                           double from, double to) const {
    const Vector<Dim> apart = plus(other, -1, own);
    const auto lead = [&](double position) {
      return inner(plus(at(position), -1, own), apart) - inner(apart, apart) / 2;
    };
    while (from != to) {
      const double next =
          to < from ? std::max(std::ceil(from) - 1, to) : std::min(std::floor(from) + 1, to);
      if (const double behind = lead(next); behind <= 0) {
        const double ahead = std::max(lead(from), negligible_square);
        const double even = std::lerp(from, next, ahead / (ahead - behind));
        const Vector<Dim> way = plus(at(from), -1, at(next));
        const double share = confine(inner(plus(at(even), -1, own), way) / (ahead - behind), 0, 1);
        return discrete_ ? Joint{from, next, share} : Joint{even, even, share};
      }
      from = next;
    }
    return std::nullopt;
  }

 private:
  struct Step {
    Vector<Dim> from;
    Vector<Dim> way;
    double length;
    /// Of the squared length.
    double inverse;
  };

  /// From the point in each lane to the part of an edge that is in a range.
  template <class Doubles>
  struct Approach {
    Approach(const std::array<Doubles, Dim>& point, const PartnerCurve& curve, Index edge,
             Range range)
        : step(curve.edges_[edge]),
          low(Doubles::all(std::max(range.first - edge, 0.0))),
          high(Doubles::all(std::min(range.last - edge, 1.0))) {
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        offset[axis] = point[axis] - Doubles::all(step.from[axis]);
        foot = foot + (step.way[axis] * step.inverse) * offset[axis];
      }
      nearest = confined(foot);
    }

    [[nodiscard]] Doubles confined(const Doubles& t) const { return least(most(t, low), high); }
    [[nodiscard]] Doubles squared(const Doubles& t) const {
      Doubles sum = square(offset[0] - step.way[0] * t);
      for (std::size_t axis = 1; axis < Dim; ++axis) {
        sum = sum + square(offset[axis] - step.way[axis] * t);
      }
      return sum;
    }

    const Step& step;
    Doubles low;
    Doubles high;
    std::array<Doubles, Dim> offset;
    /// As fractions of the edge.
    Doubles foot = Doubles::all(0);
    Doubles nearest;
  };

  [[nodiscard]] double foot(const Vector<Dim>& point, Index edge) const {
    return inner(plus(point, -1, edges_[edge].from), edges_[edge].way) * edges_[edge].inverse;
  }
  [[nodiscard]] double squared(const Vector<Dim>& point, Index edge, double t) const {
    const Vector<Dim> gap = plus(plus(edges_[edge].from, -1, point), t, edges_[edge].way);
    return inner(gap, gap);
  }
  /// A quick test that passes over most of the edges beyond the radius.
  [[nodiscard]] bool is_far(const Vector<Dim>& point, double radius, Index edge) const {
    const Vector<Dim> gap = plus(edges_[edge].from, -1, point);
    return inner(gap, gap) > square(radius + edges_[edge].length);
  }
  /// The nearest fraction of the edge that is in the range.
  [[nodiscard]] static double within(double t, Index edge, Range range) {
    return confine(confine(t, range.first - edge, range.last - edge), 0, 1);
  }

  /// The first or the last position of the edge that is within the radius and the range, as
  /// `Outwards` is -1 or 1. A position holds fewer digits than a fraction, and is rounded that way.
  template <int Outwards>
  [[nodiscard]] std::optional<double> end_within(const Vector<Dim>& point, double radius,
                                                 Index edge, Range range) const {
    double t = within(Outwards < 0 ? 0 : 1, edge, range);
    if (squared(point, edge, t) > square(radius)) {
      const double centre = foot(point, edge);
      if (squared(point, edge, within(centre, edge, range)) > square(radius)) {
        return std::nullopt;
      }
      const double room = std::max(square(radius) - squared(point, edge, centre), 0.0);
      t = within(centre + Outwards * std::sqrt(room * edges_[edge].inverse), edge, range);
    }
    const double position = discrete_ ? edge : edge + t;
    const bool is_inward = !discrete_ && Outwards * ((position - edge) - t) < 0;
    return is_inward ? confine(position * (1 + Outwards * 0x1p-52), range.first, range.last)
                     : position;
  }

  bool discrete_;
  std::vector<Step> edges_;
};

}  // namespace frechet::detail::alignment
