// The public `paired`: the distance between the curves in each row of two columns.
#include <frechet/collection.hpp>
#include <limits>
#include <optional>
#include <stdexcept>

#include "analysis/search/measure.hpp"
#include "core/checks.hpp"
#include "core/parallel.hpp"
#include "distance/discrete/discrete.hpp"
#include "distance/oriented.hpp"

namespace frechet {
namespace {

/// One of the two columns. If it has a single curve, that is broadcast to every row.
class BroadcastColumn {
 public:
  explicit BroadcastColumn(const CurveColumn& column) : column_(column) {
    if (column.size() == 1 && column[0].size() > 0) {
      only_ = column.prepare(0);
    }
  }

  [[nodiscard]] std::size_t source_row(std::size_t row) const {
    return column_.size() == 1 ? 0 : row;
  }
  [[nodiscard]] CurveView view(std::size_t row) const { return column_[source_row(row)]; }

  /// Prepares into `storage` unless the curve is broadcast. That one is returned by reference, as
  /// threads that copied it would contend for its reference count.
  [[nodiscard]] const PreparedCurve& prepared(std::size_t row,
                                              std::optional<PreparedCurve>& storage) const {
    return only_ ? *only_ : storage.emplace(column_.prepare(row));
  }

 private:
  const CurveColumn& column_;
  std::optional<PreparedCurve> only_;
};

double measure_pair(const BroadcastColumn& left, const BroadcastColumn& right, std::size_t row,
                    const Options& options, const Measure& measure) {
  const CurveView a = left.view(row);
  const CurveView b = right.view(row);
  if (a.size() == 0 || b.size() == 0) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const bool is_plain = detail::is_plain(options) && detail::is_frechet(measure);
  // Two edges have their discrete distance, and in a few dimensions to the bit.
  const bool are_edges = std::max(a.size(), b.size()) <= 2 && a.dimension() <= 3;
  if (is_plain && (options.discrete || are_edges)) {
    if (const std::optional<double> found = detail::tiny_distance(a, b)) {
      return *found;
    }
  }
  // These take too little time to poll for, and preparing them would double it.
  if (constexpr std::size_t few_coordinates = 128;
      is_plain && std::max(a.size(), b.size()) * a.dimension() <= few_coordinates) {
    return detail::unprepared_distance(a, b, options);
  }
  options.poll();
  std::optional<PreparedCurve> p;
  std::optional<PreparedCurve> q;
  return detail::measured(left.prepared(row, p), right.prepared(row, q), options, measure);
}

}  // namespace

std::vector<double> paired(const CurveColumn& left, const CurveColumn& right,
                           const Options& options, const Batch& batch, const Measure& measure) {
  detail::check_measure(measure, options);
  if (left.size() != right.size() && left.size() != 1 && right.size() != 1) {
    throw std::invalid_argument("there are " + std::to_string(left.size()) +
                                " curves on the left and " + std::to_string(right.size()) +
                                " on the right: pairs need as many on both sides, or just one");
  }
  const BroadcastColumn first(left);
  const BroadcastColumn second(right);
  std::vector<double> distances(left.size() == 1 ? right.size() : left.size());
  for (std::size_t row = 0; !options.geo && row < distances.size(); ++row) {
    detail::check_same_dimension(left, first.source_row(row), right, second.source_row(row));
  }
  detail::run_tasks(distances.size(), options, batch,
                    [&](std::size_t row, std::size_t end, const Options& own) {
                      for (; row < end; ++row) {
                        distances[row] = measure_pair(first, second, row, own, measure);
                      }
                    });
  return distances;
}

}  // namespace frechet
