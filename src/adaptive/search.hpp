// The quick search: one walk along both curves that raises a lower bound as it goes.
//
// The walk keeps within the goal that the lower bound allows. A higher bound only adds room, so
// the trail behind stays good. Where the walker is stuck:
//
//  1. A scout goes ahead on a longer leash. The distance from the vertex where its leash peaks to
//     the other curve is a lower bound, and often the answer.
//  2. Failing that, the exact decider redoes the stretch around the place. If the stretch cannot
//     be crossed from any start, that proves a higher bound. If it can, but not from the trail,
//     the stretch is widened.
#pragma once

#include <cstdint>

#include "adaptive/walker.hpp"
#include "adaptive/window.hpp"
#include "geometry/rounding.hpp"

namespace frechet::detail {

template <int Dim>
class Search {
 public:
  /// The search gives up when the meter passes `budget`.
  Search(const Chords<Dim>& p, const Chords<Dim>& q, Tolerance tolerance, std::uint64_t budget,
         Meter& meter)
      : p_(p), q_(q), tolerance_(tolerance), budget_(budget), meter_(meter), walker_(p, q) {}

  /// Whether the distance is at most `radius`.
  [[nodiscard]] Verdict decide(double radius) {
    deciding_ = true;
    lower_ = radius_ = radius;
    return end_distance(p_, q_) > radius ? Verdict::no : run();
  }

  /// After a yes, `trail` is a matching within the goal of `lower`. It is never no.
  [[nodiscard]] Verdict approximate() {
    raise(end_distance(p_, q_));
    return run();
  }

  [[nodiscard]] double lower() const { return lower_; }
  [[nodiscard]] Trail take_trail() { return std::move(trail_); }

 private:
  /// The fewest edges that a repair reaches back.
  static constexpr double least_span = 8;
  /// The cells that a decision may first spend on each edge of its stretch.
  static constexpr double least_patience = 8;

  Verdict run() {
    trail_.reserve(64);
    while (!walker_.arrived()) {
      const Proposal next = walker_.propose(radius_, meter_);
      if (next.bound <= radius_) {
        trail_.push_back(next.stride);
        walker_.take(next.stride);
        continue;
      }
      if (meter_.spent() > budget_) {
        return Verdict::over_budget;
      }
      const double bound = next.stride.start() < scouted_ ? 0 : scout(next);
      if (bound <= radius_) {
        if (const Verdict verdict = repair(next.stride); verdict != Verdict::yes) {
          return verdict;
        }
      } else if (deciding_) {
        return Verdict::no;
      } else {
        raise(bound);
      }
    }
    return Verdict::yes;
  }

  void raise(double lower) {
    lower_ = lower;
    radius_ = tolerance_.goal(lower);
  }

  /// Walks on from the refused stride until the leash is back within the radius. Returns a lower
  /// bound if it finds one above the radius.
  double scout(const Proposal& refused) {
    Walker<Dim> scout = walker_;
    Proposal peak = refused;
    for (Proposal next = refused; next.bound > radius_;) {
      peak = next.leash > peak.leash ? next : peak;
      scout.take(next.stride);
      if (scout.arrived()) {
        break;
      }
      // The further the peak is above the radius, the less exactly it needs to be known.
      next = scout.propose(peak.leash + (peak.leash - radius_) / 2, meter_);
    }
    const auto nearer_end = [](const Pace& pace) {
      return pace.to < 0.5 ? pace.chord.first : pace.chord.last;
    };
    const double from_p = distance_to_curve(q_, p_[nearer_end(peak.stride.p)], radius_, meter_);
    const double from_q =
        distance_to_curve(p_, q_[nearer_end(peak.stride.q)], std::max(from_p, radius_), meter_);
    const double bound = std::max(from_p, from_q);
    if (bound <= radius_) {
      scouted_ = peak.stride.finish();
    }
    return bound;
  }

  /// Takes the trail past the refused stride. Says no only when deciding.
  Verdict repair(const Stride& refused) {
    Index p_stuck = refused.p.chord.last;
    Index q_stuck = refused.q.chord.last;
    double behind = least_span + (edges_in_reach(p_, p_stuck) + edges_in_reach(q_, q_stuck)) / 2;
    // Where the walker gets stuck again and again, the decider takes over for longer and longer.
    ahead_ = std::max(behind / 2, refused.start() < repaired_ + ahead_ ? 2 * ahead_ : 0);
    double ahead = ahead_;
    if (repaired_ == 0) {
      p_is_rows_ = roughness(p_) > roughness(q_);
    }
    for (double patience = least_patience; meter_.spent() <= budget_;) {
      rewind(trail_, static_cast<double>(p_stuck) + q_stuck - behind);
      const auto [on_p, on_q] = trail_end();
      Window<Dim> window({p_, on_p, p_stuck}, {q_, on_q, q_stuck}, ahead, p_is_rows_, meter_);
      const auto deadline = [&] {
        const double wanted = static_cast<double>(meter_.spent()) + patience * (behind + ahead);
        return static_cast<std::uint64_t>(std::min(wanted, static_cast<double>(budget_)));
      };
      Verdict verdict = window.from_trail(radius_, deadline());
      if (verdict == Verdict::no && window.move_on(trail_, channel_radius(), behind)) {
        ahead = behind / 2;
        continue;
      }
      if (verdict == Verdict::no && window.from_anywhere(radius_, deadline()) == Verdict::no) {
        if (deciding_) {
          return Verdict::no;
        }
        raise_until([&](double radius) { return window.from_anywhere(radius, deadline()); });
        verdict = window.from_trail(radius_, deadline());
      }
      if (verdict == Verdict::yes) {
        window.cross(trail_, channel_radius());
        walker_.take(trail_.back());
        repaired_ = std::max(repaired_, trail_.back().finish());
        return Verdict::yes;
      }
      if (verdict == Verdict::no) {
        behind *= 4;
        ahead = std::max(ahead, behind / 2);
      } else {
        p_is_rows_ = !p_is_rows_;
        patience *= 2;
      }
    }
    return Verdict::over_budget;
  }

  /// How far `curve` strays from its short chords in all, by a sample. The rougher curve makes the
  /// better rows, because the decider slows down where the column curve doubles back.
  static double roughness(const Chords<Dim>& curve) {
    constexpr Index size = 8;
    constexpr Index samples = 16;
    double total = 0;
    for (Index k = 0; k < samples; ++k) {
      const auto vertex = static_cast<Index>(std::uint64_t{curve.last()} * k / samples);
      total += curve.error(curve.chord_from(vertex / size * size, size));
    }
    return total * curve.last();
  }

  /// How far `curve` goes on from `vertex` before it is a radius away.
  double edges_in_reach(const Chords<Dim>& curve, Index vertex) {
    const Edge still{curve[vertex], curve[vertex]};
    return first_outside(curve, still, 0, radius_, vertex, curve.last(), meter_) - vertex;
  }

  [[nodiscard]] double channel_radius() const { return radius_ + tolerance_.margin / 2; }

  [[nodiscard]] std::pair<Spot, Spot> trail_end() const {
    if (trail_.empty()) {
      return {};
    }
    const Stride& last = trail_.back();
    return {p_.on_curve({last.p.chord, last.p.to}), q_.on_curve({last.q.chord, last.q.to})};
  }

  /// Raises the lower bound until its goal passes `test`, which has refused the present goal.
  template <class Test>
  void raise_until(const Test& test) {
    raise(radius_);
    double passed = std::numeric_limits<double>::infinity();
    for (double growth = 1.125; radius_ < passed; growth = std::min(square(growth), 1e3)) {
      const double radius = std::max(radius_, std::min(lower_ * growth, (lower_ + passed) / 2));
      const Verdict verdict = test(radius);
      if (verdict == Verdict::over_budget) {
        return;
      }
      if (verdict == Verdict::yes) {
        passed = radius;
      } else {
        raise(radius);
      }
    }
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Tolerance tolerance_;
  std::uint64_t budget_;
  Meter& meter_;
  Walker<Dim> walker_;
  Trail trail_;
  bool deciding_ = false;
  bool p_is_rows_ = false;
  double lower_ = 0;
  double radius_ = 0;
  /// Progress counts the edges behind both walkers. Scouting before `scouted_` is known to fail,
  /// and the last repair ended at `repaired_` after reaching `ahead_`.
  double scouted_ = 0;
  double repaired_ = 0;
  double ahead_ = 0;
};

}  // namespace frechet::detail
