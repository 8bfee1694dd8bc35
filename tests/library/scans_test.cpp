// The scans in lanes, against plain loops. Small grids make most answers a tie.
#include "core/geometry/scans.hpp"

#include "support/contract.hpp"

namespace frechet::test {
namespace {

using namespace detail;

/// Calls `check(curve, point, first, last)` for runs of 1 to 63 edges, in several dimensions.
template <class Check>
void for_many_runs(const Check& check) {
  Random random(1);
  for (int k = 0; k < cases(2000); ++k) {
    Curve curve;
    curve.dimension = std::array<std::size_t, 4>{1, 2, 3, 5}[k % 4];
    const std::size_t side = random.count(1, 12);
    curve.coordinates.resize(80 * curve.dimension);
    std::ranges::generate(curve.coordinates, [&] { return random.count(0, side); });
    const auto first = static_cast<Index>(random.count(1, 16));
    const auto last = static_cast<Index>(first + random.count(1, 63));
    in_space(curve.dimension,
             [&](auto space) { check(Polyline(space, curve), curve[0].data(), first, last); });
  }
}

TEST(Scans, TheFurthestAndTheNearestVertexAreTheFirstOfTheirTies) {
  for_many_runs([](const auto& curve, Point point, Index first, Index last) {
    std::vector<double> squares;
    for (Index k = first; k <= last; ++k) {
      squares.push_back(curve.squared(curve[k], point));
    }
    const auto expect = [&](Scanned found, auto best) {
      EXPECT_EQ(found.index - first, best - squares.begin());
      EXPECT_EQ(found.squared, *best);
    };
    expect(furthest_vertex(curve, point, first, last), std::ranges::max_element(squares));
    expect(nearest_vertex(curve, point, first, last), std::ranges::min_element(squares));
  });
}

TEST(Scans, TheNearestEdgeIsTheFirstOrLastWithinTheRadiusIfAnyIs) {
  for_many_runs([](const auto& curve, Point point, Index first, Index last) {
    for (const double least : {0.0, 2.1}) {
      std::vector<double> squares;
      for (Index k = first; k < last; ++k) {
        squares.push_back(std::max(curve.squared(point, curve.edge(k)), least));
      }
      const Scanned earliest = nearest_edge<Tie::first>(curve, point, first, last, least);
      const Scanned latest = nearest_edge<Tie::last>(curve, point, first, last, least);
      // A build that fuses operations may round the two ways differently.
      const auto is_best = [&](double own) { return own <= std::ranges::min(squares) + 1e-12; };
      EXPECT_NEAR(earliest.squared, std::ranges::min(squares), 1e-12);
      EXPECT_TRUE(is_best(squares[earliest.index - first]) &&
                  is_best(squares[latest.index - first]));
      if (least > 0 && earliest.squared == least) {
        EXPECT_EQ(earliest.index - first, std::ranges::find(squares, least) - squares.begin());
        EXPECT_EQ(last - 1 - latest.index,
                  std::ranges::find(squares.rbegin(), squares.rend(), least) - squares.rbegin());
      }
    }
  });
}

TEST(Scans, EachVertexWithinARadiusHasItsBit) {
  for_many_runs([](const auto& curve, Point point, Index first, Index last) {
    std::array<std::uint64_t, 2> expected{};
    for (Index k = first; k <= last; ++k) {
      expected[0] |= std::uint64_t{curve.squared(curve[k], point) <= 4} << (k - first);
      expected[1] |= std::uint64_t{curve.squared(curve[k], point) <= 25} << (k - first);
    }
    EXPECT_EQ(vertices_within(curve, point, first, last, {4, 25}), expected);
  });
}

}  // namespace
}  // namespace frechet::test
