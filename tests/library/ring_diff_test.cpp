#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <numbers>

#include "support/contract.hpp"
#include "support/tracks.hpp"

namespace frechet::test {
namespace {

/// Round a circle of radius 500 from the angle `start`, in turns. It bulges by 300 between two
/// angles.
Track loop_from(double start, std::size_t vertices, double from = 0, double to = 0) {
  const auto at = [&](std::size_t k) {
    const double turn =
        std::fmod(start + static_cast<double>(k) / static_cast<double>(vertices), 1);
    const double reach = turn > from && turn < to ? 800 : 500;
    return Place{reach * std::cos(2 * std::numbers::pi * turn),
                 reach * std::sin(2 * std::numbers::pi * turn)};
  };
  Track loop(at(0));
  for (std::size_t k = 1; k < vertices; ++k) {
    loop.skip(at(k), 1);
  }
  return loop;
}

TEST(RingDiff, ALoopSharesAsMuchWhereverEitherBegins) {
  Random random(7);
  for (int trial = 0; trial < cases(300); ++trial) {
    const bool geo = trial % 6 == 0;
    const double bulge = trial % 4 == 0 ? 0 : 0.2;
    const Options options{.geo = geo, .closed = true};
    const Curves a = loop_from(random.uniform(0, 1), 100).curves(geo);
    const Curves b = loop_from(trial % 5 == 0 ? 0 : random.uniform(0, 1), 400, 0.3, 0.3 + bulge)
                         .blur(1, random)
                         .curves(geo);
    const Diff found = diff(a[0], b[0], 20, options);
    EXPECT_NEAR(found.share[0], 1 - bulge, bulge > 0 ? 0.02 : 0) << trial;
    const std::vector<double> ring_a = ring(a[0]);
    const std::vector<double> ring_b = ring(b[0]);
    for (const auto& [a_start, a_end, b_start, b_end] : found.same) {
      ASSERT_LE(b_start, b_end);
      const std::vector<double> on_a = subcurve({ring_a, 2}, a_start, a_end, {geo});
      const std::vector<double> on_b = subcurve({ring_b, 2}, b_start, b_end, {geo});
      EXPECT_LE(distance({on_a, 2}, {on_b, 2}, {.eps = 0, .geo = geo}).lower, 20 + floor_metres)
          << trial;
    }
    std::array<double, 2> covered{};
    double away = 0;
    for (const Section& section : found.sections(a[0], b[0], 20, options)) {
      covered = {covered[0] + section.parts[0].length, covered[1] + section.parts[1].length};
      away = std::max(away, section.cause == Cause::detour ? section.away : 0);
    }
    EXPECT_NEAR(covered[0], Odometer({ring_a, 2}, {geo}).total(), 1e-6) << trial;
    EXPECT_NEAR(covered[1], Odometer({ring_b, 2}, {geo}).total(), 1e-6) << trial;
    EXPECT_NEAR(away, bulge > 0 ? 302 : 0, 3) << trial;
  }
}

TEST(RingDiff, APointAndAFarRingNeedNoTurning) {
  const Curves loop = loop_from(0, 50).curves();
  const Curve point{{0, 0}};
  EXPECT_EQ(diff(loop[0], point, 501, {.closed = true}).share, (std::array{1.0, 1.0}));
  EXPECT_THAT(diff(point, loop[0], 100, {.closed = true}).same, testing::IsEmpty());
}

TEST(RingDiff, ARingThatSharesOnePointIsStillInTheSections) {
  const Curve square{{0, 0}, {100, 0}, {100, 100}, {0, 100}};
  const Curve spike{{100, 0}, {200, -100}};
  const Diff touching{{{{}, {}, {1, 0}, {1, 0}}}, {0, 0}};
  std::array<double, 2> covered{};
  for (const Section& section : touching.sections(spike, square, 0, {.closed = true})) {
    covered = {covered[0] + section.parts[0].length, covered[1] + section.parts[1].length};
  }
  EXPECT_DOUBLE_EQ(covered[0], 2 * std::hypot(100, 100));
  EXPECT_DOUBLE_EQ(covered[1], 400);
}

TEST(Diff, ALeastLengthLeavesOutACrossingAndKeepsTheRest) {
  const Curve road{{0, 0}, {1000, 0}};
  const Curve ride{{100, -100}, {100, 100}, {500, 100}, {500, 0}, {1000, 0}};
  EXPECT_EQ(diff(road, ride, 10).same.size(), 2);
  const Diff found = diff(road, ride, 10, {}, 50);
  ASSERT_EQ(found.same.size(), 1);
  EXPECT_NEAR(found.share[0], 0.507, 0.004);
  EXPECT_NEAR(found.share[1], 507.0 / 1200, 0.004);
}

}  // namespace
}  // namespace frechet::test
