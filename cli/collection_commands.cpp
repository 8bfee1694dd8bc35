// The commands that compare many curves.
#include <algorithm>
#include <cmath>
#include <iostream>

#include "input.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"
#include "write/formats.hpp"
#include "write/matrix.hpp"

namespace frechet::cli {
namespace {

/// Then the user may well expect them to be paired by id.
bool are_reordered(std::vector<std::string> left, std::vector<std::string> right) {
  if (left == right) {
    return false;
  }
  std::ranges::sort(left);
  std::ranges::sort(right);
  return left == right;
}

}  // namespace

int run_matrix(const Arguments& arguments) {
  const bool lists_ids = std::ranges::count(arguments.outputs, ".npy", io::extension_of_path) > 0;
  if (lists_ids && arguments.json) {
    throw std::runtime_error("--json does not go with a .npy file");
  }
  Outputs outputs(arguments, {.others = {".npy"}, .has_lines = false, .always_prints = lists_ids});
  const Comparison asked = load_collections(arguments);
  const Measure measure = measure_of(arguments);
  // With a scale, each distance is at the size of its row's curve.
  const bool is_whole =
      !arguments.b.empty() || asked.options.partial || arguments.motion == Motion::similarity;
  ProgressBar bar("pairs");
  const Batch batch = bar.batch(arguments.threads);
  const std::vector<double> distances =
      is_whole ? matrix(asked.a, asked.b, asked.options, batch, measure)
               : matrix(asked.a, asked.options, batch, measure);
  const std::size_t width = asked.b.size();
  const auto at = [&](std::size_t row, std::size_t column) {
    if (is_whole) {
      return distances[row * width + column];
    }
    const auto [i, j] = std::minmax(row, column);
    return i == j ? 0 : distances[i * width - i * (i + 1) / 2 + (j - i - 1)];
  };
  const io::DistanceMatrix found{asked, at};
  outputs.write({[&] { return found.table(); },
                 {{".json", [&](auto& out) { found.write_json(out); }},
                  {".npy", [&](auto& out) { found.write_npy(out); }}},
                 [&](auto& out) { io::write_csv(out, lists_ids ? found.axes() : found.table()); }});
  return exit_success;
}

int run_search(const Arguments& arguments) {
  Outputs outputs(arguments, {});
  Comparison asked = load_collections(arguments);
  std::swap(asked.a, asked.b);
  outputs.check_lines(asked.crs, asked.b[0].dimension());
  // With a count, the nearest come first.
  const Nearest wanted = arguments.count > 0 ? Nearest{std::min(arguments.count, asked.b.size())}
                                             : Nearest{asked.b.size(), asked.radius};
  const std::vector<NearPair> pairs = join(asked.a, asked.b, wanted, asked.options,
                                           ProgressBar("queries").batch(arguments.threads));
  Table table = table_of(pairs, asked, {arguments.threads});
  table.name = "matches";
  table.columns[0].name = "query";
  table.columns[1].name = "curve";
  outputs.write({[&] { return table; }});
  return exit_success;
}

int run_paired(const Arguments& arguments) {
  Outputs outputs(arguments, {});
  Arguments by_rows = arguments;
  by_rows.reading.by_rows = true;
  Comparison asked = load_collections(by_rows);
  outputs.check_lines(asked.crs, asked.b[0].dimension());
  if (are_reordered(io::ids_of(asked.a), io::ids_of(asked.b))) {
    std::cerr << "frechet: both sides have the same ids in another order, and are paired by their "
                 "order\n";
  }
  const std::vector<double> distances =
      paired(asked.a, asked.b, asked.options, ProgressBar("pairs").batch(arguments.threads),
             measure_of(arguments));
  if (arguments.mean || arguments.motion) {
    // Else the table would add the start and the direction of the plain distance.
    asked.options = {.geo = asked.options.geo};
  }
  std::vector<NearPair> pairs(distances.size());
  for (std::size_t row = 0; row < pairs.size(); ++row) {
    pairs[row] = {row % asked.a.size(), row % asked.b.size(), distances[row]};
  }
  if (const auto missing =
          std::ranges::count_if(distances, [](double x) { return std::isnan(x); })) {
    std::cerr << "frechet: a line is missing in " << missing << " of " << pairs.size() << " rows\n";
  }
  outputs.write({[&] { return table_of(pairs, asked, {arguments.threads}); }});
  return exit_success;
}

}  // namespace frechet::cli
