#include "analysis/tracks/start_line.hpp"

#include <algorithm>

namespace frechet::detail {

StartLine::StartLine(const Fixes& segment, double radius, bool backwards) : backwards_(backwards) {
  const auto at = [&](std::size_t k) { return segment[backwards ? segment.size() - 1 - k : k]; };
  point_.assign(at(0), at(0) + segment.dimension());
  // The zone is smaller where the segment ends or turns back within three radii.
  double reach = 0;
  for (std::size_t k = 0; k < segment.size() && reach < 3 * radius; ++k) {
    const double away = segment.distance(at(0), at(k));
    if (away < reach - radius) {
      break;
    }
    reach = std::max(reach, away);
  }
  zone_ = std::min(radius, reach / 3);
  for (std::size_t k = 1; zone_ > 0 && way_.empty(); ++k) {
    if (segment.distance(at(0), at(k)) > zone_) {
      const double t = segment.free_interval(at(0), {at(k - 1), at(k)}, zone_).high;
      for (std::size_t axis = 0; axis < point_.size(); ++axis) {
        way_.push_back(
            (std::lerp(at(k - 1)[axis], at(k)[axis], std::clamp(t, 0.0, 1.0)) - point_[axis]) /
            zone_);
      }
    }
  }
}

/// A track as the line sees it: its positions and times run backwards at the finish.
class StartLine::Approach {
 public:
  Approach(const StartLine& line, const Fixes& track, std::span<const double> times)
      : line_(line), track_(track), times_(times) {}

  /// Its own inverse.
  [[nodiscard]] double seen(double position) const {
    return line_.backwards_ ? static_cast<double>(track_.size() - 1) - position : position;
  }

  [[nodiscard]] double departure(double start, double end, double limit) const {
    // The fixes of the visit to the start, with one on either side.
    auto first = static_cast<std::size_t>(start);
    while (static_cast<double>(first) > limit && away(first) <= 2 * line_.zone_) {
      --first;
    }
    auto last = static_cast<std::size_t>(std::ceil(start));
    while (static_cast<double>(last) < end && away(last) <= 2 * line_.zone_) {
      ++last;
    }
    const std::optional<std::size_t> ready = last_before_going(first, last);
    const std::size_t going = ready ? std::min(*ready + 1, last) : last;
    const std::optional<double> crossed = last_level_with(0, first, going);
    if (!ready) {
      return crossed.value_or(start);
    }
    // Noise may put a fix of the wait behind the line, so this also looks at the last few as a
    // whole.
    constexpr std::size_t recent = 20;
    double level = 0;
    for (const double since : {crossed.value_or(static_cast<double>(first)),
                               static_cast<double>(*ready - std::min(*ready - first, recent))}) {
      level = has_waited(since, *ready, slow_pace(last))
                  ? std::max(level, waiting_place(since, *ready))
                  : level;
    }
    return last_level_with(level, first, going).value_or(start);
  }

 private:
  [[nodiscard]] std::size_t vertex(std::size_t k) const {
    return line_.backwards_ ? track_.size() - 1 - k : k;
  }
  [[nodiscard]] double time(std::size_t k) const {
    return line_.backwards_ ? -times_[vertex(k)] : times_[k];
  }
  [[nodiscard]] double time_between(double position) const {
    const auto k = static_cast<std::size_t>(position);
    return std::lerp(time(k), time(std::min(k + 1, track_.size() - 1)),
                     position - static_cast<double>(k));
  }
  [[nodiscard]] double away(std::size_t k) const {
    return track_.distance(track_[vertex(k)], line_.point_.data());
  }
  /// How far beyond the line it is.
  [[nodiscard]] double ahead(std::size_t k) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < line_.way_.size(); ++axis) {
      sum += (track_[vertex(k)][axis] - line_.point_[axis]) * line_.way_[axis];
    }
    return sum;
  }

  /// Half the speed at which the track leaves the outer half of the zone, or comes out beyond it if
  /// that is quicker. `last` is its first fix outside.
  [[nodiscard]] double slow_pace(std::size_t last) const {
    const auto pace = [&](std::size_t from, std::size_t to) {
      const double seconds = time(to) - time(from);
      return seconds > 0 ? track_.step(vertex(from), vertex(to)) / seconds / 2 : 0;
    };
    std::size_t before = last;
    while (before > 0 && track_.step(vertex(before), vertex(last)) < line_.zone_) {
      --before;
    }
    std::size_t after = last;
    while (after + 1 < track_.size() && track_.step(vertex(last), vertex(after)) < line_.zone_) {
      ++after;
    }
    return std::max(pace(before, last), pace(last, after));
  }

  [[nodiscard]] std::optional<std::size_t> last_before_going(std::size_t first,
                                                             std::size_t last) const {
    const double pace = slow_pace(last);
    std::optional<std::size_t> best;
    double most = -HUGE_VAL;
    for (std::size_t k = first; k <= last; ++k) {
      const double lead = (time(k) - time(first)) * pace - std::max(ahead(k), 0.0);
      if (away(k) <= line_.zone_ && lead >= most) {
        best = k;
        most = lead;
      }
    }
    return best;
  }

  /// The last position between two fixes at which the track is no further ahead than `level`.
  [[nodiscard]] std::optional<double> last_level_with(double level, std::size_t first,
                                                      std::size_t last) const {
    for (std::size_t k = last + 1; k-- > first;) {
      if (ahead(k) <= level) {
        const double part = k == last ? 0 : (level - ahead(k)) / (ahead(k + 1) - ahead(k));
        return static_cast<double>(k) + part;
      }
    }
    return std::nullopt;
  }

  /// At a steady acceleration, a pace is reached after twice the time that the way takes at it.
  [[nodiscard]] bool has_waited(double since, std::size_t ready, double pace) const {
    const auto k = static_cast<std::size_t>(since);
    return since < static_cast<double>(ready) &&
           (time(ready) - time_between(since)) * pace >
               3 * (ahead(ready) -
                    std::lerp(ahead(k), ahead(k + 1), since - static_cast<double>(k)));
  }

  /// The upper quartile of how far ahead it is, over the time from `since` to a fix. Noise puts few
  /// fixes of a wait beyond that, and the first steps pass it at once. A logger that pauses goes on
  /// with a fix at the waiting place, so each fix stands for the time before it.
  [[nodiscard]] double waiting_place(double since, std::size_t ready) const {
    std::vector<std::pair<double, double>> places;
    const double start = time_between(since);
    for (auto k = static_cast<std::size_t>(since) + 1; k <= ready; ++k) {
      places.emplace_back(ahead(k), time(k) - std::max(time(k - 1), start));
    }
    std::ranges::sort(places);
    double left = 0.75 * (time(ready) - start);
    for (const auto& [place, seconds] : places) {
      left -= seconds;
      if (left <= 0) {
        return place;
      }
    }
    return ahead(ready);
  }

  const StartLine& line_;
  const Fixes& track_;
  std::span<const double> times_;
};

Position StartLine::crossing(const Fixes& track, std::span<const double> times, Position start,
                             Position end, Position limit) const {
  const Position own = backwards_ ? end : start;
  const Position other = backwards_ ? start : end;
  if (way_.empty()) {
    return own;
  }
  const Approach approach(*this, track, times);
  const double found = approach.seen(approach.departure(
      approach.seen(own.value()), approach.seen(other.value()), approach.seen(limit.value())));
  const double whole = std::floor(found);
  return std::clamp(Position{static_cast<std::size_t>(whole), found - whole},
                    std::min(limit, other), std::max(limit, other));
}

}  // namespace frechet::detail
