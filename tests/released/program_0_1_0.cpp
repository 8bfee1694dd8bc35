// A program written for 0.1.0, with every public name of that release. It must go on compiling and
// passing as it is.
#include <cmath>
#include <frechet/build_info.hpp>
#include <frechet/collection.hpp>
#include <frechet/curve.hpp>
#include <frechet/distance.hpp>
#include <frechet/frechet.hpp>
#include <frechet/layered.hpp>
#include <frechet/packedness.hpp>
#include <frechet/simplify.hpp>
#include <iostream>
#include <stdexcept>

using namespace frechet;

namespace {

using Points = std::vector<std::array<double, 2>>;

const Points line{{0, 0}, {100, 0}};
const Points tent{{0, 0}, {50, 50}, {100, 0}};
const Points high{{0, 80}, {100, 80}};

void expect(bool holds, const char* what) {
  if (!holds) {
    throw std::logic_error(what);
  }
}

bool near(double value, double truth, double eps = 1e-3) {
  return std::abs(value - truth) <= eps * truth;
}

void curves() {
  const std::vector<double> flat{0, 0, 0, 1, 2, 2};
  const CurveView view(flat, 3);
  expect(view.size() == 2 && view.dimension() == 3 && view[1][2] == 2 &&
             view.coordinates().size() == 6,
         "CurveView");
  const Position middle{0, 0.5};
  const auto [vertex, fraction] = middle;
  expect(vertex == 0 && middle.value() == fraction && middle < Position{1, 0}, "Position");
  const auto [geo, poll] = CurveOptions{false, Poll()};
  expect(point_at(line, middle, {geo, poll}) == std::vector{50.0, 0.0}, "point_at");
  expect(PreparedCurve(view, "a name").view().size() == 2, "PreparedCurve");
  expect(simplify(tent, 80) == std::vector<std::size_t>{0, 2} &&
             simplify(PreparedCurve(tent), {}, {.geo = false}).size() == 3,
         "simplify");
  const auto [lower, upper, centre, radius] = packedness(line);
  expect(lower <= 2 && 2 <= upper && centre < 2 && radius > 0 &&
             packedness(PreparedCurve(line), {}).upper == upper,
         "packedness");
  expect(!version().empty() && !instruction_set().empty(), "build_info");
}

void pairs() {
  const auto [lower, value, upper, longest, stats] = distance(line, tent);
  const auto [on_p, on_q, length] = longest;
  const auto [cells, simplified, candidates, queries, decisions] = stats;
  expect(lower <= 50 && 50 <= upper && near(value, 50) && length == value && on_q.value() == 1 &&
             near(on_p.value(), 0.5, 0.1) && simplified + candidates + queries + decisions == 0,
         "distance");

  const Options in_order{0.01, Method::adaptive, true, false, Oracle::chords, [] {}};
  expect(near(distance(PreparedCurve(line), PreparedCurve(tent), in_order).distance,
              std::hypot(50, 50)),
         "the discrete distance");
  const Options named{.eps = 0.1, .method = Method::layered, .oracle = Oracle::grids};
  expect(near(distance(line, tent, named).distance, 50, 0.1), "the layered method");
  expect(near(distance(Points{{0, 0}}, Points{{1, 0}}, {.geo = true}).distance, 111319.49), "geo");

  bool (*const on_prepared)(const PreparedCurve&, const PreparedCurve&, double, const Options&) =
      within;
  expect(within(line, tent, 50) && !on_prepared(PreparedCurve(line), PreparedCurve(tent), 49, {}),
         "within");
  const auto [result, leashes] = matching(line, tent);
  expect(
      near(result.distance, 50) && leashes.back().q == Position{2, 0} &&
          matching(PreparedCurve(line), PreparedCurve(tent), {}).leashes.size() == leashes.size(),
      "matching");
  try {
    expect(distance(line, Points{}).distance < 0, "an empty curve is refused");
  } catch (const std::invalid_argument& error) {
    expect(*error.what() != '\0', "the refusal has a message");
  }
}

void collections() {
  const std::vector all{PreparedCurve(line), PreparedCurve(tent), PreparedCurve(high)};
  std::size_t finished = 0;
  const auto [threads, progress] =
      Batch{2, [&](std::size_t done, std::size_t) { finished = done; }};
  const std::vector<double> condensed = matrix(all, {}, {threads, progress});
  expect(near(condensed.at(0), 50) && near(condensed.at(1), 80) && finished == 3 &&
             matrix(all, all).size() == 9,
         "matrix");

  const CurveIndex index(all, {.eps = 1e-3});
  const auto [count, radius] = Nearest{2, 60};
  const auto [place, length] = index.nearest(all[0], {count, radius}).at(1);
  expect(index.size() == 3 && index.within(all[0], 60) == std::vector<std::size_t>{0, 1} &&
             place == 1 && near(length, 50) &&
             index.nearest(all, {.count = 1}, {.threads = 1})[2][0].index == 2,
         "CurveIndex");
  expect(CurveIndex({all[0], all[1]}).size() == 2 && CurveIndex({all[0]}, {}).size() == 1 &&
             CurveIndex({}, {}).size() == 0,
         "CurveIndex of a list in braces");
}

void the_paper() {
  const SegmentOracle oracle(tent, 0.1, Oracle::chords);
  expect(near(oracle.distance({0, 0}, {2, 0}, line[0], line[1]), 50, 0.1), "SegmentOracle");
  const FuzzyDecider fuzzy(line, 60, 0.1, Oracle::chords);
  expect(fuzzy.within(tent) && fuzzy.matching(tent, [] {}) && !fuzzy.matching(high),
         "FuzzyDecider");
  const auto [outcome, lower, upper, stats] = CompleteDecider(line, 50, 0.1).decide(tent);
  expect(outcome == Outcome::approximate && lower <= 50 && 50 <= upper && stats.decisions > 0,
         "CompleteDecider");
  expect(decide(line, tent, 60, {.eps = 0.1}).outcome == Outcome::within &&
             decide(PreparedCurve(line), PreparedCurve(tent), 40).outcome == Outcome::beyond,
         "decide");
}

}  // namespace

int main() {
  try {
    curves();
    pairs();
    collections();
    the_paper();
  } catch (const std::exception& error) {
    std::cerr << "Broken since 0.1.0: " << error.what() << '\n';
    return 1;
  }
}
