#include <frechet/packedness.hpp>
#include <frechet/simplify.hpp>

#include "support/contract.hpp"

namespace frechet::test {
namespace {

/// The length of the curve in a ball, over the radius, from the quadratic formula.
double density(const Curve& curve, std::span<const double> centre, long double radius) {
  long double total = 0;
  for (std::size_t edge = 0; edge + 1 < curve.size(); ++edge) {
    long double a = 0;
    long double b = 0;
    long double c = -radius * radius;
    for (std::size_t k = 0; k < curve.dimension; ++k) {
      const long double step = static_cast<long double>(curve[edge + 1][k]) - curve[edge][k];
      const long double start = static_cast<long double>(curve[edge][k]) - centre[k];
      a += step * step;
      b += step * start;
      c += start * start;
    }
    if (a > 0 && b * b > a * c) {
      const long double root = std::sqrt(b * b - a * c);
      total += std::sqrt(a) *
               (std::clamp((root - b) / a, 0.0L, 1.0L) - std::clamp((-root - b) / a, 0.0L, 1.0L));
    }
  }
  return static_cast<double>(total / radius);
}

TEST(Packedness, ASegmentHasTwoAndEachPassAddsTwo) {
  for (const std::size_t passes : {1, 2, 9}) {
    Curve curve;
    for (std::size_t k = 0; k <= passes; ++k) {
      curve.add(std::array{k % 2 == 0 ? 0.0 : 1e150, 0.0});
    }
    const Packedness found = packedness(curve);
    EXPECT_LE(found.lower, 2.0 * static_cast<double>(passes));
    EXPECT_GE(found.upper, 2.0 * static_cast<double>(passes));
  }
  EXPECT_EQ(packedness(Curve{{1, 2}, {1, 2}}).upper, 0);
}

TEST(Packedness, FindsATinyKnotOnALongLine) {
  Curve curve{{-1000, 0}};
  for (int k = 0; k < 100; ++k) {
    curve.add(std::array{0.0, k % 2 * 1e-9});
  }
  curve.add(std::array{1000.0, 0.0});
  EXPECT_GE(packedness(curve).upper, 2 * 99);
  EXPECT_LT(packedness(curve).radius, 1e-8);
}

TEST(Packedness, NoBallBeatsTheUpperEndAndOneAttainsTheLower) {
  Random random(1);
  for (int k = 0; k < cases(60); ++k) {
    const std::size_t dimension = 1 + k % 4;
    const Curve curve = random_walk(random, random.count(2, 40), dimension);
    const Packedness found = packedness(curve);
    ASSERT_LE(found.upper, 2.2 * found.lower);
    ASSERT_NEAR(density(curve, curve[found.vertex], found.radius), found.lower, 1e-7 * found.lower);
    for (int ball = 0; ball < 500; ++ball) {
      const auto vertex = curve[random.count(0, curve.size() - 1)];
      const double radius = std::pow(10, random.uniform(-2, 1.5));
      ASSERT_LE(density(curve, vertex, radius), found.upper / 2);
      std::vector<double> centre(vertex.begin(), vertex.end());
      centre[random.count(0, dimension - 1)] += random.normal(radius);
      ASSERT_LE(density(curve, centre, radius), found.upper);
    }
  }
}

TEST(Packedness, SimplifyingCostsAtMostAFactorSix) {
  Random random(2);
  for (int k = 0; k < cases(30); ++k) {
    const Curve curve = random_walk(random, 100, 2);
    Curve simple;
    for (const std::size_t vertex : simplify(curve, random.uniform(0.1, 10))) {
      simple.add(curve[vertex]);
    }
    ASSERT_LE(packedness(simple).upper, 6 * packedness(curve).lower);
  }
}

}  // namespace
}  // namespace frechet::test
