// A grid of streets for the tests of networks, and what a snapped path says in short.
#pragma once

#include <frechet/network.hpp>

#include "support/tracks.hpp"

namespace frechet::test {

/// The lines x = 100 k and y = 100 k, from -100 `reach` to 100 `reach`, with a vertex where they
/// cross. Their ids are such as "x=200".
inline Curves grid_town(int reach, bool geo = false) {
  std::vector<Track> streets;
  std::vector<std::string> ids;
  const double end = 100.0 * reach;
  for (int k = -reach; k <= reach; ++k) {
    const double own = 100.0 * k;
    for (const bool runs_north : {false, true}) {
      const auto place = [&](double along) {
        return runs_north ? Place{own, along} : Place{along, own};
      };
      Track& street = streets.emplace_back(place(-end));
      for (int corner = 1 - reach; corner <= reach; ++corner) {
        street.skip(place(100.0 * corner), 1);
      }
      ids.push_back((runs_north ? "x=" : "y=") + std::to_string(100 * k));
    }
  }
  return Curves(Track::gather(streets, geo), ids, {.geo = geo});
}

inline Network network_of(const std::vector<Curve>& roads, const NetworkOptions& options = {}) {
  return Network(Curves(views_of(roads)), options);
}

/// Such as "y=0+ x=200-", with "|" at each break.
inline std::string route_of(const Snap& snap, const Network& network) {
  std::string text;
  for (std::size_t k = 0; k < snap.roads.size(); ++k) {
    const Traversal& one = snap.roads[k];
    text += k > 0 && one.path != snap.roads[k - 1].path ? " |" : "";
    text += (k > 0 ? " " : "") + network.roads().id(one.road) + (one.forward ? "+" : "-");
  }
  return text;
}

}  // namespace frechet::test
