// The vertex-edge table and the matching along its path, against the plain table.
#include "distance/adaptive/filters.hpp"
#include "support/contract.hpp"
#include "support/planar_chords.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

using namespace detail;

/// The least longest crossing of any path from the first cell to the last.
template <int Dim>
double plain_bottleneck(const Polyline<Dim>& p, const Polyline<Dim>& q) {
  std::vector<double> row(q.last(), HUGE_VAL);
  for (Index i = 0; i < p.last(); ++i) {
    for (Index j = 0; j < q.last(); ++j) {
      const double over_p = std::max(row[j], p.squared(p[i], q.edge(j)));
      const double over_q = j > 0 ? std::max(row[j - 1], p.squared(q[j], p.edge(i))) : HUGE_VAL;
      row[j] = i + j == 0 ? 0 : std::min(over_p, over_q);
    }
  }
  return std::sqrt(row.back());
}

template <int Dim>
void check_tables(int count) {
  Random random(Dim);
  for (int k = 0; k < count; ++k) {
    const auto [a, b] = k % 3 == 0 ? awkward_pair(random, 30, Dim)
                                   : smooth_pair(random, k % 50 == 1 ? 513 : 90, Dim);
    if (std::min(a.size(), b.size()) == 1) {
      continue;
    }
    const Space<Dim> space(Dim);
    const Polyline p(space, a);
    const Polyline q(space, b);
    const double floor = floor_of(a, b);
    const double ends = end_distance(p, q);
    const double expected = std::max(plain_bottleneck(p, q), ends);
    if (expected > ends + floor) {
      ASSERT_FALSE(VertexEdgeTable(p, q, expected - floor).has_path()) << a << b;
    }
    for (const double radius : {expected + floor, 1.5 * expected + floor, largest_radius}) {
      const VertexEdgeTable table(p, q, radius);
      ASSERT_TRUE(table.has_path()) << a << b;
      ASSERT_NEAR(std::max(table.lower(), ends), expected, floor) << a << b;
      const PathMatching path(p, q, table, expected);
      std::vector<Leash> leashes;
      path.append_to(leashes);
      ASSERT_TRUE(is_matching(a, b, leashes, path.longest().length));
      ASSERT_EQ(longest_of(leashes), path.longest().length);
    }
  }
}

TEST(VertexEdgeTable, AnyRadiusThatLetsAPathThroughGivesThePlainTablesValueAndAMatching) {
  check_tables<1>(cases(100));
  check_tables<2>(cases(300));
  check_tables<3>(cases(100));
}

TEST(VertexEdgeTable, ARetreatAlongOneEdgeCostsHalfItsLength) {
  const Curve a{{0, 0}, {70, 0}, {30, 0}, {100, 0}};
  const Curve b{{0, 0}, {100, 0}};
  const Polyline p(Space<2>(2), a);
  const Polyline q(Space<2>(2), b);
  const VertexEdgeTable table(p, q, 100);
  EXPECT_NEAR(table.lower(), 0, 1e-12);
  const PathMatching path(p, q, table, 0);
  EXPECT_NEAR(path.longest().length, 20, 1e-12);
  const Retreat retreat = path.worst_retreat().value_or(Retreat{});
  EXPECT_EQ(std::tuple(retreat.is_on_p, retreat.first, retreat.then), std::tuple(true, 1U, 2U));
}

TEST(VertexEdgeTable, SparseTracksKeepTheContractAndMostNeedNoSearch) {
  Random random(4);
  const int count = cases(120);
  int settled = 0;
  for (int k = 0; k < count; ++k) {
    const auto [route, trace] = wandering_pair(random, 900, 2);
    const Curve p = sparse(route, random);
    const Curve q = sparse(trace, random);
    const double eps = std::array{0.0, 1e-3, 0.01}[k % 3];
    const auto [result, leashes] = matching(p, q, {.eps = eps, .tight = false});
    ASSERT_TRUE(keeps_contract(p, q, eps, result));
    ASSERT_TRUE(is_matching(p, q, leashes, result.distance));
    const PlanarChords both(p, q);
    WorkCounter work;
    settled += Filters(both.a, both.b, {eps, both.margin}, nullptr, work).settle() ? 1 : 0;
  }
  EXPECT_GT(settled, 3 * count / 4);
}

}  // namespace
}  // namespace frechet::test
