// Ranks the places where detours are frequent.
//
// A detour's place is the middle of the piece of the route that it misses, so that those on several
// routes through one street count together. A greedy cover takes the detour with the most tracks
// near it, sets all those aside, and goes on. It tries a bounded sample of the detours as centres,
// so the time is linear, and a frequent place is the likelier to be in the sample.
#include <algorithm>
#include <frechet/tracks.hpp>
#include <numeric>
#include <utility>

#include "core/fixes.hpp"

namespace frechet {
namespace {

struct Spot {
  std::size_t place;
  std::vector<double> point;
};

/// The detours on the way, or else those at the ends of trips.
std::vector<Spot> spots_of(const Deviations& deviations, const Comparison& asked, bool on_the_way) {
  std::map<std::size_t, Odometer> along;
  std::vector<Spot> spots;
  const bool geo = asked.options.geo;
  for (std::size_t k = 0; k < deviations.places.size(); ++k) {
    const Deviation& one = deviations.places[k];
    // A track that never meets its route has no place on it.
    const bool is_whole =
        one.start == Position{} && one.end == Position{asked.b[one.curve].size() - 1, 0};
    if (one.cause != Cause::detour || is_whole ||
        (one.kind == Section::Kind::apart) != on_the_way) {
      continue;
    }
    const CurveView route = asked.a[one.route];
    const Odometer& ruler = along.try_emplace(one.route, route, CurveOptions{geo}).first->second;
    spots.push_back(
        {k, detail::spatial_point(route, ruler.position(one.offset + one.missed / 2), geo)});
  }
  return spots;
}

double median_of(const Hotspot& hotspot, const Deviations& deviations, double Deviation::* field) {
  std::vector<double> values;
  for (const std::size_t place : hotspot.places) {
    const double value = deviations.places[place].*field;
    values.insert(values.end(), std::isnan(value) ? 0 : 1, value);
  }
  std::ranges::sort(values);
  return values.empty() ? NAN
                        : std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

/// With the sum of their distances from the centre.
std::pair<Hotspot, double> around(const Spot& centre, const std::vector<Spot>& spots,
                                  const std::vector<Deviation>& places, double radius) {
  const detail::Space<detail::any_dimension> space(centre.point.size());
  Hotspot found{{centre.place}, places[centre.place].kind};
  double spread = 0;
  std::size_t last_track = Deviations::none;
  for (const Spot& spot : spots) {
    const Deviation& one = places[spot.place];
    const double away = space.distance(spot.point.data(), centre.point.data());
    // Where a track leaves and returns is known only to within the radius and its steps.
    if (one.kind == found.kind &&
        away <= 3 * radius + std::min(one.missed, places[centre.place].missed) / 2) {
      found.places.insert(found.places.end(), spot.place == centre.place ? 0 : 1, spot.place);
      found.tracks += std::exchange(last_track, one.curve) == one.curve ? 0 : 1;
      spread += away;
    }
  }
  return {std::move(found), spread};
}

std::vector<Hotspot> ranked(std::vector<Spot> spots, const Deviations& deviations, double radius,
                            std::size_t count) {
  constexpr std::size_t most_tried = 300;
  std::vector<Hotspot> found;
  while (found.size() < count && !spots.empty()) {
    Hotspot best;
    // Among places with as many tracks, the farthest detours matter the most.
    std::tuple<std::size_t, double, double> best_rank;
    for (std::size_t k = 0; k < spots.size(); k += spots.size() / most_tried + 1) {
      auto [own, spread] = around(spots[k], spots, deviations.places, radius);
      double farthest = 0;
      for (const std::size_t place : own.places) {
        farthest = std::max(farthest, deviations.places[place].away);
      }
      if (const std::tuple rank(own.tracks, farthest, -spread); k == 0 || rank > best_rank) {
        best = std::move(own);
        best_rank = rank;
      }
    }
    best.away = median_of(best, deviations, &Deviation::away);
    best.seconds = median_of(best, deviations, &Deviation::seconds);
    std::erase_if(spots, [&](const Spot& spot) {
      return spot.place == best.places[0] ||
             std::binary_search(best.places.begin() + 1, best.places.end(), spot.place);
    });
    found.push_back(std::move(best));
  }
  std::ranges::stable_sort(found, std::greater(), &Hotspot::tracks);
  return found;
}

}  // namespace

std::vector<Hotspot> hotspots(const Deviations& deviations, const Comparison& asked,
                              std::size_t count) {
  const auto ranked_of = [&](bool on_the_way) {
    return ranked(spots_of(deviations, asked, on_the_way), deviations, asked.radius, count);
  };
  std::vector<Hotspot> found = ranked_of(true);
  const std::vector<Hotspot> at_ends = ranked_of(false);
  found.resize(std::min(found.size(), count - std::min(at_ends.size(), count / 3)));
  std::copy_n(at_ends.begin(), std::min(at_ends.size(), count - found.size()),
              std::back_inserter(found));
  return found;
}

}  // namespace frechet
