// The leashes that a picture of a matching shows.
#pragma once

#include <frechet/table.hpp>
#include <functional>

#include "draw/svg.hpp"

namespace frechet::io {

/// From the sum of a vertex and a fraction.
[[nodiscard]] Position position_at(double value);

/// Whether B passes from one end of its ring to the other.
[[nodiscard]] bool is_seam(const Leash& from, const Leash& to);

/// A matching of few leashes gets more in between, where the length is not linear.
[[nodiscard]] std::vector<Leash> with_steps_between(const std::vector<Leash>& leashes,
                                                    const Comparison& asked);

/// Where both ends of a leash are drawn.
using LeashEnds = std::function<std::array<Xy, 2>(const Leash&)>;

/// The ends of `count` leashes, spread by the way that the walkers cover on the page, so that a
/// long stop gets few.
[[nodiscard]] std::vector<std::array<Xy, 2>> spread_leashes(const std::vector<Leash>& leashes,
                                                            std::size_t count,
                                                            const LeashEnds& ends_of);

/// The leash is shown along the route, which is A unless that is a part of B or a single point.
struct Profile {
  explicit Profile(const Comparison& asked);

  /// The length of the route up to a leash.
  [[nodiscard]] double at(const Leash& leash) const {
    return route.at(is_on_b ? leash.q : leash.p);
  }

  Odometer route;
  bool is_on_b;
};

}  // namespace frechet::io
