// Centres and groups, against the quadratic reference and against routes that are known.
#include <gmock/gmock.h>

#include <algorithm>
#include <frechet/frechet.hpp>
#include <numbers>
#include <numeric>

#include "support/contract.hpp"
#include "support/reference.hpp"

namespace frechet::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;

using Tracks = std::vector<Curve>;

Tracks lanes(std::initializer_list<double> offsets) {
  Tracks tracks;
  for (const double y : offsets) {
    tracks.push_back({{0, y}, {50, y}, {100, y}});
  }
  return tracks;
}

/// Trip k follows route k % routes, and strays from it by about 1. The routes share their ends.
Tracks trips_on(std::size_t routes, std::size_t trips, std::size_t dimension, Random& random) {
  Tracks tracks(trips);
  for (std::size_t k = 0; k < trips; ++k) {
    const std::size_t edges = 2 * random.count(5, 15);
    for (std::size_t vertex = 0; vertex <= edges; ++vertex) {
      const double t = static_cast<double>(vertex) / static_cast<double>(edges);
      std::vector<double> point(dimension, 300 * t);
      point.back() = 60 * static_cast<double>(1 + k % routes) * std::min(t, 1 - t);
      std::ranges::for_each(point, [&](double& x) { x += random.uniform(-1, 1); });
      tracks[k].add(point);
    }
  }
  return tracks;
}

/// Small curves with ties, duplicates and single points.
Tracks odd_tracks(Random& random, std::size_t dimension, double unit) {
  Tracks tracks;
  for (const std::size_t count = random.count(1, 14); tracks.size() < count;) {
    Curve curve = random_walk(random, random.count(1, 7), dimension);
    if (random.count(0, 1) == 0) {
      std::ranges::for_each(curve.coordinates, [](double& x) { x = std::round(x); });
    }
    tracks.resize(std::min(count, tracks.size() + random.count(1, 2)), scaled(curve, unit));
  }
  return tracks;
}

double true_distance(CurveView centre, const Curve& track, bool either_direction = false) {
  const auto forward = static_cast<double>(Reference(centre, track).distance());
  return either_direction ? std::min(forward, true_distance(centre, reversed(track))) : forward;
}

double true_cost(CurveView centre, const Tracks& tracks, Objective objective) {
  double cost = 0;
  for (const Curve& track : tracks) {
    const double one = true_distance(centre, track);
    cost = objective == Objective::mean ? cost + one : std::max(cost, one);
  }
  return cost;
}

/// Each curve is at its nearest centre, at the distance given, and the groups are in order.
void expect_sound(const Tracks& tracks, const Clusters& found, const ClusterOptions& wanted,
                  bool either_direction, double floor) {
  std::vector<std::size_t> sizes(found.centres.size());
  for (std::size_t k = 0; k < tracks.size(); ++k) {
    std::vector<double> all(sizes.size());
    std::ranges::transform(found.centres, all.begin(), [&](const Centre& centre) {
      return true_distance(centre.view(), tracks[k], either_direction);
    });
    const double own = all.at(found.labels[k]);
    ++sizes[found.labels[k]];
    EXPECT_LE(own, std::ranges::min(all) + floor);
    EXPECT_NEAR(found.distances[k], own, 1e-3 * own + floor);
    EXPECT_LE(own, wanted.radius.value_or(INFINITY) + floor / 1e6);
    EXPECT_LE(found.distances[k], wanted.radius.value_or(INFINITY));
  }
  EXPECT_TRUE(std::ranges::is_sorted(sizes, std::greater()) && sizes.back() > 0);
}

std::vector<std::size_t> in_turn(std::size_t routes, std::size_t trips) {
  std::vector<std::size_t> labels(trips);
  std::ranges::generate(labels, [&, k = std::size_t{0}]() mutable { return k++ % routes; });
  return labels;
}

TEST(Centre, IsTheMedianForTheMeanAndTheMiddleForTheLargest) {
  const Tracks tracks = lanes({0, 1, 8});
  EXPECT_THAT(centre(views_of(tracks)).coordinates, Pointwise(DoubleNear(0.02), {0, 1, 100, 1}));
  EXPECT_THAT(centre(views_of(tracks), {.objective = Objective::largest}).coordinates,
              Pointwise(DoubleNear(0.1), {0, 4, 100, 4}));
}

TEST(Centre, FindsTheRouteUnderTheNoise) {
  Random random(1);
  const Tracks tracks = trips_on(1, 40, 2, random);
  const Centre found = centre(views_of(tracks));
  EXPECT_LE(found.view().size(), 6);
  EXPECT_LT(true_distance(found.view(), {{0, 0}, {150, 30}, {300, 0}}), 0.5);
}

TEST(Centre, IsNoWorseThanAnyMemberCutToItsSize) {
  Random random(2);
  for (int k = 0; k < cases(120); ++k) {
    const Tracks tracks = odd_tracks(random, 1 + k % 4, 1);
    const CentreOptions wanted{k % 3 == 0 ? 0 : random.count(2, 6),
                               k % 5 < 2 ? Objective::largest : Objective::mean};
    const Centre found = centre(views_of(tracks), wanted);
    const std::size_t size =
        wanted.vertices > 0 ? wanted.vertices : std::max<std::size_t>(found.view().size(), 2);
    ASSERT_LE(found.view().size(), size);
    const double cost = true_cost(found.view(), tracks, wanted.objective);
    for (const Curve& track : tracks) {
      Curve rival;
      for (const std::size_t vertex : simplify(track, AtMost{size}).indices) {
        rival.add(track[vertex]);
      }
      ASSERT_LE(cost, 1.001 * true_cost(rival, tracks, wanted.objective) + 1e-10) << "case " << k;
    }
  }
}

TEST(Centre, OfHundredsIsNoWorseThanAnyMember) {
  Random random(7);
  Tracks tracks(500);
  for (Curve& track : tracks) {
    const double y = std::pow(random.uniform(-1, 1), 3);
    track = {{0, y}, {50, y + random.normal(0.01)}, {100, y}};
  }
  const double cost =
      true_cost(centre(views_of(tracks), {.vertices = 3}).view(), tracks, Objective::mean);
  const std::vector<PreparedCurve> all(tracks.begin(), tracks.end());
  for (const PreparedCurve& rival : all) {
    const std::vector<double> row = matrix({&rival, 1}, all, {.eps = 0}, {.threads = 1});
    ASSERT_LE(cost, 1.001 * std::reduce(row.begin(), row.end()));
  }
}

TEST(Cluster, FindsKnownRoutesInAnyDimensionAndUnit) {
  Random random(3);
  for (const auto& [dimension, unit] : {std::pair(1, 1.0), {2, 1e-140}, {3, 1e140}, {5, 1.0}}) {
    Tracks tracks = trips_on(4, 32, dimension, random);
    for (Curve& track : tracks) {
      track = scaled(track, unit);
    }
    for (const ClusterOptions& wanted : {ClusterOptions{.radius = 5 * unit},
                                         {.count = 4},
                                         {.count = 4, .objective = Objective::largest}}) {
      const Clusters found = cluster(views_of(tracks), wanted);
      EXPECT_EQ(found.labels, in_turn(4, 32)) << "dimension " << dimension;
      EXPECT_LT(std::ranges::max(found.distances), 3.5 * unit) << "dimension " << dimension;
    }
  }
}

TEST(Cluster, KeepsItsPromisesOnOddCurves) {
  Random random(4);
  for (int k = 0; k < cases(180); ++k) {
    SCOPED_TRACE(k);
    const double unit = std::array{1.0, 1.0, 1.0, 1e-145, 1e145}[k % 5];
    const Tracks tracks = odd_tracks(random, random.count(1, 4), unit);
    ClusterOptions wanted{.vertices = k % 3 == 0 ? random.count(2, 4) : 0,
                          .objective = k % 7 < 3 ? Objective::largest : Objective::mean,
                          .seed = random.count(0, 9)};
    if (k % 2 == 0) {
      wanted.radius = unit * static_cast<double>(random.count(0, 6)) / 2;
    } else {
      wanted.count = random.count(1, tracks.size());
    }
    const bool either_direction = random.count(0, 2) == 0;
    const Clusters found =
        cluster(views_of(tracks), wanted, {.either_direction = either_direction});
    expect_sound(tracks, found, wanted, either_direction, 1e-11 * unit);
    EXPECT_LE(found.centres.size(), wanted.count.value_or(tracks.size()));
    for (const Centre& centre : found.centres) {
      EXPECT_TRUE(wanted.radius || wanted.vertices == 0 || centre.view().size() <= wanted.vertices);
    }
  }
}

TEST(Cluster, MakesAsManyGroupsAsAskedOfCurvesThatDiffer) {
  Random random(5);
  for (int k = 0; k < cases(40); ++k) {
    Tracks tracks(random.count(1, 25));
    std::ranges::generate(tracks, [&] { return random_walk(random, random.count(1, 9), 2); });
    const ClusterOptions wanted{.count = random.count(1, tracks.size()),
                                .objective = k % 2 == 0 ? Objective::largest : Objective::mean};
    ASSERT_EQ(cluster(views_of(tracks), wanted).centres.size(), wanted.count) << "case " << k;
  }
}

TEST(Cluster, MakesAsManyGroupsAsAskedOfCentresWithFewVertices) {
  Random random(6);
  for (int k = 0; k < cases(100); ++k) {
    // Cut to a few vertices, each scribble is nearer to a smooth centre than to itself.
    Tracks tracks(random.count(8, 13));
    for (Curve& track : tracks) {
      track.coordinates.resize(2 * random.count(5, 30));
      std::ranges::generate(track.coordinates, [&] { return random.uniform(0, 1); });
    }
    const ClusterOptions wanted{
        .count = 5, .vertices = random.count(2, 4), .objective = Objective::largest};
    ASSERT_EQ(cluster(views_of(tracks), wanted).centres.size(), 5) << "case " << k;
  }
}

TEST(Cluster, SharesACentreThatIsNoMember) {
  // No lane of the first three is within 6 of both others.
  const Tracks tracks = lanes({0, 1, 10, 50});
  const Clusters found = cluster(views_of(tracks), {.radius = 6});
  EXPECT_THAT(found.labels, ElementsAre(0, 0, 0, 1));
  EXPECT_EQ(found.centres[1].coordinates, tracks[3].coordinates);
  EXPECT_EQ(found.distances[3], 0);
}

TEST(Cluster, JoinsBothDirectionsOnRequest) {
  Random random(6);
  Tracks tracks = trips_on(2, 24, 2, random);
  std::transform(tracks.begin() + 12, tracks.end(), tracks.begin() + 12, reversed);
  EXPECT_EQ(cluster(views_of(tracks), {.radius = 5}).centres.size(), 4);
  for (const ClusterOptions& wanted : {ClusterOptions{.radius = 5}, {.count = 2}}) {
    const Clusters found = cluster(views_of(tracks), wanted, {.either_direction = true});
    EXPECT_EQ(found.labels, in_turn(2, 24));
    EXPECT_LT(std::ranges::max(found.distances), 2.5);
  }
}

TEST(Cluster, WorksInMetresAcrossTheAntimeridianAndAPole) {
  Random random(7);
  const Tracks flat = trips_on(3, 18, 2, random);
  // A unit becomes about 11 m.
  const auto on_equator = [](double x, double y) {
    return std::array{std::remainder(179.99 + x / 1e4, 360), y / 1e4, 100 * x};
  };
  const auto at_pole = [](double x, double y) {
    return std::array{std::atan2(y - 30, x - 150) * 180 / std::numbers::pi,
                      90 - std::hypot(x - 150, y - 30) / 1e4, 0.0};
  };
  for (const auto place : {+on_equator, +at_pole}) {
    Tracks tracks(flat.size());
    for (std::size_t k = 0; k < flat.size(); ++k) {
      for (std::size_t vertex = 0; vertex < flat[k].size(); ++vertex) {
        tracks[k].add(place(flat[k][vertex][0], flat[k][vertex][1]));
      }
    }
    for (const ClusterOptions& wanted : {ClusterOptions{.radius = 50}, {.count = 3}}) {
      const Clusters found = cluster(views_of(tracks), wanted, {.geo = true});
      EXPECT_EQ(found.labels, in_turn(3, 18));
      EXPECT_THAT(found.distances, testing::Each(DoubleNear(14, 11)));
      EXPECT_EQ(found.centres[0].dimension, 2);
    }
  }
}

TEST(Cluster, DependsOnTheSeedAndNotOnTheThreads) {
  Random random(8);
  Tracks tracks(60);
  std::ranges::generate(tracks, [&] { return random_walk(random, 8, 2); });
  for (ClusterOptions wanted : {ClusterOptions{.radius = 2.5}, {.count = 5}}) {
    const Clusters alone = cluster(views_of(tracks), wanted, {}, {.threads = 1});
    for (const std::size_t threads : {2, 7}) {
      const Clusters shared = cluster(views_of(tracks), wanted, {}, {.threads = threads});
      EXPECT_EQ(shared.labels, alone.labels);
      EXPECT_EQ(shared.distances, alone.distances);
    }
    wanted.seed = 1;
    EXPECT_NE(cluster(views_of(tracks), wanted).distances, alone.distances);
  }
  EXPECT_EQ(centre(views_of(tracks), {}, {}, {.threads = 1}).coordinates,
            centre(views_of(tracks), {}, {}, {.threads = 7}).coordinates);
}

TEST(Cluster, TakesNoCurvesMissingOnesAndDuplicates) {
  const std::vector<CurveView> nothing;
  EXPECT_TRUE(cluster(nothing, {.count = 3}).centres.empty());
  EXPECT_TRUE(cluster(nothing, {.radius = 3}).labels.empty());
  Tracks tracks = lanes({7, 0, 0, 0});
  tracks.emplace_back();
  for (const ClusterOptions& wanted : {ClusterOptions{.radius = 0}, {.count = 4}}) {
    const Clusters found = cluster(views_of(tracks), wanted);
    EXPECT_THAT(found.labels, ElementsAre(1, 0, 0, 0, Clusters::none));
    EXPECT_THAT(found.distances, ElementsAre(0, 0, 0, 0, testing::IsNan()));
  }
  EXPECT_EQ(cluster(views_of(tracks), {.radius = INFINITY}).centres.size(), 1);
}

TEST(Cluster, SaysWhatIsWrong) {
  const auto refuses = [](const Tracks& tracks, const ClusterOptions& wanted,
                          const Options& options, const char* message) {
    EXPECT_THAT([&] { return cluster(views_of(tracks), wanted, options); },
                ThrowsMessage<std::invalid_argument>(HasSubstr(message)));
  };
  const Tracks two = lanes({0, 1});
  refuses(two, {}, {}, "give a radius or a count");
  refuses(two, {.radius = 1, .count = 1}, {}, "not both");
  refuses(two, {.radius = NAN}, {}, "the radius");
  refuses(two, {.count = 0}, {}, "1 or more");
  refuses(two, {.count = 3}, {}, "3 groups of 2 curves");
  refuses(two, {.count = 1, .vertices = 1}, {}, "vertices");
  refuses(two, {.count = 1}, {.discrete = true}, "cluster");
  refuses({two[0], {{1}}}, {.count = 1}, {}, "dimension");
  refuses({two[0], {{1, NAN}}}, {.count = 1}, {}, "row 1");
  EXPECT_THROW((void)centre(std::vector<CurveView>()), std::invalid_argument);
}

TEST(Cluster, ReportsProgressAndStopsWhenThePollThrows) {
  Random random(9);
  const Tracks tracks = trips_on(5, 100, 2, random);
  for (const ClusterOptions& wanted : {ClusterOptions{.radius = 5}, {.count = 5}}) {
    std::vector<double> shares;
    const auto note = [&](std::size_t done, std::size_t total) {
      shares.push_back(static_cast<double>(done) / static_cast<double>(total));
    };
    std::ignore = cluster(views_of(tracks), wanted, {}, {.threads = 2, .progress = note});
    EXPECT_TRUE(std::ranges::is_sorted(shares) && shares.front() < 1 && shares.back() == 1);
    const Options stop{.poll = [] { throw std::runtime_error("stop"); }};
    EXPECT_THROW((void)cluster(views_of(tracks), wanted, stop), std::runtime_error);
  }
}

TEST(Cluster, TheTypicalLaneIsTheMedianAndFindingItStopsWhenThePollThrows) {
  const Tracks tracks = lanes({0, 1, 9, 2, 3, 500});
  const Curves curves(views_of(tracks));
  const Clusters found = cluster(curves, {.radius = 20});
  EXPECT_THAT(typical(found, curves), ElementsAre(FieldsAre(3, false), FieldsAre(5, false)));
  const Poll stop = [] { throw std::runtime_error("stop"); };
  EXPECT_THROW((void)typical(found, curves, 1, stop), std::runtime_error);
  const Table table = table_of(found, curves, stop);
  EXPECT_THROW((void)table.features->columns.back().at(0), std::runtime_error);
}

}  // namespace
}  // namespace frechet::test
