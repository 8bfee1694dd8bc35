// A program written for 0.3.0, with each function that the release added. It must go on compiling
// and passing as it is.
#include <cmath>
#include <frechet/frechet.hpp>
#include <frechet/io.hpp>
#include <iostream>
#include <sstream>

using namespace frechet;

namespace {

using Floats = std::vector<std::array<float, 2>>;

const std::vector<std::array<double, 2>> street{{0, 0}, {1000, 0}};

/// It leaves the street at 400 m, for 100 m to the side.
Curves drive() {
  return io::parse("x,y,time\n0,0,0\n400,0,40\n500,100,60\n600,0,80\n1000,0,120\n", "drive");
}

void require(bool holds, const std::string& name) {
  if (!holds) {
    throw std::runtime_error(name);
  }
}

void own_types() {
  struct Pose {
    std::array<float, 2> place;
  };
  static_assert(PointLike<std::pair<int, int>> && MatrixLike<Strided<float>> && CurveLike<Floats>);
  const std::vector<Pose> poses{{{0, 4}}, {{1000, 4}}};
  const Floats lane{{0, 4}, {1000, 4}};
  require(distance(lane, street).distance == 4, "any range");
  require(within(PreparedCurve(poses, &Pose::place, "poses"), lane, 0), "a projection");
  require(within(Strided(lane[0].data(), 2, 2, 2, 1), lane, 0), "Strided");
  require(CurveColumn(std::vector<Floats>(3, lane)).prepare_all().size() == 3, "a column");
}

void shapes() {
  const Floats half{{5, 5}, {5, 505}};
  const auto [moved, dimension, motion, lower, apart, upper, turn, scale, reversed, certain] =
      align(street, half, {.by = Motion::similarity, .max_turn = 100});
  require(std::abs(scale - 2) < 1e-6 && apart < 1e-6, "align");
  const auto [mean, gradient] = mean_gradient(street, Floats{{0, 4}, {1000, 4}});
  require(std::abs(mean - 4) < 0.04 && gradient.size() == 4, "mean_gradient");
  require(mean_distance(street, street) == 0, "mean_distance");
  require(paired(drive(), drive(), {}, {}, Mean{})[0] == 0, "Mean");
  require(matrix(drive(), drive(), {}, {}, AlignOptions{})[0] < 1e-6, "AlignOptions");
}

void tracks() {
  const Curves routes(std::vector<CurveView>{street}, {"high"}, Crs{}, "streets");
  const Curves track = drive();
  require(time_at(track.times(0), {1, 0.5}) == 50 && track.rows(0)[2] == 2, "times and rows");
  require(trips(track, {.gap = 100, .stop = 300, .max_speed = 70, .stop_radius = 60}).size() == 1,
          "trips");
  const auto [curve, start, end, leash, start_time, seconds] = efforts(street, track, 150).at(0);
  require(seconds > 90 && seconds <= 120, "efforts");

  const Comparison asked = io::comparison_of(routes, track, {}, 10);
  const Deviations found = deviations(routes, track, asked.radius);
  require(found.places.at(0).cause == Cause::detour, "deviations");
  require(std::abs(hotspots(found, asked, 1).at(0).away - 100) < 0.1, "hotspots");
  const auto sections = diff(street, track[0], 10).sections(street, track[0], 10);
  require(sections.at(1).kind == Section::Kind::apart, "sections");

  std::ostringstream out;
  io::write(out, table_of(found, asked), ".csv");
  require(out.str().starts_with("curve,route,cause,"), "write");
  io::draw(out, found, asked);
  require(out.str().find("<svg") != std::string::npos, "draw");
  require(typical(cluster(track, {.count = 1}), track).at(0).curve == 0, "typical");
}

void roads() {
  const Network town(Curves(std::vector<CurveView>{street}), {.directions = {Direction::forward}});
  const auto [lower, upper, stats] = town.bounds(drive()[0]);
  require(lower <= 100 && upper >= 100, "bounds");
  const Snap snap = town.snap(street, {.noise = 5});
  require(table_of(snap, Snap::Part::roads, town).rows == 1 && snap.breaks.empty(), "snap");
}

}  // namespace

int main() try {
  own_types();
  shapes();
  tracks();
  roads();
} catch (const std::exception& error) {
  std::cerr << "Broken since 0.3.0: " << error.what() << '\n';
  return 1;
}
