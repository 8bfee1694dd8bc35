#include <frechet/frechet.hpp>

#include "support/contract.hpp"
#include "support/part_reference.hpp"

namespace frechet::test {
namespace {

/// Of random windows of rows, the share whose longest leash is over 1.05 times their own distance.
double slack_share(const Options& options) {
  Random random(1);
  int slack = 0;
  int all = 0;
  for (int k = 0; k < cases(20); ++k) {
    const auto [p, q] = wandering_pair(random, 200, random.uniform(0.5, 6));
    const auto [result, rows] = matching(p, q, options);
    for (int window = 0; window < 40; ++window, ++all) {
      const std::size_t first = random.count(0, rows.size() - 1);
      const std::size_t last = random.count(first, std::min(first + 150, rows.size() - 1));
      const double longest = longest_of({&rows[first], &rows[last] + 1});
      const double least = (longest - options.eps * result.distance) / 1.05;
      const Curve a = cut(p, rows[first].p, rows[last].p);
      const Curve b = cut(q, rows[first].q, rows[last].q);
      const bool is_slack = options.discrete ? hop_distance(a, b, true) < least
                                             : Reference<double>(a, b).within(least);
      slack += is_slack ? 1 : 0;
    }
  }
  return static_cast<double>(slack) / all;
}

TEST(Tight, NearlyEveryWindowIsNearItsOwnDistance) {
  EXPECT_LT(slack_share({}), 0.01);
  EXPECT_LT(slack_share({.discrete = true}), 0.01);
  EXPECT_GT(slack_share({.tight = false}), 0.05);
}

TEST(Tight, KeepsTheBoundsAndIsNoLongerThanTheQuickMatching) {
  Random random(2);
  for (int k = 0; k < cases(4000); ++k) {
    const auto [p, q] = awkward_pair(random, k % 20 == 0 ? 100 : 12,
                                     std::array<std::size_t, 4>{1, 2, 3, 10}[k % 4]);
    const Options options{.eps = std::array{0.0, 1e-9, 1e-3, 0.05, 3.0}[random.count(0, 4)],
                          .discrete = k % 7 == 0};
    const auto [result, leashes] = matching(p, q, options);
    const Result quick = distance(p, q, options);
    ASSERT_TRUE(is_matching(p, q, leashes, result.distance));
    ASSERT_EQ(longest_of(leashes), result.distance);
    ASSERT_TRUE(result.lower == quick.lower && result.upper == quick.upper);
    ASSERT_TRUE(result.lower <= result.distance && result.distance <= quick.upper) << p << q;
    const double bottleneck = (result.distance - floor_of(p, q)) / (1 + options.eps / 1000);
    ASSERT_TRUE(options.discrete || bottleneck <= 0 || !Reference(p, q).within(bottleneck))
        << p << q;
    ASSERT_TRUE(!options.discrete || std::ranges::all_of(leashes, [](const Leash& leash) {
      return leash.p.fraction == 0 && leash.q.fraction == 0;
    }));
  }
}

TEST(Tight, TheLongestLeashIsAtTheHigherOfTwoNearlyEqualPeaks) {
  const Curve road{{0, 0}, {30, 0}, {55, 0}, {100, 0}};
  const Curve trace{{0, 9.9}, {20, 10}, {40, 0}, {70, 10.001}, {100, 0}};
  const Leash longest = matching(road, trace, {.eps = 0.5}).result.longest;
  EXPECT_EQ(longest.q.value(), 3);
  EXPECT_NEAR(point_at(road, longest.p)[0], 70, 1e-9);
}

TEST(Tight, CellsGrowNearLinearly) {
  for (const char* name : {"scribble", "shuttle", "dwell", "noisy"}) {
    const auto cells = [&](std::size_t size) {
      const auto [road, trace] = family(name, size);
      return matching(road, trace).result.stats.cells;
    };
    EXPECT_LT(cells(32'000), cells(2000) * 3 * 16) << name;
  }
}

TEST(MeanLeash, IsTheIntegralAlongBothCurves) {
  const Curve line{{0, 0}, {100, 0}};
  const Curve tent{{0, 0}, {50, 50}, {100, 0}};
  EXPECT_NEAR(mean_leash(line, tent, matching(line, tent).leashes), 25, 1e-12);
  // From a point 1 off the end of a unit edge: the integral of sqrt(1 + x^2).
  const Curve point{{0, 1}};
  const Curve edge{{0, 0}, {1, 0}};
  EXPECT_NEAR(mean_leash(point, edge, matching(point, edge).leashes),
              (std::sqrt(2) + std::asinh(1)) / 2, 1e-12);
  EXPECT_EQ(mean_leash(point, Curve{{0, 4}}, matching(point, Curve{{0, 4}}).leashes), 3);
  const Curve north{{0, 0.001}, {0.2, 0.001}};
  const Curve equator{{0, 0}, {0.2, 0}};
  EXPECT_NEAR(
      mean_leash(north, equator, matching(north, equator, {.geo = true}).leashes, {.geo = true}),
      110.574, 0.01);
  EXPECT_THROW(std::ignore = mean_leash(line, point, matching(line, tent).leashes),
               std::invalid_argument);
}

TEST(MeanLeash, DoesNotChangeWithTheSampling) {
  Random random(3);
  for (int k = 0; k < cases(30); ++k) {
    const auto [p, q] = wandering_pair(random, 60, 2);
    const Curve a = subdivided(random, p);
    const Curve b = subdivided(random, q);
    const double mean = mean_leash(p, q, matching(p, q).leashes);
    ASSERT_NEAR(mean_leash(a, b, matching(a, b).leashes), mean, mean / 100);
  }
}

TEST(MeanLeash, TheSlackBesideALongLeashGoesToTheShorterLeashes) {
  // Both edges at (0, 5) are the root of 2 from (1, 4). That vertex is 0.34 from the first of them
  // and 0.63 from the second, which is too little to show beside the 64th power of the longest.
  const Curve p{{3, 0}, {0, 5}, {1, 2}};
  const Curve q{{4, 0}, {1, 4}, {1, 3}};
  for (const auto& [a, b] : {CurvePair{p, q}, {reversed(p), reversed(q)}, {q, p}}) {
    const std::vector<Leash> leashes = matching(a, b).leashes;
    EXPECT_NEAR(std::ranges::min(leashes, {}, &Leash::length).length, 2 / std::sqrt(34), 1e-12);
  }
  // The same in a mirror, and turned, so that the search meets it from either end.
  for (const auto& [x, y] : {std::pair{-1, 1}, {1, -1}, {-1, -1}}) {
    const auto mirrored = [&, x = x, y = y](Curve curve) {
      for (std::size_t k = 0; k < curve.coordinates.size(); ++k) {
        curve.coordinates[k] *= k % 2 == 0 ? x : y;
      }
      return curve;
    };
    const std::vector<Leash> leashes = matching(mirrored(p), mirrored(q)).leashes;
    EXPECT_NEAR(std::ranges::min(leashes, {}, &Leash::length).length, 2 / std::sqrt(34), 1e-12);
  }
}

TEST(MeanLeash, SeldomChangesWhenBothCurvesAreReversed) {
  Random random(4);
  int changed = 0;
  for (int k = 0; k < cases(1000); ++k) {
    const Curve p = random_walk(random, random.count(2, 8), 2);
    const Curve q = random_walk(random, random.count(2, 8), 2);
    const double forward = mean_leash(p, q, matching(p, q).leashes);
    const double backward =
        mean_leash(reversed(p), reversed(q), matching(reversed(p), reversed(q)).leashes);
    changed += std::abs(forward - backward) > forward / 100 ? 1 : 0;
  }
  EXPECT_LT(changed, cases(1000) / 100);
}

}  // namespace
}  // namespace frechet::test
