// Runs the filters of the default method in turn, and keeps the best bounds that they give.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "core/geometry/recorder.hpp"
#include "distance/adaptive/filter_bounds.hpp"
#include "distance/adaptive/path_matching.hpp"
#include "distance/filters/by_turns.hpp"

namespace frechet::detail {

/// On curves with fewer edges than the filter has samples, the edges are usually too long for a
/// coupling to come near the continuous distance.
template <int Dim>
[[nodiscard]] bool suits_couplings(const Chords<Dim>& p, const Chords<Dim>& q) {
  return std::max(p.last(), q.last()) >= SampledCoupling::samples;
}

template <int Dim>
class Filters {
 public:
  /// The best matching so far is in `leashes`, which is empty at first, unless that is null.
  Filters(const Chords<Dim>& p, const Chords<Dim>& q, Tolerance tolerance,
          std::vector<Leash>* leashes, WorkCounter& work)
      : p_(p), q_(q), tolerance_(tolerance), leashes_(leashes), work_(work) {}

  /// Takes a lower bound, and the longest leash of a matching that the caller keeps.
  void start_from(double lower, const Leash& longest) {
    lower_ = std::max(lower_, lower);
    longest_ = longest;
  }

  /// Whether they have closed the gap between the bounds.
  [[nodiscard]] bool settle() {
    if (p_.last() == 1 && q_.last() == 1) {
      // Between two edges, no leash need be longer than those at the ends.
      const std::array runs{StraightRun{{}, {1, 1}}};
      offer(Recorder(p_, q_, nullptr).longest(), [&] { append_coupling(p_, q_, runs, *leashes_); });
      return true;
    }
    const auto raise = [this](double bound) {
      lower_ = std::max(lower_, bound);
      return target();
    };
    if (ByTurns turns(p_, q_, tolerance_.margin, raise, work_); turns.finds_coupling(target())) {
      offer(turns.longest(), [&] { append_coupling(p_, q_, turns.runs(), *leashes_); });
      return true;
    }
    if (!is_settled()) {
      use_tables();
    }
    return is_settled();
  }

  /// A computed lower bound.
  [[nodiscard]] double lower() const { return lower_; }
  /// The longest leash of the best matching, which is infinite if none was found.
  [[nodiscard]] const Leash& longest() const { return longest_; }

 private:
  /// These only choose among the tables. They are measured on road routes, bus trips, pen strokes
  /// and pigeon flights, where half or twice as much changes the time by a tenth or so.
  ///
  /// A vertex-edge table of this many cells takes about as long as two sampled ones.
  static constexpr Index most_whole_cells = 2500;
  /// If a leash is shorter than this many edges, a coupling seldom comes near the distance.
  static constexpr double least_edges_a_leash = 6;
  /// A vertex-edge table of up to this many cells is a better second try than wider boxes.
  static constexpr Index most_cells_for_no_retry = 12'000;
  /// With more cells than this for each edge, the quick search is the faster.
  static constexpr Index most_cells_an_edge = 64;

  [[nodiscard]] double target() const { return tolerance_.target(lower_); }
  [[nodiscard]] bool is_settled() const { return longest_.length <= target(); }

  template <class Append>
  void offer(const Leash& longest, const Append& append) {
    if (longest.length < longest_.length) {
      longest_ = longest;
      if (leashes_ != nullptr) {
        leashes_->clear();
        append();
      }
    }
  }

  /// The tables take much of the stack, which the pairs that need none should not pay for.
  [[gnu::noinline]] void use_tables() {
    const bool is_short =
        Dim != any_dimension && std::max(p_.last(), q_.last()) <= most_table_edges;
    if (is_short && (!suits_couplings(p_, q_) || p_.last() * q_.last() <= most_whole_cells)) {
      use_vertex_edge_table(largest_radius, p_.last() * q_.last());
      return;
    }
    if (!suits_couplings(p_, q_)) {
      return;
    }
    const double least =
        least_edges_a_leash * joint_extent(p_, q_) / std::min(p_.last(), q_.last());
    double radius = use_couplings(Boxes::narrow, least);
    if (!is_settled() && std::isfinite(longest_.length) &&
        !(is_short && cells_within(radius) <= most_cells_for_no_retry)) {
      radius = std::min(radius, use_couplings(Boxes::wide, least));
    }
    for (radius = std::max(radius, lower_ + tolerance_.margin); is_short && !is_settled();
         radius *= 2) {
      const Index cells = cells_within(radius);
      if (cells > most_cells_an_edge * (p_.last() + q_.last()) ||
          use_vertex_edge_table(radius, cells)) {
        return;
      }
    }
  }

  /// Runs the coupling filter and seeks a cut, unless the distance seems to be below `least`.
  /// Returns the radius to ask about next: one at which a no would end the search, or a guess.
  double use_couplings(Boxes boxes, double least) {
    const FilterBounds bounds(p_, q_, tolerance_, lower_, {least, boxes, leashes_ != nullptr},
                              work_);
    lower_ = bounds.lower();
    offer(bounds.longest(), [&] { bounds.append_to(*leashes_); });
    return std::isfinite(longest_.length) ? tolerance_.enough(longest_.length) : bounds.guess();
  }

  /// About how many cells of the diagram are free at `radius`, from an even sample.
  [[nodiscard]] Index cells_within(double radius) const {
    constexpr Index samples = 8;
    const auto sample = [](const Chords<Dim>& curve, Index k) {
      return curve[curve.last() * (2 * k + 1) / (2 * samples)];
    };
    Index count = 0;
    for (Index i = 0; i < samples; ++i) {
      for (Index j = 0; j < samples; ++j) {
        count += p_.squared(sample(p_, i), sample(q_, j)) <= square(radius) ? 1 : 0;
      }
    }
    return count * p_.last() * q_.last() / (samples * samples);
  }

  /// Whether the table has a path within `radius`. It fills about this many `cells`.
  bool use_vertex_edge_table(double radius, Index cells) {
    if constexpr (Dim != any_dimension) {
      work_.spend(p_.last() + q_.last() + cells / vertices_a_cell);
      const VertexEdgeTable table(p_, q_, radius);
      lower_ = std::max(lower_, table.lower());
      if (!table.has_path()) {
        return false;
      }
      if (!is_settled()) {
        use_matching(PathMatching(p_, q_, table, lower_));
      }
    }
    return true;
  }

  /// If a retreat makes the matching too long, a cut through that may show that any other is too.
  void use_matching(const PathMatching<Dim>& matching) {
    offer(matching.longest(), [&] { matching.append_to(*leashes_); });
    if (const auto retreat = is_settled() ? std::nullopt : matching.worst_retreat()) {
      const auto proves = [&](double bound) {
        return is_cut_by_retreat(retreat->is_on_p ? p_ : q_, retreat->first, retreat->then,
                                 retreat->is_on_p ? q_ : p_, retreat->edge,
                                 BlockedEdges<Dim>{bound, work_});
      };
      const double upper = longest_.length;
      lower_ = highest_proved(lower_, upper - tolerance_.margin, upper, tolerance_, proves);
    }
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Tolerance tolerance_;
  std::vector<Leash>* leashes_;
  WorkCounter& work_;
  double lower_ = end_distance(p_, q_);
  Leash longest_{{}, {}, std::numeric_limits<double>::infinity()};
};

}  // namespace frechet::detail
