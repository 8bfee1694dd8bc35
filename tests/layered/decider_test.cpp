// Theorems 7 and 8.
#include <frechet/layered.hpp>

#include "support/contract.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

class Deciders : public testing::TestWithParam<Oracle> {
 protected:
  /// Calls `check(p, q, d, eps)` on random pairs in dimensions 1 to 4.
  template <class Check>
  void for_random_pairs(int count, const Check& check) {
    for (int k = 0; k < cases(count) && !HasFatalFailure(); ++k) {
      const auto [p, q] = awkward_pair(random, k % 8 == 0 ? 40 : 8, 1 + k % 4);
      const double eps = std::array{0.01, 0.1, 0.45}[random.count(0, 2)];
      SCOPED_TRACE(testing::Message() << p << q << " eps " << eps);
      check(p, q, static_cast<double>(Reference(p, q).distance()), eps);
    }
  }

  Random random{7};
};

TEST_P(Deciders, TheFuzzyOneIsRightJustOutsideItsBandAndProvesEachYes) {
  for_random_pairs(400, [&](const Curve& p, const Curve& q, double d, double eps) {
    const double floor = floor_of(p, q);
    const double must_accept = d / (1 - eps / 15);
    const double must_refuse = (d - floor) / (1 + eps / 60);
    for (const double radius : {must_accept * (1 + 1e-9), must_accept * (1 - 1e-9), 3 * d, d,
                                must_refuse * (1 + 1e-9), must_refuse * (1 - 1e-9), d / 3}) {
      const FuzzyDecider decider(p, std::max(radius, 0.0), eps, GetParam());
      const auto leashes = decider.matching(q);
      ASSERT_EQ(decider.within(q), leashes.has_value());
      ASSERT_TRUE(leashes || radius < must_accept) << radius;
      if (leashes) {
        ASSERT_TRUE(is_matching(p, q, *leashes, std::max(radius, 0.0) * (1 + eps / 60) + floor));
      }
    }
  });
}

TEST_P(Deciders, TheCompleteOneGivesEachOfItsThreeOutcomesRightly) {
  std::array<int, 3> seen{};
  for_random_pairs(300, [&](const Curve& p, const Curve& q, double d, double eps) {
    const double floor = floor_of(p, q);
    for (const double off : {-0.5, -0.085, -0.08, -0.05, -1e-9, 0.0, 1e-9, 0.03, 0.08, 0.09, 5.0}) {
      const double radius = d * (1 + off * eps);
      const Decision decision = CompleteDecider(p, radius, eps, GetParam()).decide(q);
      ++seen.at(static_cast<std::size_t>(decision.outcome));
      ASSERT_TRUE(Reference(p, q).lies_between(decision.lower, decision.upper));
      ASSERT_TRUE(decision.outcome != Outcome::within || d <= radius + floor);
      ASSERT_TRUE(decision.outcome != Outcome::beyond || d > radius);
      ASSERT_TRUE(decision.outcome != Outcome::approximate ||
                  decision.upper <= (1 + eps) * decision.lower + floor);
    }
  });
  EXPECT_GT(std::ranges::min(seen), 100);
}

/// With points spaced on each layer's own chord, as the paper has them, each tiny step back would
/// force a step forward along K, and the path would run out after some 480 layers.
TEST_P(Deciders, TinyStepsBackDoNotDrift) {
  const Curve p{{0, 0}, {100, 0}};
  Curve q{{0, 0}};
  for (int k = 0; k < 2000; ++k) {
    q.add(std::array{50 - k * 1e-6, 0.0});
  }
  q.add(p[1]);
  EXPECT_TRUE(FuzzyDecider(p, 1, 0.25, GetParam()).within(q));
  const Result result =
      distance(p, q, {.eps = 0.25, .method = Method::layered, .oracle = GetParam()});
  EXPECT_TRUE(keeps_contract(p, q, 0.25, result));
}

TEST_P(Deciders, CurvesAtTheOriginAreWithinARadiusOfZero) {
  const Curve origin{{0, 0}, {0, 0}, {0, 0}};
  EXPECT_TRUE(FuzzyDecider(origin, 0, 0.1, GetParam()).within(origin));
  EXPECT_FALSE(FuzzyDecider(origin, 0, 0.1, GetParam()).within(Curve{{0, 1e-150}}));
}

TEST_P(Deciders, OneStructureAnswersForManyCurvesAndOutlivesItsOwn) {
  const FuzzyDecider decider(Curve{{0, 0}, {100, 0}}, 10, 0.1, GetParam());
  EXPECT_TRUE(decider.within(Curve{{0, 0}, {50, 9}, {100, 0}}));
  EXPECT_FALSE(decider.within(Curve{{0, 0}, {50, 11}, {100, 0}}));
  EXPECT_FALSE(decider.within(Curve{{50, 0}}));
  EXPECT_FALSE(decider.within(Curve{{0, 0}, {1e300, 0}, {100, 0}}));
  EXPECT_THROW((void)decider.within(Curve{{0}}), std::invalid_argument);
}

INSTANTIATE_TEST_SUITE_P(Kind, Deciders, testing::Values(Oracle::chords, Oracle::grids),
                         [](const auto& test) { return test.index == 0 ? "chords" : "grids"; });

}  // namespace
}  // namespace frechet::test
