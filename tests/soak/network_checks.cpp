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

void check_snap(const Trial& trial, const SmallNetwork& roads, const Network& network,
                const Curve& track) {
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
