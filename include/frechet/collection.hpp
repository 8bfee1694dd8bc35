// Many curves at once: matrices of distances, and an index that finds the curves near a query.
//
//   const std::vector<double> condensed = frechet::matrix(tracks);
//   const frechet::CurveIndex index(routes);
//   const auto three = index.nearest(trace, {.count = 3});
//
// No result depends on the number of threads. None of them outlives the call that started it.
#pragma once

#include <cstddef>
#include <frechet/distance.hpp>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace frechet {

/// How to run many comparisons.
struct Batch {
  /// Zero for as many as there are cores that this process may use.
  std::size_t threads = 0;
  /// Called on the calling thread, many times a second and at the end. It may throw to stop.
  std::function<void(std::size_t done, std::size_t total)> progress = nullptr;
};

/// `distance` for each pair i < j, in SciPy's condensed order: (0, 1), (0, 2), ... (1, 2), ...
/// It refuses `partial`, which is not symmetric.
[[nodiscard]] std::vector<double> matrix(std::span<const PreparedCurve> curves,
                                         const Options& options = {}, const Batch& batch = {});

/// `distance` for each of `rows` against each of `columns`, row by row. With `partial`, the rows
/// are the whole curves.
[[nodiscard]] std::vector<double> matrix(std::span<const PreparedCurve> rows,
                                         std::span<const PreparedCurve> columns,
                                         const Options& options = {}, const Batch& batch = {});

struct Neighbour {
  /// Its place among the curves that the index was given.
  std::size_t index = 0;
  /// From the query, within the factor 1 + eps.
  double distance = 0;
};

/// Which neighbours to find: the `count` nearest of those within `radius`.
struct Nearest {
  std::size_t count = std::numeric_limits<std::size_t>::max();
  double radius = std::numeric_limits<double>::infinity();
};

namespace detail {
class BoxTree;
}

/// Which curves it finds, and their order, are exact whatever `eps` is. Distances that differ by
/// no more than the floor may come in either order.
class CurveIndex {
 public:
  /// The options hold for every query. With `partial`, the query is the whole curve.
  explicit CurveIndex(std::vector<PreparedCurve> curves, Options options = {});

  [[nodiscard]] std::size_t size() const noexcept { return curves_.size(); }

  /// The indices, ascending, of the curves for which `frechet::within` holds.
  [[nodiscard]] std::vector<std::size_t> within(const PreparedCurve& query, double radius) const;

  /// Nearest first.
  [[nodiscard]] std::vector<Neighbour> nearest(const PreparedCurve& query, Nearest wanted) const;
  [[nodiscard]] std::vector<std::vector<Neighbour>> nearest(std::span<const PreparedCurve> queries,
                                                            Nearest wanted,
                                                            const Batch& batch = {}) const;

 private:
  void check(std::span<const PreparedCurve> queries, double radius) const;
  [[nodiscard]] std::vector<Neighbour> find(const PreparedCurve& query, Nearest wanted,
                                            const Options& options) const;

  std::vector<PreparedCurve> curves_;
  Options options_;
  std::shared_ptr<const detail::BoxTree> tree_;
};

}  // namespace frechet
