// Cases whose answer follows from geometry.
#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <limits>
#include <numbers>

#include "support/contract.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

const Curve line{{0, 0}, {100, 0}};
const Curve tent{{0, 0}, {50, 50}, {100, 0}};

TEST(Reference, KnowsTheHeightOfATentAndHalfARetreat) {
  EXPECT_DOUBLE_EQ(static_cast<double>(Reference(line, tent).distance()), 50);
  const Curve retreat{{0, 0}, {80, 0}, {40, 0}, {100, 0}};
  EXPECT_DOUBLE_EQ(static_cast<double>(Reference(line, retreat).distance()), 20);
  EXPECT_FALSE(Reference(line, tent).lies_between(50.000001, 51));
  EXPECT_FALSE(Reference(line, tent).lies_between(49, 49.999999));
}

TEST(Distance, ATentIsExactlyItsHeightFromItsBase) {
  const Result result = distance(line, tent);
  EXPECT_EQ(result.distance, 50);
  EXPECT_EQ(result.longest.p, (Position{0, 0.5}));
  EXPECT_EQ(result.longest.q, (Position{1, 0}));
  EXPECT_EQ(distance(tent, line).distance, 50);
}

TEST(Distance, BacktrackingCostsHalfTheRetreat) {
  const Curve retreat{{0, 0}, {80, 0}, {40, 0}, {100, 0}};
  EXPECT_DOUBLE_EQ(distance(line, retreat).distance, 20);
  EXPECT_DOUBLE_EQ(distance(retreat, line).distance, 20);
}

TEST(Distance, ParallelLinesAreTheirGapApart) {
  EXPECT_EQ(distance(line, Curve{{0, 3}, {10, 3}, {70, 3}, {100, 3}}).distance, 3);
}

TEST(Distance, ASingleVertexReachesTheFurthestVertex) {
  EXPECT_EQ(distance(Curve{{0, 0}}, Curve{{1, 0}, {3, 4}, {0, 1}}).distance, 5);
  EXPECT_EQ(distance(Curve{{1, 1}}, Curve{{4, 5}}).distance, 5);
}

TEST(Distance, TheEarlierOfTwoLongestLeashesWinsThoughItsSquareIsSmaller) {
  const Curve p{{0, 0}};
  const Curve q{{0.5, 0}, {1, 0}, {0.5, 0}, {1, 0x1p-26}, {0.5, 0}};
  const Result result = distance(p, q, {.eps = 3});
  EXPECT_EQ(result.distance, 1);
  EXPECT_EQ(result.longest.q, (Position{1, 0}));
}

TEST(Distance, TheSameVerticesWithRepeatsGiveExactlyZero) {
  const Curve p{{0.1, 0.7}, {0.1, 0.7}, {0.3, 0.2}, {0.9, 0.4}};
  const Curve q{{0.1, 0.7}, {0.3, 0.2}, {0.3, 0.2}, {0.9, 0.4}, {0.9, 0.4}};
  const Matching found = matching(p, q);
  EXPECT_EQ(found.result.upper, 0);
  EXPECT_TRUE(is_matching(p, q, found.leashes, 0));
  EXPECT_TRUE(within(p, q, 0));
}

TEST(Distance, AnOvershootCostsExactlyItsLength) {
  EXPECT_EQ(distance(Curve{{0}, {10}}, Curve{{0}, {14}, {10}}).distance, 4);
}

TEST(Distance, HugeAndTinyCoordinatesWork) {
  for (const double factor : {1e-300, 1e-150, 1e-51, 1e-49, 1e47, 1e150, 1e300}) {
    const Curve p = scaled(line, factor);
    const Curve q = scaled(tent, factor);
    const Result result = distance(p, q, {.eps = 0});
    EXPECT_DOUBLE_EQ(result.distance, 50 * factor);
    EXPECT_TRUE(keeps_contract(p, q, 0, result));
    EXPECT_TRUE(within(p, q, 50 * factor));
    EXPECT_FALSE(within(p, q, 49.99999999 * factor));
  }
  EXPECT_DOUBLE_EQ(distance(scaled(tent, 1e-150), scaled(tent, 1e148)).distance, 1e150);
}

TEST(Distance, TakesAVectorOfPointsAndPreparedCurves) {
  const std::vector<std::array<double, 3>> diagonal{{0, 0, 0}, {1, 1, 1}};
  const std::vector<std::array<double, 3>> origin{{0, 0, 0}};
  const PreparedCurve prepared(diagonal);
  EXPECT_DOUBLE_EQ(distance(diagonal, origin).distance, std::numbers::sqrt3);
  EXPECT_DOUBLE_EQ(distance(prepared, PreparedCurve(origin)).distance, std::numbers::sqrt3);
}

TEST(Within, ATieCountsAsWithin) {
  EXPECT_TRUE(within(line, tent, 50));
  EXPECT_FALSE(within(line, tent, 50 - 1e-9));
  EXPECT_TRUE(within(line, tent, std::numeric_limits<double>::infinity()));
}

TEST(Errors, ComeBackFromTheThreadThatPreparesALongCurve) {
  std::vector<std::array<double, 2>> p(200'000);
  std::vector q = p;
  q[7] = {3, 4};
  EXPECT_EQ(distance(p, q).distance, 5);
  q[9][1] = std::numeric_limits<double>::infinity();
  EXPECT_THAT(
      [&] { return distance(p, q); },
      ThrowsMessage<std::invalid_argument>(HasSubstr("second curve: coordinate 1 of vertex 9")));
}

TEST(Errors, NameTheCurveAndThePlace) {
  const auto refuses = [](const char* words) {
    return ThrowsMessage<std::invalid_argument>(HasSubstr(words));
  };
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const double infinity = std::numeric_limits<double>::infinity();
  const Curve holed{{0, 0}, {1, nan}};
  const Curve endless{{-infinity, 0}};
  const Curve solid{{0, 0, 0}};
  EXPECT_THAT([&] { return distance(line, holed); },
              refuses("the second curve: coordinate 1 of vertex 1 is nan"));
  EXPECT_THAT([&] { return within(endless, line, 1); },
              refuses("the first curve: coordinate 0 of vertex 0 is -inf"));
  EXPECT_THAT([&] { return matching(Curve(), line); }, refuses("the first curve has no vertices"));
  EXPECT_THAT([&] { return distance(line, solid); }, refuses("second has dimension 3"));
  EXPECT_THAT([&] { return distance(line, tent, {.eps = -1}); }, refuses("eps must be zero or"));
  EXPECT_THAT([&] { return within(line, tent, nan); }, refuses("the radius must be zero or"));
  EXPECT_THAT([&] { return CurveView(solid.coordinates, 2); }, refuses("3 coordinates do not"));
}

TEST(Errors, ANumberHasTheDigitsThatTellItFromAValidOne) {
  const auto beyond_the_end = [] { return point_at(line, {0, 1 + 0x1p-52}); };
  EXPECT_THAT(beyond_the_end, testing::ThrowsMessage<std::invalid_argument>(
                                  testing::HasSubstr("0 + 1.0000000000000002 is")));
}

TEST(Distance, LongCurvesArePreparedOnTwoThreads) {
  Curve low;
  Curve high;
  for (int k = 0; k < 140'000; ++k) {
    low.add(std::array{1.0 * k, 0.0});
    high.add(std::array{1.0 * k, 3.0});
  }
  EXPECT_NEAR(distance(low, high).distance, 3, 3e-3);
  high.coordinates.back() = NAN;
  EXPECT_THROW((void)distance(low, high), std::invalid_argument);
}

}  // namespace
}  // namespace frechet::test
