// Each function of the C++ library, once. The comment after `show` is what it prints.
#include <frechet/frechet.hpp>
#include <frechet/io.hpp>
#include <iostream>
#include <sstream>

namespace {

using Points = std::vector<std::array<double, 2>>;

const Points route{{0, 0}, {100, 0}};
const Points detour{{0, 0}, {40, 0}, {50, 30}, {60, 0}, {100, 0}};
const Points next_lane{{0, 4}, {100, 4}};

void show(const auto&... values) {
  const char* gap = "";
  ((std::cout << gap << values, gap = " "), ...);
  std::cout << '\n';
}

void two_curves() {
  const frechet::Result result = frechet::distance(route, detour, {.eps = 1e-6});
  show(result.lower, result.upper, result.longest.q.value());  // 30 30 2
  show(frechet::within(route, detour, 25));                    // false

  const frechet::Matching walk = frechet::matching(route, next_lane);
  show(frechet::mean_leash(route, next_lane, walk.leashes));  // 4
  show(frechet::rounding_floor(route, detour));               // 1e-10
}

void parts() {
  const Points middle{{20, 1}, {70, 1}};
  const frechet::Alignment part = frechet::matching(middle, route, {.partial = true}).alignment();
  show(frechet::point_at(route, part.start)[0]);                // 20
  show(frechet::subcurve(route, part.start, part.end).size());  // 4
  show(frechet::Odometer(route).at(part.end));                  // 70

  const Points there_back_there{{0, 0}, {100, 0}, {0, 0}, {100, 0}};
  show(frechet::passes(route, there_back_there, 5).size());                 // 2
  show(frechet::diff(route, detour, 5).same.size());                        // 2
  show(frechet::diff(route, detour, 5).sections(route, detour, 5).size());  // 3
  show(frechet::ring(route).size());                                        // 6
}

void shapes() {
  const Points uphill{{0, 0}, {30, 40}};
  const frechet::Aligned laid = frechet::align(route, uphill, {.by = frechet::Motion::similarity});
  show(laid.scale, laid.distance < 1e-9);                      // 2 true
  show(frechet::mean_distance(route, next_lane));              // 4
  show(frechet::mean_gradient(route, next_lane).gradient[1]);  // 0.5
}

void one_curve() {
  show(frechet::simplify(detour, 45).size());                   // 3
  show(frechet::simplify(detour, frechet::Fewest{35}).size());  // 2
  show(frechet::simplify(detour, frechet::AtMost{2}).error);    // 30
  show(frechet::packedness(route).upper >= 2);                  // true
}

void many_curves() {
  // Prepare a curve that is compared many times. Its coordinates are not copied.
  const std::vector prepared{frechet::PreparedCurve(route), frechet::PreparedCurve(detour),
                             frechet::PreparedCurve(next_lane)};
  show(frechet::matrix(prepared)[1]);  // 4
  const frechet::CurveIndex index(prepared);
  show(index.nearest(prepared[0], {.count = 2})[1].index);  // 2

  // Millions of short curves do better as plain views.
  const std::vector<frechet::CurveView> old_roads{route, detour};
  const std::vector<frechet::CurveView> new_roads{next_lane, detour};
  show(frechet::paired(old_roads, new_roads)[0]);                                             // 4
  show(frechet::join(old_roads, new_roads, {.radius = 5}).size());                            // 2
  show(frechet::least_distance(frechet::envelope(old_roads), frechet::envelope(new_roads)));  // 0

  const frechet::Clusters groups = frechet::cluster(prepared, {.radius = 5});
  show(groups.labels[0], groups.labels[1], groups.labels[2]);                // 0 1 0
  show(groups.groups()[0].members.size(), groups.overall().members.size());  // 2 3
  show(frechet::within(frechet::centre(prepared).view(), route, 30));        // true
}

void the_papers_parts() {
  const frechet::SegmentOracle oracle(detour, 1e-9);
  show(oracle.distance({0, 0}, {4, 0}, route[0], route[1]));   // 30
  show(frechet::FuzzyDecider(route, 35, 0.1).within(detour));  // true
  const frechet::Decision kept = frechet::CompleteDecider(route, 25, 0.1).decide(detour);
  const frechet::Decision once = frechet::decide(route, detour, 30, {.eps = 0.1});
  show(kept.outcome == frechet::Outcome::beyond);       // true
  show(once.outcome == frechet::Outcome::approximate);  // true
}

void files() {
  const frechet::Curves routes = frechet::io::read("examples/routes.csv");
  show(routes.id(0), routes.geo(), routes.notes().size());  // harbour true 0

  const std::string feed = "ship,lat,lon\na,0,0\nb,0,0\na,0,1\nb,0,2\n";
  const frechet::Curves ships = frechet::io::parse(feed, "the feed");
  show(frechet::distance(ships[0], ships[1], {.geo = ships.geo()}).distance);  // 111319
  show(frechet::join(routes, {.count = 1}, {.geo = routes.geo()}).size());     // 3
}

void tracks_with_times() {
  // A minute at the start, 100 m in 20 s, and an hour later the way back.
  const Points places{{0, 0}, {0, 0}, {100, 0}, {100, 0}, {0, 0}};
  const frechet::Curves log = frechet::Curves(std::vector<frechet::CurveView>{places})
                                  .with_times({{0, 60, 80, 3680, 3700}});
  show(frechet::time_at(log.times(0), {1, 0.5}));         // 70
  show(frechet::trips(log, {.stop_radius = 10}).size());  // 2
  show(frechet::efforts(route, log, 5)[0].seconds);       // 20

  const frechet::Comparison asked = frechet::io::comparison_of(
      frechet::io::read("examples/routes.csv"), frechet::io::read("examples/buses.csv"), {}, 50);
  const frechet::Deviations found = frechet::deviations(asked.a, asked.b, 50);
  show(frechet::hotspots(found, asked, 1)[0].tracks);  // 3
  const frechet::Pairing planned = frechet::io::read_pairing("examples/trips.txt");
  show(frechet::deviations(asked.a, asked.b, 50, planned, {}).routes == found.routes);  // true

  const frechet::Clusters lines = frechet::cluster(asked.b, {.count = 3}, asked.options);
  show(frechet::typical(lines, asked.b).size());  // 3
}

void roads() {
  const frechet::Network town = frechet::io::read_network("examples/town.geojson");
  const frechet::Snap snap = town.snap(frechet::io::read("examples/vans.csv"));
  show(town.options().names[snap.roads[0].road], snap.breaks.size());     // High Street 1
  show(town.bounds(snap.tracks[0]).lower <= snap.paths[0].distance);      // true
  show(frechet::table_of(snap, frechet::Snap::Part::passes, town).rows);  // 9
}

void tables_and_pictures() {
  const frechet::Comparison asked =
      frechet::io::comparison_of(frechet::io::read("examples/routes.csv").pick(0),
                                 frechet::io::read("examples/drive.csv"), {}, 25);
  const frechet::Diff found = frechet::diff(asked.a[0], asked.b[0], 25, asked.options);
  const frechet::Table table =
      frechet::table_of(found.sections(asked.a[0], asked.b[0], 25, asked.options), asked);
  show(table.rows, table.columns[9].heading());  // 6 distance_m

  // frechet::io::save("diff.geojson", table) writes a file.
  std::ostringstream geojson;
  frechet::io::write(geojson, table, ".geojson");
  std::ostringstream svg;
  frechet::io::draw(svg, found, asked);
  show(svg.str().substr(0, 4));  // <svg
}

}  // namespace

int main() {
  std::clog << "frechet " << frechet::version() << ", " << frechet::instruction_set() << '\n';
  std::cout << std::boolalpha;
  two_curves();
  parts();
  shapes();
  one_curve();
  many_curves();
  the_papers_parts();
  files();
  tracks_with_times();
  roads();
  tables_and_pictures();
}
