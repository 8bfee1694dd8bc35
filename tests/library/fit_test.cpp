// The partial distance, rings and either direction.
#include "distance/subcurve/fit.hpp"

#include <gmock/gmock.h>

#include <frechet/frechet.hpp>
#include <numbers>

#include "distance/adaptive/adaptive.hpp"
#include "support/contract.hpp"
#include "support/part_reference.hpp"

namespace frechet::test {
namespace {

testing::AssertionResult holds_best_fit(const Curve& p, const Curve& q, const Options& options,
                                        const Result& result) {
  const long double slack = floor_of(p, q) / 2000;
  if (result.lower <= result.distance && result.distance <= result.upper &&
      result.upper <= (1 + (options.discrete ? 0 : options.eps)) * result.lower + floor_of(p, q) &&
      reference_within(p, q, result.upper + slack, options) &&
      (result.lower <= slack || !reference_within(p, q, result.lower - slack, options))) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << p << q << " eps " << options.eps << " gave " << result.lower
                                     << " <= " << result.distance << " <= " << result.upper;
}

class BestFit : public testing::TestWithParam<std::size_t> {
 protected:
  Options next_options() {
    const std::size_t kind = random.count(0, 4);
    return {.eps = std::array{0.0, 1e-9, 1e-3, 0.05, 3.0, 1e9}[random.count(0, 5)],
            .discrete = random.count(0, 3) == 0,
            .partial = kind < 2,
            .closed = kind == 2 || kind == 3,
            .either_direction = kind == 4 || random.count(0, 2) == 0,
            .tight = random.count(0, 1) == 0};
  }

  CurvePair next_pair(const Options& options) {
    const std::size_t most =
        std::array<std::size_t, 5>{3, 5, 8, 8, 40}[random.count(0, options.closed ? 3 : 4)];
    auto [p, q] = awkward_pair(random, most, GetParam());
    if (options.partial && random.count(0, 1) == 0) {
      const std::size_t first = random.count(0, p.size() - 1);
      p = cut(p, {first, 0}, {random.count(first, p.size() - 1), 0});
    }
    return {p, options.either_direction && random.count(0, 1) == 0 ? reversed(q) : q};
  }

  Random random{GetParam()};
};

TEST_P(BestFit, TheIntervalHoldsTheDistanceAndTheMatchingAttainsIt) {
  for (int k = 0; k < cases(700); ++k) {
    const Options options = next_options();
    const auto [p, q] = next_pair(options);
    SCOPED_TRACE(k);
    const Matching found = matching(p, q, options);
    ASSERT_TRUE(holds_best_fit(p, q, options, found.result));
    const Result alone = distance(p, q, options);
    ASSERT_TRUE(alone.lower == found.result.lower && alone.upper == found.result.upper);
    ASSERT_TRUE(options.tight || alone.distance == found.result.distance);
    const double bottleneck = (found.result.distance - floor_of(p, q)) / (1 + options.eps / 1000);
    ASSERT_TRUE(!options.tight || options.either_direction || bottleneck <= 0 ||
                !reference_within(p, q, bottleneck, options))
        << p << q;
    ASSERT_TRUE(options.partial || distance(q, p, options).distance == alone.distance) << p << q;

    ASSERT_TRUE(is_aligned_matching(p, q, options, found));
    ASSERT_TRUE(options.either_direction || !found.alignment().reversed);

    ASSERT_TRUE(within(p, q, alone.upper, options)) << p << q;
    const double below = alone.lower - floor_of(p, q);
    ASSERT_TRUE(below <= 0 || !within(p, q, below, options)) << p << q;
  }
}

/// A start that is found late on the ring moves on past its seam, to a vertex that is nearer.
TEST(Rings, AStartBeyondTheSeamIsStillAPositionOnTheCurve) {
  const Curve p{{1.01, -0.01}, {1.03, 1},    {1, 1},       {1.03, 2.02}, {0, -0.02},  {1.99, 2.02},
                {0.03, 0.03},  {2.03, 1.97}, {1.99, 1.97}, {0.97, 0.99}, {2.01, 1.99}};
  const Curve q{{1, 0}, {2, 2}, {0, 0}, {1, 1}, {1, 2}, {1, 2},
                {1, 1}, {2, 2}, {2, 2}, {1, 0}, {1, 0}};
  const Options options{.eps = 0, .discrete = true, .closed = true, .tight = false};
  const auto [result, leashes] = matching(p, q, options);
  EXPECT_TRUE(holds_best_fit(p, q, options, result));
  ASSERT_LT(std::ranges::max(leashes, {}, &Leash::q).q.vertex, q.size());
  EXPECT_TRUE(is_walk(closed(p), q, leashes, result.distance, false, true));
}

/// With the exact decider cut short, or left out.
Result swept_fit(const Curve& p, const Curve& q, double eps, double budget_scale,
                 detail::WorkCounter& work) {
  const detail::ChordTree a(p);
  const detail::FitOptions options{.eps = eps, .budget_scale = budget_scale};
  const auto measure = [&](const detail::ChordTree& whole, const detail::ChordTree& piece) {
    return adaptive_distance(whole, piece, options.subcurve_eps(), nullptr, work);
  };
  return best_fit(a, detail::ChordTree(q), options, measure, work).result;
}

TEST_P(BestFit, TheSweepKeepsTheContractWhereverTheDeciderGivesUp) {
  for (int k = 0; k < cases(200); ++k) {
    const Options options{.eps = std::min(next_options().eps, 3.0), .partial = true};
    const auto [p, q] = next_pair(options);
    const double budget_scale = k % 2 == 0 ? 0 : random.uniform(0, 0.01);
    detail::WorkCounter work;
    const Result result = swept_fit(p, q, options.eps, budget_scale, work);
    ASSERT_TRUE(holds_best_fit(p, q, options, result));
    const auto is_within = [&](double radius) {
      return fits_within(detail::ChordTree(p), detail::ChordTree(q), radius,
                         {.budget_scale = budget_scale}, work);
    };
    ASSERT_TRUE(is_within(result.upper)) << p << q;
    ASSERT_TRUE(result.lower <= floor_of(p, q) || !is_within(result.lower - floor_of(p, q)))
        << p << q;
  }
}

TEST_P(BestFit, TheIndexFindsWhatTheMatrixHas) {
  for (int k = 0; k < cases(20); ++k) {
    Options options = next_options();
    options.eps = 0;
    std::vector<Curve> curves(25);
    std::ranges::generate(curves,
                          [&] { return random_walk(random, random.count(1, 12), GetParam()); });
    const std::vector<PreparedCurve> prepared(curves.begin(), curves.end());
    std::vector<double> row = matrix({prepared.data(), 1}, prepared, options);
    const auto found = CurveIndex(prepared, options).nearest(prepared[0], {.count = 8});
    std::ranges::sort(row);
    ASSERT_EQ(found.size(), 8);
    for (std::size_t rank = 0; rank < found.size(); ++rank) {
      ASSERT_NEAR(found[rank].distance, row[rank], 1e-10);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Dimension, BestFit, testing::Values(1, 2, 3, 10),
                         testing::PrintToStringParamName());

TEST(Partial, TheStretchEndsWhereTheCurvesAreNearest) {
  const Curve trip{{30, 1}, {50, 9}, {70, 1}};
  const Curve route{{0, 0}, {100, 0}};
  const Matching found = matching(trip, route, {.partial = true});
  EXPECT_DOUBLE_EQ(found.result.distance, 9);
  EXPECT_DOUBLE_EQ(found.alignment().start.value(), 0.3);
  EXPECT_DOUBLE_EQ(found.alignment().end.value(), 0.7);
  EXPECT_DOUBLE_EQ(distance(route, trip, {.partial = true}).distance, std::hypot(30, 1));
}

TEST(Partial, LongWanderingTracksKeepTheContract) {
  Random random(1);
  for (int k = 0; k < cases(15); ++k) {
    const auto [route, trace] = wandering_pair(random, 500, 3);
    const Curve trip = cut(trace, {random.count(0, 200), 0.5}, {random.count(210, 400), 0.5});
    const Options options{.eps = 1e-6, .discrete = k % 3 == 0, .partial = true};
    ASSERT_TRUE(holds_best_fit(trip, route, options, distance(trip, route, options)));
  }
}

TEST(Partial, ATripThatBacksUpAtEitherEndCostsHalfItsRetreat) {
  Curve road;
  Curve trip{{130, 0}};
  for (int k = 0; k <= 1000; ++k) {
    road.add(std::array{1.0 * k, 0.0});
    if (k >= 100 && k % 5 == 0 && k <= 900) {
      trip.add(road[k]);
    }
  }
  const Matching forwards = matching(trip, road, {.eps = 1e-6, .partial = true});
  EXPECT_NEAR(forwards.result.distance, 15, 1e-4);
  EXPECT_NEAR(forwards.alignment().start.value(), 115, 1e-3);
  const Matching backwards =
      matching(reversed(trip), reversed(road), {.eps = 1e-6, .partial = true});
  EXPECT_NEAR(backwards.result.distance, 15, 1e-4);
  EXPECT_NEAR(backwards.alignment().end.value(), 885, 1e-3);
}

TEST(Partial, NoStretchThatIsMeasuredOnNoisyLapsTakesInASecondOne) {
  constexpr std::size_t lap = 600;
  Random random(3);
  for (int k = 0; k < cases(10); ++k) {
    Curve piece;
    Curve laps;
    for (std::size_t vertex = 0; vertex < 30 * lap; ++vertex) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(vertex) / lap;
      const std::array place{250 * std::cos(angle), 150 * std::sin(angle)};
      laps.add(std::array{place[0] + random.normal(3), place[1] + random.normal(3)});
      if (vertex >= 100 && vertex < 500) {
        piece.add(place);
      }
    }
    WorkCounter work;
    const auto measure = [&](const ChordTree& p, const ChordTree& q) {
      EXPECT_LT(q.curve().size(), lap) << k;
      return adaptive_distance(p, q, 5e-4, nullptr, work);
    };
    const Fit fit = best_fit(ChordTree(piece), ChordTree(laps), {.eps = 1e-3}, measure, work);
    EXPECT_LT(fit.result.upper, 15);
  }
}

TEST(Partial, TheNearestVariantsOfARouteAreThoseOfTheMatrix) {
  Random random(2);
  for (int k = 0; k < cases(24); ++k) {
    const auto [route, trace] = wandering_pair(random, 600, 2);
    std::vector<Curve> curves{
        sparse(cut(trace, {random.count(0, 60), 0}, {trace.size() - 9, 0}), random)};
    // Variants with a small detour often tie, and some run the other way or are copies.
    for (int variant = 0; variant < 12; ++variant) {
      Curve one = variant % 6 == 5 ? curves.back() : route;
      one.coordinates[random.count(0, one.coordinates.size() - 1)] +=
          variant % 6 == 5 ? 0 : random.normal(12);
      curves.push_back(variant % 4 == 0 ? reversed(one) : one);
    }
    const Options options{
        .discrete = k % 8 == 7, .geo = k % 3 == 0, .partial = true, .either_direction = k % 4 == 1};
    std::vector<PreparedCurve> prepared;
    for (Curve& curve : curves) {
      curve = scaled(curve, options.geo ? 1e-5 : 1);
      prepared.emplace_back(curve);
    }
    const std::vector routes(prepared.begin() + 1, prepared.end());
    Options exact = options;
    exact.eps = 0;
    const std::vector<double> truth = matrix({prepared.data(), 1}, routes, exact);
    std::vector<double> sorted = truth;
    std::ranges::sort(sorted);
    const CurveIndex index(routes, options);
    for (const std::size_t count : {1, 3, 12}) {
      const std::vector<Neighbour> found = index.nearest(prepared[0], {.count = count});
      ASSERT_EQ(found.size(), count);
      for (std::size_t rank = 0; rank < count; ++rank) {
        ASSERT_NEAR(truth[found[rank].index], sorted[rank], options.geo ? 5e-5 : 1e-8) << k;
      }
    }
    const double radius = sorted[2] * (1 + 1e-4);
    const auto near = std::ranges::count_if(sorted, [&](double one) { return one <= radius; });
    ASSERT_EQ(index.nearest(prepared[0], {.count = 11, .radius = radius}).size(),
              std::min<std::size_t>(near, 11));
  }
}

TEST(Partial, CellsGrowNearLinearlyIfTheSecondCurveIsPacked) {
  for (const char* name : {"scribble", "shuttle", "dwell", "noisy"}) {
    for (const double budget_scale : {1.0, 0.0}) {
      const auto cells = [&](std::size_t size) {
        const auto [road, trace] = family(name, size);
        detail::WorkCounter work;
        const Curve trip = cut(trace, {size / 4, 0}, {size * 3 / 4, 0});
        EXPECT_GT(swept_fit(trip, road, budget_scale > 0 ? 0.05 : 2, budget_scale, work).lower, 0);
        return work.spent();
      };
      // A quadratic method would take 16 times as many for each vertex.
      EXPECT_LT(cells(32'000), cells(2000) * 3 * 16) << name << budget_scale;
    }
  }
}

TEST(Partial, AShortPieceLooksAtLittleOfALongTrace) {
  const auto [road, trace] = family("noisy", 300'000);
  const Result result = distance(cut(road, {200'000, 0}, {201'000, 0}), trace, {.partial = true});
  EXPECT_LT(result.distance, 20);
  EXPECT_LT(result.stats.cells, trace.size() / 4);
}

TEST(Partial, TheIndexPassesOverCurvesThatLieElsewhere) {
  std::vector<Curve> roads;
  roads.reserve(2000);
  for (int k = 0; k < 2000; ++k) {
    roads.push_back({{0, 10.0 * k}, {1000, 10.0 * k}});
  }
  int candidates = 0;
  const CurveIndex index({roads.begin(), roads.end()},
                         {.poll = [&] { ++candidates; }, .partial = true});
  candidates = 0;
  const Curve trip{{400, 7002}, {600, 7001}};
  EXPECT_EQ(index.nearest(PreparedCurve(trip), {.count = 1}).at(0).index, 700);
  EXPECT_LT(candidates, 5);
}

TEST(Rings, AnOpenSquareIsTheSameRingFromAnyStartAndEitherWay) {
  const Curve square{{0, 0}, {4, 0}, {4, 4}, {0, 4}};
  const Curve rotated{{4, 1}, {4, 4}, {0, 4}, {0, 0}, {4, 0}};
  EXPECT_EQ(distance(square, rotated, {.closed = true}).distance, 0);
  EXPECT_EQ(matching(square, rotated, {.closed = true}).alignment().start.value(), 3);
  EXPECT_GT(distance(square, reversed(rotated), {.closed = true}).distance, 2);
  const Matching back =
      matching(square, reversed(rotated), {.closed = true, .either_direction = true});
  EXPECT_EQ(back.result.distance, 0);
  EXPECT_TRUE(back.alignment().reversed);
}

TEST(Rings, AStartAtTheEndOfADeepInletIsAsGoodAsAnyOther) {
  // The inlet's end is 9 from its mouth, and only 1 from the far side of the square.
  const Curve square{{0, 0}, {10, 0}, {10, 10}, {0, 10}};
  const Curve inlet{{5, 9}, {5, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}, {5, 0}};
  for (const Curve& other : {square, reversed(square)}) {
    const Options options{.eps = 1e-6, .closed = true, .either_direction = true};
    const Matching found = matching(inlet, other, options);
    EXPECT_TRUE(holds_best_fit(inlet, other, options, found.result));
    EXPECT_TRUE(is_walk(closed(inlet), closed(other), found.leashes, found.result.distance,
                        found.alignment().reversed, true));
    EXPECT_EQ(found.leashes.front().p, Position{});
  }
}

TEST(Rings, OnTheEarthTheClosingEdgeIsAGeodesic) {
  const Curve open{{179, 60}, {-179, 61}, {-179, 60}};
  const std::vector middle = point_at(closed(open), {2, 0.5}, {.geo = true});
  const Curve rotated{{middle[0], middle[1]}, {179, 60}, {-179, 61}, {-179, 60}};
  EXPECT_LT(distance(open, rotated, {.geo = true, .closed = true}).upper, 1e-3);
}

TEST(Options, ThoseThatDoNotCombineAreRefusedByName) {
  const Curve edge{{0, 0}, {1, 0}};
  const auto refuses = [](const char* words) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words));
  };
  EXPECT_THAT([&] { return distance(edge, edge, {.partial = true, .closed = true}); },
              refuses("partial does not go with closed"));
  EXPECT_THAT([&] { return within(edge, edge, 1, {.method = Method::layered, .partial = true}); },
              refuses("partial does not go with the layered"));
  EXPECT_THAT([&] { return decide(edge, edge, 1, {.closed = true}); },
              refuses("closed does not go with the layered"));
  EXPECT_THAT([&] { return matrix({}, {.partial = true}); }, refuses("not symmetric"));
  EXPECT_THAT([&] { return diff(edge, edge, 1, {.discrete = true}); },
              refuses("diff does not go with discrete"));
  EXPECT_THAT([&] { return passes(edge, edge, 1, {.closed = true}); },
              refuses("passes does not go with closed"));
  EXPECT_EQ(decide(edge, reversed(edge), 0.1, {.eps = 0.1, .either_direction = true}).outcome,
            Outcome::within);
}

}  // namespace
}  // namespace frechet::test
