// Times the library on one workload: a folder of K.npy curves and pairs.csv.
//
//   frechet-bench FOLDER MODE PARAMETER
//
// - distance EPS: preparation included. Prints a line "lower upper" for each pair.
// - matching EPS: the same, with the matching.
// - layered EPS, grids EPS, quadratic EPS: the same as distance, by another method.
// - within RADII_FILE: on prepared curves. Prints a line 0 or 1 for each pair.
// - read 0: only reads both curves of each pair.
//
// The first line is the best time in seconds. A peer speaks the same protocol.
#include <algorithm>
#include <bit>
#include <chrono>
#include <frechet/frechet.hpp>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>

#include "input.hpp"
#include "support/reference.hpp"

namespace {

using frechet::PreparedCurve;

struct Workload {
  explicit Workload(const std::string& folder) {
    std::ifstream list(folder + "/pairs.csv");
    std::string header;
    std::getline(list, header);
    char comma = 0;
    for (std::size_t a = 0, b = 0; list >> a >> comma >> b;) {
      pairs.emplace_back(a, b);
      while (curves.size() <= std::max(a, b)) {
        const std::string file = folder + "/" + std::to_string(curves.size()) + ".npy";
        curves.push_back(frechet::cli::load_curve(file, {}).curve);
      }
    }
    if (pairs.empty()) {
      throw std::runtime_error(folder + "/pairs.csv lists no pairs");
    }
  }

  [[nodiscard]] std::vector<PreparedCurve> prepare() const {
    std::vector<PreparedCurve> prepared;
    prepared.reserve(curves.size());
    for (const auto& curve : curves) {
      prepared.emplace_back(curve.view());
    }
    return prepared;
  }

  std::vector<frechet::cli::NamedCurve> curves;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
};

/// Runs `body` for half a second, or once if it takes longer, and prints the best time.
void print_best_time(const std::function<void()>& body) {
  using Clock = std::chrono::steady_clock;
  std::chrono::duration<double> best = std::chrono::hours(1000);
  for (const auto first = Clock::now(); Clock::now() - first < std::chrono::milliseconds(500);) {
    const auto start = Clock::now();
    body();
    best = std::min<std::chrono::duration<double>>(best, Clock::now() - start);
  }
  std::cout << std::setprecision(17) << best.count() << '\n';
}

using Measure = std::function<frechet::Result(const PreparedCurve&, const PreparedCurve&)>;

void time_results(const Workload& workload, const Measure& measure) {
  std::vector<std::pair<double, double>> intervals;
  print_best_time([&] {
    const auto curves = workload.prepare();
    intervals.clear();
    for (const auto& [a, b] : workload.pairs) {
      const frechet::Result result = measure(curves[a], curves[b]);
      intervals.emplace_back(result.lower, result.upper);
    }
  });
  for (const auto& [lower, upper] : intervals) {
    std::cout << lower << ' ' << upper << '\n';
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
  const auto curves = workload.prepare();
  std::vector<bool> answers(radii.size());
  print_best_time([&] {
    for (std::size_t k = 0; k < radii.size(); ++k) {
      const auto [a, b] = workload.pairs[k];
      answers[k] = frechet::within(curves[a], curves[b], radii[k]);
    }
  });
  for (const bool answer : answers) {
    std::cout << answer << '\n';
  }
}

void time_reading(const Workload& workload) {
  volatile std::uint64_t sink = 0;
  print_best_time([&] {
    std::uint64_t bits = 0;
    for (const auto& [a, b] : workload.pairs) {
      for (const std::size_t curve : {a, b}) {
        for (const double x : workload.curves[curve].coordinates) {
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
        {"quadratic", [&](const auto& p, const auto& q) { return quadratic(p, q, options.eps); }},
        {"matching", [&](const auto& p, const auto& q) { return matching(p, q, options).result; }},
    };
    time_results(workload, measures.at(mode));
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 4) {
      throw std::runtime_error("usage: frechet-bench FOLDER MODE PARAMETER");
    }
    run(Workload(argv[1]), argv[2], argv[3]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
