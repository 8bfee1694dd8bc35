// The likeliest path, on drives through a made-up town whose true routes are known.
#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <thread>

#include "support/reference.hpp"
#include "support/town.hpp"
#include "support/work.hpp"

namespace frechet::test {
namespace {

const Network& town() {
  static const Network network(grid_town(10));
  return network;
}

/// At 10 m/s, with a fix every `step` seconds.
Track drive_through(const std::vector<Place>& corners, double step = 1) {
  Track track(corners[0], step);
  for (std::size_t k = 1; k < corners.size(); ++k) {
    const auto [x, y] = corners[k - 1];
    track.go(corners[k], std::hypot(corners[k][0] - x, corners[k][1] - y) / 10);
  }
  return track;
}

std::string route_in_town(const Track& track) {
  return route_of(town().snap(track.curves()), town());
}

/// Of so many blurred copies, how many do not get this route.
int misses(const Track& track, double noise, const std::string& route, int copies) {
  Random random(1);
  int count = 0;
  for (int k = 0; k < copies; ++k) {
    count += route_in_town(Track(track).blur(noise, random)) == route ? 0 : 1;
  }
  return count;
}

const std::vector<Place> zigzag{{-650, 0}, {0, 0}, {0, 400}, {500, 400}, {500, -250}};
constexpr const char* zigzag_route = "y=0+ x=0+ y=400+ x=500-";

TEST(Snap, GivesEachRoadItsDirectionLengthAndTimes) {
  for (const bool geo : {false, true}) {
    const Network network(grid_town(10, geo));
    const Snap snap = network.snap(drive_through(zigzag).curves(geo));
    ASSERT_EQ(route_of(snap, network), zigzag_route);
    const std::array<std::array<double, 4>, 4> expected{
        {{350, 650, 0, 65}, {1000, 400, 65, 105}, {1000, 500, 105, 155}, {1400, 650, 155, 220}}};
    for (std::size_t k = 0; k < expected.size(); ++k) {
      const Traversal& one = snap.roads[k];
      EXPECT_THAT((std::array{one.offset, one.length, one.entry_time, one.exit_time}),
                  testing::Pointwise(testing::DoubleNear(1e-3), expected[k]));
    }
    EXPECT_NEAR(snap.paths.at(0).length, 2200, 1e-3);
    EXPECT_LT(snap.distance, 1e-3);
    EXPECT_TRUE(snap.breaks.empty() && snap.notes.empty());
    EXPECT_EQ(network.roads().id(snap.fixes.at(80).road), "x=0");
    EXPECT_NEAR(snap.fixes[80].offset, 1150, 1e-3);
  }
}

TEST(Snap, FindsTheNoiseAndTheSampling) {
  for (const double step : {0.2, 1.0, 5.0, 15.0}) {
    for (const double noise : {1.0, 5.0, 12.0}) {
      EXPECT_EQ(misses(drive_through(zigzag, step), noise, zigzag_route, 10), 0)
          << step << ' ' << noise;
    }
  }
  Random random(2);
  const Snap snap = town().snap(drive_through(zigzag).blur(12, random).curves());
  EXPECT_NEAR(snap.noise.at(0), 12, 4);
}

TEST(Snap, HasNoScaleOfItsOwn) {
  Random random(3);
  const Curves drive = drive_through(zigzag).blur(5, random).curves();
  const auto in_unit = [](CurveView curve, double factor) {
    Curve own;
    own.coordinates.assign(curve.coordinates().begin(), curve.coordinates().end());
    return scaled(own, factor);
  };
  for (const double factor : {1e-120, 1e-5, 1e-3, 3.28, 100.0, 1e120}) {
    std::vector<Curve> roads;
    std::vector<std::string> ids;
    for (std::size_t k = 0; k < town().roads().size(); ++k) {
      roads.push_back(in_unit(town().roads()[k], factor));
      ids.push_back(town().roads().id(k));
    }
    const Network network(Curves(views_of(roads), ids));
    EXPECT_EQ(route_of(network.snap(in_unit(drive[0], factor)), network), zigzag_route) << factor;
  }
}

TEST(Snap, ItsDistanceIsThatOfItsLineAndNoLessThanTheBounds) {
  Random random(4);
  const Curves drive = drive_through(zigzag).blur(6, random).curves();
  const Snap snap = town().snap(drive);
  EXPECT_TRUE(
      Reference(snap.lines[0], drive[0]).lies_between(snap.distance / 1.001, snap.distance));
  EXPECT_GE(snap.distance, town().bounds(drive[0]).lower);
}

TEST(Snap, KeepsARealUTurnToItsTip) {
  const Track track = drive_through({{-250, 0}, {0, 0}, {0, 160}, {0, 0}, {350, 0}});
  EXPECT_EQ(misses(track, 4, "y=0+ x=0+ x=0- y=0+", 20), 0);
  const Snap snap = town().snap(track.curves());
  EXPECT_NEAR(snap.roads.at(1).length, 160, 1e-6);
  EXPECT_NEAR(snap.roads[1].exit_time, 41, 1e-6);
  EXPECT_LT(snap.distance, 1e-6);
}

TEST(Snap, KeepsRealLoops) {
  const std::vector<Place> twice{{-250, 0}, {100, 0},   {100, 100}, {0, 100}, {0, 0},
                                 {100, 0},  {100, 100}, {0, 100},   {0, -250}};
  EXPECT_EQ(misses(drive_through(twice), 4, "y=0+ x=100+ y=100- x=0- y=0+ x=100+ y=100- x=0-", 20),
            0);
}

TEST(Snap, AStandingVehicleMakesNoLoopsOrTurns) {
  for (const double step : {1.0, 10.0, 30.0}) {
    for (const double place : {0.0, 10.0, 50.0}) {
      for (const double noise : {3.0, 8.0}) {
        Track track({-450, 0}, step);
        track.go({place, 0}, 60).wait(900).go({450, 0}, 60);
        EXPECT_EQ(misses(track, noise, "y=0+", 10), 0) << step << ' ' << place << ' ' << noise;
      }
    }
  }
}

TEST(Snap, OneWildFixCostsOnlyItself) {
  for (const double step : {1.0, 5.0}) {
    for (const Place jump : {Place{-300, 300}, {200, 0}, {-400, -100}, {50'000, 0}}) {
      const std::size_t count = drive_through(zigzag, step).curves()[0].size();
      for (const std::size_t wild : {std::size_t{0}, count / 6, count - 1}) {
        Track track = drive_through(zigzag, step);
        track[wild] = {track[wild][0] + 2 * jump[0], track[wild][1] + 2 * jump[1]};
        const Snap snap = town().snap(track.curves());
        SCOPED_TRACE(testing::Message() << step << ' ' << jump[0] << ' ' << wild);
        EXPECT_EQ(route_of(snap, town()), zigzag_route);
        EXPECT_EQ(std::ranges::count(snap.fixes, SnappedFix::none, &SnappedFix::road), 1);
        EXPECT_EQ(snap.fixes[wild].road, SnappedFix::none);
        EXPECT_TRUE(snap.fixes[wild].is_wild);
        EXPECT_LT(snap.distance, 1e-6);
        EXPECT_TRUE(snap.breaks.empty());
        EXPECT_THAT(snap.notes.at(0).cause, testing::HasSubstr("wild"));
      }
    }
  }
}

TEST(Snap, AParkedVehicleKeepsItsPlaceDespiteAWildFix) {
  const Network network = network_of({{{0, 0}, {900, 0}}});
  for (const std::size_t wild : {0, 4, 10}) {
    Track track({400, 3}, 60);
    track.wait(600)[wild] = {400, 300};
    const Snap snap = network.snap(track.curves());
    EXPECT_EQ(std::ranges::count(snap.fixes, SnappedFix::none, &SnappedFix::road), 1) << wild;
    EXPECT_EQ(snap.distance, 3);
  }
}

TEST(Snap, BreaksWhereTheTrackLeavesTheNetwork) {
  for (const double step : {1.0, 10.0}) {
    Random random(5);
    // The town ends at x = 1000.
    Track track = drive_through({{550, 0}, {1400, 0}, {1400, 300}, {550, 300}}, step);
    const Curves drive = track.blur(3, random).curves();
    const Snap snap = town().snap(drive);
    EXPECT_EQ(route_of(snap, town()), "y=0+ | y=300-");
    ASSERT_EQ(snap.breaks.size(), 1);
    EXPECT_EQ(snap.breaks[0].cause, Break::Cause::off_network);
    EXPECT_NEAR(drive[0][snap.breaks[0].first][0], 1000, 20 + 10 * step);
    EXPECT_NEAR(drive[0][snap.breaks[0].last][0], 1000, 20 + 10 * step);
    EXPECT_LT(snap.distance, 25);
    EXPECT_TRUE(std::ranges::none_of(snap.fixes, &SnappedFix::is_wild));
    EXPECT_EQ(snap.lines.id(1), "1/2");
    EXPECT_THAT(snap.notes.at(0).cause, testing::HasSubstr("leaves the network"));
  }
}

TEST(Snap, InventsNoRoadAcrossAGapAndNoWayRoundIt) {
  // The map lacks 30 m of the street. The way round the block would take 40 s.
  const Network network = network_of(
      {{{-500, 0}, {-15, 0}}, {{15, 0}, {500, 0}}, {{-15, 0}, {-15, 200}, {15, 200}, {15, 0}}});
  const Snap snap = network.snap(drive_through({{-400, 0}, {400, 0}}).curves());
  EXPECT_EQ(route_of(snap, network), "1+ | 2+");
  EXPECT_EQ(snap.breaks.size(), 1);
  // With the time for it, the way round is taken.
  Track slow = drive_through({{-400, 0}, {-30, 0}});
  EXPECT_EQ(route_of(network.snap(slow.skip({30, 0}, 60).go({400, 0}, 37).curves()), network),
            "1+ 3+ 2+");
}

TEST(Snap, ATrackAwayFromAllRoadsHasNoPath) {
  for (const double away : {150.0, 5000.0}) {
    const Snap snap =
        town().snap(drive_through({{-500, 1000 + away}, {500, 1000 + away}}).curves());
    EXPECT_EQ(snap.lines.size(), 0);
    EXPECT_TRUE(std::isnan(snap.distance));
    EXPECT_NEAR(snap.breaks.at(0).length, 1000, 1e-9);
    EXPECT_THAT(snap.notes.at(0).cause, testing::HasSubstr("follows no road"));
  }
}

TEST(Snap, AShortStreetThatTheMapLacksHasNoPath) {
  const Network network = network_of({{{0, 0}, {900, 0}}});
  for (const Curve& street : {Curve{{100, 90}, {300, 90}}, Curve{{100, 0}, {100, 70}},
                              Curve{{100, 40}, {200, 200}, {300, 160}}}) {
    EXPECT_EQ(network.snap(street).lines.size(), 0) << street;
  }
  EXPECT_EQ(network.snap(Curve{{100, 0}, {100, 400}}).lines.size(), 0);
}

/// With a vertex every 10 m or so.
Curve street_through(const std::vector<Place>& corners) {
  const Curves drive = drive_through(corners).curves();
  Curve street;
  street.coordinates.assign(drive[0].coordinates().begin(), drive[0].coordinates().end());
  return street;
}

TEST(Snap, AStreetThatOnlyTouchesTheNetworkHasNoPath) {
  const Network network = network_of({{{0, 0}, {900, 0}}});
  for (const Place start : {Place{900, 0}, {400, 0}}) {
    for (const double length : {70.0, 90.0, 150.0}) {
      for (const double angle : {0.9, 1.2, 1.57}) {
        const Place end{start[0] + length * std::cos(angle), length * std::sin(angle)};
        for (const Curve& street : {street_through({start, end}), street_through({end, start})}) {
          EXPECT_EQ(route_of(network.snap(street), network), "") << street;
        }
      }
    }
  }
}

TEST(Snap, AStreetThatTurnsOffAndRunsBesideARoadIsNotOnIt) {
  const Network network = network_of({{{0, 0}, {900, 0}}});
  for (const double away : {50.0, 60.0, 70.0}) {
    const Curve street = street_through({{200, 0}, {400, 0}, {440, away}, {640, away}});
    const Snap snap = network.snap(street);
    EXPECT_NEAR(snap.paths.at(0).length, 200, 20) << away;
    EXPECT_EQ(snap.breaks.size(), 1) << away;
  }
}

TEST(Snap, AStreetThatTheMapLacksGetsNoWayRoundTheBlock) {
  const Network network = network_of({{{0, 0}, {80, 0}, {80, 180}, {0, 180}}});
  for (const Curve& street :
       {Curve{{0, 0}, {0, 180}}, Curve{{0, 0}, {0, 15}, {0, 40}, {0, 150}, {0, 180}}}) {
    EXPECT_EQ(route_of(network.snap(street), network), "") << street;
  }
  // An edge may cut one corner, and a vehicle with the time for it may go all the way round.
  EXPECT_NEAR(network.snap(Curve{{0, 0}, {80, 100}}).paths.at(0).length, 180, 1e-9);
  EXPECT_NEAR(network.snap(Track({0, 0}).skip({0, 180}, 60).curves()).paths.at(0).length, 340,
              1e-9);
}

TEST(Snap, BreaksWhereATrackGoesOnBeyondTheEndOfItsRoad) {
  const Network network = network_of({{{0, 0}, {900, 0}}});
  const Snap snap = network.snap(drive_through({{500, 0}, {970, 0}}).curves());
  EXPECT_NEAR(snap.paths.at(0).length, 400, 15);
  EXPECT_EQ(snap.breaks.at(0).last, 47);
  EXPECT_LT(snap.distance, 30);
}

TEST(Snap, AShortStreetOfAnotherMapMayBeTwentyMetresOff) {
  for (const double length : {40.0, 100.0, 400.0}) {
    const Snap snap = town().snap(street_through({{130, 20}, {130 + length, 20}}));
    EXPECT_EQ(route_of(snap, town()), "y=0+") << length;
    EXPECT_NEAR(snap.distance, 20, 0.02);
  }
}

TEST(Snap, NoFixIsFurtherFromItsPlaceThanTheDistance) {
  Random random(8);
  for (int k = 0; k < cases(50); ++k) {
    // It backs into a parking space at the end.
    Track track = drive_through({{-250, 0}, {0, 0}, {0, 170}}).go({0, 150}, 20).wait(20);
    const Snap snap = town().snap(track.blur(3, random).curves());
    for (const SnappedFix& fix : snap.fixes) {
      ASSERT_LE(fix.distance, snap.distance + 1e-6);
    }
    ASSERT_TRUE(std::ranges::is_sorted(snap.lines.times(0)));
  }
}

TEST(Snap, TakesTheCarriagewayThatGoesItsWay) {
  const Network network =
      network_of({{{0, 0}, {900, 0}}, {{900, 14}, {0, 14}}}, {{Direction::forward}});
  EXPECT_EQ(route_of(network.snap(drive_through({{50, 11}, {850, 11}}).curves()), network), "1+");
  EXPECT_EQ(route_of(network.snap(drive_through({{850, 3}, {50, 3}}).curves()), network), "2+");
}

TEST(Snap, SaysWhereATrackGoesAgainstAOneWayRoad) {
  const Network network =
      network_of({{{0, 0}, {500, 0}}, {{1300, 0}, {500, 0}}, {{1300, 0}, {1800, 0}}},
                 {{Direction::both, Direction::forward, Direction::both}});
  Random random(9);
  for (const double step : {1.0, 10.0}) {
    for (const double start : {100.0, 600.0}) {
      Track track = drive_through({{start, 0}, {1800 - start, 0}}, step);
      const Snap snap = network.snap(track.blur(3, random).curves());
      EXPECT_EQ(route_of(snap, network), start < 500 ? "1+ | 3+" : "");
      ASSERT_EQ(snap.breaks.size(), 1);
      EXPECT_EQ(snap.breaks[0].cause, Break::Cause::wrong_way);
      ASSERT_EQ(snap.notes.size(), 1);
      EXPECT_THAT(snap.notes[0].text(), testing::HasSubstr("--oneway no"));
    }
  }
  const Snap beside = network.snap(drive_through({{600, 200}, {1200, 200}}).curves());
  EXPECT_EQ(beside.breaks.at(0).cause, Break::Cause::off_network);
}

TEST(Snap, TakesALineWithoutTimes) {
  // As from another map: only its corners, and 6 m off. It has a spur of two long edges.
  const Snap snap =
      town().snap(Curve{{-654, 4}, {-4, 4}, {-4, 804}, {-4, 404}, {496, 404}, {496, -246}});
  EXPECT_EQ(route_of(snap, town()), "y=0+ x=0+ x=0- y=400+ x=500-");
  EXPECT_TRUE(std::isnan(snap.roads.at(0).entry_time));
  EXPECT_TRUE(snap.lines.times(0).empty());
  const Snap point = town().snap(Curve{{50, 3}});
  EXPECT_THAT(point.lines[0].coordinates(), testing::ElementsAre(50, 0));
  EXPECT_EQ(point.distance, 3);
}

TEST(Snap, CountsPassesWhateverTheThreads) {
  Random random(6);
  std::vector<Track> tracks;
  tracks.reserve(30);
  for (int k = 0; k < 30; ++k) {
    tracks.push_back(
        drive_through(k % 3 == 0 ? std::vector<Place>{{-50, 0}, {-650, 0}, {-250, 0}} : zigzag)
            .blur(4, random));
  }
  std::size_t done = 0;
  const Snap many = town().snap(Track::gather(tracks), {}, {},
                                {4, [&](std::size_t own, std::size_t) { done = own; }});
  EXPECT_EQ(done, 30);
  const RoadUse& busiest = many.passes.at(0);
  EXPECT_EQ(town().roads().id(busiest.road), "y=0");
  EXPECT_THAT((std::array{busiest.forward, busiest.backward, busiest.tracks}),
              testing::ElementsAre(30, 10, 30));
  // Other threads query the same network meanwhile.
  std::thread other([&] { EXPECT_LT(town().bounds(many.tracks[1]).upper, 20); });
  const Snap alone = town().snap(many.tracks, {}, {}, {1});
  other.join();
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    EXPECT_TRUE(std::ranges::equal(many.lines[k].coordinates(), alone.lines[k].coordinates()));
    EXPECT_EQ(many.fixes[k * many.fixes.size() / 30].path,
              many.fixes[k * many.fixes.size() / 30].curve);
  }
}

TEST(Snap, WorkGrowsLinearlyWithAStopAndWithLaps) {
  const auto cells = [](int laps) {
    Random random(7);
    Track track({0, 0});
    for (int k = 0; k < laps; ++k) {
      track.go({300, 0}, 30).go({300, 200}, 20).go({0, 200}, 30).go({0, 0}, 20);
    }
    const Curves drive = track.wait(100 * laps).blur(4, random).curves();
    return work_of([&] { return town().snap(drive[0]); });
  };
  EXPECT_LT(cells(80), 1.5 * 16 * cells(5));
}

}  // namespace
}  // namespace frechet::test
