#include "soak/network_checks.hpp"

#include "support/network_reference.hpp"

namespace frechet::test {
namespace {

/// Its first two coordinates, or its one and a zero.
Curve in_the_plane(const Curve& curve) {
  Curve flat;
  for (std::size_t k = 0; k < curve.size(); ++k) {
    flat.add(Place{curve[k][0], curve.dimension > 1 ? curve[k][1] : 0});
  }
  return flat;
}

/// `snap` works in the roads' own scale, in which the squares of such a track would overflow.
bool dwarfs_the_roads(const Curve& track, const Network& network) {
  const auto is_zero = [](double value) { return value == 0; };
  bool is_origin = true;
  for (std::size_t k = 0; k < network.roads().size(); ++k) {
    is_origin = is_origin && std::ranges::all_of(network.roads()[k].coordinates(), is_zero);
  }
  return is_origin &&
         std::ranges::any_of(track.coordinates, [](double one) { return std::abs(one) > 1e100; });
}

bool is_refused(const Curve& track, const Network& network) try {
  std::ignore = network.snap(track);
  return false;
} catch (const std::invalid_argument&) {
  return true;
}

void check_snap(const Trial& trial, const SmallNetwork& roads, const Network& network,
                const Curve& track) {
  if (dwarfs_the_roads(track, network)) {
    require(is_refused(track, network), "a track that dwarfs the roads is refused");
    return;
  }
  const Snap snap = network.snap(track, {}, trial.options);
  require(snap.fixes.size() == track.size(), "each fix has a row");
  for (std::size_t k = 0; k < snap.paths.size(); ++k) {
    const Curve line = trial.flat(snap.lines[k]);
    // The end of a path is up to a millimetre beside a long geodesic.
    const double slack = trial.slack + 2 * trial.allowance(0) + (trial.options.geo ? 1e-3 : 0);
    require(roads.has_path_within(in_the_plane(trial.flat_p), line, slack),
            "a path keeps to the roads");
    Curve covered;
    for (const SnappedFix& fix : snap.fixes) {
      if (fix.path == k) {
        covered.add(track[fix.fix]);
      }
    }
    const double found = snap.paths[k].distance;
    const double allowance = trial.allowance(found);
    require(trial.is_at_most(line, trial.flat(covered), found + allowance) &&
                trial.is_at_least(line, trial.flat(covered),
                                  (found - allowance) / (1 + trial.options.eps)),
            "a path has its distance");
  }
}

}  // namespace

void check_network(Trial& trial) {
  const Curve nodes = in_the_plane(trial.p);
  const Curve track = in_the_plane(trial.q);
  const SmallNetwork roads(trial.random, nodes);
  const Network network = roads.build(nodes, trial.options.geo);
  const auto [lower, upper, stats] = network.bounds(track, trial.options);
  const auto is_within = [&](long double radius) {
    return roads.has_path_within(in_the_plane(trial.flat_p), in_the_plane(trial.flat_q), radius);
  };
  require(0 <= lower && lower <= upper &&
              upper <= (1 + trial.options.eps) * lower + trial.allowance(upper),
          "the interval is as narrow as eps asks");
  require(is_within(static_cast<long double>(upper) + trial.slack), "d <= upper");
  require(lower == 0 || !is_within(static_cast<long double>(lower) - trial.slack), "lower <= d");
  check_snap(trial, roads, network, track);
}

}  // namespace frechet::test
