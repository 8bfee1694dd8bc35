#include "analysis/tracks/stops.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace frechet::detail {
namespace {

/// The bounding box of a run of fixes that grows at its end and shrinks at its start.
class SlidingBox {
 public:
  explicit SlidingBox(const TimedFixes& track)
      : track_(track), extremes_(2 * track.fixes.dimension()) {}

  void push(std::size_t k) {
    for (std::size_t side = 0; side < extremes_.size(); ++side) {
      std::deque<std::size_t>& queue = extremes_[side];
      while (!queue.empty() && value(queue.back(), side) <= value(k, side)) {
        queue.pop_back();
      }
      queue.push_back(k);
    }
  }

  void pop(std::size_t k) {
    for (std::deque<std::size_t>& queue : extremes_) {
      if (queue.front() == k) {
        queue.pop_front();
      }
    }
  }

  [[nodiscard]] double squared_diagonal() const {
    double sum = 0;
    for (std::size_t side = 0; side < extremes_.size(); side += 2) {
      sum += square(value(extremes_[side].front(), side) +
                    value(extremes_[side + 1].front(), side + 1));
    }
    return sum;
  }

 private:
  /// Each axis has two sides, and the second counts backwards.
  [[nodiscard]] double value(std::size_t k, std::size_t side) const {
    return side % 2 == 0 ? track_[k][side / 2] : -track_[k][side / 2];
  }

  const TimedFixes& track_;
  std::vector<std::deque<std::size_t>> extremes_;
};

/// For each fix, the last one up to which the track stays in a box with it.
std::vector<std::size_t> window_ends(const TimedFixes& track, double extent) {
  std::vector<std::size_t> ends(track.size(), track.size() - 1);
  SlidingBox box(track);
  for (std::size_t first = 0, last = 0; last < track.size(); ++last) {
    box.push(last);
    for (; box.squared_diagonal() > square(extent); box.pop(first++)) {
      ends[first] = last - 1;
    }
  }
  return ends;
}

double duration_of(const TimedFixes& track, Stay stay) {
  return track.time(stay.last) - track.time(stay.first);
}

/// Without the fixes at either end that are far from its centre.
Stay trimmed_once(const TimedFixes& track, Stay stay) {
  // Five of six fixes of a round normal scatter lie within this many times their mean distance.
  constexpr double usual_reach = 1.5;
  const double total = 2 * duration_of(track, stay);
  const auto weight = [&](std::size_t k) {
    return duration_of(track, {k - (k > stay.first ? 1 : 0), std::min(k + 1, stay.last)}) / total;
  };
  if (total == 0) {
    return stay;
  }
  std::vector<double> centre(track[stay.first], track[stay.first] + track.fixes.dimension());
  for (std::size_t k = stay.first; k <= stay.last; ++k) {
    for (std::size_t axis = 0; axis < centre.size(); ++axis) {
      centre[axis] += weight(k) * (track[k][axis] - track[stay.first][axis]);
    }
  }
  const auto away = [&](std::size_t k) { return track.fixes.distance(track[k], centre.data()); };
  double reach = 0;
  for (std::size_t k = stay.first; k <= stay.last; ++k) {
    reach += usual_reach * weight(k) * away(k);
  }
  // A fix that a long step reaches or leaves is at the stop even if it is a rarer one of the
  // scatter.
  const auto is_far = [&](std::size_t k, std::size_t outer) {
    const double step = outer < track.size() ? track.fixes.distance(track[k], track[outer]) : 0;
    return away(k) > std::clamp(step / 2, reach, 2 * reach);
  };
  Stay kept = stay;
  while (kept.first < kept.last && is_far(kept.first, kept.first - 1)) {
    ++kept.first;
  }
  while (kept.first < kept.last && is_far(kept.last, kept.last + 1)) {
    --kept.last;
  }
  return kept;
}

Stay trimmed(const TimedFixes& track, Stay stay) {
  // The steps that one round takes off no longer pull at the centre in the next.
  constexpr int rounds = 3;
  for (int round = 0; round < rounds; ++round) {
    stay = trimmed_once(track, stay);
  }
  return stay;
}

/// The stop in a window. A long time at either end is another one nearby, and joins it.
Stay stop_in(const TimedFixes& track, Stay window, double least_seconds) {
  constexpr int most_joined = 8;
  Stay stop = trimmed(track, window);
  for (int joined = 0; joined < most_joined; ++joined) {
    if (const Stay head{window.first, stop.first}; duration_of(track, head) >= least_seconds) {
      stop.first = trimmed(track, head).first;
    }
    if (const Stay tail{stop.last, window.last}; duration_of(track, tail) >= least_seconds) {
      stop.last = trimmed(track, tail).last;
    }
  }
  return stop;
}

}  // namespace

std::vector<Stay> find_stops(const TimedFixes& track, double least_seconds, double extent) {
  const std::vector<std::size_t> ends = window_ends(track, extent);
  const auto seconds_from = [&](std::size_t k) { return duration_of(track, {k, ends[k]}); };
  std::vector<Stay> stops;
  for (std::size_t k = 0; k < track.size(); ++k) {
    if (seconds_from(k) < least_seconds || ends[k] == k) {
      continue;
    }
    // The first such window still has the approach in it, and one that starts later lasts longer.
    std::size_t first = k;
    for (std::size_t later = k; 2 * duration_of(track, {k, later}) < seconds_from(k); ++later) {
      first = seconds_from(later) > seconds_from(first) ? later : first;
    }
    const Stay stop = stop_in(track, {k, ends[first]}, least_seconds);
    if (duration_of(track, stop) >= least_seconds) {
      stops.push_back(stop);
    }
    // The next may start at this one's departure, but is sought beyond the middle of this window.
    k = std::max(stop.last, std::midpoint(k + 1, ends[first] + 1)) - 1;
  }
  return stops;
}

bool stays_within(const TimedFixes& track, double extent) {
  SlidingBox box(track);
  for (std::size_t k = 0; k < track.size(); ++k) {
    if (box.push(k); box.squared_diagonal() > square(extent)) {
      return false;
    }
  }
  return true;
}

}  // namespace frechet::detail
