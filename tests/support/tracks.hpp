// Tracks that are made by moving and waiting, so that their true times are known.
#pragma once

#include <cmath>
#include <frechet/curves.hpp>
#include <numbers>

#include "support/earth.hpp"

namespace frechet::test {

class Track {
 public:
  /// It starts at the time 0, and logs a fix every `step` seconds.
  explicit Track(Place start, double step = 1) : step_(step), places_{start}, times_{0} {}

  /// In a straight line.
  Track& go(Place goal, double seconds) {
    const Place from = places_.back();
    const double start = times_.back();
    const auto count = static_cast<int>(std::max(1.0, std::round(seconds / step_)));
    for (int k = 1; k <= count; ++k) {
      const double share = static_cast<double>(k) / count;
      places_.push_back({std::lerp(from[0], goal[0], share), std::lerp(from[1], goal[1], share)});
      times_.push_back(start + seconds * k / count);
    }
    return *this;
  }
  Track& wait(double seconds) { return go(places_.back(), seconds); }
  /// Without a fix on the way.
  Track& skip(Place goal, double seconds) {
    places_.push_back(goal);
    times_.push_back(times_.back() + seconds);
    return *this;
  }
  /// Moves each fix by a normal error with this deviation on each axis.
  Track& blur(double deviation, Random& random) {
    for (Place& place : places_) {
      const double reach = deviation * std::sqrt(-2 * std::log(random.uniform(1e-9, 1)));
      const double angle = random.uniform(0, 2 * std::numbers::pi);
      place = {place[0] + reach * std::cos(angle), place[1] + reach * std::sin(angle)};
    }
    return *this;
  }
  Place& operator[](std::size_t fix) { return places_[fix]; }

  /// With `geo`, the places are metres east and north of a point by the antimeridian.
  [[nodiscard]] Curves curves(bool geo = false) const { return gather({*this}, geo); }

  static Curves gather(const std::vector<Track>& tracks, bool geo = false) {
    std::vector<std::vector<Place>> places;
    std::vector<std::vector<double>> times;
    for (const Track& track : tracks) {
      times.push_back(track.times_);
      for (Place& place : places.emplace_back(track.places_)) {
        place = geo ? travel({179.999, 60}, std::atan2(place[0], place[1]) * 180 / std::numbers::pi,
                             std::hypot(place[0], place[1]))
                    : place;
      }
    }
    return Curves(std::vector<CurveView>(places.begin(), places.end()), {}, {.geo = geo})
        .with_times(times);
  }

 private:
  double step_;
  std::vector<Place> places_;
  std::vector<double> times_;
};

}  // namespace frechet::test
