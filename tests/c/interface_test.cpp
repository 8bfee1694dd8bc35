// The C interface, as a C++17 program sees it.
#include <frechet/c.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <thread>
#include <vector>

static_assert(__cplusplus == 201703L);

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::array<double, 4> line_xy{0, 0, 100, 0};
constexpr std::array<double, 6> tent_xy{0, 0, 50, 50, 100, 0};
const frechet_curve line = frechet_curve_of(line_xy.data(), 2, 2);
const frechet_curve tent = frechet_curve_of(tent_xy.data(), 3, 2);

frechet_curve planar(const std::vector<double>& xy) {
  return frechet_curve_of(xy.data(), xy.size() / 2, 2);
}

frechet_options usual() {
  frechet_options options;
  frechet_options_init(&options, sizeof options);
  return options;
}

double distance_of(const frechet_curve& p, const frechet_curve& q,
                   const frechet_options* options = nullptr) {
  frechet_result result{};
  EXPECT_EQ(frechet_distance(&p, &q, options, &result), FRECHET_OK) << frechet_message();
  return result.distance;
}

std::string refusal(frechet_status status) {
  return status == FRECHET_INVALID_ARGUMENT ? frechet_message() : "not refused";
}

std::string refusal(const frechet_curve* q, const frechet_options* options = nullptr) {
  frechet_result result{};
  return refusal(frechet_distance(&line, q, options, &result));
}

TEST(CInterface, EachOptionReachesTheLibrary) {
  const auto with = [](std::int32_t frechet_options::* option, const std::vector<double>& p) {
    frechet_options options = usual();
    options.eps = 1e-9;
    options.*option = 1;
    return distance_of(planar(p), line, &options);
  };
  EXPECT_NEAR(with(&frechet_options::discrete, {0, 0, 50, 0, 100, 0}), 50, 1e-6);
  EXPECT_NEAR(with(&frechet_options::partial, {20, 3, 70, 3}), 3, 1e-6);
  EXPECT_NEAR(with(&frechet_options::closed, {100, 2, 0, 2}), 2, 1e-6);
  EXPECT_NEAR(with(&frechet_options::either_direction, {100, 1, 0, 1}), 1, 1e-6);
  // A degree of the equator.
  EXPECT_NEAR(with(&frechet_options::geo, {0, 0, 101, 0}), 111319.49, 0.01);

  frechet_options layered = usual();
  layered.method = FRECHET_LAYERED;
  layered.eps = 0.1;
  EXPECT_NEAR(distance_of(line, tent, &layered), 50, 5);
  layered.discrete = 1;
  EXPECT_THAT(refusal(&tent, &layered), HasSubstr("layered"));
}

TEST(CInterface, StridesGiveAnyLayout) {
  const std::array<double, 6> columns{0, 50, 100, 0, 50, 0};
  const std::array<double, 9> with_times{0, 0, 7, 50, 50, 8, 100, 0, 9};
  const std::array<double, 6> backwards{100, 0, 50, 50, 0, 0};
  EXPECT_EQ(distance_of({columns.data(), 3, 2, 1, 3}, tent), 0);
  EXPECT_EQ(distance_of({with_times.data(), 3, 2, 3, 0}, tent), 0);
  EXPECT_EQ(distance_of({&backwards[4], 3, 2, -2, 1}, tent), 0);
}

TEST(CInterface, BadArgumentsAreNamed) {
  const std::vector<double> holed{0, 0, 1, NAN};
  const frechet_curve with_nan = planar(holed);
  const frechet_curve nowhere = frechet_curve_of(nullptr, 2, 2);
  const frechet_curve flat = frechet_curve_of(tent_xy.data(), 3, 0);
  const frechet_curve endless = frechet_curve_of(tent_xy.data(), SIZE_MAX, 2);
  const frechet_curve spatial = frechet_curve_of(tent_xy.data(), 2, 3);
  EXPECT_EQ(refusal(nullptr), "the second curve is a null pointer");
  EXPECT_THAT(refusal(&with_nan), HasSubstr("the second curve: coordinate 1 of vertex 1"));
  EXPECT_THAT(refusal(&nowhere), HasSubstr("null pointer for its coordinates"));
  EXPECT_THAT(refusal(&flat), HasSubstr("of dimension 0"));
  EXPECT_THAT(refusal(&endless), HasSubstr("cannot have"));
  EXPECT_THAT(refusal(&spatial), HasSubstr("dimension 3"));
  EXPECT_EQ(refusal(frechet_distance(&line, &tent, nullptr, nullptr)),
            "the result is a null pointer");
  EXPECT_EQ(refusal(frechet_matrix(nullptr, 2, nullptr, nullptr)), "curve 0 is a null pointer");

  frechet_options options{};
  EXPECT_THAT(refusal(&tent, &options), HasSubstr("frechet_options_init"));
  options = usual();
  options.method = 7;
  EXPECT_THAT(refusal(&tent, &options), HasSubstr("not 7"));
}

TEST(CInterface, AFailureChangesNoResult) {
  frechet_pass kept{};
  frechet_pass* passes = &kept;
  std::size_t count = 9;
  EXPECT_EQ(frechet_passes(&line, &tent, -1, nullptr, &passes, &count), FRECHET_INVALID_ARGUMENT);
  EXPECT_EQ(frechet_passes(&line, &tent, 60, nullptr, &passes, nullptr), FRECHET_INVALID_ARGUMENT);
  EXPECT_EQ(passes, &kept);
  EXPECT_EQ(count, 9);
  EXPECT_EQ(frechet_passes(&line, &tent, 1, nullptr, &passes, &count), FRECHET_OK);
  EXPECT_EQ(passes, nullptr);
  EXPECT_EQ(count, 0);
}

TEST(CInterface, AProgramOfALaterVersionRunsUnlessItSetsWhatIsNew) {
  struct Later {
    frechet_options known;
    double added;
  } later{};
  later.added = 1;
  frechet_options_init(&later.known, sizeof later);
  EXPECT_EQ(distance_of(line, tent, &later.known), 50);
  later.added = 1;
  EXPECT_THAT(refusal(&tent, &later.known), HasSubstr("does not have"));
}

TEST(CInterface, EachThreadHasItsOwnMessage) {
  EXPECT_EQ(refusal(nullptr), "the second curve is a null pointer");
  std::thread([] {
    EXPECT_STREQ(frechet_message(), "");
    EXPECT_EQ(refusal(frechet_distance(nullptr, &tent, nullptr, nullptr)),
              "the first curve is a null pointer");
  }).join();
  EXPECT_STREQ(frechet_message(), "the second curve is a null pointer");
}

TEST(CInterface, LongWorkStopsWhenItIsCancelled) {
  // Both curves jump about, so their discrete distance would take minutes.
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): tests are repeatable
  std::array<std::vector<double>, 2> jumps;
  for (std::vector<double>& xy : jumps) {
    xy.assign(600'000, 500);
    std::generate(xy.begin() + 2, xy.end() - 2,
                  [&] { return static_cast<double>(random() % 100'000) / 100; });
  }
  const std::array curves{planar(jumps[0]), planar(jumps[1])};
  int calls = 0;
  frechet_options options = usual();
  options.discrete = 1;
  options.context = &calls;
  options.cancelled = [](void* count) { return ++*static_cast<int*>(count) >= 4 ? 1 : 0; };
  frechet_result result{};
  EXPECT_EQ(frechet_distance(&curves.front(), &curves.back(), &options, &result),
            FRECHET_CANCELLED);
  EXPECT_EQ(calls, 4);
  calls = 0;
  EXPECT_EQ(frechet_matrix(curves.data(), 2, &options, &result.distance), FRECHET_CANCELLED);

  options.cancelled = [](void*) -> int { throw std::runtime_error("from the caller"); };
  EXPECT_EQ(frechet_distance(&curves.front(), &curves.back(), &options, &result), FRECHET_FAILED);
  EXPECT_STREQ(frechet_message(), "from the caller");
}

TEST(CInterface, MatricesHaveTheStatedOrderAndReportTheirEnd) {
  const std::array<double, 3> places{0, 1, 5};
  const std::array points{frechet_curve_of(&places.at(0), 1, 1),
                          frechet_curve_of(&places.at(1), 1, 1),
                          frechet_curve_of(&places.at(2), 1, 1)};
  std::size_t finished = 0;
  frechet_options options = usual();
  options.context = &finished;
  options.progress = [](void* last, std::size_t done, std::size_t) {
    *static_cast<std::size_t*>(last) = done;
  };
  std::vector<double> distances(3);
  ASSERT_EQ(frechet_matrix(points.data(), 3, &options, distances.data()), FRECHET_OK);
  EXPECT_THAT(distances, ElementsAre(1, 5, 4));
  EXPECT_EQ(finished, 3);
  distances.resize(6);
  ASSERT_EQ(frechet_cross_matrix(points.data(), 2, points.data(), 3, nullptr, distances.data()),
            FRECHET_OK);
  EXPECT_THAT(distances, ElementsAre(0, 1, 5, 1, 0, 4));
  EXPECT_EQ(frechet_matrix(nullptr, 0, nullptr, nullptr), FRECHET_OK);
}

TEST(CInterface, AnIndexKeepsItsOwnCoordinates) {
  std::vector<double> lane{0, 4, 100, 4};
  const std::array curves{tent, frechet_curve_of(nullptr, 0, 2), planar(lane)};
  frechet_index* index = nullptr;
  ASSERT_EQ(frechet_index_new(curves.data(), 3, nullptr, &index), FRECHET_OK);
  lane.assign(4, 1000);
  frechet_neighbour* found = nullptr;
  std::size_t count = 0;
  ASSERT_EQ(frechet_index_nearest(index, &line, SIZE_MAX, INFINITY, &found, &count), FRECHET_OK);
  frechet_index_free(index);
  ASSERT_EQ(count, 2);
  EXPECT_EQ(found[0].index, 2);
  EXPECT_EQ(found[0].distance, 4);
  EXPECT_EQ(found[1].distance, 50);
  frechet_free(found);
}

TEST(CInterface, APositionOnARingMayLieOnItsClosingEdge) {
  const frechet_position closing{2, 0.25};
  std::array<double, 2> point{};
  frechet_options options = usual();
  EXPECT_THAT(refusal(frechet_point_at(&tent, &closing, &options, point.data())),
              HasSubstr("beyond"));
  options.closed = 1;
  ASSERT_EQ(frechet_point_at(&tent, &closing, &options, point.data()), FRECHET_OK);
  EXPECT_THAT(point, ElementsAre(75, 0));
}

TEST(CInterface, AMatchingSaysWhichWayItWalks) {
  const std::vector<double> back{100, 1, 0, 1};
  const frechet_curve q = planar(back);
  frechet_options options = usual();
  options.either_direction = 1;
  frechet_walk walk{};
  ASSERT_EQ(frechet_matching(&line, &q, &options, &walk), FRECHET_OK);
  EXPECT_EQ(walk.reversed, 1);
  EXPECT_EQ(walk.leashes[0].q.vertex, 1);
  EXPECT_EQ(walk.result.distance, 1);
  frechet_free(walk.leashes);
}

}  // namespace
