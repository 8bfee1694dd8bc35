// Near-linear work when either curve is packed, counted in cells.
#include <frechet/frechet.hpp>

#include "adaptive/adaptive.hpp"
#include "support/contract.hpp"

namespace frechet::test {
namespace {

constexpr double eps = 0.05;

class Scaling : public testing::TestWithParam<const char*> {
 protected:
  /// Sixteen times the vertices cost a quadratic method 16 times the cells for each. A linear
  /// method costs the same, and 3 leaves room for logarithms.
  template <class Count>
  static void expect_near_linear(std::size_t size, const Count& count) {
    const auto [small_road, small_trace] = family(GetParam(), size);
    const auto [road, trace] = family(GetParam(), 16 * size);
    EXPECT_LT(count(road, trace), 3 * 16 * count(small_road, small_trace));
    EXPECT_LT(count(trace, road), 3 * 16 * count(small_trace, small_road));
  }
};

TEST_P(Scaling, CellsGrowNearLinearlyInEitherOrder) {
  expect_near_linear(4000, [](const Curve& p, const Curve& q) {
    const std::uint64_t cells = distance(p, q, {.eps = eps}).stats.cells;
    EXPECT_LT(cells, 50 * (p.size() + q.size()));
    // Preparing the curves looks at each vertex once.
    return cells + p.size() + q.size();
  });
}

TEST_P(Scaling, TheSafeCoreAloneGrowsNearLinearlyInEitherOrder) {
  expect_near_linear(2000, [](const Curve& p, const Curve& q) {
    detail::Meter meter;
    const Result safe =
        adaptive_distance(detail::ChordTree(p), detail::ChordTree(q), 10 * eps, nullptr, meter, 0);
    const Result quick = distance(p, q, {.eps = 0});
    EXPECT_LE(safe.lower, quick.upper);
    EXPECT_GE(safe.upper, quick.lower);
    return meter.spent();
  });
}

TEST_P(Scaling, ALongMatchingIsSound) {
  const auto [road, trace] = family(GetParam(), 20000);
  const auto [result, leashes] = matching(road, trace);
  EXPECT_TRUE(is_matching(road, trace, leashes, result.distance));
  EXPECT_EQ(longest_of(leashes), result.distance);
}

INSTANTIATE_TEST_SUITE_P(Family, Scaling, testing::Values("scribble", "shuttle", "dwell", "noisy"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace frechet::test
