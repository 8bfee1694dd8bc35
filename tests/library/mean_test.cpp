#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <numbers>

#include "support/contract.hpp"
#include "support/earth.hpp"
#include "support/shape_reference.hpp"
#include "support/work.hpp"

namespace frechet::test {
namespace {

TEST(MeanDistance, IsTheIntegralOnTheBestMatching) {
  const Curve line{{0, 0}, {100, 0}};
  EXPECT_NEAR(mean_distance(line, Curve{{0, 3}, {17, 3}, {100, 3}}), 3, 1e-3);
  EXPECT_EQ(mean_distance(Curve{{0, 1}}, Curve{{0, 4}, {0, 4}}), 3);
  EXPECT_EQ(mean_distance(line, line), 0);
  EXPECT_NEAR(mean_distance(Curve{{0, 1}}, Curve{{0, 0}, {1, 0}}),
              (std::sqrt(2) + std::asinh(1)) / 2, 1e-12);
  // One walker catches up by 10 and the other leaves by 10, each at a mean leash of 5.
  EXPECT_NEAR(mean_distance(line, Curve{{10, 0}, {110, 0}}), 2 * 10 * 5 / 200.0, 1e-12);
  // Two unit edges from one point, at a right angle: the walkers keep level.
  EXPECT_NEAR(mean_distance(Curve{{0, 0}, {1, 0}}, Curve{{0, 0}, {0, 1}}), std::sqrt(0.5), 1e-12);
  // The walker on the line waits halfway along the retreat. The other goes 20 past it, 40 back and
  // 20 on, at a mean leash of 10.
  EXPECT_NEAR(mean_distance(Curve{{0}, {100}}, Curve{{0}, {71}, {31}, {100}}), 80 * 10 / 280.0,
              0.003);
}

TEST(MeanDistance, AgreesWithPlainTimeWarping) {
  Random random(1);
  for (int k = 0; k < cases(40); ++k) {
    const std::size_t dimension = std::array<std::size_t, 4>{2, 1, 3, 5}[k % 4];
    const Curve p = random_walk(random, random.count(1, 25), dimension);
    const Curve q = random_walk(random, random.count(2, 25), dimension);
    const double step = (length_of(p) + length_of(q)) / 1500;
    const double plain = plain_mean(p, q, 1500);
    const double found = mean_distance(p, q);
    ASSERT_LE(found, plain * 1.01) << p << q;
    ASSERT_GE(found, plain - step) << p << q;
  }
}

TEST(MeanDistance, IsNoMoreThanTheMeanOfATightMatching) {
  Random random(2);
  for (int k = 0; k < cases(200); ++k) {
    const auto [p, q] =
        k % 10 == 0 ? wandering_pair(random, 300, 2) : awkward_pair(random, 12, 1 + k % 3);
    const double tight = mean_leash(p, q, matching(p, q).leashes);
    ASSERT_LE(mean_distance(p, q), tight * 1.01 + 100 * floor_of(p, q)) << p << q;
  }
}

TEST(MeanDistance, KeepsInStepForHundredsOfNoisyLaps) {
  Random random(3);
  const auto laps = [](std::size_t size, double hurry) {
    Curve curve;
    for (std::size_t k = 0; k <= size; ++k) {
      const double t = static_cast<double>(k) / static_cast<double>(size);
      const double angle = 600 * std::numbers::pi * (t + hurry * std::sin(std::numbers::pi * t));
      curve.add(std::array{100 * std::cos(angle), 100 * std::sin(angle)});
    }
    return curve;
  };
  const Curve clean = laps(4000, 0);
  const Curve rough = noisy(random, laps(12'000, 0.2), 10);
  EXPECT_LT(mean_distance(clean, rough), mean_leash(clean, rough, matching(clean, rough).leashes));
}

TEST(MeanDistance, SeesASmallEditInLongCurves) {
  // A spike of height 1 on a million of length, out and back at a mean leash of a half.
  const Curve road{{-5e5, 0}, {5e5, 0}};
  const Curve edited{{-5e5, 0}, {1234.5, 0}, {1234.5, 1}, {1234.5, 0}, {5e5, 0}};
  EXPECT_NEAR(mean_distance(road, edited) * (2e6 + 2), 1, 0.01);
}

TEST(MeanDistance, IgnoresOrderDirectionSamplingAndUnit) {
  Random random(4);
  for (int k = 0; k < cases(20); ++k) {
    const auto [p, q] = wandering_pair(random, random.count(20, 80), random.uniform(0.1, 5));
    const double mean = mean_distance(p, q);
    ASSERT_EQ(mean_distance(q, p), mean);
    ASSERT_EQ(mean_distance(reversed(p), reversed(q)), mean);
    ASSERT_EQ(mean_distance(p, reversed(q), {.either_direction = true}),
              std::min(mean, mean_distance(p, reversed(q))));
    ASSERT_NEAR(mean_distance(subdivided(random, p), subdivided(random, q)), mean, mean / 200);
    for (const double unit : {1e-140, 1e140}) {
      ASSERT_NEAR(mean_distance(scaled(p, unit), scaled(q, unit)) / unit, mean, mean / 200);
    }
  }
}

/// By central differences, along a random direction.
void expect_gradient(Random& random, const Curve& p, const Curve& q, const Options& options,
                     double step) {
  const auto [mean, gradient] = mean_gradient(p, q, options);
  ASSERT_EQ(mean, mean_distance(p, q, options));
  ASSERT_EQ(gradient.size(), q.coordinates.size());
  std::array ends{q, q};
  double slope = 0;
  double norm = 0;
  for (std::size_t k = 0; k < gradient.size(); ++k) {
    const double way = random.normal(1);
    ends[0].coordinates[k] -= step * way;
    ends[1].coordinates[k] += step * way;
    slope += way * gradient[k];
    norm += gradient[k] * gradient[k];
  }
  const double change = mean_distance(p, ends[1], options) - mean_distance(p, ends[0], options);
  ASSERT_NEAR(change / (2 * step), slope, std::sqrt(norm) / 50) << p << q;
}

TEST(MeanDistance, HasTheGradientOfItsOwnSmallestChanges) {
  Random random(5);
  for (int k = 0; k < cases(60); ++k) {
    const Curve p = random_walk(random, random.count(1, 30), 1 + k % 4);
    const Curve q =
        k % 5 == 0 ? noisy(random, p, 0.05) : random_walk(random, random.count(1, 30), p.dimension);
    expect_gradient(random, p, q, {.either_direction = k % 7 == 0}, 1e-8);
  }
}

TEST(MeanDistance, HasNoJumpsAsAModelMovesOverNoisyData) {
  Random random(6);
  const auto wave = [](std::size_t size, double rate) {
    Curve curve;
    for (std::size_t k = 0; k <= size; ++k) {
      const double x = static_cast<double>(k) / static_cast<double>(size);
      curve.add(std::array{x, std::sin(rate * x)});
    }
    return curve;
  };
  Curve data = wave(60, 9);
  for (std::size_t k = 1; k < data.coordinates.size(); k += 2) {
    data.coordinates[k] += random.normal(0.02);
  }
  // No vertex moves by more than the step, and the weights change little.
  constexpr double step = 1e-7;
  double before = mean_distance(data, wave(80, 9));
  for (int k = 1; k < cases(40); ++k) {
    const double mean = mean_distance(data, wave(80, 9 + k * step));
    ASSERT_NEAR(mean, std::exchange(before, mean), step) << k;
  }
}

TEST(MeanDistance, GivesMetresOnTheEarth) {
  const Curve equator{{0, 0}, {0.2, 0}};
  EXPECT_NEAR(mean_distance(Curve{{0, 0.001}, {0.2, 0.001}}, equator, {.geo = true}), 110.574, 0.1);
  // The same geodesic with a vertex more, though one chord sags 200 m deeper than two.
  EXPECT_LT(mean_distance(Curve{{179.5, 0}, {-179.5, 0}},
                          Curve{{179.5, 0}, {179.8, 0}, {-179.5, 0}}, {.geo = true}),
            1e-3);
  // From a pole, all of the equator is a quarter of a meridian away.
  EXPECT_NEAR(mean_distance(Curve{{0, 90}}, Curve{{0, 0}, {90, 0}}, {.geo = true}), 10'001'966,
              2e4);
  Random random(7);
  for (int k = 0; k < cases(12); ++k) {
    const Place centre{random.uniform(-170, 170), random.uniform(-70, 70)};
    const double size = k % 2 == 0 ? 1e3 : 1e6;
    std::array<Curve, 2> curves;
    for (std::size_t vertex = 0; vertex < 8; ++vertex) {
      curves[vertex % 2].add(travel(centre, random.uniform(0, 360), random.uniform(0, size)));
    }
    expect_gradient(random, curves[0], curves[1], {.geo = true}, 1e-12 * size);
  }
}

TEST(MeanDistance, CellsGrowNearLinearly) {
  for (const char* name : {"noisy", "dwell", "scribble"}) {
    const auto cells = [&](std::size_t size) {
      const CurvePair pair = family(name, size);
      return work_of([&] { return mean_distance(pair.first, pair.second); });
    };
    EXPECT_LT(cells(8000), cells(1000) * 8 * 1.5) << name;
  }
}

TEST(MeanDistance, ACopyTakesNoLongerThanANoisyCurve) {
  const CurvePair pair = family("noisy", 1000);
  EXPECT_LT(work_of([&] { return mean_distance(pair.second, pair.second); }),
            work_of([&] { return mean_distance(pair.first, pair.second); }) * 2);
}

TEST(MeanDistance, IsInMatricesAndRows) {
  const std::vector<Curve> curves{{{0, 0}, {9, 0}}, {{0, 1}, {9, 1}}, {{0, 4}, {5, 4}, {9, 4}}};
  const CurveColumn column(views_of(curves));
  const auto near = [](const std::vector<double>& values) {
    return testing::Pointwise(testing::DoubleNear(1e-3), values);
  };
  EXPECT_THAT(matrix(column.prepare_all(), {}, {}, Mean()), near({1, 4, 3}));
  EXPECT_THAT(paired(column, std::vector{column[1]}, {}, {}, Mean()), near({1, 0, 3}));
  const Curve spike{{0, 0}, {3, 0}, {3, 2}, {3, 0}, {9, 0}};
  EXPECT_THAT(paired(std::vector{column[0]}, std::vector<CurveView>{spike}, {}, {}, Mean()),
              near({4.0 / 22}));
  for (const Options& options : {Options{.discrete = true}, {.partial = true}, {.closed = true}}) {
    EXPECT_THROW(std::ignore = mean_distance(spike, spike, options), std::invalid_argument);
    EXPECT_THROW(std::ignore = matrix(Curves(column), options, {}, Mean()), std::invalid_argument);
  }
}

}  // namespace
}  // namespace frechet::test
