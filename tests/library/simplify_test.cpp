// Fact 2 of the paper.
#include <gmock/gmock.h>

#include <cmath>
#include <frechet/simplify.hpp>

#include "support/contract.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

using testing::ElementsAre;

double gap(std::span<const double> a, std::span<const double> b) {
  return std::hypot(a[0] - b[0], a[1] - b[1]);
}

Curve simplified(const Curve& curve, double tolerance) {
  Curve result;
  for (const std::size_t vertex : simplify(curve, tolerance)) {
    result.add(curve[vertex]);
  }
  return result;
}

TEST(Simplify, KeepsBothEndsAndEachVertexAToleranceFromTheLastKept) {
  const Curve curve{{0}, {1}, {2}, {2.5}, {4}, {4.5}};
  EXPECT_THAT(simplify(curve, 2), ElementsAre(0, 2, 4, 5));
  EXPECT_THAT(simplify(scaled(curve, 0x1p-600), 0x1p-599), ElementsAre(0, 2, 4, 5));
  EXPECT_THAT(simplify(curve, 0), ElementsAre(0, 1, 2, 3, 4, 5));
  EXPECT_THAT(simplify(Curve{{7}}, 2), ElementsAre(0));
  EXPECT_THROW((void)simplify(curve, -1), std::invalid_argument);
}

TEST(Simplify, StaysCloseAndHasLongEdges) {
  Random random(3);
  for (int k = 0; k < cases(200); ++k) {
    const Curve curve = random_walk(random, random.count(2, 60), 2);
    const double tolerance = random.uniform(0.1, 5);
    const Curve simple = simplified(curve, tolerance);
    ASSERT_TRUE(Reference(curve, simple).within(tolerance));
    for (std::size_t j = 0; j + 2 < simple.size(); ++j) {
      ASSERT_GE(gap(simple[j], simple[j + 1]), tolerance);
    }
    for (std::size_t i = 0; i < curve.size(); ++i) {
      double nearest = 1e9;
      for (std::size_t j = 0; j < simple.size(); ++j) {
        nearest = std::min(nearest, gap(curve[i], simple[j]));
      }
      ASSERT_LE(nearest, tolerance);
    }
  }
}

}  // namespace
}  // namespace frechet::test
