/// @file
/// Many curves at once: matrices, distances row by row, joins, and an index that finds the curves
/// near a query.
///
///     const std::vector<double> condensed = frechet::matrix(tracks);
///     const std::vector<double> moved = frechet::paired(old_roads, new_roads);
///     const auto matches = frechet::join(old_roads, new_roads, {.radius = 5});
///     const frechet::CurveIndex index(routes);
///     const auto three = index.nearest(trace, {.count = 3});
///
/// No result depends on the number of threads. None of them outlives the call that started it.
#pragma once

#include <cstddef>
#include <frechet/align.hpp>
#include <frechet/column.hpp>
#include <frechet/curves.hpp>
#include <frechet/distance.hpp>
#include <frechet/table.hpp>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <variant>
#include <vector>

namespace frechet {

/// How to run many comparisons.
struct Batch {
  /// Zero for as many as there are cores that this process may use.
  std::size_t threads = 0;
  /// Called on the calling thread, many times a second and at the end. It may throw to stop.
  std::function<void(std::size_t done, std::size_t total)> progress = nullptr;
};

/// Asks for `mean_distance`.
struct Mean {};

/// What `matrix` and `paired` give for two curves: by default `distance`, or else the mean
/// distance, or that of `align`, which moves the later curve or the one on the right.
///
///     frechet::matrix(strokes, {}, {}, frechet::AlignOptions{.by = frechet::Motion::rigid});
using Measure = std::variant<std::monostate, Mean, AlignOptions>;

/// `distance` for each pair i < j, in SciPy's condensed order: (0, 1), (0, 2), ... (1, 2), ...
/// It refuses `partial`, which is not symmetric. Nor is alignment by similarity, whose distances
/// are at the size of the curve i.
[[nodiscard]] std::vector<double> matrix(std::span<const PreparedCurve> curves,
                                         const Options& options = {}, const Batch& batch = {},
                                         const Measure& measure = {});

/// `distance` for each of `rows` against each of `columns`, row by row. With `partial`, the rows
/// are the whole curves.
[[nodiscard]] std::vector<double> matrix(std::span<const PreparedCurve> rows,
                                         std::span<const PreparedCurve> columns,
                                         const Options& options = {}, const Batch& batch = {},
                                         const Measure& measure = {});

/// The same two for `Curves`.
[[nodiscard]] std::vector<double> matrix(const Curves& curves, const Options& options = {},
                                         const Batch& batch = {}, const Measure& measure = {});
[[nodiscard]] std::vector<double> matrix(const Curves& rows, const Curves& columns,
                                         const Options& options = {}, const Batch& batch = {},
                                         const Measure& measure = {});

/// `distance` for the two curves of each row, or NaN if either is missing. A column of one curve
/// stands in every row.
[[nodiscard]] std::vector<double> paired(const CurveColumn& left, const CurveColumn& right,
                                         const Options& options = {}, const Batch& batch = {},
                                         const Measure& measure = {});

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

/// Two rows, and the distance of their curves within the factor 1 + eps.
struct NearPair {
  std::size_t left = 0;
  std::size_t right = 0;
  double distance = 0;
};

/// For each left curve in turn, the right ones that are `wanted`: nearest first if a `count` is
/// given, and else ascending. They are exact, as with `CurveIndex`. A missing curve is near none.
[[nodiscard]] std::vector<NearPair> join(const CurveColumn& left, const CurveColumn& right,
                                         Nearest wanted, const Options& options = {},
                                         const Batch& batch = {});

/// The same within one column, where no curve is its own neighbour. Without a `count`, each pair
/// comes once, with left < right, and `partial` is refused.
[[nodiscard]] std::vector<NearPair> join(const CurveColumn& curves, Nearest wanted,
                                         const Options& options = {}, const Batch& batch = {});

/// The columns are the ids `left` and `right`, `distance`, and what the options left open: `start`
/// and `end` on the right curve, and `reversed`. Those three take a matching for each pair. A row's
/// line is the right curve, or with `partial` the stretch of it that matches.
[[nodiscard]] Table table_of(const std::vector<NearPair>& pairs, const Comparison& asked,
                             const Batch& batch = {});

/// A few numbers that bound all curves of a column. With `least_distance`, a join of data in
/// partitions can skip those that are far apart. The numbers may change between versions.
[[nodiscard]] std::vector<double> envelope(const CurveColumn& curves, const Options& options = {});

/// No curve in the `left` envelope is nearer than this to one in the `right`. The options are those
/// that made both.
[[nodiscard]] double least_distance(std::span<const double> left, std::span<const double> right,
                                    const Options& options = {});

namespace detail {
class IndexData;
}

/// Which curves it finds, and their order, are exact whatever `eps` is. Distances that differ by
/// no more than the floor may come in either order, and of many that tie any may be found. With
/// `geo`, see docs/geographic.md.
class CurveIndex {
 public:
  /// The options hold for every query. With `partial`, the query is the whole curve.
  explicit CurveIndex(std::vector<PreparedCurve> curves, Options options = {});
  /// It is built on this many `threads`, or with zero on all cores. It finds no missing curve.
  explicit CurveIndex(const CurveColumn& curves, Options options = {}, std::size_t threads = 0);

  [[nodiscard]] std::size_t size() const noexcept { return size_; }

  /// The indices, ascending, of the curves for which `frechet::within` holds.
  [[nodiscard]] std::vector<std::size_t> within(const PreparedCurve& query, double radius) const;

  /// Nearest first.
  [[nodiscard]] std::vector<Neighbour> nearest(const PreparedCurve& query, Nearest wanted) const;
  [[nodiscard]] std::vector<std::vector<Neighbour>> nearest(std::span<const PreparedCurve> queries,
                                                            Nearest wanted,
                                                            const Batch& batch = {}) const;

  /// As `frechet::join`, with the indexed curves on the right, or on both sides.
  [[nodiscard]] std::vector<NearPair> join(const CurveColumn& queries, Nearest wanted,
                                           const Batch& batch = {}) const;
  [[nodiscard]] std::vector<NearPair> join(Nearest wanted, const Batch& batch = {}) const;

 private:
  std::size_t size_;
  Options options_;
  std::shared_ptr<const detail::IndexData> indexed_;
};

}  // namespace frechet
