#include <gmock/gmock.h>

#include <frechet/frechet.hpp>

#include "support/contract.hpp"
#include "support/tracks.hpp"

namespace frechet::test {
namespace {

Track corner_route() { return Track({0, 0}).skip({2000, 0}, 1).skip({2000, 2000}, 1); }

TEST(Deviations, EachCauseHasItsOwnNumbers) {
  Track bus({0, 0}, 5);
  bus.go({400, 0}, 40).go({400, 300}, 30).go({700, 300}, 30).go({700, 0}, 30).go({1400, 0}, 70);
  bus.go({1000, 0}, 40).go({1500, 0}, 50).skip({2000, 500}, 532).go({2000, 2000}, 150);
  for (const bool geo : {false, true}) {
    const Deviations found = deviations(corner_route().curves(geo), bus.curves(geo), 50);
    ASSERT_EQ(found.places.size(), 3);
    const Deviation& detour = found.places[0];
    EXPECT_EQ(detour.cause, Cause::detour);
    EXPECT_NEAR(detour.away, 300, 0.01);
    EXPECT_NEAR(detour.offset, 400, 50);
    // It is beyond 50 m for 800 m. A leash that also reaches along the route ends a little sooner.
    EXPECT_NEAR(detour.length, 820, 20);
    EXPECT_NEAR(detour.seconds, detour.length / 10, 0.01);
    EXPECT_EQ(found.places[1].cause, Cause::backtrack);
    EXPECT_NEAR(found.places[1].away, 0, 0.01);
    const Deviation& gap = found.places[2];
    EXPECT_EQ(gap.cause, Cause::gap);
    EXPECT_NEAR(gap.away, 0, 0.01);
    EXPECT_EQ(gap.start_time, 290);
    EXPECT_EQ(gap.seconds, 532);
  }
}

TEST(Deviations, ALateStartIsNoneAndADepotIsBeforeTheRoute) {
  Track late({700, 0}, 5);
  Track depot({700, -900}, 5);
  depot.go({700, 0}, 90).go({1500, 0}, 80);
  const Deviations found =
      deviations(corner_route().curves(), Track::gather({late.go({1500, 0}, 80), depot}), 50);
  ASSERT_EQ(found.places.size(), 1);
  EXPECT_EQ(found.places[0].curve, 1);
  EXPECT_EQ(found.places[0].kind, Section::Kind::before);
  EXPECT_EQ(found.places[0].away, 900);
  EXPECT_NEAR(found.places[0].offset, 700, 50);
}

TEST(Deviations, NoiseAtTheEndsOfATripIsNoBacktrack) {
  Random random(5);
  std::vector<Track> buses;
  for (int k = 0; k < 100; ++k) {
    buses.emplace_back(Place{random.uniform(0, 900), 0}, 20)
        .wait(100)
        .go({random.uniform(1100, 1900), 0}, 200)
        .wait(100)
        .blur(5, random);
  }
  EXPECT_THAT(deviations(corner_route().curves(), Track::gather(buses), 50).places,
              testing::IsEmpty());
}

TEST(Deviations, AnOutageThatCrossesTheRouteIsOnePlace) {
  const Track zigzag = Track({0, 0})
                           .skip({500, 0}, 1)
                           .skip({1000, 500}, 1)
                           .skip({1000, -500}, 1)
                           .skip({1500, 0}, 1)
                           .skip({2000, 0}, 1);
  const Curves bus =
      Track({0, 0}, 10).go({500, 0}, 50).skip({1500, 0}, 300).go({2000, 0}, 50).curves();
  const Deviations found = deviations(zigzag.curves(), bus, 50);
  ASSERT_EQ(found.places.size(), 1);
  EXPECT_EQ(found.places[0].cause, Cause::gap);
  EXPECT_EQ(found.places[0].seconds, 300);
}

TEST(Deviations, ASpurBetweenTwoFixesIsAGapAndNoBacktrack) {
  const Track spur =
      Track({0, 0}).skip({500, 0}, 1).skip({500, 400}, 1).skip({500, 0}, 1).skip({1000, 0}, 1);
  const Deviations found =
      deviations(spur.curves(), Track({0, 0}, 30).go({1000, 0}, 90).curves(), 20);
  ASSERT_EQ(found.places.size(), 1);
  EXPECT_EQ(found.places[0].cause, Cause::gap);
  EXPECT_NEAR(found.places[0].missed, 770, 15);
}

TEST(Deviations, ABadFixDoesNotChooseTheRouteAndTiesAreNamed) {
  const Track straight = Track({0, 0}).skip({4000, 0}, 1);
  const Track back = Track({2000, 2000}).skip({2000, 0}, 1).skip({0, 0}, 1);
  Track bus({0, 0}, 10);
  bus.go({2000, 0}, 200).go({2000, 900}, 90)[10] = {4000, 0};
  Track half({0, 0}, 10);
  const Curves routes = Track::gather({back, Track(straight).skip({5000, 0}, 1), corner_route()});
  const Deviations found = deviations(routes, Track::gather({bus, half.go({1500, 0}, 150)}), 50);
  EXPECT_THAT(found.routes, testing::ElementsAre(2, 2));
  EXPECT_THAT(found.ties, testing::ElementsAre(testing::IsEmpty(), testing::ElementsAre(1)));
  EXPECT_THAT(found.notes.at(0).text(), testing::HasSubstr(R"("2" gets "3", not "2")"));
}

TEST(Deviations, APairingOverrulesTheChoiceAndMustFit) {
  const Curves routes = Track::gather({corner_route(), Track({0, 900}).skip({2000, 900}, 1)});
  const Curves buses = Track::gather({corner_route(), corner_route()});
  const Deviations found = deviations(routes, buses, 50, {{"1", "2"}}, {});
  EXPECT_THAT(found.routes, testing::ElementsAre(1, 0));
  EXPECT_THAT(found.notes.back().text(), testing::HasSubstr("1 track is not in the pairing"));
  EXPECT_THROW(std::ignore = deviations(routes, buses, 50, {{"1", "9"}}, {}),
               std::invalid_argument);
  EXPECT_THROW(std::ignore = deviations(routes, buses, 50, {{"9", "1"}}, {}),
               std::invalid_argument);
}

double distance_from(CurveView route, std::span<const double> point) {
  double least = HUGE_VAL;
  for (std::size_t k = 0; k + 1 < route.size(); ++k) {
    const std::array way{route[k + 1][0] - route[k][0], route[k + 1][1] - route[k][1]};
    const std::array to{point[0] - route[k][0], point[1] - route[k][1]};
    const double t = std::clamp(
        (way[0] * to[0] + way[1] * to[1]) / (way[0] * way[0] + way[1] * way[1]), 0.0, 1.0);
    least = std::min(least, std::hypot(to[0] - t * way[0], to[1] - t * way[1]));
  }
  return least;
}

TEST(Deviations, EveryFixOffTheRouteIsInADetourAndInNothingElse) {
  Random random(6);
  std::size_t detours = 0;
  for (int trial = 0; trial < cases(150); ++trial) {
    Track route({0, 0});
    Track bus({0, 0}, random.uniform(3, 60));
    for (int leg = 1; leg < 8; ++leg) {
      const Place corner{300.0 * leg + random.uniform(-400, 400), random.uniform(-400, 400)};
      route.skip(corner, 1);
      bus.go(random.count(0, 4) == 0 ? Place{corner[0], -corner[1]} : corner, 60);
    }
    const Curves routes = route.curves();
    const Curves buses = bus.blur(random.uniform(0, 20), random).curves();
    std::vector<double> away(buses[0].size());
    for (std::size_t fix = 0; fix < away.size(); ++fix) {
      away[fix] = distance_from(routes[0], buses[0][fix]);
    }
    auto left = std::ranges::count_if(away, [](double x) { return x > 40; });
    Position reached;
    for (const Deviation& place : deviations(routes, buses, 40).places) {
      EXPECT_LE(reached, place.start);
      reached = place.end;
      double farthest = 0;
      for (std::size_t fix = 0; fix < away.size(); ++fix) {
        const bool is_in = place.start <= Position{fix, 0} && Position{fix, 0} <= place.end;
        farthest = std::max(farthest, is_in ? away[fix] : 0);
        left -= is_in && away[fix] > 40 ? 1 : 0;
      }
      EXPECT_NEAR(place.away, farthest, 1e-9) << trial;
      EXPECT_EQ(place.cause == Cause::detour, farthest > 40) << trial;
      detours += farthest > 40 ? 1 : 0;
    }
    EXPECT_EQ(left, 0) << trial;
  }
  EXPECT_GT(detours, cases(100));
}

TEST(Deviations, TheCommonestPlaceOnTheWayComesFirstWhateverTheRoute) {
  const auto leaving = [](double at, double depot) {
    Track bus({0, depot}, 5);
    return bus.go({0, 0}, 20)
        .go({at, 0}, at / 10)
        .go({at + 50, 200}, 20)
        .go({at + 100, 0}, 20)
        .go({2000, 0}, 100);
  };
  const Curves routes = Track::gather({corner_route(), Track({0, 0}).skip({4000, 0}, 1)});
  const Curves buses = Track::gather({leaving(300, 200), leaving(1200, 200).go({4000, 0}, 200),
                                      leaving(1210, 200).go({2000, 2000}, 200)});
  const std::vector<Hotspot> ranked =
      hotspots(deviations(routes, buses, 30), {routes, buses, {}, {}, 30}, 5);
  ASSERT_EQ(ranked.size(), 3);
  EXPECT_THAT((std::array{ranked[0].tracks, ranked[1].tracks, ranked[2].tracks}),
              testing::ElementsAre(2, 1, 3));
  EXPECT_EQ(ranked[0].away, 200);
  EXPECT_EQ(ranked[2].kind, Section::Kind::before);
}

TEST(Deviations, PointsRepeatsAndTiesGivePlacesOnTheTrack) {
  Random random(8);
  const auto on_a_grid = [&] {
    const auto place = [&] {
      return Place{100.0 * static_cast<double>(random.count(0, 2)),
                   100.0 * static_cast<double>(random.count(0, 2))};
    };
    Track track(place());
    for (std::size_t leg = random.count(0, 6); leg > 0; --leg) {
      track.skip(place(), static_cast<double>(random.count(0, 2)));
    }
    return track;
  };
  for (int trial = 0; trial < cases(400); ++trial) {
    const bool geo = trial % 3 == 0;
    const double radius = std::array{0.0, 30.0, 100.0, 150.0, 1e9}[trial % 5];
    const Curves routes = Track::gather({on_a_grid(), on_a_grid()}, geo);
    const Curves tracks = on_a_grid().curves(geo);
    const Position last{tracks[0].size() - 1, 0};
    for (const Deviation& place : deviations(routes, tracks, radius).places) {
      EXPECT_TRUE(place.start <= place.end && place.end <= last) << trial;
      EXPECT_TRUE(std::isfinite(place.offset + place.length + place.away + place.missed)) << trial;
    }
    const std::vector<Effort> found = efforts(routes[0], tracks, radius);
    EXPECT_EQ(found.size(), passes(routes[0], tracks[0], radius, {.geo = geo}).size()) << trial;
    for (const Effort& effort : found) {
      EXPECT_TRUE(effort.start <= effort.end && effort.end <= last) << trial;
    }
    const Options closed{.geo = geo, .closed = true};
    double covered = 0;
    for (const Section& section : diff(routes[0], tracks[0], radius, closed)
                                      .sections(routes[0], tracks[0], radius, closed)) {
      covered += section.parts[1].length;
    }
    EXPECT_NEAR(covered, Odometer({ring(tracks[0]), 2}, {geo}).total(), 1e-6) << trial;
  }
}

}  // namespace
}  // namespace frechet::test
