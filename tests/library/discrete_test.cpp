#include <algorithm>
#include <frechet/frechet.hpp>
#include <numbers>

#include "support/contract.hpp"

namespace frechet::test {
namespace {

const Options discrete{.discrete = true};

/// The textbook table.
double full_table(const Curve& p, const Curve& q) {
  std::vector<std::vector<double>> table(p.size() + 1, std::vector(q.size() + 1, HUGE_VAL));
  table[0][0] = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    for (std::size_t j = 0; j < q.size(); ++j) {
      double sum = 0;
      for (std::size_t k = 0; k < p.dimension; ++k) {
        sum += (p[i][k] - q[j][k]) * (p[i][k] - q[j][k]);
      }
      table[i + 1][j + 1] =
          std::max(std::sqrt(sum), std::min({table[i][j], table[i][j + 1], table[i + 1][j]}));
    }
  }
  return table.back().back();
}

TEST(Discrete, SeesOnlyTheVertices) {
  const Curve line{{0, 0}, {6, 0}};
  const Curve tent{{0, 0}, {3, 4}, {6, 0}};
  for (const double factor : {1.0, 0x1p-500, 0x1p500}) {
    EXPECT_EQ(distance(scaled(line, factor), scaled(tent, factor), discrete).distance, 5 * factor);
  }
  EXPECT_THROW((void)distance(line, tent, {.method = Method::layered, .discrete = true}),
               std::invalid_argument);
}

TEST(Discrete, EqualsTheFullTableToTheBitAndGivesItsMatching) {
  Random random(1);
  for (int k = 0; k < cases(3000); ++k) {
    const auto [p, q] = awkward_pair(random, k % 50 == 0 ? 400 : 4 + k % 30,
                                     std::array<std::size_t, 4>{1, 2, 3, 10}[k % 4]);
    const double d = full_table(p, q);
    const auto [result, leashes] = matching(p, q, discrete);
    ASSERT_EQ(distance(p, q, discrete).distance, d) << p << q;
    ASSERT_EQ(result.distance, d);
    ASSERT_TRUE(result.lower <= d && d <= result.upper &&
                result.upper <= result.lower + floor_of(p, q));
    ASSERT_TRUE(is_matching(p, q, leashes, d));
    ASSERT_TRUE(std::ranges::all_of(
        leashes, [](const Leash& leash) { return leash.p.fraction + leash.q.fraction == 0; }));
    ASSERT_TRUE(within(p, q, d, discrete));
    ASSERT_TRUE(d <= floor_of(p, q) || !within(p, q, d - floor_of(p, q), discrete));
  }
}

/// Curves that keep their shape as they get more vertices, so that a fixed share of the table is
/// within reach: a line against a coil, retreats or a noisy series, and laps against laps.
CurvePair wide_pair(int kind, std::size_t size, Random& random) {
  CurvePair pair;
  for (std::size_t k = 0; k < size; ++k) {
    const double t = static_cast<double>(k) / static_cast<double>(size - 1);
    const double swell = std::sin(std::numbers::pi * t);
    const auto circle = [&](double x, double radius, double turns) {
      const double angle = 2 * std::numbers::pi * turns * t;
      return std::array{x + radius * std::cos(angle), radius * std::sin(angle)};
    };
    const std::array straight{1000 * t, 0.0};
    const std::array others{circle(straight[0], 50 * swell, 30),
                            std::array{circle(straight[0], 100 * swell, 20)[0], 0.0},
                            std::array{straight[0] + random.normal(20), 0.0},
                            circle(random.normal(1), 100, 9), circle(random.normal(1), 100, 10)};
    pair.first.add(kind < 3 ? straight : circle(random.normal(1), 100, 10));
    pair.second.add(others[kind]);
  }
  return pair;
}
constexpr int wide_kinds = 5;

TEST(Discrete, LongCurvesEqualTheFullTableToTheBit) {
  Random random(2);
  for (int k = 0; k < cases(600); ++k) {
    const std::size_t size = random.count(40, k % 11 == 0 ? 1200 : 300);
    const auto [p, q] = [&] {
      if (k % 3 == 0) {
        return smooth_pair(random, size, std::array<std::size_t, 4>{1, 2, 3, 10}[k % 4]);
      }
      return k % 3 == 1 ? wide_pair(k % wide_kinds, size, random) : wandering_pair(random, size, 3);
    }();
    const double d = full_table(p, q);
    ASSERT_EQ(distance(p, q, discrete).distance, d) << p << q;
    ASSERT_TRUE(is_matching(p, q, matching(p, q, discrete).leashes, d));
    for (const double factor : {1.0, 1.01, 2.0}) {
      ASSERT_TRUE(within(q, p, d * factor, discrete)) << p << q;
      ASSERT_FALSE(within(q, p, d / factor - floor_of(p, q), discrete)) << p << q;
    }
  }
}

TEST(Discrete, TakesFewCellsAVertexWhereMuchOfTheTableIsWithinReach) {
  Random random(3);
  for (int kind = 0; kind < wide_kinds; ++kind) {
    const auto [p, q] = wide_pair(kind, 50'000, random);
    EXPECT_LT(distance(p, q, discrete).stats.cells, 50 * (p.size() + q.size())) << "kind " << kind;
  }
}

TEST(Discrete, HandlesAHundredThousandVerticesEach) {
  const auto [road, trace] = family("noisy", 100'000);
  const auto [result, leashes] = matching(road, trace, discrete);
  EXPECT_TRUE(is_matching(road, trace, leashes, result.distance));
  EXPECT_EQ(distance(road, trace, discrete).distance, result.distance);
  // The road's edges are about 1 m long, so waiting for a vertex costs less than that.
  EXPECT_NEAR(result.distance, distance(road, trace).distance, 1);
}

}  // namespace
}  // namespace frechet::test
