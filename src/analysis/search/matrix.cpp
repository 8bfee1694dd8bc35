#include <algorithm>
#include <frechet/collection.hpp>
#include <stdexcept>

#include "analysis/search/measure.hpp"
#include "analysis/search/short_columns.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"

namespace frechet {
namespace {

/// Fills `distances` with those from `row` to `columns` from the one at `first` on.
void measure_row(const PreparedCurve& row, std::span<const PreparedCurve> columns,
                 const detail::ShortColumns& short_columns, std::size_t first,
                 std::span<double> distances, const Options& options, const Measure& measure) {
  constexpr std::size_t group = detail::ShortColumns::group_size;
  while (!distances.empty()) {
    const auto part = distances.first(std::min(group - first % group, distances.size()));
    if (!short_columns.measure(row, first, part)) {
      options.poll();
      for (std::size_t k = 0; k < part.size(); ++k) {
        part[k] = detail::measured(row, columns[first + k], options, measure);
      }
    }
    first += part.size();
    distances = distances.subspan(part.size());
  }
}

}  // namespace

std::vector<double> matrix(std::span<const PreparedCurve> curves, const Options& options,
                           const Batch& batch, const Measure& measure) {
  detail::check_measure(measure, options);
  if (options.partial) {
    throw std::invalid_argument(
        "the partial distance is not symmetric, so half a matrix cannot hold it: ask for the "
        "curves against themselves, as rows and as columns");
  }
  std::vector<std::size_t> row_starts{0};
  for (std::size_t row = 1; row < curves.size(); ++row) {
    row_starts.push_back(
        detail::checked_count(std::uint64_t{row_starts.back()} + curves.size() - row));
  }
  if (!curves.empty()) {
    detail::check_same_dimension(curves[0], curves, options.geo);
  }
  std::vector<double> distances(row_starts.back());
  const detail::ShortColumns short_columns(detail::is_frechet(measure) ? curves : curves.first(0),
                                           options);
  const auto tasks = [&](std::size_t k, std::size_t end, const Options& own) {
    auto row =
        static_cast<std::size_t>(std::ranges::upper_bound(row_starts, k) - row_starts.begin()) - 1;
    for (; k < end; k = row_starts[++row]) {
      measure_row(curves[row], curves, short_columns, row + 1 + (k - row_starts[row]),
                  std::span(distances).subspan(k, std::min(end, row_starts[row + 1]) - k), own,
                  measure);
    }
  };
  detail::run_tasks(distances.size(), options, batch, tasks);
  return distances;
}

std::vector<double> matrix(std::span<const PreparedCurve> rows,
                           std::span<const PreparedCurve> columns, const Options& options,
                           const Batch& batch, const Measure& measure) {
  detail::check_measure(measure, options);
  if (!rows.empty()) {
    detail::check_same_dimension(rows[0], rows, options.geo);
    detail::check_same_dimension(rows[0], columns, options.geo);
  }
  std::vector<double> distances(detail::checked_count(std::uint64_t{rows.size()} * columns.size()));
  const detail::ShortColumns short_columns(
      rows.empty() || !detail::is_frechet(measure) ? columns.first(0) : columns, options);
  const auto tasks = [&](std::size_t k, std::size_t end, const Options& own) {
    for (std::size_t row = k / columns.size(); k < end; k = ++row * columns.size()) {
      const std::size_t first = k - row * columns.size();
      measure_row(rows[row], columns, short_columns, first,
                  std::span(distances).subspan(k, std::min(end - k, columns.size() - first)), own,
                  measure);
    }
  };
  detail::run_tasks(distances.size(), options, batch, tasks);
  return distances;
}

std::vector<double> matrix(const Curves& curves, const Options& options, const Batch& batch,
                           const Measure& measure) {
  return matrix(CurveColumn(curves).prepare_all(options.poll), options, batch, measure);
}

std::vector<double> matrix(const Curves& rows, const Curves& columns, const Options& options,
                           const Batch& batch, const Measure& measure) {
  const auto prepared = CurveColumn(rows).prepare_all(options.poll);
  return matrix(prepared, CurveColumn(columns).prepare_all(options.poll), options, batch, measure);
}

}  // namespace frechet
