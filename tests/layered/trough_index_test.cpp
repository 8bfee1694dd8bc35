// Fact 4 and Lemma 5.
#include "layered/trough_index.hpp"

#include "layered/indexed_curve.hpp"
#include "support/contract.hpp"

namespace frechet::test {
namespace {

using namespace detail;
using AnySpace = Space<any_dimension>;

/// Edge lengths that span many sizes.
Curve uneven_walk(Random& random, std::size_t size, std::size_t dimension) {
  Curve curve = random_walk(random, 1, dimension);
  while (curve.size() < size) {
    const double step = std::pow(10, random.uniform(-4, 1));
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      curve.coordinates.push_back(curve.coordinates[curve.coordinates.size() - dimension] +
                                  random.normal(step));
    }
  }
  return curve;
}

TEST(TroughIndex, ReportsJustTheTroughsThatHoldThePointAtAnyHeight) {
  Random random(1);
  const double delta = 0.02;
  std::size_t reported = 0;
  for (const std::size_t dimension : {1, 2, 3, 4, 7}) {
    const Curve curve = uneven_walk(random, 300, dimension);
    const Polyline line(AnySpace(dimension), curve);
    const TroughIndex index(line, delta);
    for (int k = 0; k < cases(300); ++k) {
      const double radius = std::pow(10, random.uniform(-5, 4));
      const auto near = curve[random.count(0, 299)];
      std::vector<double> point(near.begin(), near.end());
      point[random.count(0, dimension - 1)] += random.normal(radius);
      std::vector<Index> expected;
      for (Index edge = 0; edge < line.last(); ++edge) {
        if (std::sqrt(line.squared(point.data(), line.edge(edge))) <= radius &&
            radius <= 8 * line.distance(line[edge], line[edge + 1]) / delta) {
          expected.push_back(edge);
        }
      }
      std::vector<Index> found;
      Meter meter;
      index.locate(point.data(), radius, found, meter);
      ASSERT_EQ(found, expected);
      reported += found.size();
    }
  }
  EXPECT_GT(reported, 10'000);
}

TEST(TroughIndex, AQueryCostsNoMoreOnALongerRoad) {
  const auto work = [](std::size_t size) {
    const auto [road, trace] = family("noisy", size);
    const TroughIndex index(Polyline(Space<2>(2), road), 0.01);
    Meter meter;
    std::vector<Index> found;
    for (std::size_t k = 0; k < 100; ++k) {
      index.locate(trace[k * size / 100].data(), 20, found, meter);
      EXPECT_GT(found.size(), 10);
    }
    return meter.spent() / 100;
  };
  EXPECT_LT(work(128'000), 2 * work(2000));
  EXPECT_LT(work(128'000), 500);
}

TEST(TroughIndex, AShortLastEdgeIsStillFound) {
  const Curve p{{0, 0}, {100, 0}, {100, 1e-9}};
  const IndexedCurve k(Polyline(Space<2>(2), p), 0.1, 0.01, Oracle::chords);
  std::vector<Index> found;
  Meter meter;
  k.edges_near(p[2].data(), 10, found, meter);
  EXPECT_EQ(found, (std::vector<Index>{0, 1}));
}

}  // namespace
}  // namespace frechet::test
