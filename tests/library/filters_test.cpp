// The filters, on smooth curves that are long enough to be given to them.
#include <frechet/frechet.hpp>

#include "distance/adaptive/filter_bounds.hpp"
#include "distance/filters/by_turns.hpp"
#include "distance/filters/greedy_filter.hpp"
#include "support/contract.hpp"
#include "support/planar_chords.hpp"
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

/// Expects that no cut proves more than the distance. Says whether one proves nearly as much, where
/// the ends do not.
bool has_sharp_cut(const Curve& p, const Curve& q) {
  const auto d = static_cast<double>(Reference(p, q).distance());
  const PlanarChords both(p, q);
  WorkCounter work;
  bool found = false;
  for (Index i = 0; i <= both.a.last(); ++i) {
    for (Index j = 0; j <= both.b.last(); ++j) {
      EXPECT_FALSE(refutes(both.a, both.b, {i, j}, d + floor_of(p, q), work))
          << p << q << i << ' ' << j;
      found = found || refutes(both.a, both.b, {i, j}, 0.99 * d, work);
    }
  }
  return found && end_distance(both.a, both.b) < 0.99 * d;
}

TEST(Filters, NoCutProvesMoreThanTheDistanceAndManyProveNearlyAsMuch) {
  Random random(2);
  const int count = cases(150);
  int sharp = 0;
  for (int k = 0; k < count; ++k) {
    const auto [p, q] = k % 3 == 0 ? awkward_pair(random, 40, 2) : smooth_pair(random, 50, 2);
    sharp += static_cast<int>(has_sharp_cut(p, q));
  }
  EXPECT_GT(sharp, count / 4);
}

TEST(Filters, NoCutThroughARetreatProvesMoreThanTheDistanceAndManyProveNearlyAsMuch) {
  Random random(6);
  const int count = cases(300);
  int sharp = 0;
  for (int k = 0; k < count; ++k) {
    const auto [p, q] = awkward_pair(random, 14, 1 + k % 2);
    const auto d = static_cast<double>(Reference(p, q).distance());
    const ChordTree p_tree(p);
    const ChordTree q_tree(q);
    const Chords a(Space<any_dimension>(p.dimension), p_tree);
    const Chords b(Space<any_dimension>(p.dimension), q_tree);
    WorkCounter work;
    bool found = false;
    for (Index then = 0; then <= a.last(); ++then) {
      for (Index first = 0; first <= then; ++first) {
        for (Index edge = 0; edge < b.last(); ++edge) {
          const auto proves = [&](double radius) {
            return is_cut_by_retreat(a, first, then, b, edge,
                                     BlockedEdges<any_dimension>{radius, work});
          };
          ASSERT_FALSE(proves(d + floor_of(p, q))) << p << q << first << ' ' << then << ' ' << edge;
          found = found || (first < then && end_distance(a, b) < 0.99 * d && proves(0.99 * d));
        }
      }
    }
    sharp += static_cast<int>(found);
  }
  EXPECT_GT(sharp, count / 20);
}

TEST(Filters, ACutFindsTheOtherEndOfAWait) {
  // P goes from 60 back to 39 on a line, so the walker on Q waits at 49.5.
  Curve p;
  Curve q;
  for (int k = 0; k <= 142; ++k) {
    p.add(std::array<double, 2>{k <= 81 ? 60.0 - std::abs(k - 60) : k - 42.0, 0});
    q.add(std::array<double, 2>{std::min(k, 100) * 1.0, 0});
  }
  const PlanarChords both(p, q);
  WorkCounter work;
  EXPECT_TRUE(refutes(both.a, both.b, {60, 49}, 10.49, work));
  EXPECT_TRUE(refutes(both.a, both.b, {81, 50}, 10.49, work));
  EXPECT_FALSE(refutes(both.a, both.b, {60, 49}, 10.51, work));
  EXPECT_FALSE(refutes(both.a, both.b, {81, 50}, 10.51, work));
}

TEST(Filters, NoCutProvesMoreThanTheDistanceWhereBothCurvesVisitTheSamePlaces) {
  Random random(7);
  for (int k = 0; k < cases(40); ++k) {
    const Curve route = wandering_pair(random, 200, 1).second;
    const Curve p = sparse(route, random);
    const Curve q = sparse(route, random);
    has_sharp_cut(p, q);
  }
}

TEST(Filters, NoLeashInTheBoxOfASampledStepReachesItsCeiling) {
  Random random(8);
  for (int k = 0; k < cases(200); ++k) {
    const std::size_t dimension = std::array<std::size_t, 5>{1, 2, 3, 4, 70}[k % 5];
    const CurvePair pair =
        k % 2 == 0 ? awkward_pair(random, 200, dimension) : smooth_pair(random, 300, dimension);
    const ChordTree p_tree(pair.first);
    const ChordTree q_tree(pair.second);
    in_space(dimension, [&](auto space) {
      const Chords p(space, p_tree);
      const Chords q(space, q_tree);
      const double extent = joint_extent(p, q);
      const SampledCoupling whole(p, q, {{}, {p.last(), q.last()}}, extent);
      const SampledCoupling finer(p, q, whole.run(whole.steps() * 3 / 4, whole.steps()), extent);
      for (const SampledCoupling* sampled : {&whole, &finer}) {
        for (Index step = 0; step < sampled->steps(); ++step) {
          const auto [from, to] = sampled->run(step, step + 1);
          for (Index i = from.p; i <= to.p; ++i) {
            for (Index j = from.q; j <= to.q; ++j) {
              ASSERT_LT(p.distance(p[i], q[j]) / extent, sampled->ceiling(step));
            }
          }
        }
      }
    });
  }
}

TEST(Filters, WalkersWhoGoByTurnsPassADetourAtItsNearestPlace) {
  // The far end of P's detour is 30 from the middle of Q, and all else is nearer.
  Curve p;
  Curve q;
  for (int k = 0; k <= 60; ++k) {
    p.add(std::array<double, 2>{(k - 30) / 3.0, 30.0 - std::abs(k - 30)});
    q.add(std::array<double, 2>{(k - 30) / 3.0, 0});
  }
  const PlanarChords both(p, q);
  WorkCounter work;
  double lower = 0;
  ByTurns turns(
      both.a, both.b, 0, [&](double bound) { return lower = std::max(lower, bound); }, work);
  ASSERT_TRUE(turns.finds_coupling(10));
  EXPECT_EQ(lower, 30);
  EXPECT_EQ(turns.longest().length, 30);
  std::vector<Leash> leashes;
  append_coupling(both.a, both.b, turns.runs(), leashes);
  EXPECT_TRUE(is_matching(p, q, leashes, 30));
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
    const auto [p, q] = smooth_pair(random, k % 7 == 0 ? 600 : 120,
                                    std::array<std::size_t, 6>{1, 2, 3, 10, 2, 130}[k % 6]);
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
    const PlanarChords both(p, q);
    const Tolerance tolerance{0.01, both.margin};
    WorkCounter work;
    const FilterBounds filtered(both.a, both.b, tolerance, end_distance(both.a, both.b), {}, work);
    settled += static_cast<int>(filtered.longest().length <= tolerance.target(filtered.lower()));
  }
  EXPECT_GT(settled, count / 2);
}

}  // namespace
}  // namespace frechet::test
