#include <algorithm>
#include <frechet/collection.hpp>
#include <stdexcept>

#include "api/checks.hpp"
#include "collection/parallel.hpp"

namespace frechet {

std::vector<double> matrix(std::span<const PreparedCurve> curves, const Options& options,
                           const Batch& batch) {
  detail::check_options(options);
  if (options.partial) {
    throw std::invalid_argument(
        "the partial distance is not symmetric, so half a matrix cannot hold it: ask for the "
        "curves against themselves, as rows and as columns");
  }
  std::vector<std::size_t> row_starts{0};
  for (std::size_t row = 1; row < curves.size(); ++row) {
    row_starts.push_back(row_starts.back() + curves.size() - row);
  }
  if (!curves.empty()) {
    detail::check_same_dimension(curves[0], curves, options.geo);
  }
  std::vector<double> distances(row_starts.back());
  detail::run_tasks(distances.size(), options, batch, [&](std::size_t k, const Options& own) {
    const auto start = std::ranges::upper_bound(row_starts, k) - 1;
    const auto row = static_cast<std::size_t>(start - row_starts.begin());
    distances[k] = distance(curves[row], curves[row + 1 + (k - *start)], own).distance;
  });
  return distances;
}

std::vector<double> matrix(std::span<const PreparedCurve> rows,
                           std::span<const PreparedCurve> columns, const Options& options,
                           const Batch& batch) {
  detail::check_options(options);
  if (!rows.empty()) {
    detail::check_same_dimension(rows[0], rows, options.geo);
    detail::check_same_dimension(rows[0], columns, options.geo);
  }
  std::vector<double> distances(rows.size() * columns.size());
  detail::run_tasks(distances.size(), options, batch, [&](std::size_t k, const Options& own) {
    distances[k] = distance(rows[k / columns.size()], columns[k % columns.size()], own).distance;
  });
  return distances;
}

}  // namespace frechet
