// Whether a track is within a radius of some path in a small network. It fills in every cell of
// every edge, again and again until nothing changes, and shares no code with the library.
#pragma once

#include <frechet/network.hpp>

#include "support/curves.hpp"
#include "support/reference.hpp"

namespace frechet::test {

/// Straight roads between the vertices of a curve.
struct SmallNetwork {
  struct Road {
    std::size_t from;
    std::size_t to;
    Direction direction;
  };

  /// Most edges of the curve, and some between any two of its vertices. Equal vertices are one.
  SmallNetwork(Random& random, const Curve& nodes, bool is_all_oneway = false) {
    const auto first_like = [&](std::size_t k) {
      std::size_t first = 0;
      while (!std::ranges::equal(nodes[first], nodes[k])) {
        ++first;
      }
      return first;
    };
    const std::size_t least = is_all_oneway || random.count(0, 3) == 0 ? 1 : 0;
    const std::size_t most = least == 0 && random.count(0, 1) == 0 ? 0 : 2;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const bool is_chord = k == 0 || random.count(0, 4) == 0;
      const std::size_t from = is_chord ? random.count(0, nodes.size() - 1) : k - 1;
      roads.push_back(
          {first_like(from), first_like(k), static_cast<Direction>(random.count(least, most))});
    }
  }

  [[nodiscard]] Network build(const Curve& nodes, bool geo = false) const {
    std::vector<Curve> lines;
    NetworkOptions options{.geo = geo};
    for (const Road& road : roads) {
      lines.emplace_back().add(nodes[road.from]);
      lines.back().add(nodes[road.to]);
      options.directions.push_back(road.direction);
    }
    return Network(Curves(views_of(lines)), options);
  }

  /// Each road in each direction that it may be travelled.
  [[nodiscard]] std::vector<Road> arcs() const {
    std::vector<Road> all;
    for (const Road& road : roads) {
      if (road.direction != Direction::backward) {
        all.push_back(road);
      }
      if (road.direction != Direction::forward) {
        all.push_back({road.to, road.from, road.direction});
      }
    }
    return all;
  }

  [[nodiscard]] bool has_path_within(const Curve& nodes, const Curve& track,
                                     long double radius) const {
    using Plain = Reference<>;
    const std::vector<Road> all = arcs();
    // The earliest reachable fraction of each arc at a fix, and of the track's edge at each node.
    std::vector<Plain::Entry> floors(all.size(), 0);
    for (std::size_t fix = 0; fix < track.size(); ++fix) {
      std::vector<Plain::Entry> walls(nodes.size());
      for (bool has_changed = fix > 0; std::exchange(has_changed, false);) {
        for (std::size_t k = 0; k < all.size(); ++k) {
          const Plain::Entry time =
              Plain::enter(nodes[all[k].to], track[fix - 1], track[fix], radius,
                           floors[k] ? Plain::Entry(0) : walls[all[k].from]);
          if (time.value_or(2) < walls[all[k].to].value_or(2)) {
            walls[all[k].to] = time;
            has_changed = true;
          }
        }
      }
      for (std::size_t k = 0; k < all.size(); ++k) {
        const bool may_turn =
            all[k].direction == Direction::both && (floors[k] || walls[all[k].to]);
        floors[k] = Plain::enter(track[fix], nodes[all[k].from], nodes[all[k].to], radius,
                                 may_turn || walls[all[k].from] ? Plain::Entry(0) : floors[k]);
      }
    }
    return radius >= 0 &&
           std::ranges::any_of(floors, [](const auto& floor) { return floor.has_value(); });
  }

  std::vector<Road> roads;
};

}  // namespace frechet::test
