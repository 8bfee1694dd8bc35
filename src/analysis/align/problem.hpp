// What the searches of `align` share: the two curves, the way to measure them, and the best
// placement so far.
#pragma once

#include <frechet/align.hpp>
#include <limits>

#include "analysis/align/placement.hpp"
#include "core/geometry/backwards.hpp"
#include "distance/euclidean.hpp"

namespace frechet::detail::alignment {

/// Both curves start at the origin and reach about one unit. Rings end where they start, and
/// neither has a single vertex.
class Problem {
 public:
  /// Each measurement may use this share of eps, and so may the caller's last one. It is small
  /// because that costs next to nothing, and leaves the search more room.
  static constexpr double measuring_share = 1.0 / 16;

  /// `floor` is the rounding that the result may show, in the unit of the curves.
  Problem(CurveView p, CurveView q, const Options& options, double floor, WorkCounter& counter)
      : work(counter),
        p_(p),
        q_(q),
        q_back_(options.either_direction ? backwards(q) : std::vector<double>()),
        options_(options),
        floor_(floor),
        best_{Placement(p.dimension())} {}

  struct Candidate {
    Placement placement;
    bool reversed = false;
    Result result = {0, 0, std::numeric_limits<double>::infinity(), {}, {}};
  };

  [[nodiscard]] std::size_t dimension() const { return q_.dimension(); }
  [[nodiscard]] const ChordTree& p() const { return p_; }
  [[nodiscard]] CurveView q(bool reversed) const {
    return reversed ? CurveView(q_back_, dimension()) : q_;
  }
  /// The values that `reversed` may take.
  [[nodiscard]] std::span<const bool> directions() const {
    static constexpr std::array both{false, true};
    return std::span(both).first(options_.either_direction ? 2 : 1);
  }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] double floor() const { return floor_; }
  [[nodiscard]] const Candidate& best() const { return best_; }
  /// Whether the best is as near as rounding allows.
  [[nodiscard]] bool is_solved() const { return best_.result.upper <= floor_ / 2; }

  /// Measures a placement, and keeps it if it is the best.
  Result offer(const Placement& placement, bool reversed) {
    const std::vector<double> moved = placement.moved(q(reversed));
    const ChordTree tree({moved, dimension()});
    const Options exact{.eps = options_.eps * measuring_share,
                        .discrete = options_.discrete,
                        .closed = options_.closed};
    const Result result =
        euclidean_distance({p_.curve(), p_}, {tree.curve(), tree}, exact, nullptr, work);
    if (result.upper < best_.result.upper) {
      best_ = {placement, reversed, result};
    }
    return result;
  }

  WorkCounter& work;

 private:
  ChordTree p_;
  CurveView q_;
  std::vector<double> q_back_;
  const Options& options_;
  double floor_;
  Candidate best_;
};

/// Offers the best translation in up to three dimensions, within eps, unless the best so far is as
/// good. `scale` is the factor that Q keeps. No translation has a smaller distance than the result.
double search_translations(Problem& problem, double scale);

/// Offers the motions that a local search finds from many starts.
void search_locally(Problem& problem, const AlignOptions& wanted);

/// What can be proved of all the `wanted` motions, in linear time.
[[nodiscard]] double invariant_bound(const Problem& problem, Motion by);

}  // namespace frechet::detail::alignment
