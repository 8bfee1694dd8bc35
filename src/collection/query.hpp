// One curve's search in a catalogue.
#pragma once

#include <optional>
#include <vector>

#include "collection/catalogue.hpp"

namespace frechet::detail {

/// The rows from `first` up to, but without, `end`.
struct RowRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// It answers one question. The query is not missing, and it and the options are already checked.
class Query {
 public:
  Query(const Catalogue& catalogue, PreparedCurve query, const Options& options,
        RowRange ignored = {});

  /// Ascending.
  [[nodiscard]] std::vector<std::size_t> rows_within(double radius) &&;
  /// The same, with their distances.
  [[nodiscard]] std::vector<Neighbour> within(double radius) &&;
  /// Nearest first.
  [[nodiscard]] std::vector<Neighbour> nearest(Nearest wanted) &&;

 private:
  [[nodiscard]] std::optional<std::size_t> next_candidate(double limit);
  /// Nothing if the curve is beyond `limit`.
  [[nodiscard]] std::optional<Result> measure(std::size_t row, double limit) const;

  const Catalogue& catalogue_;
  PreparedCurve query_;
  const Options& options_;
  RowRange ignored_;
  BoxTree::Scan scan_;
};

}  // namespace frechet::detail
