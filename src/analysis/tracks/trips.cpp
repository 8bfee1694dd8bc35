// Cuts logs into trips, in three passes: at gaps in time, at jumps once the wild fixes are gone,
// and at stops. What is left of a log must go somewhere to be a trip.
#include <frechet/tracks.hpp>
#include <numeric>

#include "analysis/tracks/stops.hpp"
#include "analysis/tracks/wording.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"

namespace frechet {
namespace detail {
namespace {

using Vertices = std::vector<std::size_t>;

/// The trips of one log, and what it lost.
struct Cuts {
  std::vector<Vertices> trips;
  std::size_t gaps = 0;
  std::size_t stops = 0;
  std::size_t jumps = 0;
  std::size_t wild = 0;
};

class LogCutter {
 public:
  LogCutter(const Curves& logs, std::size_t index, const TripOptions& wanted, bool geo)
      : fixes_(logs[index], geo, logs.name(index)),
        times_(filled_times(logs.times(index), fixes_.size())),
        wanted_(wanted),
        extent_(2 * wanted.stop_radius) {}

  Cuts cut(const Poll& poll) && {
    for (std::size_t first = 0, end = 1; first < fixes_.size(); ++end) {
      // A clock that is set back starts anew, too.
      if (end == fixes_.size() || std::abs(times_[end] - times_[end - 1]) > wanted_.gap ||
          times_[end] < times_[end - 1] - clock_jitter) {
        cuts_.gaps += end < fixes_.size() ? 1 : 0;
        cut_at_jumps(std::exchange(first, end), end);
      } else {
        times_[end] = std::max(times_[end], times_[end - 1]);
      }
      if (poll && end % 65536 == 0) {
        poll();
      }
    }
    return std::move(cuts_);
  }

 private:
  /// A fix that is this many seconds late is not from another clock. A choice.
  static constexpr double clock_jitter = 10;
  /// The most fixes in a row that can be wild. It keeps the time linear.
  static constexpr std::size_t longest_burst = 30;

  /// Many loggers round their times to a second, so no step counts as quicker than that.
  [[nodiscard]] bool can_go(std::size_t from, std::size_t to) const {
    return fixes_.step(from, to) <= wanted_.max_speed * std::max(times_[to] - times_[from], 1.0);
  }

  /// The fix at which the track is back, if it jumps from `before` to `vertex` and soon returns.
  [[nodiscard]] std::optional<std::size_t> return_from(std::size_t before, std::size_t vertex,
                                                       std::size_t end) const {
    for (std::size_t back = vertex + 1; back < std::min(end, vertex + longest_burst + 1); ++back) {
      if (!can_go(back - 1, back) && can_go(before, back) &&
          fixes_.step(before, back) < fixes_.step(before, back - 1)) {
        return back;
      }
    }
    return std::nullopt;
  }

  void cut_at_jumps(std::size_t first, std::size_t end) {
    Vertices kept{first};
    for (std::size_t vertex = first + 1; vertex < end; ++vertex) {
      const std::size_t before = kept.back();
      if (can_go(before, vertex)) {
        kept.push_back(vertex);
        continue;
      }
      if (const auto back = return_from(before, vertex, end)) {
        cuts_.wild += *back - vertex;
        vertex = *back;
      } else if (drop_one(kept, vertex, end)) {
        ++cuts_.wild;
        continue;
      } else if (fixes_.step(before, vertex) > extent_) {
        ++cuts_.jumps;
        cut_at_stops(std::exchange(kept, {}));
      }
      kept.push_back(vertex);
    }
    cut_at_stops(kept);
  }

  /// One step is too fast. This leaves out either of its ends if that mends it, or of both the one
  /// that is more out of the way. `vertex` is kept unless it is that one.
  bool drop_one(Vertices& kept, std::size_t vertex, std::size_t end) const {
    constexpr double never = -1;
    const std::size_t before = kept.back();
    const auto saved = [&](std::size_t from, std::size_t over, std::size_t to) {
      return can_go(from, to)
                 ? fixes_.step(from, over) + fixes_.step(over, to) - fixes_.step(from, to)
                 : never;
    };
    const double length = fixes_.step(before, vertex);
    const double without_before = kept.size() > 1 ? saved(kept.end()[-2], before, vertex) : length;
    const double without_vertex = vertex + 1 < end ? saved(before, vertex, vertex + 1) : length;
    if (without_before > without_vertex) {
      kept.back() = vertex;
    }
    return std::max(without_before, without_vertex) != never;
  }

  void cut_at_stops(const Vertices& vertices) {
    const TimedFixes track{fixes_, times_, vertices};
    std::size_t first = 0;
    bool has_moved = true;
    const auto add_trip = [&](std::size_t last) {
      const auto own = std::span(vertices).subspan(first, last + 1 - first);
      const bool is_trip = !stays_within({fixes_, times_, own}, extent_);
      if (is_trip) {
        cuts_.trips.emplace_back(own.begin(), own.end());
      }
      return is_trip;
    };
    for (const Stay stop : find_stops(track, wanted_.stop, extent_)) {
      // Stops without a trip between them are one.
      cuts_.stops += add_trip(stop.first) || has_moved ? 1 : 0;
      has_moved = false;
      first = stop.last;
    }
    add_trip(vertices.size() - 1);
  }

  Fixes fixes_;
  std::vector<double> times_;
  const TripOptions& wanted_;
  double extent_;
  Cuts cuts_;
};

void check_trips(const Curves& logs, const TripOptions& wanted) {
  for (const auto& [value, name] :
       {std::pair{wanted.gap, "gap"}, {wanted.stop, "stop"}, {wanted.max_speed, "max_speed"}}) {
    if (!(value > 0)) {
      throw std::invalid_argument(name + (" must be above zero, not " + to_text(value)));
    }
  }
  check_not_negative(wanted.stop_radius, "stop_radius");
  for (std::size_t k = 0; k < logs.size(); ++k) {
    if (logs[k].size() > 0 && logs.times(k).empty()) {
      throw std::invalid_argument(logs.name(k) +
                                  " has no times, and trips are cut by time: it needs a format "
                                  "such as GPX or FIT, or a column with each row's time");
    }
  }
}

/// `all` has the sums of the counts.
std::vector<Note> notes_on(const Curves& logs, const Cuts& all, const CurveStore& found,
                           const TripOptions& wanted, bool geo) {
  std::size_t total = 0;
  for (std::size_t k = 0; k < logs.size(); ++k) {
    total += logs[k].size();
  }
  const std::string unit = geo ? " m" : "";
  const std::size_t kept = found.times.size();
  std::vector<Note> notes{
      {logs.name(), 0,
       "cut " + counted(logs.size(), "log") + " into " + counted(found.curves.size(), "trip") +
           ", at " + counted(all.gaps, "gap") + ", " + counted(all.stops, "stop") + " and " +
           counted(all.jumps, "jump") + ". They have " + std::to_string(kept) + " of the " +
           counted(total, "fix", "fixes") + ", and leave out " +
           std::to_string(total - kept - all.wild) + " in stops or going nowhere"}};
  if (all.wild + all.jumps > 0) {
    const std::string dropped =
        all.wild > 0 ? "dropped " + counted(all.wild, "wild fix", "wild fixes") : "";
    const std::string cut = all.jumps > 0 ? "cut at " + counted(all.jumps, "jump") : "";
    notes.push_back({logs.name(),
                     0,
                     dropped + (dropped.empty() || cut.empty() ? "" : " and ") + cut +
                         ", for a speed above " + to_text(wanted.max_speed) +
                         (geo ? " m/s" : " a second"),
                     {{"max_speed", "sets that"}}});
  }
  if (found.curves.empty() && total > 0) {
    notes.push_back({logs.name(),
                     0,
                     "there is no trip: nothing moves beyond a radius of " +
                         to_text(wanted.stop_radius) + unit + " without a gap or a stop",
                     {{"stop_radius"}, {"gap"}, {"stop", "changes that"}}});
  }
  return notes;
}

}  // namespace

std::optional<Note> note_on_raw_logs(const Curves& curves) {
  constexpr double hour = 3600;
  const TripOptions coarse{.gap = hour, .stop = hour, .max_speed = HUGE_VAL};
  std::size_t count = 0;
  std::string first;
  // A note must not slow a large job much, and the first long curves are as good as any.
  constexpr std::size_t most_fixes = 1'000'000;
  std::size_t k = 0;
  for (std::size_t fixes = 0; k < curves.size() && fixes < most_fixes; ++k) {
    const auto times = curves.times(k);
    if (times.empty() || std::abs(times.back() - times.front()) <= hour) {
      continue;
    }
    fixes += times.size();
    const std::size_t found = LogCutter(curves, k, coarse, curves.geo()).cut(nullptr).trips.size();
    if (found > 1 && count++ == 0) {
      first = quoted_id(curves, k) + " has " + std::to_string(found);
    }
  }
  if (count == 0) {
    return std::nullopt;
  }
  return Note{curves.name(), 0,
              (k < curves.size() ? "at least " : "") +
                  counted(count, "curve looks like a raw log", "curves look like raw logs") +
                  ", of trips that are an hour or more apart: " + first};
}

}  // namespace detail

Curves trips(const Curves& logs, const TripOptions& wanted, const Options& options,
             const Batch& batch) {
  using namespace detail;
  check_usual_distance(options, "trips");
  check_trips(logs, wanted);
  const bool geo = options.geo || logs.geo();
  std::vector<Cuts> cuts(logs.size());
  run_tasks(logs.size(), options, batch, [&](std::size_t k, std::size_t end, const Options& own) {
    for (; k < end; ++k) {
      if (own.poll) {
        own.poll();
      }
      cuts[k] = LogCutter(logs, k, wanted, geo).cut(own.poll);
    }
  });
  auto found = std::make_shared<CurveStore>();
  Cuts all;
  for (std::size_t k = 0; k < logs.size(); ++k) {
    const std::string start = logs.id(k).empty() ? "" : logs.id(k) + "/";
    for (std::size_t trip = 0; trip < cuts[k].trips.size(); ++trip) {
      found->add_vertices(start + std::to_string(trip + 1), logs, k, cuts[k].trips[trip]);
    }
    all = {{},
           all.gaps + cuts[k].gaps,
           all.stops + cuts[k].stops,
           all.jumps + cuts[k].jumps,
           all.wild + cuts[k].wild};
  }
  found->name = logs.name();
  found->crs = logs.coordinate_system();
  found->notes = notes_on(logs, all, *found, wanted, geo);
  return Curves(std::move(found));
}

}  // namespace frechet
