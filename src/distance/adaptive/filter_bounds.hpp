// Bounds on the continuous distance from the two filters: a coupling above, and a cut below. They
// are close if the edges at the worst obstacle are short against the leash, and neither curve
// doubles back there.
#pragma once

#include <cassert>
#include <optional>
#include <vector>

#include "core/geometry/point_queries.hpp"
#include "core/geometry/rounding.hpp"
#include "core/geometry/scans.hpp"
#include "distance/filters/coupling_filter.hpp"
#include "distance/filters/cut.hpp"

namespace frechet::detail {

/// The `Rule` of cut.hpp for the continuous distance. A cut starts where the curve grazes the ball,
/// and there chords settle little. So the nearest edges are scanned, where that is in lanes.
template <int Dim>
struct BlockedEdges {
  /// A choice for speed.
  static constexpr Index scanned = Dim == any_dimension ? 1 : 64;

  double radius;
  WorkCounter& work;

  [[nodiscard]] Index blocked_after(const Chords<Dim>& curve, Point point, Index from) const {
    const Index stop = std::min(from + scanned, curve.last());
    if (const auto near = scan<Tie::first>(curve, point, from, stop)) {
      return *near;
    }
    const auto near =
        stop < curve.last() ? first_within(curve, point, radius, {stop, 0}, work) : std::nullopt;
    return near ? near->edge : curve.last();
  }

  [[nodiscard]] Index blocked_before(const Chords<Dim>& curve, Point point, Index to) const {
    const Index stop = to - std::min(to, scanned);
    std::optional<Index> near = scan<Tie::last>(curve, point, stop, to);
    near = near ? near : last_within(curve, point, radius, 0, stop, work);
    return near ? *near + 1 : 0;
  }

  [[nodiscard]] bool retreats(const Chords<Dim>& curve, Index edge, Point first, Point then) const {
    const Interval earlier = curve.free_interval(first, curve.edge(edge), radius);
    const Interval later = curve.free_interval(then, curve.edge(edge), radius);
    return earlier.empty() || later.empty() || later.high < earlier.low;
  }

  [[nodiscard]] bool holds(const Chords<Dim>& curve, Point point, Index vertex) const {
    return curve.squared(point, curve[vertex]) <= square(radius);
  }

  template <Tie Wanted>
  [[nodiscard]] std::optional<Index> scan(const Chords<Dim>& curve, Point point, Index first,
                                          Index last) const {
    if (first == last) {
      return std::nullopt;
    }
    work.spend(1 + (last - first) / vertices_a_cell);
    const Scanned near = nearest_edge<Wanted>(curve, point, first, last, square(radius));
    return near.squared <= square(radius) ? std::optional(near.index) : std::nullopt;
  }
};

/// Whether a cut through `pair` shows that the distance exceeds `radius`.
template <int Dim>
[[nodiscard]] bool refutes(const Chords<Dim>& p, const Chords<Dim>& q, VertexPair pair,
                           double radius, WorkCounter& work) {
  return p.squared(p[pair.p], q[pair.q]) > square(radius) &&
         is_on_a_cut(p, q, pair, BlockedEdges<Dim>{radius, work});
}

/// Whether the distance is at most `radius`, if the filters can tell. That of the ends must be.
template <int Dim>
[[nodiscard]] std::optional<bool> filters_within(const Chords<Dim>& p, const Chords<Dim>& q,
                                                 double radius, WorkCounter& work) {
  assert(end_distance(p, q) <= radius);
  const auto refuted = [&](VertexPair pair) { return refutes(p, q, pair, radius, work); };
  const auto squared = [&](Point a, Point b) { return p.squared(a, b); };
  return decide_by_filters(p, q, square(radius), squared, refuted, work);
}

/// Raises the bound `lower` to the one that is `hoped` for, if `proves` agrees. If not, that may
/// still prove the least bound that ends the search, for a matching with this `longest` leash.
template <class Proves>
[[nodiscard]] double highest_proved(double lower, double hoped, double longest, Tolerance tolerance,
                                    const Proves& proves) {
  for (const double bound : {hoped, tolerance.enough(longest)}) {
    if (bound > lower && bound <= hoped && proves(bound)) {
      return bound;
    }
  }
  return lower;
}

struct CouplingOptions {
  /// It gives up at once if the distance seems to be below this.
  double least = 0;
  Boxes boxes = Boxes::narrow;
  bool keeps_coupling = false;
};

/// Runs both filters. As the coupling filter's policy, it raises the threshold at each obstacle to
/// the target radius of the bound that a cut there could prove. It then seeks only the highest cut.
template <int Dim>
class FilterBounds {
 public:
  /// It starts from the computed bound `lower`, which is at least the distance of the ends.
  FilterBounds(const Chords<Dim>& p, const Chords<Dim>& q, Tolerance tolerance, double lower,
               const CouplingOptions& options, WorkCounter& work)
      : p_(p),
        q_(q),
        tolerance_(tolerance),
        least_(options.least),
        lower_(lower),
        hoped_(lower_),
        threshold_(square(tolerance.target(lower_))) {
    CouplingFilter filter(p, q, *this, work, options.keeps_coupling ? &runs_ : nullptr,
                          options.boxes);
    if (filter.finds_coupling()) {
      const VertexPair worst = filter.worst();
      longest_ = {{worst.p, 0}, {worst.q, 0}, std::sqrt(filter.longest())};
    }
    lower_ = highest_proved(lower_, hoped_, longest_.length, tolerance,
                            [&](double bound) { return refutes(p, q, obstacle_, bound, work); });
  }

  /// A computed lower bound.
  [[nodiscard]] double lower() const { return lower_; }
  /// The longest leash of the coupling, which is infinite if none was found.
  [[nodiscard]] const Leash& longest() const { return longest_; }

  /// A guess at the distance, for when no coupling was found. Samples overstate it.
  [[nodiscard]] double guess() const {
    return std::max(std::sqrt(rough_) / 4, std::sqrt(threshold_));
  }

  /// Appends the coupling, which must have been found and kept.
  void append_to(std::vector<Leash>& leashes) const {
    assert(!runs_.empty());
    append_coupling(p_, q_, runs_, leashes);
  }

 private:
  friend CouplingFilter<Dim, FilterBounds>;

  [[nodiscard]] double squared(Point a, Point b) const { return p_.squared(a, b); }
  [[nodiscard]] double threshold() const { return threshold_; }
  [[nodiscard]] bool stops_at(Obstacle rough) {
    rough_ = std::max(rough_, rough.squared);
    return rough_ < square(least_);
  }

  /// A cut leaves the obstacle along one of two edges on each side, so it can prove no more than
  /// the distances to those edges.
  [[nodiscard]] bool accepts(Obstacle obstacle) {
    const auto to_edge = [&](Point point, const Chords<Dim>& curve, Index edge) {
      return edge < curve.last() ? curve.squared(point, curve.edge(edge)) : obstacle.squared;
    };
    const auto [i, j] = obstacle.pair;
    const double q_ahead = std::max(to_edge(p_[i], q_, j), to_edge(q_[j], p_, i - 1));
    const double p_ahead = std::max(to_edge(q_[j], p_, i), to_edge(p_[i], q_, j - 1));
    const double height = std::sqrt(std::min(q_ahead, p_ahead)) - tolerance_.margin;
    if (height > hoped_) {
      hoped_ = height;
      obstacle_ = obstacle.pair;
      threshold_ = square(tolerance_.target(height));
    }
    return obstacle.squared <= threshold_ && !is_too_fine(p_, q_, threshold_);
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Tolerance tolerance_;
  double least_;
  /// The square of the longest leash among the samples.
  double rough_ = 0;
  double lower_;
  /// The most that a cut through `obstacle_` could prove.
  double hoped_;
  VertexPair obstacle_{};
  double threshold_;
  Leash longest_{{}, {}, std::numeric_limits<double>::infinity()};
  std::vector<StraightRun> runs_;
};

}  // namespace frechet::detail
