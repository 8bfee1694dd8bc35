// Files of roads, and a track on the network that each gives.
#include <frechet/io.hpp>

#include "read/roads/network_options.hpp"
#include "read/source.hpp"
#include "targets.hpp"

namespace frechet::fuzz {
namespace {

/// Certifying a path along a geodesic across the globe takes a second, and under the sanitizers so
/// long that it looks like a hang.
bool spans_the_globe(const Network& network) {
  constexpr double most_metres = 3e5;
  double length = 0;
  for (std::size_t k = 0; network.options().geo && k < network.roads().size(); ++k) {
    length += Odometer(network.roads()[k], {.geo = true}).total();
  }
  return length > most_metres;
}

/// With the first road for a track, the snapped path must be no nearer than the bounds allow.
void snap_first_road(const Network& network) {
  const CurveView road = network.roads()[0];
  const Snap snap = network.snap(road);
  const bool covers_all =
      snap.paths.size() == 1 && std::ranges::all_of(snap.fixes, [](const SnappedFix& fix) {
        return fix.path != SnappedFix::none;
      });
  double magnitude = network.options().geo ? 1e7 : 0;
  for (std::size_t k = 0; k < network.roads().size(); ++k) {
    for (const double value : network.roads()[k].coordinates()) {
      magnitude = std::max(magnitude, std::abs(value));
    }
  }
  const Bounds bounds = network.bounds(road);
  if (!(bounds.lower <= bounds.upper) ||
      (covers_all && !(bounds.lower <= snap.distance + 1e-9 * magnitude))) {
    std::abort();
  }
}

}  // namespace

void read_roads(std::uint8_t flags, std::string_view bytes) {
  const auto flag = [&](int bit) { return (flags >> bit & 1) != 0; };
  io::Request request;
  request.skip_invalid = flag(0);
  request.geo = flag(1) ? std::optional(flag(2)) : std::nullopt;
  io::RoadRequest& roads = request.roads.emplace();
  roads.oneway_column = flag(3) ? "2" : "";
  roads.nodes = flag(4) ? std::vector<std::string>{"1", "2"} : roads.nodes;
  roads.tolerance = flag(5) ? 2 : 0;
  or_named_error([&] {
    const Network network =
        io::network_of(io::read_bytes(std::string(bytes), "input", request), roads, nullptr);
    if (!spans_the_globe(network)) {
      snap_first_road(network);
    }
  });
}

}  // namespace frechet::fuzz
