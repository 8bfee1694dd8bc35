// What is read goes to every function, and every result to the writers and the pictures.
#include <gmock/gmock.h>

#include <cmath>
#include <frechet/frechet.hpp>
#include <frechet/io.hpp>
#include <sstream>

namespace frechet::io {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

/// A degree of longitude on the equator.
constexpr double degree = 111'319.4908;

Curves three_places() {
  return parse("id,lon,lat\na,0,0\nb,1,0\nc,3,0\n", "places", {.id = {"id"}});
}

std::string written(const Table& table, std::string_view extension) {
  std::ostringstream out;
  write(out, table, extension);
  return out.str();
}

TEST(Model, WhatIsReadGoesToEveryFunctionOfManyCurves) {
  const auto nearest = join(three_places(), {.count = 1}, {.geo = true});
  ASSERT_EQ(nearest.size(), 3U);
  EXPECT_EQ(nearest[2].right, 1U);
  EXPECT_NEAR(nearest[2].distance, 2 * degree, 1);
  EXPECT_THAT(cluster(three_places(), {.radius = degree / 1.5}, {.geo = true}).labels,
              ElementsAre(0, 0, 1));
  EXPECT_THAT(paired(three_places(), three_places().pick(1)), ElementsAre(1, 0, 2));
  EXPECT_THAT(matrix(three_places()), ElementsAre(1, 3, 2));
  EXPECT_THAT(matrix(three_places().pick(0), three_places(), {.eps = 0}), ElementsAre(0, 1, 3));
}

TEST(Model, AnIndexOutlivesTheCurvesThatItWasMadeFrom) {
  std::optional<Curves> named = three_places();
  const CurveIndex of_named(*named);
  const CurveIndex of_temporary(three_places());
  named.reset();
  const PreparedCurve query = CurveColumn(three_places()).prepare(2);
  EXPECT_THAT(of_named.within(query, 2), ElementsAre(1, 2));
  EXPECT_THAT(of_temporary.within(query, 2), ElementsAre(1, 2));
}

TEST(Model, CurvesTakeACopyAndAnIdEach) {
  std::vector<double> xy{0, 0, 3, 4};
  const std::vector views{CurveView(xy, 2)};
  const Curves curves(views);
  xy[3] = 9;
  EXPECT_EQ(curves[0][1][1], 4);
  EXPECT_EQ(curves.find("1"), 0U);
  EXPECT_THROW(Curves(views, {"a", "b"}), std::invalid_argument);
}

TEST(Model, ADetourIsASectionWithItsLengthsAndItsHeight) {
  const Comparison asked = comparison_of(parse("x,y\n0,0\n100,0\n", "road"),
                                         parse("x,y\n0,0\n50,0\n50,25\n50,0\n100,0\n", "ride"));
  const Diff found = diff(asked.a[0], asked.b[0], 0);
  const std::vector<Section> sections = found.sections(asked.a[0], asked.b[0], 0);
  ASSERT_EQ(sections.size(), 3U);
  const auto& [kind, parts, height, cause, away] = sections[1];
  EXPECT_EQ(kind, Section::Kind::apart);
  EXPECT_EQ(cause, Cause::detour);
  EXPECT_DOUBLE_EQ(away, 25);
  EXPECT_THAT((std::array{parts[0].length, parts[1].offset, parts[1].length, height}),
              ElementsAre(DoubleNear(0, 1e-6), DoubleNear(50, 1e-6), DoubleNear(50, 1e-6),
                          DoubleNear(25, 0.03)));
  EXPECT_THAT(written(table_of(sections, asked), ".geojson"), HasSubstr(R"("curve_id":"ride")"));
  std::ostringstream picture;
  draw(picture, found, asked);
  EXPECT_THAT(picture.str(), HasSubstr("100% of A and 67% of B"));
}

TEST(Model, GroupsLeaveOutMissingCurvesAndListTheNearestFirst) {
  const Clusters found{{0, Clusters::none, 0, 1}, {{{0, 0}}, {{9, 9}}}, {4, NAN, 2, 0}};
  const auto [members, mean, largest] = found.groups().at(0);
  EXPECT_THAT(members, ElementsAre(2, 0));
  EXPECT_EQ(mean, 3);
  EXPECT_EQ(largest, 4);
  EXPECT_EQ(found.overall().mean, 2);
}

TEST(Model, ATableWithoutLinesRefusesAFormatOfLines) {
  const Table table{"scores", 1, {{"length", [](std::size_t) { return 2.5; }, "m"}}};
  EXPECT_EQ(written(table, ".csv"), "length_m\n2.5\n");
  EXPECT_THROW(written(table, ".gpx"), std::invalid_argument);
  EXPECT_THROW(written(table, ".xlsx"), std::invalid_argument);
}

TEST(Model, ANoteHasItsPlaceItsCauseAndTheOptionThatSettlesIt) {
  try {
    static_cast<void>(parse("x,y\n0,0\n1,--geo\n", "trace"));
    FAIL();
  } catch (const Error& error) {
    const Note& note = error.note();
    EXPECT_EQ(note.source, "trace");
    EXPECT_EQ(note.line, 3U);
    EXPECT_EQ(note.text([](const Remedy& remedy) { return "<" + remedy.option + ">"; }),
              "trace:3: " + note.cause + " (<skip_invalid> drops such rows)");
  }
  const Curves sorted = parse("t,x,y\n2,1,1\n1,0,0\n", "late");
  EXPECT_EQ(sorted.structured_notes().at(0).remedies.at(0).option, "order");
}

}  // namespace
}  // namespace frechet::io
