// Range and k-nearest-neighbour queries for one curve, by filter and refine.
//
// The best-first search supplies candidates in the order of their lower bounds. Each is decided
// with `within`, and only measured if it passes. For the k nearest, the k-th least upper bound so
// far is the radius, and candidates whose intervals overlap are measured exactly to order them. The
// cost is one decision for each curve that the lower bounds fail to rule out.
#pragma once

#include <optional>
#include <vector>

#include "analysis/search/best_first.hpp"
#include "analysis/search/index_data.hpp"
#include "analysis/search/part_search.hpp"

namespace frechet::detail {

/// The rows from `first` up to, but without, `end`.
struct RowRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// Each object answers one query. The curve is not missing, and the caller has checked it and the
/// options.
class Query {
 public:
  Query(const IndexData& indexed, PreparedCurve query, const Options& options,
        RowRange ignored = {});

  /// Ascending.
  [[nodiscard]] std::vector<std::size_t> rows_within(double radius) &&;
  /// The same, with their distances.
  [[nodiscard]] std::vector<Neighbour> within(double radius) &&;
  /// Nearest first.
  [[nodiscard]] std::vector<Neighbour> nearest(Nearest wanted) &&;

 private:
  struct Candidate {
    Neighbour neighbour;
    double lower;
    double upper;
    bool is_exact;
  };

  /// Fills `rows_` with at most `most` copies of the next curve that may be within `limit`. False
  /// if there is none.
  [[nodiscard]] bool next_candidate(double limit, std::size_t most = Nearest().count);
  /// Measures the candidates whose order is in doubt exactly, and keeps the `count` nearest, in
  /// order.
  void resolve_order(std::vector<Candidate>& candidates, std::size_t count) const;
  /// A curve that is further than this is no nearer than `known` by more than the floor.
  [[nodiscard]] double just_below(const Candidate& known) const;
  /// Nothing if the curve is beyond `limit`.
  [[nodiscard]] std::optional<Result> measure(std::size_t row, double limit) const;
  /// The same in a search for the `count` nearest parts. It may also give nothing if the curve is
  /// no nearer than `to_beat`.
  [[nodiscard]] std::optional<Result> measure_part(PartSearch& parts, std::size_t row, double limit,
                                                   std::size_t count, double to_beat) const;
  /// The largest coordinate that the floor of the distance to this curve is a share of.
  [[nodiscard]] double magnitude(std::size_t row) const;

  const IndexData& indexed_;
  PreparedCurve query_;
  const Options& options_;
  RowRange ignored_;
  BestFirstSearch search_;
  /// It stands in for `search_` when the nearest parts are sought.
  std::optional<PartSearch> parts_;
  std::vector<std::size_t> rows_;
};

}  // namespace frechet::detail
