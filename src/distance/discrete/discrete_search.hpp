// Finds the discrete Fréchet distance without filling the table.
//
// The coupling filter and a cut give bounds, in linear time, which often meet. Otherwise it bisects
// with the decider of earliest_coupling.hpp. A yes lowers the upper bound to a leash of its
// coupling, and a no can raise the lower bound to another leash, so the two meet exactly. Each
// decision has a budget, and the search gives up if both curves double back all the time. The
// method is this library's own.
#pragma once

#include <array>

#include "core/geometry/point_queries.hpp"
#include "core/geometry/rounding.hpp"
#include "distance/discrete/earliest_coupling.hpp"
#include "distance/filters/coupling_filter.hpp"
#include "distance/filters/cut.hpp"

namespace frechet::detail {

/// Bounds on the square of the distance, to the bit.
struct Squares {
  double lower = 0;
  double upper = 0;
};

template <int Dim>
class DiscreteSearch {
 public:
  DiscreteSearch(Space<Dim> space, const ChordTree& p, const ChordTree& q, WorkCounter& work)
      : p_(space, p),
        q_(space, q),
        margin_(rounding_margin(space, p, q)),
        work_(work),
        deciders_{{{p_, q_, work}, {q_, p_, work}}},
        ends_(std::max(squared(p_[0], q_[0]), squared(p_[p_.last()], q_[q_.last()]))),
        worst_{{}, ends_} {}
  DiscreteSearch(const DiscreteSearch&) = delete;
  DiscreteSearch& operator=(const DiscreteSearch&) = delete;

  /// Whether the squared distance is at most `bound`, or nothing if it gives up.
  [[nodiscard]] std::optional<bool> within(double bound) {
    if (ends_ > bound) {
      return false;
    }
    const auto leash = [this](Point a, Point b) { return squared(a, b); };
    const auto refuted = [&](VertexPair pair) { return is_on_a_cut(p_, q_, pair, ball(bound)); };
    const std::optional<bool> answer = decide_by_filters(p_, q_, bound, leash, refuted, work_);
    return answer ? answer : decide(bound);
  }

  /// The narrowest bounds that it can prove. They are equal, unless it gives up.
  [[nodiscard]] Squares narrowest() {
    Squares known{ends_, 0};
    CouplingFilter filter(p_, q_, *this, work_);
    const bool has_coupling = filter.finds_coupling();
    known.upper = has_coupling ? filter.longest() : greedy_coupling();
    if (worst_.squared > ends_ && is_on_a_cut(p_, q_, worst_.pair, ball(below(worst_.squared)))) {
      known.lower = worst_.squared;
    }
    // The filter's coupling is usually the best or nearly, so the trials start just below it.
    // Without one they start from the lower bound, since decisions at a small radius are the quick
    // ones.
    return bisect(known, has_coupling ? known.upper : known.lower, has_coupling ? first_drop : 1);
  }

  /// Appends a coupling within `bound`, the squared distance, and returns true, unless it gives up.
  [[nodiscard]] bool match(double bound, std::vector<Leash>& leashes) {
    if (!decide(bound).value_or(false)) {
      return false;
    }
    deciders_[side_].walk([&](Index column, Index row) {
      const VertexPair pair = side_ == 0 ? VertexPair{column, row} : VertexPair{row, column};
      leashes.push_back({{pair.p, 0}, {pair.q, 0}, std::sqrt(squared(p_[pair.p], q_[pair.q]))});
    });
    return true;
  }

 private:
  friend CouplingFilter<Dim, DiscreteSearch>;

  /// These numbers, and those in `bisect`, only choose the trials. The result is exact for any
  /// values, so they are choices that affect speed only.
  static constexpr double first_drop = 0x1p-6;
  static constexpr double growth_from_a_cut = 1.3;
  static constexpr double least_trial_share = 0x1p-16;
  static constexpr double outlier_ratio = 8;
  static constexpr double candidate_ratio = 64;

  [[nodiscard]] double squared(Point a, Point b) const { return squared_in_order(p_, a, b); }
  [[nodiscard]] double threshold() const { return worst_.squared; }
  [[nodiscard]] static bool stops_at(Obstacle /*rough*/) { return false; }
  [[nodiscard]] bool accepts(Obstacle obstacle) {
    worst_ = obstacle;
    return !is_too_fine(p_, q_, obstacle.squared);
  }

  [[nodiscard]] static double below(double x) { return std::nextafter(x, 0.0); }
  [[nodiscard]] BallQuery<Dim> ball(double bound) const {
    return {bound, margin_ + rounding_of(std::sqrt(bound), p_.dimension()), work_};
  }

  /// The square of the longest leash of the coupling that always takes the shortest next leash.
  [[nodiscard]] double greedy_coupling() const {
    double longest = ends_;
    for (VertexPair at{}; at.p < p_.last() || at.q < q_.last();) {
      const VertexPair both{std::min(at.p + 1, p_.last()), std::min(at.q + 1, q_.last())};
      Obstacle best{both, squared(p_[both.p], q_[both.q])};
      if (both.p > at.p && both.q > at.q) {
        for (const VertexPair one : {VertexPair{both.p, at.q}, VertexPair{at.p, both.q}}) {
          const Obstacle other{one, squared(p_[one.p], q_[one.q])};
          best = other.squared < best.squared ? other : best;
        }
      }
      at = best.pair;
      longest = std::max(longest, best.squared);
    }
    return longest;
  }

  /// Narrows `known`, from a first trial at `bound`. While `drop` is below 1, the next trial is at
  /// most that share below the upper bound, and each yes quadruples it. Otherwise the trials grow
  /// from the lower bound, up to the middle, and each yes in a row moves them nearer to that bound.
  [[nodiscard]] Squares bisect(Squares known, double bound, double drop) {
    bool lower_is_a_gap = false;
    const double growth = known.lower > ends_ ? growth_from_a_cut : 2;
    double share = 1;
    for (int refusals = 0; known.lower < known.upper;) {
      bound = confine(bound, known.lower, below(known.upper));
      const std::optional<bool> answer = decide(bound);
      if (!answer) {
        break;
      }
      known = *answer ? Squares{known.lower, deciders_[side_].longest(ball(bound))}
                      : Squares{std::nextafter(bound, HUGE_VAL), known.upper};
      const double low = std::sqrt(known.lower);
      const double high = std::sqrt(known.upper);
      share = *answer ? share / 2 : 0.5;
      const double middle =
          drop < 1 ? std::max((low + high) / 2, high * (1 - drop))
                   : confine(growth * low, high * least_trial_share, low + share * (high - low));
      bound = lower_is_a_gap && *answer ? known.lower : square(middle);
      lower_is_a_gap = false;
      drop *= *answer ? 4 : 1;
      refusals = *answer ? 0 : refusals + 1;
      if (!*answer && known.lower < known.upper) {
        // The distance of the blocked vertex from the other curve is a lower bound. If it is far
        // above this trial, it is often the answer, and is tried at once. If it is a little above,
        // it is tried after the next yes. After three refusals in a row, the coupling in hand is
        // often the best, so the next trial is just below it.
        const double gap = gap_at_obstacle();
        if (gap > square(low + (middle - low) / outlier_ratio)) {
          bound = gap;
          refusals = 0;
        } else if (refusals % 3 == 0 && 2 * low > high) {
          bound = known.upper;
        }
        lower_is_a_gap = gap > square(low + (middle - low) / candidate_ratio);
        known.lower = std::max(known.lower, gap);
      }
    }
    return known;
  }

  /// Decides `bound` with each curve as the rows in turn, the rougher first. Each overrun raises
  /// the budget by half, up to a small share of the whole table. These limits are choices for
  /// speed.
  [[nodiscard]] std::optional<bool> decide(double bound) {
    constexpr std::uint64_t first_cells_a_vertex = 4;
    if (cells_a_vertex_ == 0) {
      cells_a_vertex_ = first_cells_a_vertex;
      side_ = roughness(p_) > roughness(q_) ? 1 : 0;
    }
    const std::uint64_t vertices = std::uint64_t{p_.last()} + q_.last();
    const std::uint64_t most_cells_a_vertex = 32 + std::min(p_.last(), q_.last()) / 1024;
    for (; cells_a_vertex_ <= most_cells_a_vertex;
         cells_a_vertex_ += cells_a_vertex_ / 2, side_ = 1 - side_) {
      const auto answer =
          deciders_[side_].decide(ball(bound), work_.spent() + cells_a_vertex_ * vertices);
      if (answer) {
        return answer;
      }
    }
    return std::nullopt;
  }

  /// After a no, the squared distance from the row that had no entry to the nearest column vertex.
  [[nodiscard]] double gap_at_obstacle() const {
    const Chords<Dim>& columns = side_ == 0 ? p_ : q_;
    const Point vertex = (side_ == 0 ? q_ : p_)[deciders_[side_].last_row()];
    double gap = squared(vertex, columns[0]);
    for (Index at = 0; gap > 0;) {
      const auto nearer =
          ball(below(gap)).template after<Seek::inside>(columns, vertex, at, columns.last());
      if (!nearer) {
        break;
      }
      at = *nearer;
      gap = squared(vertex, columns[at]);
    }
    return gap;
  }

  Chords<Dim> p_;
  Chords<Dim> q_;
  double margin_;
  WorkCounter& work_;
  std::array<EarliestCoupling<Dim>, 2> deciders_;
  std::size_t side_ = 0;
  /// The cells that a decision may spend on each vertex, or zero before the first.
  std::uint64_t cells_a_vertex_ = 0;
  double ends_;
  /// The worst obstacle that the coupling filter has met.
  Obstacle worst_;
};

}  // namespace frechet::detail
