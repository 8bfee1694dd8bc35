// Times the library on one workload: a folder of K.npy curves and pairs.csv.
//
//   frechet-bench FOLDER MODE PARAMETER
//
// - distance EPS: preparation included. Prints a line "lower upper" for each pair.
// - matching EPS, tight EPS: the same, with the quick or the tight matching.
// - layered EPS, grids EPS, quadratic EPS, discrete 0: the same as distance, by another method.
// - views EPS: the same as distance, on curves that the library prepares for each pair.
// - metres EPS, discrete-views 0: the same as views, on longitudes and latitudes or for vertices.
// - matrix EPS, discrete-matrix 0: all curves against each other. Prints a line for each distance.
// - nearest-part EPS, nearest-part-metres EPS: a join of the pairs' first curves, each to the
//   nearest part of any second one. Prints a line for each distance.
// - file PATH: only reads that file. The folder is any workload.
// - within RADII_FILE: on prepared curves. Prints a line 0 or 1 for each pair.
// - read 0: only reads both curves of each pair.
//
// The first line starts with the best time in seconds. A peer speaks the same protocol.
#include <bit>
#include <frechet/frechet.hpp>
#include <fstream>
#include <iostream>
#include <map>
#include <set>

#include "support/reference.hpp"
#include "workload.hpp"

namespace {

using frechet::PreparedCurve;
using frechet::bench::print_best_time;
using frechet::bench::Workload;

void prepare(const Workload& workload, std::vector<PreparedCurve>& prepared) {
  prepared.clear();
  for (const auto& curve : workload.curves) {
    prepared.emplace_back(curve);
  }
}

using Measure = std::function<frechet::Result(const PreparedCurve&, const PreparedCurve&)>;

void time_results(const Workload& workload, const Measure& measure) {
  std::vector<PreparedCurve> curves;
  workload.time_pairs([&] { prepare(workload, curves); },
                      [&](std::size_t a, std::size_t b) {
                        const frechet::Result result = measure(curves[a], curves[b]);
                        return std::pair(result.lower, result.upper);
                      });
}

void time_views(const Workload& workload, const frechet::Options& options) {
  workload.time_pairs([] {},
                      [&](std::size_t a, std::size_t b) {
                        const frechet::Result result =
                            distance(workload.curves[a], workload.curves[b], options);
                        return std::pair(result.lower, result.upper);
                      });
}

void time_matrix(const Workload& workload, const frechet::Options& options) {
  std::vector<PreparedCurve> curves;
  std::vector<double> distances;
  print_best_time([&] {
    prepare(workload, curves);
    distances = matrix(curves, options, {.threads = 1});
  });
  for (const double distance : distances) {
    std::cout << distance << '\n';
  }
}

void time_join(const Workload& workload, const frechet::Options& options) {
  std::array<std::set<std::size_t>, 2> rows;
  for (const auto& [a, b] : workload.pairs) {
    rows[0].insert(a);
    rows[1].insert(b);
  }
  const auto column = [&](std::size_t side) {
    std::vector<frechet::CurveView> views;
    for (const std::size_t row : rows[side]) {
      views.push_back(workload.curves[row]);
    }
    return frechet::CurveColumn(views);
  };
  std::vector<frechet::NearPair> pairs;
  print_best_time(
      [&] { pairs = join(column(0), column(1), {.count = 1}, options, {.threads = 1}); });
  for (const frechet::NearPair& pair : pairs) {
    std::cout << pair.distance << '\n';
  }
}

void time_within(const Workload& workload, const std::string& radii_file) {
  std::ifstream file(radii_file);
  std::vector<double> radii(workload.pairs.size());
  for (double& radius : radii) {
    if (!(file >> radius)) {
      throw std::runtime_error(radii_file + " needs a radius for each pair");
    }
  }
  std::vector<PreparedCurve> curves;
  prepare(workload, curves);
  const frechet::Options options;
  std::vector<int> answers(radii.size());
  print_best_time([&] {
    for (std::size_t k = 0; k < radii.size(); ++k) {
      const auto [a, b] = workload.pairs[k];
      answers[k] = static_cast<int>(frechet::within(curves[a], curves[b], radii[k], options));
    }
  });
  for (const int answer : answers) {
    std::cout << answer << '\n';
  }
}

void time_reading(const Workload& workload) {
  volatile std::uint64_t sink = 0;
  print_best_time([&] {
    std::uint64_t bits = 0;
    for (const auto& [a, b] : workload.pairs) {
      for (const std::size_t curve : {a, b}) {
        for (const double x : workload.curves[curve].coordinates()) {
          bits += std::bit_cast<std::uint64_t>(x);
        }
      }
    }
    sink = bits;
  });
}

/// The plain algorithm, bisected geometrically from the end points and the curves' extent.
frechet::Result quadratic(const PreparedCurve& p, const PreparedCurve& q, double eps) {
  const frechet::test::Reference<double> plain(p.view(), q.view());
  frechet::Result result;
  result.upper = plain.widest_gap();
  result.lower = std::max(plain.end_gap(), result.upper * 1e-12);
  while (result.upper > (1 + eps) * result.lower) {
    const double middle = std::sqrt(result.lower * result.upper);
    (plain.within(middle) ? result.upper : result.lower) = middle;
  }
  return result;
}

void run(const Workload& workload, const std::string& mode, const std::string& parameter) {
  if (mode == "within") {
    time_within(workload, parameter);
  } else if (mode == "views" || mode == "metres" || mode == "discrete-views") {
    time_views(workload, {.eps = std::stod(parameter),
                          .discrete = mode == "discrete-views",
                          .geo = mode == "metres"});
  } else if (mode == "matrix" || mode == "discrete-matrix") {
    time_matrix(workload, {.eps = std::stod(parameter), .discrete = mode != "matrix"});
  } else if (mode == "nearest-part" || mode == "nearest-part-metres") {
    time_join(workload,
              {.eps = std::stod(parameter), .geo = mode != "nearest-part", .partial = true});
  } else if (mode == "file") {
    print_best_time([&] { (void)frechet::io::read(parameter); });
  } else if (mode == "read") {
    time_reading(workload);
  } else {
    const frechet::Options options{.eps = std::stod(parameter)};
    const frechet::Options layered{.eps = options.eps, .method = frechet::Method::layered};
    frechet::Options grids = layered;
    grids.oracle = frechet::Oracle::grids;
    const std::map<std::string, Measure> measures{
        {"distance", [&](const auto& p, const auto& q) { return distance(p, q, options); }},
        {"layered", [&](const auto& p, const auto& q) { return distance(p, q, layered); }},
        {"grids", [&](const auto& p, const auto& q) { return distance(p, q, grids); }},
        {"discrete",
         [&](const auto& p, const auto& q) { return distance(p, q, {.discrete = true}); }},
        {"quadratic", [&](const auto& p, const auto& q) { return quadratic(p, q, options.eps); }},
        {"tight", [&](const auto& p, const auto& q) { return matching(p, q, options).result; }},
        {"matching",
         [&](const auto& p, const auto& q) {
           return matching(p, q, {.eps = options.eps, .tight = false}).result;
         }},
    };
    time_results(workload, measures.at(mode));
  }
}

}  // namespace

int main(int argc, char** argv) { return frechet::bench::drive(argc, argv, run); }
