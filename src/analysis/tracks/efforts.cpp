// Efforts: the passes of a segment in many tracks, timed from line to line.
#include <frechet/tracks.hpp>

#include "analysis/search/features.hpp"
#include "analysis/tracks/start_line.hpp"
#include "analysis/tracks/wording.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"
#include "core/table_builder.hpp"

namespace frechet {
namespace detail {
namespace {

class SegmentTimer {
 public:
  SegmentTimer(CurveView segment, double radius, const Options& options)
      : segment_(segment, "the segment"),
        fixes_(segment_.view(), options.geo, "the segment"),
        radius_(radius),
        start_(fixes_, radius, false),
        finish_(fixes_, radius, true),
        box_(as_query(FeatureBox(features_of(segment_, as_part(options))), as_part(options))) {}

  [[nodiscard]] std::vector<Effort> efforts_in(const Curves& tracks, const CurveColumn& column,
                                               std::size_t index, const Options& options) const {
    // The bound of the index. With one query, a tree over the boxes would cost more than it saves.
    if (box_.gap(FeatureBox(features_of(column, index, as_part(options)))) > radius_) {
      return {};
    }
    const CurveView track = column[index];
    const std::vector<Pass> all = passes(segment_, column.prepare(index), radius_, options);
    if (all.empty()) {
      return {};
    }
    const Fixes fixes(track, options.geo, column.name(index));
    const std::vector<double> times = filled_times(tracks.times(index), track.size());
    std::vector<Effort> found;
    for (const Pass& pass : all) {
      const Position earliest = found.empty() ? Position{} : found.back().end;
      const Position latest = &pass == &all.back() ? Position{track.size() - 1, 0} : (&pass)[1].end;
      const Ends whole{std::max(pass.start, earliest), std::max(pass.end, earliest)};
      const Position start = start_.crossing(fixes, times, whole.first, whole.second, earliest);
      const Position end =
          finish_.crossing(fixes, times, start, std::max(whole.second, start), latest);
      Effort effort = fitted(track, {start, end}, whole, options);
      const auto [start_time, seconds] =
          period_between(tracks.times(index), effort.start, effort.end);
      effort.curve = index;
      effort.start_time = start_time;
      // A clock that stands still would win every race.
      effort.seconds = seconds > 0 || effort.start == effort.end ? seconds : NAN;
      found.push_back(effort);
    }
    return found;
  }

 private:
  using Ends = std::pair<Position, Position>;

  /// The stretch from line to line, with its distance. A track may cross a line beyond the radius,
  /// and then that end moves towards the pass's own: by as few fixes as doubling steps find.
  [[nodiscard]] Effort fitted(CurveView track, Ends timed, Ends whole,
                              const Options& options) const {
    const auto towards = [](Position from, Position goal, std::size_t fixes) {
      return from < goal
                 ? std::min(goal, {from.vertex + fixes, fixes > 0 ? 0 : from.fraction})
                 : std::max(goal,
                            fixes > 0
                                ? Position{from.vertex + 1 - std::min(from.vertex + 1, fixes), 0}
                                : from);
    };
    for (std::size_t fixes = 0;; fixes = std::max<std::size_t>(2 * fixes, 1)) {
      const Ends moved{towards(timed.first, whole.first, fixes),
                       towards(timed.second, whole.second, fixes)};
      for (const auto& [start, end] :
           {Ends{moved.first, timed.second}, {timed.first, moved.second}, moved}) {
        const std::vector<double> line =
            subcurve(track, start, std::max(start, end), {options.geo});
        const PreparedCurve stretch({line, track.dimension()});
        if (Ends{start, end} == whole ||
            (start <= end && within(segment_, stretch, radius_, options))) {
          // Any excess is the approximation's.
          return {0, start, end, std::min(distance(segment_, stretch, options).distance, radius_)};
        }
      }
    }
  }

  static Options as_part(const Options& options) { return {.geo = options.geo, .partial = true}; }

  PreparedCurve segment_;
  Fixes fixes_;
  double radius_;
  StartLine start_;
  StartLine finish_;
  FeatureBox box_;
};

}  // namespace

std::optional<Note> note_on_missing_times(const Curves& tracks) {
  std::size_t count = 0;
  std::string first;
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    if (tracks[k].size() > 0 && tracks.times(k).empty() && count++ == 0) {
      first = quoted_id(tracks, k);
    }
  }
  if (count == 0) {
    return std::nullopt;
  }
  return Note{
      tracks.name(), 0,
      (count == 1 ? first + " has" : counted(count, "track") + ", such as " + first + ", have") +
          " no times, so start_time and seconds are empty there"};
}

}  // namespace detail

std::vector<Effort> efforts(CurveView segment, const Curves& tracks, double radius,
                            const Options& options, const Batch& batch) {
  using namespace detail;
  check_usual_distance(options, "efforts");
  check_not_negative(radius, "the radius");
  Options asked = options;
  asked.geo = options.geo || tracks.geo();
  const SegmentTimer timer(segment, radius, asked);
  const CurveColumn column = tracks;
  const CurveColumn one(std::vector{segment}, [](std::size_t) { return "the segment"; });
  for (std::size_t k = 0; k < column.size() && !asked.geo; ++k) {
    check_same_dimension(one, 0, column, k);
  }
  std::vector<std::vector<Effort>> each(column.size());
  run_tasks(column.size(), asked, batch, [&](std::size_t k, std::size_t end, const Options& own) {
    for (; k < end; ++k) {
      if (own.poll) {
        own.poll();
      }
      if (column[k].size() > 0) {
        each[k] = timer.efforts_in(tracks, column, k, own);
      }
    }
  });
  std::vector<Effort> all;
  for (const std::vector<Effort>& some : each) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

Table table_of(const std::vector<Effort>& efforts, const Comparison& asked) {
  return detail::TableBuilder("efforts", efforts, asked.crs)
      .add("curve", [asked](const Effort& one) { return detail::id_or_name(asked.b, one.curve); })
      .add("start", &Effort::start)
      .add("end", &Effort::end)
      .add_length("distance", &Effort::distance)
      .add_period(std::identity())
      .with_lines([asked](const Effort& one, std::size_t row) {
        return detail::line_between(static_cast<std::int64_t>(row), asked.b, one.curve, one.start,
                                    one.end, asked.options.geo);
      });
}

}  // namespace frechet
