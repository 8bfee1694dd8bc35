// How roads join, and the least distance from a track to any path.
#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <numbers>

#include "support/network_reference.hpp"
#include "support/part_reference.hpp"
#include "support/town.hpp"
#include "support/work.hpp"

namespace frechet::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

void expect_least(const Network& network, const Curve& track, double expected) {
  const Bounds found = network.bounds(track, {.eps = 0});
  EXPECT_LE(found.lower, expected);
  EXPECT_GE(found.upper, expected);
  EXPECT_LE(found.upper - found.lower, 1e-9);
}

TEST(Network, AOneWayRoadCostsHalfTheWayAgainstIt) {
  const std::vector<Curve> street{{{0, 0}, {90, 0}}};
  const Curve back{{80, 0}, {20, 0}};
  expect_least(network_of(street), back, 0);
  expect_least(network_of(street, {{Direction::forward}}), back, 30);
  expect_least(network_of(street, {{Direction::backward}}), back, 0);
}

TEST(Network, APathMayTurnAnywhereAndGoRoundAgain) {
  expect_least(network_of({{{0, 0}, {90, 0}}}), {{10, 3}, {50, 3}, {20, 3}, {70, 3}}, 3);
  const Network ring =
      network_of({{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}}}, {{Direction::forward}});
  expect_least(ring, {{5, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}, {9, 0}, {9, 9}, {4, 9}}, 0);
}

TEST(Network, RoadsJoinOnlyAtVerticesThatTheyShare) {
  const Curve corner{{-50, 0}, {0, 0}, {0, 80}};
  const Curve across{{-90, 0}, {0, 0}, {90, 0}};
  expect_least(network_of({across, {{0, -90}, {0, 0}, {0, 90}}}), corner, 0);
  // Without a junction, the better path keeps to the road that runs north.
  expect_least(network_of({across, {{0, -90}, {0, 90}}}), corner, 50);
}

TEST(Network, NumberedNodesOverruleWhereRoadsLie) {
  const std::vector<Curve> roads{{{-50, 0}, {0, 0}}, {{0, 0}, {0, 80}}};
  const Curve corner{{-50, 0}, {0, 0}, {0, 80}};
  expect_least(network_of(roads, {.nodes = {{{1, 2}}, {{2, 3}}}}), corner, 0);
  expect_least(network_of(roads, {.nodes = {{{1, 2}}, {{4, 3}}}}), corner, 50);
  expect_least(network_of(roads, {.nodes = {{{1, 2}}, {{-1, 3}}}}), corner, 0);
}

TEST(Network, EndsOfOneNodeThatLieApartGetANoteOrAnError) {
  const auto with_gap = [](double gap, double tolerance) {
    return network_of({{{-500, 0}, {0, 0}}, {{gap, 0}, {gap, 500}}},
                      {.nodes = {{{1, 2}}, {{2, 3}}}, .tolerance = tolerance});
  };
  EXPECT_THAT(with_gap(0.5, 0).notes(), testing::IsEmpty());
  EXPECT_THAT(with_gap(7, 0).notes().at(0).cause,
              HasSubstr("is 7 from another with the same node"));
  EXPECT_THAT([&] { return with_gap(400, 0); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("--nodes none")));
  EXPECT_THAT(with_gap(400, 400).notes(), testing::IsEmpty());
}

TEST(Network, AToleranceJoinsARoadThatStopsShort) {
  // The through road has vertices that are nearer to each other than the tolerance.
  Curve across;
  for (int x = -90; x <= 90; ++x) {
    across.add(Place{1.0 * x, 0});
  }
  const std::vector<Curve> roads{across, {{0.3, 1.5}, {0.3, 90}}};
  const Curve corner{{-50, 0}, {0, 0}, {0, 80}};
  const Network apart = network_of(roads, {.tolerance = 1});
  EXPECT_GT(apart.bounds(corner).lower, 49);
  EXPECT_THAT(apart.notes().at(0).text(), HasSubstr("fall into 2 pieces"));
  const Network joined = network_of(roads, {.tolerance = 2});
  EXPECT_LT(joined.bounds(corner).upper, 2);
  EXPECT_THAT(joined.notes(), testing::IsEmpty());
}

TEST(Network, RoadsJoinAcrossTheAntimeridianAndAtAPole) {
  const NetworkOptions geo{.geo = true};
  const Network seam = network_of({{{179.99, 10}, {180, 10}}, {{-180, 10}, {-179.99, 10}}}, geo);
  EXPECT_LT(seam.bounds(Curve{{179.99, 10}, {180, 10}, {-179.99, 10}}).upper, floor_metres);
  const Network pole = network_of({{{0, 89.9}, {0, 90}}, {{70, 90}, {70, 89.9}}}, geo);
  EXPECT_LT(pole.bounds(Curve{{0, 89.9}, {0, 90}, {70, 89.9}}).upper, floor_metres);
}

TEST(Network, ALongRoadFollowsItsGeodesic) {
  const Place start{-20, 55};
  const Place middle = travel(start, 80, 3e5);
  const Place end = travel(start, 80, 9e5);
  const Network network = network_of({{{start[0], start[1]}, {end[0], end[1]}}}, {.geo = true});
  EXPECT_LT(network.bounds(CurveView(middle, 2)).upper, floor_metres);
  double azimuth = 0;
  double ignored = 0;
  earth().Inverse(middle[1], middle[0], end[1], end[0], ignored, azimuth, ignored);
  const Place beside = travel(middle, azimuth + 90, 0.25);
  const Bounds found = network.bounds(CurveView(beside, 2), {.eps = 0});
  EXPECT_LE(found.lower, 0.25);
  EXPECT_GE(found.upper, 0.25);
  EXPECT_LE(found.upper - found.lower, floor_metres);
}

TEST(Network, ATrackOfAnotherMagnitudeHasItsDistance) {
  const Bounds found = network_of({{{0, 0}, {1e-200, 0}}}).bounds(Curve{{3e200, 4e200}, {0, 0}});
  EXPECT_LE(found.lower, 5e200);
  EXPECT_GE(found.upper, 5e200);
  EXPECT_LE(found.upper, 1.001 * found.lower);
  expect_least(network_of({{{0, 0}}}), {{0, 0}, {3, 4}}, 5);
}

/// Whether the track is within the radius of a part of some walk that starts so.
bool fits_some_walk(const std::vector<SmallNetwork::Road>& arcs, const Curve& nodes,
                    const Curve& track, const Curve& walk, std::size_t end, int more,
                    double radius) {
  if (PartReference(track, walk).partial(radius)) {
    return true;
  }
  return more > 0 && std::ranges::any_of(arcs, [&](const SmallNetwork::Road& arc) {
           Curve longer = walk;
           longer.add(nodes[arc.to]);
           return arc.from == end &&
                  fits_some_walk(arcs, nodes, track, longer, arc.to, more - 1, radius);
         });
}

// The soak has another reference, and networks in which a path may turn.
TEST(Network, NoWalkIsNearerThanTheBoundsAndSomeWalkIsWithinThem) {
  Random random(1);
  for (int k = 0; k < cases(200); ++k) {
    const Curve nodes = random_walk(random, 4, 2);
    const Curve track = random_walk(random, 3, 2);
    const SmallNetwork roads(random, nodes, true);
    const auto arcs = roads.arcs();
    // Along one edge of the track, a walk need not come to a node twice.
    const auto fits = [&](double radius) {
      return std::ranges::any_of(arcs, [&](const SmallNetwork::Road& arc) {
        return fits_some_walk(arcs, nodes, track, cut(nodes, {arc.from}, {arc.from}), arc.from, 9,
                              radius);
      });
    };
    const Bounds found = roads.build(nodes).bounds(track, {.eps = 1e-6});
    ASSERT_TRUE(fits(found.upper)) << nodes << track;
    ASSERT_FALSE(found.lower > 0 && fits(found.lower)) << nodes << track;
  }
}

TEST(Network, BadArgumentsAreRefusedByName) {
  const Curve road{{0, 0}, {9, 0}};
  const auto refuses = [](const char* words) {
    return ThrowsMessage<std::invalid_argument>(HasSubstr(words));
  };
  EXPECT_THAT([] { return network_of({}); }, refuses("holds no road"));
  EXPECT_THAT([&] { return network_of({road, Curve{{1, 2, 3, 4}}}); },
              refuses("curves#2 has dimension 4"));
  EXPECT_THAT([&] { return network_of({road}, {.tolerance = -1}); }, refuses("tolerance"));
  EXPECT_THAT([&] { return network_of({road}, {.names = {"a", "b"}}); },
              refuses("2 names for 1 road"));
  EXPECT_THAT([] { return network_of({Curve{{5e5, 4e6}}}, {.geo = true}); }, refuses("projected"));
  const Network network = network_of({road});
  EXPECT_THAT([&] { return network.bounds(Curve()); }, refuses("no vertices"));
  EXPECT_THAT([&] { return network.bounds(Curve{{0, NAN}}); }, refuses("not a finite number"));
  EXPECT_THAT([&] { return network.bounds(road, {.discrete = true}); }, refuses("discrete"));
  EXPECT_THAT([&] { return network.bounds(road, {.geo = true}); }, refuses("in the plane"));
  EXPECT_THAT([&] { return network.snap(Curve{{0, 1e120}}); }, refuses("over 1e50 times"));
  EXPECT_THAT([&] { return network.snap(road, {.noise = -1}); }, refuses("noise"));
  EXPECT_THAT([&] { return network.snap(Track({0, 0}).curves(true)); }, refuses("longitude"));
}

class NetworkScaling : public testing::TestWithParam<const char*> {};

// Sixteen times the vertices cost a quadratic method 16 times the cells for each.
TEST_P(NetworkScaling, CellsGrowNearLinearlyOnAPackedNetwork) {
  for (const Direction direction : {Direction::both, Direction::forward}) {
    const auto cells = [&](std::size_t size) {
      const auto [road, trace] = family(GetParam(), size);
      std::vector<Curve> edges;
      for (std::size_t k = 1; k < road.size(); ++k) {
        edges.push_back(cut(road, {k - 1}, {k}));
      }
      const Bounds found = network_of(edges, {{direction}}).bounds(trace, {.eps = 0.3});
      const Result part = distance(trace, road, {.partial = true});
      EXPECT_LE(found.lower, part.upper);
      EXPECT_TRUE(direction == Direction::both || found.upper >= part.lower);
      return found.stats.cells;
    };
    EXPECT_LT(cells(32'000), cells(2'000) * 16 * 3);
  }
}

INSTANTIATE_TEST_SUITE_P(Family, NetworkScaling,
                         testing::Values("scribble", "shuttle", "dwell", "noisy"),
                         [](const auto& test) { return test.param; });

TEST(Network, AStopInARoundaboutOfManyVerticesTakesLinearWork) {
  const auto cells = [](std::size_t size) {
    Random random(2);
    Curve ring;
    for (std::size_t k = 0; k < size; ++k) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(size);
      ring.add(Place{100 * std::cos(angle), 100 * std::sin(angle)});
    }
    Curve stop;
    stop.coordinates.resize(2 * size);
    return network_of({closed(ring)}).bounds(noisy(random, stop, 1e-3), {.eps = 0.01}).stats.cells;
  };
  EXPECT_LT(cells(32'000), cells(2'000) * 16 * 3);
}

TEST(Network, TheWorkForATrackDoesNotGrowWithTheTownAroundIt) {
  Random random(3);
  const Curves drive =
      Track({-800, 0}).go({300, 0}, 100).go({300, 700}, 60).blur(4, random).curves();
  const Network small(grid_town(20));
  const Network large(grid_town(64));
  EXPECT_LT(work_of([&] { return large.bounds(drive[0]); }),
            1.5 * work_of([&] { return small.bounds(drive[0]); }));
  EXPECT_LT(work_of([&] { return large.snap(drive[0]); }),
            1.5 * work_of([&] { return small.snap(drive[0]); }));
}

TEST(Network, OneFarFixDoesNotMakeEveryRowCoverTheTown) {
  Track drive({-1500, 0});
  drive.go({2000, 0}, 2000).go({2000, 900}, 500).skip({6000, 900}, 1);
  const Bounds found = Network(grid_town(20)).bounds(drive.curves()[0]);
  EXPECT_LE(found.lower, 4000);
  EXPECT_GE(found.upper, 4000);
  // Half of the town's 3,280 blocks are within that of each of the 2,500 fixes.
  EXPECT_LT(found.stats.cells, 2500 * 3280 / 10);
}

}  // namespace
}  // namespace frechet::test
