// Sections 3.1 and 3.2, Theorem 11 and Corollary 12.
#include <gmock/gmock.h>

#include <frechet/frechet.hpp>

#include "distance/layered/optimal_simplification.hpp"
#include "distance/layered/parametric_search.hpp"
#include "support/contract.hpp"
#include "support/planar_chords.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

class Layered : public testing::TestWithParam<Oracle> {
 protected:
  static Options options(double eps) {
    return {.eps = eps, .method = Method::layered, .oracle = GetParam()};
  }

  Random random{11};
};

TEST_P(Layered, KeepsTheContractAndGivesItsMatching) {
  for (int k = 0; k < cases(1200); ++k) {
    const auto [p, q] = awkward_pair(random, k % 8 == 0 ? 50 : 8, 1 + k % 5);
    const double eps = std::array{0.003, 0.1, 0.25, 7.0}[random.count(0, 3)];
    SCOPED_TRACE(testing::Message() << p << q << " eps " << eps);
    const auto [result, leashes] = matching(p, q, options(eps));
    ASSERT_TRUE(keeps_contract(p, q, eps, result));
    ASSERT_TRUE(is_matching(p, q, leashes, result.distance));
  }
}

TEST_P(Layered, WithinIsRightHoweverNearTheRadiusIs) {
  for (int k = 0; k < cases(200); ++k) {
    const auto [p, q] = awkward_pair(random, 10, 1 + k % 4);
    const auto d = static_cast<double>(Reference(p, q).distance());
    ASSERT_TRUE(within(p, q, d, options(0.25))) << p << q;
    ASSERT_TRUE(d <= floor_of(p, q) || !within(p, q, d - floor_of(p, q), options(0.25))) << p << q;
  }
}

TEST_P(Layered, WorksAtEveryScale) {
  for (const double factor : {1e-150, 1.0, 1e150}) {
    const Curve p = scaled(Curve{{0, 0}, {100, 0}}, factor);
    const Curve q = scaled(Curve{{0, 0}, {50, 50}, {100, 0}}, factor);
    EXPECT_TRUE(keeps_contract(p, q, 0.1, distance(p, q, options(0.1))));
    EXPECT_EQ(CompleteDecider(p, 60 * factor, 0.1).decide(q).outcome, Outcome::within);
    EXPECT_EQ(decide(p, q, 40 * factor, options(0.1)).outcome, Outcome::beyond);
    EXPECT_EQ(decide(p, q, 1e308, options(0.1)).outcome, Outcome::within);
  }
}

INSTANTIATE_TEST_SUITE_P(Kind, Layered, testing::Values(Oracle::chords, Oracle::grids),
                         [](const auto& test) { return test.index == 0 ? "chords" : "grids"; });

TEST(OptimalSimplification, IsTheOneAtTheTrueDistanceAndParametricSearchFinishesOnIt) {
  using namespace detail;
  Random random(3);
  std::array<int, 3> seen{};
  for (int k = 0; k < cases(300); ++k) {
    // Clusters leave wide gaps among the pairwise distances, for delta d to fall in.
    Curve p;
    for (const Curve coarse = random_walk(random, 6, 2); p.size() < 12;) {
      const auto centre = coarse[p.size() / 2];
      p.add(std::array{centre[0] + random.normal(1e-4), centre[1]});
    }
    const double spread = std::pow(10, random.uniform(-4, 4));
    Curve q = p;
    for (std::size_t x = 2; x + 2 < q.coordinates.size(); ++x) {
      q.coordinates[x] += random.normal(spread);
    }
    const PlanarChords both(p, q);
    const auto d = static_cast<double>(Reference(p, q).distance());
    WorkCounter work;
    RadiusSearch search(both.a, both.b, Constants(0.25), Oracle::chords, both.margin, work);
    if (const auto optimal = optimal_simplification<2>(both.a, search, work)) {
      const Simplification expected(both.a, 0.25 / 60 * d);
      ASSERT_TRUE(std::ranges::equal(optimal->simplification().curve().coordinates(),
                                     expected.curve().coordinates()));
      ++seen.at(expected.curve().size() == p.size() ? 0 : 1);
      ParametricSearch<2>(optimal, both.b, search, both.margin, work).run();
    } else {
      ++seen[2];
    }
    const auto [lower, upper] = search.bracket();
    ASSERT_TRUE(lower - both.margin <= d && d <= upper + both.margin &&
                upper <= 1.25 * lower + 2 * both.margin);
  }
  EXPECT_GT(std::ranges::min(seen), 10);
}

TEST(LayeredWork, GrowsNearLinearlyAndIgnoresTheArgumentOrder) {
  const Options options{.eps = 0.45, .method = Method::layered};
  for (const char* name : {"scribble", "shuttle", "noisy"}) {
    const auto [small_road, small_trace] = family(name, 3000);
    const auto [road, trace] = family(name, 12'000);
    const Stats small = distance(small_road, small_trace, options).stats;
    const Stats large = distance(road, trace, options).stats;
    // Quadratic work would grow 16 times.
    EXPECT_LT(large.cells / large.decisions, 8 * small.cells / small.decisions) << name;
    EXPECT_LT(large.oracle_queries / large.decisions, 4 * trace.size()) << name;
    EXPECT_EQ(distance(small_trace, small_road, options).stats.cells, small.cells) << name;
  }
}

TEST(LayeredWork, AnEpsTooSmallToFinishIsRefusedAtOnce) {
  const auto refused =
      testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("default method"));
  const CurvePair pair = family("noisy", 100'000);
  for (const double eps : {0.0, 1e-9, 1e-3}) {
    const Options options{.eps = eps, .method = Method::layered};
    EXPECT_THAT([&] { return distance(pair.first, pair.second, options); }, refused);
  }
}

}  // namespace
}  // namespace frechet::test
