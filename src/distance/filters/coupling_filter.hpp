// A positive filter: it finds a good coupling from coarse to fine, for the continuous and the
// discrete distance alike.
//
// It solves the table of a few samples of each curve (sampled_coupling.hpp), and joins the sampled
// pairs by straight runs. Where a run's leash exceeds a threshold, it samples that box again more
// finely, the worst place first. A box that is small enough to be solved in full shows a real
// *obstacle*, and the caller's policy raises the threshold or gives up.
//
// The coupling is measured exactly, so it is an upper bound, but it may not be the best. Only a cut
// (cut.hpp) proves a lower bound. It solves a constant number of tables, so its time is O(n + m).
// The method is this library's own.
#pragma once

#include <optional>
#include <vector>

#include "core/geometry/chord_tree.hpp"
#include "core/geometry/work_counter.hpp"
#include "distance/filters/sampled_coupling.hpp"

namespace frechet::detail {

/// Whether a leash of this square is under a quarter of the spacing of the samples, roughly. Then
/// the table would need refining all along, and other methods are quicker. The quarter is a choice.
template <int Dim>
[[nodiscard]] bool is_too_fine(const Chords<Dim>& p, const Chords<Dim>& q, double squared) {
  return squared < square(joint_extent(p, q) / (4 * SampledCoupling::samples));
}

/// How far the finer boxes reach around a step that is too long. Wide ones take more tables, and
/// more often find the best coupling.
enum class Boxes : std::uint8_t { narrow, wide };

/// A `Policy` has these members:
///
///  - `squared(Point, Point)`, the square of a leash;
///  - `threshold()`, the greatest square that needs no refining, and at least those of the ends;
///  - `accepts(Obstacle)`, for an obstacle above the threshold: it raises the threshold to it and
///    returns true, or returns false to give up;
///  - `stops_at(Obstacle)`, whether to give up at the worst pair of a table that is only sampled,
///    if that is above the threshold.
template <int Dim, class Policy>
class CouplingFilter {
 public:
  /// It stores the coupling in `runs`, unless that is null.
  CouplingFilter(const Chords<Dim>& p, const Chords<Dim>& q, Policy& policy, WorkCounter& work,
                 std::vector<StraightRun>* runs = nullptr, Boxes boxes = Boxes::narrow)
      : p_(p),
        q_(q),
        policy_(policy),
        work_(work),
        runs_(runs),
        boxes_(boxes),
        extent_(joint_extent(p, q)) {}

  /// Whether it has found a coupling within the threshold. Leashes whose squares are at most
  /// `ignored`, which is within the threshold, need not be measured.
  [[nodiscard]] bool finds_coupling(double ignored = 0) {
    const VertexPair end{p_.last(), q_.last()};
    for (const VertexPair pair : {VertexPair{}, end}) {
      longest_.include({pair, pair}, squared(pair));
    }
    longest_.squared = std::max(longest_.squared, ignored);
    if (!cross({{}, end})) {
      return false;
    }
    if (runs_ != nullptr) {
      std::ranges::sort(*runs_, {}, [](StraightRun run) { return run.from.diagonal(); });
    }
    return true;
  }

  /// The square of the longest leash of that coupling, and a pair that has it, if none was ignored.
  [[nodiscard]] double longest() const { return longest_.squared; }
  [[nodiscard]] VertexPair worst() const {
    VertexPair found = longest_.run.to;
    if (longest_.run.steps() > 1) {
      longest_.run.walk(
          [&](VertexPair pair) { found = squared(pair) == longest_.squared ? pair : found; });
    }
    return found;
  }

 private:
  /// These three are choices, which trade how often the filter succeeds against what a failure
  /// costs. No guarantee rests on them.
  static constexpr int most_tables = 16;
  /// In steps of a sampled coupling: how far from one that is too long the finer box may start and
  /// end. The second is for wide boxes in the first table.
  static constexpr Index usual_reach = 5;
  static constexpr Index wide_reach = 10;

  /// The square of the longest leash so far, and the run that leads to it.
  struct Longest {
    StraightRun run{};
    double squared = 0;

    void include(StraightRun other, double other_squared) {
      if (other_squared > squared) {
        *this = {other, other_squared};
      }
    }
  };

  [[nodiscard]] double squared(VertexPair pair) const {
    return policy_.squared(p_[pair.p], q_[pair.q]);
  }

  /// Finds a coupling across `box` within the threshold, or gives up.
  bool cross(StraightRun box) {
    if (++tables_ > most_tables) {
      return false;
    }
    const SampledCoupling sampled(p_, q_, box, extent_);
    work_.spend(sampled.steps());
    if (!SampledCoupling::is_full(box)) {
      return follow(sampled, 0, sampled.steps(), true);
    }
    // Every vertex is a sample, so the worst pair is a real obstacle.
    const VertexPair peak = sampled.pair(sampled.peak());
    take(sampled, 0, sampled.steps(), {peak, squared(peak)}, HUGE_VAL);
    return longest_.squared <= policy_.threshold() || policy_.accepts({worst(), longest_.squared});
  }

  /// Follows a sampled coupling from its pair `first` to `last`, and refines it where it has to.
  bool follow(const SampledCoupling& sampled, Index first, Index last, bool is_new = false) {
    if (first == last) {
      return true;
    }
    const Index peak = is_new ? sampled.peak() : sampled.peak(first, last);
    const Obstacle rough{sampled.pair(peak), squared(sampled.pair(peak))};
    const bool is_high = rough.squared > policy_.threshold();
    if (is_high && is_new && policy_.stops_at(rough)) {
      return false;
    }
    const Index trouble =
        is_high ? std::min(peak, last - 1) : take(sampled, first, last, rough, policy_.threshold());
    if (trouble == last) {
      return true;
    }
    const auto [from, to] = around(sampled, trouble, first, last);
    return cross(sampled.run(from, to)) && follow(sampled, first, from) &&
           follow(sampled, to, last);
  }

  /// Takes the steps from the pair `first` to `last` as straight runs, and returns `last`. But if
  /// one has a squared leash above `most`, it takes none and returns that step. `peak` is among
  /// the pairs, and only steps whose ceiling is above it are measured.
  Index take(const SampledCoupling& sampled, Index first, Index last, Obstacle peak, double most) {
    Longest longest = longest_;
    longest.include({peak.pair, peak.pair}, peak.squared);
    const double share = std::sqrt(longest.squared) / extent_;
    for (Index k = first; k < last; ++k) {
      if (sampled.ceiling(k) > share) {
        longest.include(sampled.run(k, k + 1), longest_of(sampled.run(k, k + 1)));
        if (longest.squared > most) {
          return k;
        }
      }
    }
    longest_ = longest;
    for (Index k = first; runs_ != nullptr && k < last; ++k) {
      runs_->push_back(sampled.run(k, k + 1));
    }
    return last;
  }

  [[nodiscard]] double longest_of(StraightRun run) const {
    if (run.steps() == 1) {
      return squared(run.to);
    }
    work_.spend(run.steps() / vertices_a_cell);
    double longest = 0;
    run.walk([&](VertexPair pair) { longest = std::max(longest, squared(pair)); });
    return longest;
  }

  /// The pairs between which to sample again, so as to refine the step that starts at `trouble`.
  [[nodiscard]] std::pair<Index, Index> around(const SampledCoupling& sampled, Index trouble,
                                               Index first, Index last) const {
    // While one walker waits at a sample, a vertex near that may be the better place. So the new
    // box holds the whole wait, unless that would make it the whole of the present box.
    const StraightRun box = sampled.run(0, sampled.steps());
    const auto still_waits = [&](Index k, Index end) {
      const auto on = [&](Index VertexPair::* side) {
        const Index vertex = sampled.pair(trouble).*side;
        return box.to.*side - box.from.*side >= SampledCoupling::samples &&
               sampled.pair(k).*side == vertex && sampled.pair(end).*side != vertex;
      };
      return on(&VertexPair::p) || on(&VertexPair::q);
    };
    Index from = trouble;
    Index to = trouble + 1;
    while (still_waits(from, first)) {
      --from;
    }
    while (still_waits(to, last)) {
      ++to;
    }
    if (to - from == sampled.steps()) {
      from = trouble;
      to = trouble + 1;
    }
    // The box starts and ends at the shortest leashes nearby, which constrain it least. It stays
    // small enough to be solved in full, if that leaves three steps on each side.
    const Index full = (SampledCoupling::samples / 2 - 1) / SampledCoupling::stride(box.steps());
    const bool is_wide = boxes_ == Boxes::wide;
    const bool is_whole = box.from.diagonal() == 0 && box.to == VertexPair{p_.last(), q_.last()};
    const Index narrow_reach = full >= 3 ? std::min(full, usual_reach) : usual_reach;
    const Index reach = is_wide && is_whole ? wide_reach : narrow_reach;
    const std::pair wait(from, to);
    const auto [start, end] = is_wide ? wait : std::pair(trouble, trouble + 1);
    for (Index k = from; k > first && start - k < reach; --k) {
      from = sampled.height(k - 1) < sampled.height(from) ? k - 1 : from;
    }
    for (Index k = to; k < last && k + 1 - end < reach; ++k) {
      to = sampled.height(k + 1) < sampled.height(to) ? k + 1 : to;
    }
    return to - from == sampled.steps() ? wait : std::pair(from, to);
  }

  const Chords<Dim>& p_;
  const Chords<Dim>& q_;
  Policy& policy_;
  WorkCounter& work_;
  std::vector<StraightRun>* runs_;
  Boxes boxes_;
  double extent_;
  Longest longest_;
  int tables_ = 0;
};

/// Yes if the filter finds a coupling whose `squared` leashes are at most `threshold`, no if
/// `refuted` finds a cut through a pair above that, and else nothing.
template <int Dim, class Squared, class Refuted>
[[nodiscard]] std::optional<bool> decide_by_filters(const Chords<Dim>& p, const Chords<Dim>& q,
                                                    double threshold, const Squared& squared,
                                                    const Refuted& refuted, WorkCounter& work) {
  struct Policy {
    const Squared& squared;
    const Refuted& refuted;
    double most;
    std::optional<bool> answer;

    [[nodiscard]] double threshold() const { return most; }
    bool stops_at(Obstacle obstacle) {
      answer = refuted(obstacle.pair) ? std::optional(false) : std::nullopt;
      return answer.has_value();
    }
    bool accepts(Obstacle obstacle) {
      stops_at(obstacle);
      return false;
    }
  } policy{squared, refuted, threshold, std::nullopt};
  return !is_too_fine(p, q, threshold) &&
                 CouplingFilter(p, q, policy, work).finds_coupling(threshold)
             ? std::optional(true)
             : policy.answer;
}

}  // namespace frechet::detail
