// The caller's own types as curves. AddressSanitizer sees any that dangle.
#include <gmock/gmock.h>

#include <deque>
#include <frechet/frechet.hpp>
#include <list>

namespace frechet::test {
namespace {

using testing::ElementsAre;
using testing::ThrowsMessage;

using Doubles = std::vector<std::array<double, 2>>;
using Floats = std::vector<std::array<float, 2>>;

struct Waypoint {
  std::array<double, 2> place;
};

struct TimedPose {
  double time;
  std::array<double, 2> place;
};

Floats float_tent(float height) { return {{0, 0}, {50, height}, {100, 0}}; }

std::vector<double> numbers_of(const PreparedCurve& curve) {
  return {curve.view().coordinates().begin(), curve.view().coordinates().end()};
}

const double* start_of(const PreparedCurve& curve) { return curve.view().coordinates().data(); }

auto is_tent() { return ElementsAre(0, 0, 50, 30, 100, 0); }

static_assert(!CurveLike<std::vector<double>> && !CurveLike<std::vector<std::string>> &&
              !CurveLike<std::vector<TimedPose>> && !CurveLike<int>);

TEST(OwnPoints, AnyRangeOfAnyPointsIsACurve) {
  const std::list<std::pair<int, float>> pairs{{0, 0}, {50, 30.F}, {100, 0}};
  const std::deque<std::tuple<short, long>> tuples{{0, 0}, {50, 30}, {100, 0}};
  const std::vector<std::vector<double>> nested{{0, 0}, {50, 30}, {100, 0}};
  const float plain[3][2]{{0, 0}, {50, 30}, {100, 0}};  // NOLINT(modernize-avoid-c-arrays)
  EXPECT_THAT(numbers_of(PreparedCurve(float_tent(30))), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(pairs)), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(tuples)), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(nested)), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(plain)), is_tent());
  EXPECT_EQ(PreparedCurve(pairs).view().dimension(), 2);
}

TEST(OwnPoints, APointOfThreeDoublesOnTheHeapIsNotTakenForItsOwnBytes) {
  // Such a vector is as large as its three coordinates.
  const std::vector<std::vector<double>> nested{{1, 2, 3}, {4, 5, 6}};
  EXPECT_THAT(numbers_of(PreparedCurve(nested)), ElementsAre(1, 2, 3, 4, 5, 6));
}

TEST(OwnPoints, AProjectionGivesThePointOfEachElement) {
  const std::vector<TimedPose> poses{{7, {0, 0}}, {8, {50, 30}}, {9, {100, 0}}};
  const auto swapped = [](const TimedPose& pose) {
    return std::pair(pose.place[1], pose.place[0]);
  };
  EXPECT_THAT(numbers_of(PreparedCurve(poses, &TimedPose::place)), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(poses, swapped)), ElementsAre(0, 0, 30, 50, 0, 100));
  EXPECT_THAT(numbers_of(PreparedCurve(poses, &TimedPose::time)), ElementsAre(7, 8, 9));
}

TEST(OwnPoints, APointerIsNotTakenForTheDoubleThatItLeadsTo) {
  const TimedPose pose{7, {1, 2}};
  const std::vector pointers{&pose, &pose};
  EXPECT_THAT(numbers_of(PreparedCurve(pointers, &TimedPose::time)), ElementsAre(7, 7));
  EXPECT_THAT(numbers_of(PreparedCurve(pointers, &TimedPose::place)), ElementsAre(1, 2, 1, 2));
}

TEST(OwnPoints, StridesGiveAnyLayout) {
  const std::array<float, 9> with_intensity{0, 0, 1, 50, 30, 1, 100, 0, 1};
  const std::array<double, 6> columns{0, 50, 100, 0, 30, 0};
  const std::array<double, 6> backwards{100, 0, 50, 30, 0, 0};
  EXPECT_THAT(numbers_of(PreparedCurve(Strided(with_intensity.data(), 3, 2, 3))), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(Strided(columns.data(), 3, 2, 1, 3))), is_tent());
  EXPECT_THAT(numbers_of(PreparedCurve(Strided(&backwards[4], 3, 2, -2))), is_tent());
}

TEST(OwnPoints, PackedDoublesAreUsedWhereTheyAre) {
  const Doubles points{{0, 0}, {50, 30}, {100, 0}};
  const std::array<std::array<double, 2>, 2> fixed{{{0, 0}, {1, 1}}};
  const std::vector<Waypoint> waypoints{{{0, 0}}, {{1, 1}}};
  EXPECT_EQ(start_of(PreparedCurve(std::span(points).subspan(1))), points[1].data());
  EXPECT_EQ(start_of(PreparedCurve(fixed)), fixed[0].data());
  EXPECT_EQ(start_of(PreparedCurve(waypoints, &Waypoint::place)), waypoints[0].place.data());
  EXPECT_EQ(start_of(PreparedCurve(Strided(points[0].data(), 3, 2))), points[0].data());
  const std::vector<Doubles> many{points, points};
  EXPECT_EQ(CurveColumn(many)[1][0].data(), many[1][0].data());
}

TEST(OwnPoints, TemporariesAreCopied) {
  const PreparedCurve fixed(std::array<std::array<double, 2>, 3>{{{0, 0}, {50, 30}, {100, 0}}});
  const PreparedCurve projected(std::vector<Waypoint>{{{0, 0}}, {{50, 30}}, {{100, 0}}},
                                &Waypoint::place);
  const PreparedCurve of_a_view(PreparedCurve(float_tent(30)).view());
  const CurveColumn column(std::vector<Doubles>{{{0, 0}, {50, 30}, {100, 0}}});
  const PreparedCurve of_a_column = CurveColumn(std::vector<Floats>{float_tent(30)}).prepare(0);
  const std::vector others(16, Doubles(3));
  for (const PreparedCurve& tent : {fixed, projected, of_a_view, column.prepare(0), of_a_column}) {
    EXPECT_THAT(numbers_of(tent), is_tent());
  }
}

TEST(OwnPoints, TheFunctionsTakeAnyMix) {
  const Doubles base{{0, 0}, {100, 0}};
  const Floats tent = float_tent(30);
  EXPECT_EQ(distance(tent, base).distance, 30);
  EXPECT_EQ(distance(PreparedCurve(base), CurveView(base)).distance, 0);
  EXPECT_NEAR(distance(float_tent(10), tent, {.eps = 0}).distance, 20, 1e-9);
  EXPECT_TRUE(within(PreparedCurve(base), tent, 30));
  EXPECT_NEAR(mean_leash(base, tent, matching(base, tent).leashes), 15, 1e-9);
  EXPECT_NEAR(mean_distance(base, tent), 15, 1);
  EXPECT_EQ(mean_gradient(base, tent).gradient.size(), 6);
  EXPECT_NEAR(align(base, tent).distance, 15, 0.1);
  EXPECT_EQ(passes(base, tent, 31).size(), 1);
  EXPECT_EQ(diff(base, tent, 5).same.size(), 2);
  EXPECT_EQ(decide(base, tent, 60, {.eps = 0.1}).outcome, Outcome::within);
  EXPECT_THAT(simplify(tent, Fewest{31}), ElementsAre(0, 2));
  EXPECT_THAT(simplify(tent, 1), ElementsAre(0, 1, 2));
  EXPECT_GE(packedness(tent).upper, 2);

  const std::vector tents{float_tent(0), Floats(), tent};
  const std::vector<std::vector<TimedPose>> drives{{{0, {0, 1}}, {1, {100, 1}}}};
  const auto nearest = join({drives, &TimedPose::place}, tents, {.count = 1});
  EXPECT_EQ(nearest.at(0).distance, 1);
  EXPECT_TRUE(std::isnan(paired(tents, tents)[1]));
}

TEST(OwnPoints, BadPointsAreNamed) {
  const std::vector<std::vector<float>> ragged{{0, 0}, {1, 1, 1}};
  const auto says = [](const char* text) {
    return ThrowsMessage<std::invalid_argument>(testing::HasSubstr(text));
  };
  EXPECT_THAT([&] { return distance(float_tent(1), ragged); },
              says("the second curve: vertex 1 has 3 coordinates, but vertex 0 has 2"));
  EXPECT_THAT([&] { return CurveColumn(std::array{ragged, ragged}); }, says("row 0: vertex 1"));
  EXPECT_THAT([] { return distance(Floats(), float_tent(1)); },
              says("the first curve has no vertices"));
  EXPECT_THAT([] { return PreparedCurve(float_tent(NAN), "the plan"); },
              says("the plan: coordinate 1 of vertex 1"));
}

}  // namespace
}  // namespace frechet::test
