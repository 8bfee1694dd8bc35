#include <frechet/frechet.hpp>

#include "support/contract.hpp"
#include "support/tracks.hpp"

namespace frechet::test {
namespace {

Curves bent_segment(bool geo = false) {
  return Track({0, 0}).skip({200, 0}, 1).skip({200, 200}, 1).curves(geo);
}

TEST(Efforts, AWaitAtEitherEndDoesNotCount) {
  Random random(3);
  // The noise has no bound, so the count is fixed: of enough runs, some would exceed any tolerance.
  for (int trial = 0; trial < 600; ++trial) {
    const bool geo = trial % 10 == 0;
    const double speed = std::array{2.5, 4.0, 10.0}[trial % 3];
    const double noise = trial % 4;
    // It may stand short of either line or beyond it, and may not stand at all.
    const double start = trial % 7 == 0 ? 0 : random.uniform(-10, 10);
    const double end = 200 + (trial % 7 == 0 ? 0 : random.uniform(-10, 10));
    const double wait = trial % 5 == 0 ? 0 : 60;
    Track run({trial % 2 == 0 ? -100 : start, 0});
    run.go({start, 0}, (100 + start) / speed).wait(wait).go({200, 0}, (200 - start) / speed);
    run.go({200, end}, end / speed)
        .wait(wait)
        .go({200, 300}, (300 - end) / speed)
        .blur(noise, random);
    const Curves segment = bent_segment(geo);
    const std::vector<Effort> found = efforts(segment[0], run.curves(geo), 25);
    ASSERT_EQ(found.size(), 1) << trial;
    const bool stands = wait > 0 || trial % 2 == 1;
    const double length =
        (wait > 0 ? std::min(end, 200.0) : 200) + 200 - (stands ? std::max(start, 0.0) : 0);
    // At each end, the noise hides which side of the line a fix is on.
    EXPECT_NEAR(found[0].seconds, length / speed, noise == 0 ? 1.01 : 3 + 4 * noise / speed)
        << trial;
    EXPECT_LE(found[0].distance, 25) << trial;
  }
}

TEST(Efforts, AFlyingStartIsTimedBetweenTwoFixes) {
  const Curves ride = Track({-130, 3}, 20).go({197, 3}, 32.7).go({197, 330}, 32.7).curves();
  const Curves segment = bent_segment();
  const std::vector<Effort> found = efforts(segment[0], ride, 25);
  ASSERT_EQ(found.size(), 1);
  EXPECT_NEAR(found[0].start_time, 13, 1e-9);
  EXPECT_NEAR(found[0].seconds, 39.4, 1e-9);
  EXPECT_NEAR(found[0].distance, std::hypot(3, 3), 0.01);
}

TEST(Efforts, AWatchThatPausesAtTheStartHasWaited) {
  Track run({-100, 0});
  run.go({-1, 0}, 25).skip({3, 0}, 300).go({200, 0}, 50).go({200, 197}, 50).skip({200, 201}, 300);
  const Curves segment = bent_segment();
  EXPECT_DOUBLE_EQ(efforts(segment[0], run.curves(), 25).at(0).seconds, 100);
}

TEST(Efforts, AStopOnTheWayAndASlowStartCount) {
  Track run({-20, 0});
  run.go({60, 0}, 80).wait(45).go({200, 0}, 14).go({200, 220}, 22);
  const Curves segment = bent_segment();
  EXPECT_NEAR(efforts(segment[0], run.curves(), 25).at(0).seconds, 60 + 45 + 14 + 20, 1e-9);
}

TEST(Efforts, LapsShareALineButNotARestOnIt) {
  const auto lap = [](Track& track, double seconds) -> Track& {
    return track.go({50, 0}, seconds / 8)
        .go({50, 100}, seconds / 4)
        .go({-50, 100}, seconds / 4)
        .go({-50, 0}, seconds / 4)
        .go({0, 0}, seconds / 8);
  };
  Track one({0, 0});
  Track run({0, 0});
  lap(lap(lap(run, 80), 96).wait(120), 88);
  const Curves segment = lap(one, 8).curves();
  const std::vector<Effort> found = efforts(segment[0], run.curves(), 15);
  ASSERT_EQ(found.size(), 3);
  for (std::size_t k = 0; k < found.size(); ++k) {
    EXPECT_NEAR(found[k].seconds, (std::array{80, 96, 88}[k]), 1e-6);
  }
}

TEST(Efforts, TheyAreThePassesOfEachTrackOnAnyNumberOfThreads) {
  Random random(4);
  std::vector<Track> runs;
  for (int k = 0; k < 300; ++k) {
    Track& run = runs.emplace_back(Place{random.uniform(-40, 40), 0}, 10);
    for (std::size_t leg = random.count(0, 8); leg > 0; --leg) {
      run.go(
          std::array<Place, 3>{
              {{200, 200}, {200, 0}, {0, 0}}}[random.count(0, 9) == 0 ? 0 : leg % 3],
          60);
    }
    run.blur(random.uniform(0, 12), random);
  }
  const Curves tracks = Track::gather(runs);
  const Curves segment = bent_segment();
  const std::vector<Effort> found = efforts(segment[0], tracks, 30, {}, {.threads = 3});
  ASSERT_GT(found.size(), 50);
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    EXPECT_EQ(std::ranges::count(found, k, &Effort::curve),
              std::ssize(passes(segment[0], tracks[k], 30)));
  }
  for (const Effort& one : found) {
    const Curves stretch = tracks.pick(one.curve, one.start, one.end);
    const Result truth = distance(segment[0], stretch[0], {.eps = 0});
    EXPECT_NEAR(one.distance, truth.distance, 1e-3 * truth.upper);
    EXPECT_LE(truth.lower, 30);
    EXPECT_DOUBLE_EQ(one.seconds, stretch.times(0).back() - stretch.times(0).front());
  }
}

TEST(Efforts, ATrackWithoutTimesHasPositionsAndNoSeconds) {
  const Curves run = Track({0, 0}).wait(60).go({200, 0}, 50).go({200, 200}, 50).curves();
  const Curves segment = bent_segment();
  const Effort found = efforts(segment[0], run.with_times({{}}), 25).at(0);
  EXPECT_EQ(found.start, (Position{60, 0}));
  EXPECT_TRUE(std::isnan(found.seconds));
  EXPECT_TRUE(
      std::isnan(efforts(segment[0], run.with_times({std::vector(161, 5.0)}), 25).at(0).seconds));
}

}  // namespace
}  // namespace frechet::test
