// The roads behind a map of tracks.
#pragma once

#include <frechet/network.hpp>

#include "draw/map_view.hpp"

namespace frechet::io {

class Backdrop {
 public:
  /// One pass over the roads finds where each is in the view.
  Backdrop(const Curves& roads, const MapView& view);

  /// The roads that meet a box of that view. If they have over `most_points` vertices, those
  /// nearest to the `wanted` curves are kept.
  struct Chosen {
    std::vector<std::size_t> roads;
    bool is_whole;
  };
  [[nodiscard]] Chosen choose(const Box& box, std::span<const CurveView> wanted,
                              std::size_t most_points) const;

 private:
  const Curves& roads_;
  const MapView& view_;
  std::vector<Box> boxes_;
};

/// The lines that a map of a snap frames: its paths, or without any its tracks. The longest is
/// first.
[[nodiscard]] std::vector<CurveView> frame_of(const Snap& snap);

/// For a map that is drawn elsewhere.
[[nodiscard]] std::vector<std::size_t> roads_behind(const Snap& snap, const Network& network);

}  // namespace frechet::io
