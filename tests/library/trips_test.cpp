#include <gmock/gmock.h>

#include <frechet/frechet.hpp>

#include "support/contract.hpp"
#include "support/tracks.hpp"

namespace frechet::test {
namespace {

/// The times at which each trip starts and ends.
std::vector<double> ends_of(const Curves& found) {
  std::vector<double> ends;
  for (std::size_t k = 0; k < found.size(); ++k) {
    ends.insert(ends.end(), {found.times(k).front(), found.times(k).back()});
  }
  return ends;
}

auto are_near(const std::vector<double>& times, double tolerance) {
  return testing::Pointwise(testing::DoubleNear(tolerance), times);
}

TEST(Trips, AMinuteAtALightCutsNothingAndAStopOrAGapDoes) {
  Random random(1);
  // The noise has no bound, so the count is fixed: of enough walks, some would exceed any
  // tolerance.
  for (int trial = 0; trial < 60; ++trial) {
    const double speed = std::array{1.3, 5.0, 25.0}[trial % 3];
    const double step = std::array{1.0, 5.0, 15.0, 30.0}[trial % 4];
    const double leg = 600 * speed;
    Track log({0, 0}, step);
    log.go({leg, 0}, 600).wait(60).go({leg, leg}, 600).wait(600).go({0, leg}, 600);
    log.skip({-leg, leg}, 3600).go({-leg, 0}, 600).blur(trial % 5 * 2, random);
    // The last steps to a stop are within its noise.
    EXPECT_THAT(ends_of(trips(log.curves(trial % 2 == 0))),
                are_near({0, 1260, 1860, 2460, 6060, 6660}, 2 * step + 30 / speed))
        << trial;
  }
}

TEST(Trips, TheFirstAndLastFixesOfAStopMayScatterMoreThanTheRest) {
  Track log({-7500, 0}, 30);
  log.go({0, 0}, 300).wait(600).go({7500, 0}, 300);
  for (std::size_t fix = 10; fix <= 30; ++fix) {
    log[fix][1] = (fix % 2 == 0 ? 1 : -1) * (fix < 13 || fix > 27 ? 9 : 4);
  }
  EXPECT_THAT(ends_of(trips(log.curves())), are_near({0, 300, 900, 1200}, 0));
}

TEST(Trips, ALoggerThatPausesHasStopped) {
  Track log({0, 0}, 5);
  log.go({2000, 0}, 200).skip({2010, 0}, 700).go({2000, 2000}, 200);
  EXPECT_THAT(ends_of(trips(log.curves())), are_near({0, 200, 900, 1100}, 0));
}

TEST(Trips, ATunnelIsNoStop) {
  Track log({0, 0}, 5);
  log.go({2000, 0}, 200).skip({9000, 0}, 700).go({9000, 2000}, 200);
  EXPECT_THAT(ends_of(trips(log.curves())), are_near({0, 1100}, 0));
  EXPECT_EQ(trips(log.curves(), {.gap = 699}).size(), 2);
}

TEST(Trips, AShortStopBesideALongOneIsCutOutToo) {
  for (const double apart : {40.0, 90.0, 110.0}) {
    Track log({-3000, 0}, 5);
    log.go({0, 0}, 300).wait(20'000).go({apart, 0}, 60).wait(600).go({3000, 0}, 300);
    EXPECT_THAT(ends_of(trips(log.curves())), are_near({0, 300, 20'960, 21'260}, 10)) << apart;
  }
}

TEST(Trips, LapsOfARunningTrackAreOneTrip) {
  Track log({0, 0});
  for (int lap = 0; lap < 10; ++lap) {
    log.go({130, 0}, 40).go({130, 70}, 20).go({0, 70}, 40).go({0, 0}, 20);
  }
  EXPECT_THAT(ends_of(trips(log.curves(true))), are_near({0, 1200}, 0));
}

TEST(Trips, ExactlyTheWildFixesAreDropped) {
  using Range = std::pair<std::size_t, std::size_t>;
  for (const auto& [first, count] :
       {Range{0, 1}, {0, 4}, {1, 1}, {300, 1}, {300, 2}, {300, 25}, {599, 1}, {600, 1}, {597, 4}}) {
    for (const double off : {500.0, 1e6}) {
      Track log({0, 0});
      log.go({6000, 0}, 600);
      std::vector<double> kept;
      for (std::size_t fix = 0; fix <= 600; ++fix) {
        if (fix >= first && fix < first + count) {
          log[fix][1] += off;
        } else {
          kept.push_back(static_cast<double>(fix));
        }
      }
      const Curves found = trips(log.curves());
      ASSERT_EQ(found.size(), 1) << first << ' ' << count;
      EXPECT_THAT(found.times(0), testing::ElementsAreArray(kept))
          << first << ' ' << count << ' ' << off;
    }
  }
}

TEST(Trips, AJumpThatLastsIsACutAndAClockSetBackIsToo) {
  Track log({0, 0});
  log.go({1000, 0}, 100)
      .skip({50'000, 0}, 1)
      .go({51'000, 0}, 100)
      .skip({51'010, 0}, -3000)
      .go({52'000, 0}, 100);
  const Curves found = trips(log.curves());
  EXPECT_THAT(ends_of(found), are_near({0, 100, 101, 201, -2799, -2699}, 0));
  EXPECT_THAT(found.notes()[0],
              testing::HasSubstr(
                  "into 3 trips, at 1 gap, 0 stops and 1 jump. They have 303 of the 303 fixes"));
  EXPECT_EQ(found.id(2), "1/3");
}

TEST(Trips, AnyLogGivesOrderedPiecesOfItselfOnAnyNumberOfThreads) {
  Random random(2);
  std::vector<Track> logs;
  for (int k = 0; k < 200; ++k) {
    Track& log = logs.emplace_back(Place{0, 0}, random.uniform(5, 100));
    for (std::size_t leg = random.count(0, 12); leg > 0; --leg) {
      const double reach = std::pow(10, random.uniform(0, 4));
      const Place goal{random.uniform(0, reach), random.uniform(0, reach)};
      const double seconds = std::pow(10, random.uniform(0, 3.5));
      leg % 4 == 0 ? log.skip(goal, seconds) : log.go(goal, seconds);
    }
  }
  const Curves all = Track::gather(logs);
  const Curves found = trips(all, {}, {}, {.threads = 3});
  ASSERT_GT(found.size(), 100);
  EXPECT_EQ(ends_of(found), ends_of(trips(all, {}, {}, {.threads = 1})));
  for (std::size_t k = 0; k < found.size(); ++k) {
    const std::size_t log = std::stoul(found.id(k)) - 1;
    EXPECT_TRUE(std::ranges::includes(all.times(log), found.times(k)));
    if (k > 0 && std::stoul(found.id(k - 1)) - 1 == log) {
      EXPECT_LT(found.times(k - 1).back(), found.times(k).front());
    }
  }
}

TEST(Trips, WhatCannotBeCutIsRefusedByName) {
  const Curves timed = Track({0, 0}).go({500, 0}, 50).curves();
  const auto says = [](const char* words) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words));
  };
  EXPECT_THAT([&] { return trips(timed.with_times({{}})); }, says("curves has no times"));
  EXPECT_THAT([&] { return trips(timed, {.gap = NAN}); }, says("gap must be above zero"));
  EXPECT_THAT([&] { return timed.with_times({{1, 2}}); }, says("51 vertices and 2 times"));
}

}  // namespace
}  // namespace frechet::test
