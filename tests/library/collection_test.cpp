// Matrices and the index, against one call for each pair.
#include <gmock/gmock.h>

#include <algorithm>
#include <frechet/frechet.hpp>
#include <numeric>
#include <thread>

#include "support/contract.hpp"
#include "support/earth.hpp"
#include "support/work.hpp"

namespace frechet::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Small curves on a coarse grid, so that there are ties and duplicates, and random walks.
struct Crowd {
  Crowd(std::size_t size, std::size_t dimension, double unit) {
    Random random(size + dimension);
    curves.reserve(size);
    while (curves.size() < size) {
      Curve curve =
          random_walk(random, random.count(1, curves.size() % 2 == 0 ? 3 : 20), dimension);
      for (double& x : curve.coordinates) {
        x = unit * (curves.size() % 2 == 0 ? std::round(x) : x);
      }
      prepared.emplace_back(curves.emplace_back(curve), "curve " + std::to_string(prepared.size()));
    }
  }

  std::vector<Curve> curves;
  std::vector<PreparedCurve> prepared;
};

void expect_each_distance(std::span<const PreparedCurve> all, const Options& options) {
  std::vector<double> condensed;
  std::vector<double> first_rows;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < all.size(); ++j) {
      const double d = distance(all[i], all[j], options).distance;
      condensed.insert(condensed.end(), i < j ? 1 : 0, d);
      first_rows.insert(first_rows.end(), i < 3 ? 1 : 0, d);
    }
  }
  for (const std::size_t threads : {0, 1, 2, 7}) {
    EXPECT_EQ(matrix(all, options, {.threads = threads}), condensed);
    EXPECT_EQ(matrix(all.first(3), all, options, {.threads = threads}), first_rows);
  }
}

TEST(Matrix, ShortCurvesSideBySideGiveEachPairsDiscreteDistance) {
  Random random(1);
  for (const std::size_t dimension : {1, 2, 3, 10}) {
    Crowd crowd(43, dimension, 1);
    const std::array odd{random_walk(random, 64, dimension), random_walk(random, 65, dimension),
                         scaled(crowd.curves[1], 1e130), scaled(crowd.curves[3], 1e-170),
                         scaled(crowd.curves[5], 1e-170)};
    for (std::size_t k = 0; k < odd.size(); ++k) {
      crowd.prepared[1 + 8 * k] = PreparedCurve(odd[k]);
    }
    expect_each_distance(crowd.prepared, {.discrete = true});
    expect_each_distance(crowd.prepared, {.discrete = true, .either_direction = true});
  }
}

TEST(Matrix, ThreadsMayBeTheFirstToUseACurve) {
  EXPECT_EQ(matrix(Crowd(200, 2, 1).prepared, {}, {.threads = 8}),
            matrix(Crowd(200, 2, 1).prepared, {}, {.threads = 1}));
}

TEST(Matrix, HoldsEachPairsDistanceForAnyNumberOfThreads) {
  const Crowd crowd(70, 2, 1);
  const std::span<const PreparedCurve> all = crowd.prepared;
  expect_each_distance(all, {});
  EXPECT_TRUE(matrix(all.first(0)).empty());
  EXPECT_TRUE(matrix(all.first(1)).empty());
  EXPECT_TRUE(matrix(all, all.first(0)).empty());
}

TEST(Matrix, NamesTheCurveAtFault) {
  const Crowd flat(2, 2, 1);
  const Crowd solid(2, 3, 1);
  EXPECT_THAT([&] { (void)matrix(flat.prepared, solid.prepared); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("curve 0 has dimension 3")));
  Crowd places(40, 2, 0.01);
  const Curve beyond{{0, 0}, {0, 91}};
  places.prepared.emplace_back(beyond, "the odd one");
  EXPECT_THAT([&] { (void)matrix(places.prepared, {.geo = true}, {.threads = 4}); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("the odd one: vertex 1")));
}

TEST(Matrix, ReportsToTheCallingThreadAndStopsWithinAPair) {
  const Crowd crowd(30, 2, 1);
  const auto caller = std::this_thread::get_id();
  std::vector<std::size_t> reports;
  const auto note = [&](std::size_t done, std::size_t total) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_EQ(total, 435);
    reports.push_back(done);
  };
  (void)matrix(crowd.prepared, {}, {.threads = 3, .progress = note});
  EXPECT_TRUE(std::ranges::is_sorted(reports));
  EXPECT_EQ(reports.back(), 435);

  // Each of these pairs has 1e12 cells, so the test ends only if every thread is stopped.
  Random random(1);
  Curve p;
  Curve q;
  for (int k = 0; k < 2'000'000; ++k) {
    p.coordinates.push_back(k < 2 ? 0.5 : random.uniform(0, 1));
    q.coordinates.push_back(k < 2 ? 0.5 : random.uniform(0, 1));
  }
  std::ranges::copy(p.coordinates.end() - 2, p.coordinates.end(), q.coordinates.end() - 2);
  const std::vector rows(3, PreparedCurve(p));
  const std::vector columns(1, PreparedCurve(q));
  const auto stop = [polls = 0]() mutable {
    if (++polls == 3) {
      throw std::domain_error("stop");
    }
  };
  EXPECT_THROW((void)matrix(rows, columns, {.discrete = true, .poll = stop}, {.threads = 3}),
               std::domain_error);
}

struct Setting {
  std::size_t dimension;
  double unit;
  Options options;
};

class Search : public testing::TestWithParam<std::size_t> {
 protected:
  const Setting setting =
      std::array<Setting, 7>{{{1, 1, {}},
                              {2, 1, {.eps = 0.5}},
                              {2, 1e-140, {.discrete = true}},
                              {3, 1e140, {}},
                              {6, 1, {}},
                              {2, 1e-3, {.geo = true}},
                              {2, 2, {.discrete = true, .geo = true}}}}[GetParam()];
  const Crowd crowd{150, setting.dimension, setting.unit};
  const CurveIndex index{crowd.prepared, setting.options};
  const std::span<const PreparedCurve> queries = std::span(crowd.prepared).first(12);

  [[nodiscard]] std::vector<double> exact_distances(const PreparedCurve& query) const {
    Options exact = setting.options;
    exact.eps = 0;
    return matrix({&query, 1}, crowd.prepared, exact);
  }
};

TEST_P(Search, WithinFindsWhatBruteForceDoes) {
  for (const PreparedCurve& query : queries) {
    const std::vector<double> distances = exact_distances(query);
    for (const double radius : {0.0, distances[20], distances[21], distances[22] / 2}) {
      std::vector<std::size_t> expected(index.size());
      std::iota(expected.begin(), expected.end(), 0);
      std::erase_if(expected, [&](std::size_t k) {
        return !within(query, crowd.prepared[k], radius, setting.options);
      });
      ASSERT_EQ(index.within(query, radius), expected);
      std::vector<std::size_t> measured;
      for (const Neighbour& found : index.nearest(query, {.radius = radius})) {
        measured.push_back(found.index);
        ASSERT_LE(found.distance, radius);
      }
      std::ranges::sort(measured);
      ASSERT_EQ(measured, expected);
    }
  }
}

TEST_P(Search, NearestComeInTheOrderOfTheExactDistances) {
  const double floor = setting.options.geo ? 4e-5 : 1e-10 * setting.unit;
  for (const std::size_t count : {0, 1, 7, 500}) {
    const auto answers = index.nearest(queries, {.count = count}, {.threads = 3});
    for (std::size_t query = 0; query < queries.size(); ++query) {
      const std::vector<double> distances = exact_distances(queries[query]);
      std::vector<double> sorted = distances;
      std::ranges::sort(sorted);
      ASSERT_EQ(answers[query].size(), std::min(count, index.size()));
      for (std::size_t rank = 0; rank < answers[query].size(); ++rank) {
        const Neighbour found = answers[query][rank];
        ASSERT_NEAR(distances[found.index], sorted[rank], floor);
        ASSERT_NEAR(found.distance, sorted[rank], floor + setting.options.eps * sorted[rank]);
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Setting, Search, testing::Range<std::size_t>(0, 7),
                         testing::PrintToStringParamName());

/// Trips with the same ends, many of them again, and a few from elsewhere.
std::vector<Curve> bundled_trips(Random& random, double unit) {
  std::vector<Curve> trips = trips_that_share_ends(random, 170);
  for (std::size_t k = 0; k < 90; ++k) {
    Curve more = noisy(random, trips[k % 3], k % 2 == 0 ? 0 : 3);
    trips.push_back(k % 15 == 1 ? scaled(reversed(more), 1.2) : std::move(more));
  }
  for (Curve& trip : trips) {
    trip = scaled(trip, unit);
  }
  return trips;
}

TEST(Index, FindsWhatBruteForceDoesAmongCopiesAndTripsThatShareTheirEnds) {
  Random random(1);
  const std::vector<Setting> settings{{2, 1, {}},
                                      {2, 1e-140, {}},
                                      {2, 1, {.discrete = true}},
                                      {2, 1, {.closed = true}},
                                      {2, 1, {.either_direction = true}},
                                      {2, 1e-5, {.geo = true}},
                                      {2, 1e-3, {.geo = true}}};
  for (const auto& [dimension, unit, options] : settings) {
    const std::vector<Curve> trips = bundled_trips(random, unit);
    const std::vector<PreparedCurve> prepared(trips.begin(), trips.end());
    const CurveIndex index(prepared, options);
    Options exact = options;
    exact.eps = 0;
    for (const std::size_t query : {0, 100, 171, 173}) {
      const std::vector<double> row = matrix({&prepared[query], 1}, prepared, exact);
      std::vector<double> sorted = row;
      std::ranges::sort(sorted);
      // Where all the rest tie, the radius lies beyond them.
      sorted.push_back(2 * sorted.back());
      const double radius =
          (sorted[40] + *std::ranges::upper_bound(sorted, 1.001 * sorted[40])) / 2;
      std::vector<std::size_t> expected(row.size());
      std::iota(expected.begin(), expected.end(), 0);
      std::erase_if(expected, [&](std::size_t k) { return row[k] > radius; });
      ASSERT_EQ(index.within(prepared[query], radius), expected);
      const std::vector<Neighbour> found = index.nearest(prepared[query], {.count = 45});
      for (std::size_t rank = 0; rank < 45; ++rank) {
        const double on_earth = 2 * (floor_metres + further_width(sorted[rank]) * sorted[rank]);
        ASSERT_NEAR(row[found.at(rank).index], sorted[rank], options.geo ? on_earth : 1e-8 * unit);
      }
    }
  }
}

TEST(Index, LooksAtFewOfManyCurves) {
  Crowd crowd(0, 2, 1);
  crowd.curves.reserve(10'000);
  for (int x = 0; x < 100; ++x) {
    for (int y = 0; y < 100; ++y) {
      crowd.prepared.emplace_back(
          crowd.curves.emplace_back(Curve{{1.0 * x, 1.0 * y}, {x + 30.0, y + 5.0}}));
    }
  }
  // It polls once for each curve that it looks at.
  int polls = 0;
  const CurveIndex index(crowd.prepared, {.poll = [&] { ++polls; }});
  polls = 0;
  EXPECT_THAT(index.within(crowd.prepared[5050], 1),
              testing::ElementsAre(4950, 5049, 5050, 5051, 5150));
  EXPECT_EQ(index.nearest(crowd.prepared[5050], {.count = 5}).back().distance, 1);
  EXPECT_LT(polls, 30);
}

TEST(Index, MayBeEmptyAndRefusesBadQueries) {
  const Crowd flat(2, 2, 1);
  EXPECT_TRUE(CurveIndex({}).nearest(flat.prepared[0], {.count = 1}).empty());
  EXPECT_THROW((void)CurveIndex(flat.prepared).within(flat.prepared[0], -1), std::invalid_argument);
  EXPECT_THROW((void)CurveIndex(flat.prepared).within(Crowd(1, 3, 1).prepared[0], 1),
               std::invalid_argument);
}

}  // namespace
}  // namespace frechet::test
