// The filters, on smooth curves that are long enough to be given to them.
#include <frechet/frechet.hpp>

#include "distance/adaptive/filter_bounds.hpp"
#include "distance/filters/greedy_filter.hpp"
#include "support/contract.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

using namespace detail;

TEST(Filters, AStraightRunGoesFromEndToEndAndSkipsNoVertex) {
  Random random(1);
  for (int k = 0; k < cases(300); ++k) {
    const auto vertex = [&](std::size_t most) { return static_cast<Index>(random.count(0, most)); };
    VertexPair at{vertex(2'000'000'000), vertex(9)};
    const StraightRun run{at, {at.p + 1 + vertex(k % 2 == 0 ? 9 : 50'000), at.q + vertex(2000)}};
    run.walk([&](VertexPair pair) {
      ASSERT_EQ(std::max(pair.p - at.p, pair.q - at.q), 1);
      at = pair;
    });
    ASSERT_EQ(at, run.to);
  }
}

TEST(Filters, NoCutProvesMoreThanTheDistanceAndManyProveNearlyAsMuch) {
  Random random(2);
  const int count = cases(150);
  int sharp = 0;
  for (int k = 0; k < count; ++k) {
    const auto [p, q] = k % 3 == 0 ? awkward_pair(random, 40, 2) : smooth_pair(random, 50, 2);
    const auto d = static_cast<double>(Reference(p, q).distance());
    const ChordTree p_tree(p);
    const ChordTree q_tree(q);
    const Chords a(Space<2>(2), p_tree);
    const Chords b(Space<2>(2), q_tree);
    WorkCounter work;
    bool found = false;
    for (Index i = 0; i <= a.last(); ++i) {
      for (Index j = 0; j <= b.last(); ++j) {
        ASSERT_FALSE(refutes(a, b, {i, j}, d + floor_of(p, q), work)) << p << q << i << ' ' << j;
        found = found || refutes(a, b, {i, j}, 0.99 * d, work);
      }
    }
    sharp += static_cast<int>(found && end_distance(a, b) < 0.99 * d);
  }
  EXPECT_GT(sharp, count / 4);
}

TEST(Filters, TheGreedyOneNeverBeatsTheDistanceAndMostlyAcceptsTwiceIt) {
  Random random(3);
  const int count = cases(400);
  int arrivals = 0;
  for (int k = 0; k < count; ++k) {
    const auto [p, q] = k % 3 == 0 ? awkward_pair(random, 9, 2) : smooth_pair(random, 40, 2);
    const auto d = static_cast<double>(Reference(p, q).distance());
    const double below = d - floor_of(p, q);
    ASSERT_FALSE(below > 0 && greedy_filter(ChordTree(p), ChordTree(q), below)) << p << q;
    arrivals += static_cast<int>(greedy_filter(ChordTree(p), ChordTree(q), 2 * d));
  }
  EXPECT_GT(arrivals, count / 2);
}

TEST(Filters, SmoothTracksKeepTheContract) {
  Random random(4);
  for (int k = 0; k < cases(240); ++k) {
    const auto [p, q] =
        smooth_pair(random, k % 7 == 0 ? 600 : 120, std::array<std::size_t, 4>{1, 2, 3, 10}[k % 4]);
    const double error = std::array{0.0, 1e-6, 1e-3, 0.01, 0.2}[k % 5];
    const auto [result, leashes] = matching(p, q, {.eps = error, .tight = false});
    ASSERT_TRUE(keeps_contract(p, q, error, result));
    ASSERT_TRUE(is_matching(p, q, leashes, result.distance));
    ASSERT_EQ(longest_of(leashes), result.distance);
    ASSERT_EQ(distance(q, p, {.eps = error}).distance, result.distance) << p << q << error;
    for (const double factor : {1.0, 1.01, 2.0}) {
      ASSERT_TRUE(within(p, q, result.upper * factor)) << p << q;
      ASSERT_FALSE(within(p, q, result.lower / factor - floor_of(p, q))) << p << q;
    }
  }
}

TEST(Filters, SettleMostSmoothTracksAlone) {
  Random random(5);
  const int count = cases(200);
  int settled = 0;
  for (int k = 0; k < count; ++k) {
    const auto [p, q] = smooth_pair(random, 600, 2);
    const ChordTree p_tree(p);
    const ChordTree q_tree(q);
    const Chords a(Space<2>(2), p_tree);
    const Chords b(Space<2>(2), q_tree);
    const Tolerance tolerance{0.01, rounding_margin(a, p_tree, q_tree)};
    WorkCounter work;
    const FilterBounds filtered(a, b, tolerance, end_distance(a, b), {}, work);
    settled += static_cast<int>(filtered.longest().length <= tolerance.target(filtered.lower()));
  }
  EXPECT_GT(settled, count / 2);
}

}  // namespace
}  // namespace frechet::test
