#include "read/roles/motion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/dates.hpp"
#include "common/lengths.hpp"
#include "common/text.hpp"

namespace frechet::io {
namespace {

constexpr double metres_a_degree = 111'195;
/// In metres a second: more than an airliner makes over the ground in the jet stream.
constexpr double fastest = 500;
/// A receiver's errors, and those of its clock, stay below this many metres.
constexpr double shortest_jump = 1000;
/// Fixes of one moment may be this many metres apart on average, as a fast logger's are.
constexpr double widest_spread = 50;

/// Good enough to tell a step from a jump.
double step_between(std::span<const double> a, std::span<const double> b, bool geo) {
  if (!geo) {
    return std::hypot(a[0] - b[0], a.size() > 1 ? a[1] - b[1] : 0);
  }
  const double shrink = std::cos(std::max(std::abs(a[1]), std::abs(b[1])) * std::numbers::pi / 180);
  return metres_a_degree * std::hypot(shrink * std::remainder(a[0] - b[0], 360), a[1] - b[1]);
}

bool is_too_fast(std::span<const double> from, std::span<const double> to, double seconds) {
  const double limit = std::max(shortest_jump, fastest * seconds);
  const double at_most = metres_a_degree * (std::abs(from[0] - to[0]) + std::abs(from[1] - to[1]));
  return at_most > limit && !std::isnan(seconds) && step_between(from, to, true) > limit;
}

class Motion {
 public:
  Motion(CurveView curve, std::span<const double> times, bool geo)
      : curve_(curve), times_(times), geo_(geo) {
    for (std::size_t k = 1; k < times.size(); ++k) {
      const double seconds = std::abs(times[k] - times[k - 1]);
      ties_ += seconds == 0 ? 1 : 0;
      tick_ = seconds > 0 && seconds < tick_ ? seconds : tick_;
    }
  }

  /// A coarse clock gives several fixes one time too, but they lead on to the next time's. Those of
  /// several movers go to and fro.
  [[nodiscard]] bool is_in_two_places() const {
    if (ties_ < 3 || 4 * ties_ < times_.size() || std::isinf(tick_)) {
      return false;
    }
    double within = 0;
    double between = 0;
    double onward = 0;
    for (std::size_t k = 1, first = 0; k < times_.size(); ++k) {
      const bool is_tie = times_[k] == times_[k - 1];
      (is_tie ? within : between) += step(k - 1, k);
      onward += is_tie && k + 1 < times_.size() ? 0 : step(std::exchange(first, k), k);
    }
    return within + between > 2 * onward &&
           (!geo_ || within > widest_spread * static_cast<double>(ties_));
  }

  /// Whether the step to this vertex is one. A time that is not a date may have any unit.
  [[nodiscard]] bool is_jump(std::size_t k) const {
    // Equal times may be as far apart as the clock's smallest step.
    const double seconds = times_[k] == times_[k - 1] ? tick_ : std::abs(times_[k] - times_[k - 1]);
    return is_too_fast(curve_[k - 1], curve_[k], seconds) && detail::is_date(times_[k]) &&
           (k == 1 || !holds_course(k - 1)) && (k + 1 == times_.size() || !holds_course(k));
  }

  [[nodiscard]] double step(std::size_t from, std::size_t to) const {
    return step_between(curve_[from], curve_[to], geo_);
  }

 private:
  /// A satellite or a rocket goes on through this vertex as it came.
  [[nodiscard]] bool holds_course(std::size_t k) const {
    const double in = step(k - 1, k);
    const double out = step(k, k + 1);
    const double ratio = in * (times_[k + 1] - times_[k]) / (out * (times_[k] - times_[k - 1]));
    return ratio > 0.5 && ratio < 2 && step(k - 1, k + 1) > 0.7 * (in + out);
  }

  CurveView curve_;
  std::span<const double> times_;
  bool geo_;
  /// The steps in which no time passes, and the least time that passes in any other.
  std::size_t ties_ = 0;
  double tick_ = HUGE_VAL;
};

}  // namespace

void note_impossible_motion(CurveSet& set) {
  const auto name_of = [&](const Entry& curve) {
    return set.curves.size() > 1 ? "curve " + in_quotes(curve.id) : "it";
  };
  std::size_t doubled = 0;
  std::size_t jumps = 0;
  std::string first_doubled;
  std::string first_jump;
  for (const Entry& curve : set.curves) {
    const auto times = set.times_of(curve);
    const Motion motion(set.view(curve), times, set.crs.geo);
    if (motion.is_in_two_places()) {
      first_doubled = doubled++ == 0 ? name_of(curve) : first_doubled;
      continue;
    }
    for (std::size_t k = 1; set.crs.geo && k < times.size(); ++k) {
      if (motion.is_jump(k) && jumps++ == 0) {
        first_jump = name_of(curve) + " jumps " + Lengths{true}.rough(motion.step(k - 1, k)) +
                     " in " + rough_duration(std::abs(times[k] - times[k - 1])) + " to vertex " +
                     std::to_string(k);
      }
    }
  }
  std::vector<Remedy> remedies;
  if (!set.files[0].columns.empty()) {
    remedies.push_back({"id", "names the columns that tell tracks apart"});
  }
  if (doubled > 0) {
    set.note(first_doubled + " is in two places at once" +
                 (doubled > 1 ? ", as are " + counted(doubled - 1, "other") : "") +
                 ", so it may be several tracks",
             remedies);
  }
  if (jumps > 0) {
    set.note(first_jump + (jumps > 1 ? ", the first of " + counted(jumps, "such jump") : "") +
                 ": it may be several tracks, or have wild fixes, which trips drops",
             remedies);
  }
}

}  // namespace frechet::io
