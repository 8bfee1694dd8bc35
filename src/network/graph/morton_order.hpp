// Sorts places along Morton's Z-shaped curve, so that those near each other are mostly near in
// memory too. A range of codes with a common prefix is a cell of a quadtree, or half of one.
#pragma once

#include "core/geometry/polyline.hpp"
#include "network/graph/surface.hpp"

namespace frechet::detail {

struct Coded {
  std::uint64_t code;
  Index item;

  friend auto operator<=>(const Coded&, const Coded&) = default;
};

/// The numbers of the places, by their codes in the square that holds them all.
[[nodiscard]] std::vector<Coded> morton_order(std::span<const Place> places, WorkCounter& work);

}  // namespace frechet::detail
