// Orders the candidates of a search for the nearest part, which their boxes hardly do: a short trip
// lies in the box of every route of its town.
//
// No vertex of the query is further from a curve than the partial distance. So each candidate is
// measured against a few of those vertices, one at a time and only while it has the least bound.
// The winner is then usually the first to be measured in full, and its distance rules out the rest.
#pragma once

#include <span>
#include <vector>

#include "analysis/search/best_first.hpp"
#include "analysis/search/index_data.hpp"
#include "core/effective_curve.hpp"

namespace frechet::detail {

class PartSearch {
 public:
  /// All four must outlive it.
  PartSearch(const IndexData& indexed, BestFirstSearch& boxes, const PreparedCurve& query,
             const Options& options);

  /// As `BestFirstSearch::next`.
  [[nodiscard]] std::span<const std::size_t> next(double limit);

  /// Whether that curve may well be one of the `count` nearest: it is among the first to come, and
  /// passes the ends of the query in their order.
  [[nodiscard]] bool is_likely(std::size_t count) const;

  /// Notes the vertex of the query at which a curve had its longest leash.
  void note_hardest(std::size_t vertex) { hardest_ = vertex; }
  /// Whether a short piece of the query around that vertex shows `curve` to be beyond `radius`.
  /// Routes that share their streets are often worst at the same place.
  [[nodiscard]] bool fails_where_hardest(const PreparedCurve& curve, double radius) const;

 private:
  struct Candidate {
    /// What orders them: the bound, or a guess above it for a curve that is not in order.
    double key;
    double bound;
    /// How many vertices have been sampled, and the places that are nearest to the two ends.
    Index samples;
    Span ends;
    /// Its row, and all its rows if it has copies.
    std::size_t row;
    std::span<const std::size_t> copies;
    PreparedCurve curve;

    bool operator>(const Candidate& other) const {
      return key != other.key ? key > other.key : row > other.row;
    }
  };

  /// Measures the next vertex of the query against it.
  void sample(Candidate& candidate);

  const IndexData& indexed_;
  BestFirstSearch& boxes_;
  const Options& options_;
  EffectiveCurve query_;
  /// A heap, with the least key on top.
  std::vector<Candidate> candidates_;
  std::size_t row_ = 0;
  /// How many curves have come, and whether the last was in order.
  std::size_t count_ = 0;
  bool is_in_order_ = false;
  std::size_t hardest_ = 0;
  WorkCounter work_;
};

}  // namespace frechet::detail
